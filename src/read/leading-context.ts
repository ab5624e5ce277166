// A server begins each of its documents with the same `@context`, often a third of the text. That part is parsed once.
import type { Json, JsonObject } from "../graph/json.js";
import { countKeysInText } from "./text-scans.js";

/** An `@context` that many documents share. Its array is frozen, which tells the cache of contexts that it lasts. */
export interface SharedContext {
  readonly json: Json;
  /** The keys that it stands for, `@context` included. */
  readonly keyCount: number;
}

/** Text from the opening brace to the quote that opens the second key. */
interface Lead {
  readonly text: string;
  /** Undefined if the text is not a whole context, as when an array stands inside it. */
  readonly context: SharedContext | undefined;
}

export interface Split {
  /** The document, without its `@context`. */
  readonly json: JsonObject;
  readonly text: string;
  readonly context: SharedContext;
}

const START = /^\s*\{\s*"@context"\s*:\s*\[/;
const LONGEST_LEAD = 8192;
/** The rest of the text is copied, which for a smaller share costs more than it saves. */
const LEAST_SHARE = 1 / 12;
const MOST_LEADS = 256;
const MOST_OF_ONE_LENGTH = 8;

export class LeadingContexts {
  /** By length, since hashing a text takes nearly as long as parsing it. */
  readonly #leads = new Map<number, Lead[]>();
  #count = 0;

  /** Undefined leaves the text to `JSON.parse` as a whole, which also says best what is wrong with it. */
  split(whole: string): Split | undefined {
    if (!START.test(whole)) return undefined;
    const end = whole.indexOf('"', whole.indexOf("]"));
    if (end > LONGEST_LEAD || end < whole.length * LEAST_SHARE) return undefined;
    const { context } = this.#leadOf(whole.slice(0, end + 1));
    if (context === undefined) return undefined;
    const text = `{${whole.slice(end)}`;
    try {
      const json: JsonObject = JSON.parse(text);
      return json["@context"] === undefined ? { json, text, context } : undefined;
    } catch {
      return undefined;
    }
  }

  #leadOf(text: string): Lead {
    const alike = this.#leads.get(text.length) ?? [];
    for (const lead of alike) if (lead.text === text) return lead;
    if (++this.#count % MOST_LEADS === 0) this.#leads.clear();
    // A slice would keep its whole document alive.
    const lead = { text: JSON.parse(JSON.stringify(text)), context: contextIn(text) };
    this.#leads.set(text.length, [lead, ...alike.slice(0, MOST_OF_ONE_LENGTH - 1)]);
    return lead;
  }
}

/** The `@context` of an object that has nothing else. */
export function sharedContextIn(text: string): SharedContext {
  return { json: Object.freeze(JSON.parse(text)["@context"]), keyCount: countKeysInText(text) };
}

function contextIn(lead: string): SharedContext | undefined {
  const comma = /,[ \t\r\n]*"$/.exec(lead);
  try {
    return comma === null ? undefined : sharedContextIn(`${lead.slice(0, comma.index)}}`);
  } catch {
    return undefined;
  }
}
