// What the graph alone does not tell of the JSON that came in. Form `exact` writes it back.
import { spend } from "./budget.js";
import type { Json } from "./json.js";
import type { Term } from "./term.js";

/** Stands in a template for one of its field's values, by position, with lists and maps opened. */
export class Hole {
  constructor(readonly index: number) {}
}

/** The JSON under a key, with a hole for each node in it. */
export type Template = Json | Hole | Template[] | { [key: string]: Template };

/** A key whose JSON is not simply its values: it had a `null`, say, or a spelling that was repaired. */
export interface SentKey {
  /** The term of the field that it was read as. A key that states nothing has no field. */
  readonly term: Term;
  readonly key: string;
  readonly template: Template;
}

/** The irregular parts of one JSON object. Copies share it, so once it is read it is replaced and never changed. */
export class AsSent {
  keys: SentKey[] = [];
  /** The identifier is among `keys`, in the sender's spelling. */
  hasId = false;
  /** The object is at the top of its document, and had no `@context`. */
  omitsContext = false;
  /** The object is at the top of a document that is an array. */
  isInArray = false;
  /** The object has left the context that it was read in, so none of its JSON can be written as it came. */
  isVoid = false;

  add(term: Term, key: string, template: Template): void {
    spend(64);
    // An array that grows has room for 17, and most objects have a few such keys at most.
    if (this.keys.length < 8) this.keys = this.keys.toSpliced(this.keys.length, 0, { term, key, template });
    else this.keys.push({ term, key, template });
  }

  filter(keeps: (sent: SentKey) => boolean): AsSent {
    const keys = this.keys.filter(keeps);
    if (keys.length === this.keys.length) return this;
    return Object.assign(new AsSent(), this, { keys, hasId: this.hasId && keys.some(({ term }) => term.isId) });
  }

  withoutId(): AsSent {
    return Object.assign(
      new AsSent(),
      this.filter(({ term }) => !term.isId),
      { hasId: false },
    );
  }
}

export const NOT_SENT: AsSent = Object.assign(new AsSent(), { isVoid: true });

/** A copy of a template in which `replace` may take the place of any part, the outermost first. */
export function mapTemplate(template: Template, replace: (part: Template) => Template | undefined): Template {
  const replaced = replace(template);
  if (replaced !== undefined) return replaced;
  if (typeof template !== "object" || template === null || template instanceof Hole) return template;
  if (Array.isArray(template)) return template.map((part) => mapTemplate(part, replace));
  return Object.fromEntries(Object.entries(template).map(([key, part]) => [key, mapTemplate(part, replace)]));
}
