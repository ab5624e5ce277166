// The items of a collection mostly have the same fields, actor and audience. They can hold one copy between them.
import type { Term } from "./term.js";

const sharedArrays = new WeakSet<readonly unknown[]>();

/** A description's terms, or a field's values, as an array that may be changed: a copy, if others hold it too. */
export function unshared<T>(array: readonly T[]): T[] {
  return sharedArrays.has(array) ? [...array] : (array as T[]);
}

interface Fields {
  terms: readonly Term[];
  readonly values: unknown[];
}

function areSame(one: readonly unknown[], other: readonly unknown[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

/** Compares each description that is read with an earlier one that has as many fields. */
export class Sharing {
  readonly #models = new Map<number, Fields & { isShared: boolean }>();
  /** Arrays that descriptions gave up for a shared one. */
  readonly #spare: unknown[][] = [];

  /** `Object.keys` of an object with `count` keys, in a spare array if there is one. */
  keysOf(json: object, count: number): string[] {
    const keys = this.#spare.pop() as string[] | undefined;
    if (keys === undefined) return Object.keys(json);
    let index = 0;
    for (const key in json) keys[index++] = key;
    // This also drops any inherited keys, which come last.
    while (keys.length > count) keys.pop();
    return keys;
  }

  /** Takes a description whose array of terms nothing else holds. */
  apply(description: Fields): void {
    const { terms, values } = description;
    const model = this.#models.get(terms.length);
    if (model === undefined || !areSame(terms, model.terms)) {
      // Copies, because the key of a map can still add a field to the description.
      this.#models.set(terms.length, { terms: [...terms], values: [...values], isShared: false });
      return;
    }
    if (!model.isShared)
      for (const array of [model.terms, ...model.values.filter(Array.isArray)]) sharedArrays.add(array);
    model.isShared = true;
    description.terms = model.terms;
    this.#spare.push(terms as Term[]);
    for (let index = 0; index < terms.length; index++) {
      if (!terms[index]?.isLink) continue;
      const own = values[index];
      const earlier = model.values[index];
      // Replacing a text by an equal one lets go of the first.
      if (Array.isArray(own) ? Array.isArray(earlier) && areSame(own, earlier) : own === earlier)
        values[index] = earlier;
    }
  }
}
