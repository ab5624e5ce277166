import { pushTo } from "../graph/collections.js";
import type { Json, JsonObject } from "../graph/json.js";
import type { ActiveContext } from "./active-context.js";
import type { Scope } from "./processing.js";

/** A processed context, with all that decides whether another document may use it. */
export interface CachedContext {
  readonly context: ActiveContext;
  readonly scope: Scope;
  readonly local: Json;
  /** `local` as JSON text. */
  readonly text: string;
  /** The document base that it depends on, or false if it depends on none. */
  readonly base: string | undefined | false;
  readonly usedLoader: boolean;
  /** The URLs and objects that it is made of, each as text. */
  readonly parts: readonly string[];
  readonly termCount: number;
  readonly keyCount: number;
  readonly depth: number;
  /** Roughly the bytes that it keeps alive. */
  readonly weight: number;
}

/** JSON with each object's keys and values laid out as arrays, which compare fastest. */
type Pattern = string | number | boolean | null | Pattern[] | { keys: string[]; values: Pattern[] };

const MOST_ENTRIES = 512;
/** Of contexts with one outline, so many are compared with a document's. The others are found by their text. */
const MOST_ALIKE = 6;
const MOST_WEIGHT = 24 * 1024 * 1024;

function patternOf(json: Json): Pattern {
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(patternOf);
  return { keys: Object.keys(json), values: Object.values(json).map(patternOf) };
}

function matches(pattern: Pattern, json: Json): boolean {
  if (typeof pattern !== "object" || pattern === null) return pattern === json;
  if (typeof json !== "object" || json === null) return false;
  if (Array.isArray(pattern)) {
    if (!Array.isArray(json) || json.length !== pattern.length) return false;
    for (let index = pattern.length - 1; index >= 0; index--) {
      if (!matches(pattern[index] as Pattern, json[index] as Json)) return false;
    }
    return true;
  }
  if (Array.isArray(json)) return false;
  const { keys, values } = pattern;
  let index = 0;
  for (const key in json) {
    if (keys[index] !== key) return false;
    const expected = values[index++] as Pattern;
    const value = json[key] as Json;
    if (expected !== value && !(typeof expected === "object" && matches(expected, value))) return false;
  }
  return index === keys.length;
}

/** What tells most contexts apart at little cost. */
interface Outline {
  /** The last URL, or the last key of the last object. */
  readonly bucket: string;
  /** The lengths of the URLs and the number of keys in the last object, added up. */
  readonly size: number;
}

function outlineOf(local: Json): Outline {
  let size = 0;
  if (Array.isArray(local)) for (const part of local) if (typeof part === "string") size += part.length;
  const last = Array.isArray(local) ? local[local.length - 1] : local;
  if (typeof last !== "object" || last === null) return { bucket: typeof last === "string" ? last : "", size };
  const keys = Object.keys(last as JsonObject);
  return { bucket: keys[keys.length - 1] ?? "", size: size + keys.length };
}

interface Filed {
  readonly size: number;
  readonly pattern: Pattern;
  readonly entry: CachedContext;
}

/** Processed contexts, found by structural comparison. When it is full, the oldest go. */
export class ContextCache {
  readonly #buckets = new Map<string, Filed[]>();
  readonly #byText = new Map<string, CachedContext[]>();
  readonly #entries = new Set<CachedContext>();
  /** A scoped context is the same object at every use, and may be far larger than the node that uses it. */
  readonly #outlinesOfScoped = new WeakMap<object, Outline>();
  /** So is a frozen one, which many documents share. */
  #latestOfFrozen = new WeakMap<object, CachedContext>();
  readonly #seenOnce = new Set<number>();
  /** The latest context that was not admitted, which the same document may use again. */
  #newcomer: CachedContext | undefined;
  #weight = 0;

  constructor(readonly isBounded = true) {}

  find(parent: ActiveContext, local: Json, scope: Scope, base: string | undefined): CachedContext | undefined {
    const latest = this.#latestOfFrozen.get(local as object);
    if (latest !== undefined && serves(latest, parent, scope, base)) return latest;
    const outline = (scope !== "node" && this.#outlinesOfScoped.get(local as object)) || outlineOf(local);
    for (const { size, pattern, entry } of this.#buckets.get(outline.bucket) ?? []) {
      if (size !== outline.size || !serves(entry, parent, scope, base)) continue;
      if (entry.local !== local && !(scope === "node" && matches(pattern, local))) continue;
      if (Array.isArray(local) && Object.isFrozen(local)) this.#latestOfFrozen.set(local, entry);
      return entry;
    }
    return undefined;
  }

  /** The slower way, for a node's context that `find` does not have. */
  findByText(parent: ActiveContext, text: string, base: string | undefined): CachedContext | undefined {
    if (this.#newcomer?.text === text && serves(this.#newcomer, parent, "node", base)) this.add(this.#newcomer);
    return this.#byText.get(text)?.find((entry) => serves(entry, parent, "node", base));
  }

  add(entry: CachedContext): void {
    const { local, scope, context } = entry;
    const outline = outlineOf(local);
    const isAlike = (filed: Filed): boolean =>
      filed.size === outline.size && filed.entry.context.parent === context.parent;
    const isCrowded = this.isBounded && (this.#buckets.get(outline.bucket)?.filter(isAlike).length ?? 0) >= MOST_ALIKE;
    if (scope === "node" && isCrowded) {
      if (!this.#admits(entry)) return;
      pushTo(this.#byText, entry.text, entry);
    } else pushTo(this.#buckets, outline.bucket, { size: outline.size, pattern: patternOf(local), entry });
    if (scope !== "node" && typeof local === "object" && local !== null) this.#outlinesOfScoped.set(local, outline);
    this.#entries.add(entry);
    this.#weight += entry.weight;
    for (const oldest of this.#entries) {
      if (!this.isBounded || oldest === entry || (this.#entries.size <= MOST_ENTRIES && this.#weight <= MOST_WEIGHT))
        break;
      this.#remove(oldest);
    }
  }

  /** A flood of contexts that are each used once must not push out the others, so one of a crowd is kept at its second use. */
  #admits(entry: CachedContext): boolean {
    const print = hashOf(entry.text);
    const isBack = this.#seenOnce.delete(print);
    if (this.#seenOnce.size >= MOST_ENTRIES * 8) this.#seenOnce.clear();
    if (!isBack) this.#seenOnce.add(print);
    if (!isBack) this.#newcomer = entry;
    else if (entry === this.#newcomer) this.#newcomer = undefined;
    return isBack;
  }

  #remove(entry: CachedContext): void {
    if (!removeFrom(this.#byText, entry.text, (other) => other === entry))
      removeFrom(this.#buckets, outlineOf(entry.local).bucket, (filed) => filed.entry === entry);
    // The frozen array outlives the entry, and would keep it alive.
    this.#latestOfFrozen = new WeakMap();
    this.#entries.delete(entry);
    this.#weight -= entry.weight;
  }
}

function serves(entry: CachedContext, parent: ActiveContext, scope: Scope, base: string | undefined): boolean {
  return entry.context.parent === parent && entry.scope === scope && (entry.base === false || entry.base === base);
}

function removeFrom<T>(lists: Map<string, T[]>, key: string, isIt: (member: T) => boolean): boolean {
  const list = lists.get(key) ?? [];
  const index = list.findIndex(isIt);
  if (index >= 0) list.splice(index, 1);
  if (list.length === 0) lists.delete(key);
  return index >= 0;
}

function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}
