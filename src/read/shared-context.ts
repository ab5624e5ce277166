// A server writes the same `@context` in each of its documents, often a third of the text. That part is parsed once.
import type { Json, JsonObject } from "../graph/json.js";
import { countKeysInText } from "./text-scans.js";

/** An `@context` that many documents share. Its array is frozen, which tells the cache of contexts that it lasts. */
export interface SharedContext {
  readonly json: Json;
  /** The keys inside it. */
  readonly keyCount: number;
}

/** Text from the bracket that opens a context to the first that closes anything. */
interface Known {
  readonly text: string;
  /** Undefined if the text is not a whole context, as when an array stands inside it. */
  readonly context: SharedContext | undefined;
}

export interface Parsed {
  readonly json: Json;
  /** At least how many keys the JSON would have if the text repeated none. */
  readonly keysSent: number;
}

const OPENING = /@context"\s*:\s*\[/y;
const LONGEST_CONTEXT = 8192;
/** The rest of the text is copied, which for a smaller share costs more than it saves. */
const LEAST_SHARE = 1 / 12;
const MOST_KNOWN = 256;
const MOST_OF_ONE_LENGTH = 8;

export class SharedContexts {
  /** By length, since hashing a text takes nearly as long as parsing it. */
  readonly #known = new Map<number, Known[]>();
  #count = 0;
  /** Stands in for the context, and shows by where it arrives that it was the top's. No sender can know it. */
  readonly #marker = Math.floor(Math.random() * 1e9);
  readonly #markerText = `${this.#marker} `;

  /** Undefined leaves the text to `JSON.parse` as a whole, which also says best what is wrong with it. */
  parse(whole: string): Parsed | undefined {
    OPENING.lastIndex = whole.indexOf("@context");
    if (!OPENING.test(whole)) return undefined;
    const start = OPENING.lastIndex - 1;
    const end = whole.indexOf("]", start) + 1;
    if (end - start > LONGEST_CONTEXT || end - start < whole.length * LEAST_SHARE) return undefined;
    const { context } = this.#knownAs(whole.slice(start, end));
    if (context === undefined) return undefined;
    const rest = whole.slice(0, start) + this.#markerText + whole.slice(end);
    try {
      const json: JsonObject = JSON.parse(rest);
      if (json["@context"] !== this.#marker) return undefined;
      json["@context"] = context.json;
      return { json, keysSent: countKeysInText(rest) + context.keyCount };
    } catch {
      return undefined;
    }
  }

  #knownAs(text: string): Known {
    const alike = this.#known.get(text.length) ?? [];
    for (const known of alike) if (known.text === text) return known;
    if (++this.#count % MOST_KNOWN === 0) this.#known.clear();
    // A slice would keep its whole document alive.
    const known = { text: JSON.parse(JSON.stringify(text)), context: attempt(text) };
    this.#known.set(text.length, [known, ...alike.slice(0, MOST_OF_ONE_LENGTH - 1)]);
    return known;
  }
}

/** From the text of an `@context`'s value. */
export function sharedContextOf(text: string): SharedContext {
  return { json: Object.freeze(JSON.parse(text)), keyCount: countKeysInText(text) };
}

function attempt(text: string): SharedContext | undefined {
  try {
    return sharedContextOf(text);
  } catch {
    return undefined;
  }
}
