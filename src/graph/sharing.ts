// The items of a collection mostly have the same fields, actor and audience. They can hold one copy between them.
import type { Term } from "./term.js";

const sharedTerms = new WeakSet<readonly Term[]>();

/** The terms as an array that may be changed: a copy, if other descriptions hold them too. */
export function unshared(terms: readonly Term[]): Term[] {
  return sharedTerms.has(terms) ? [...terms] : (terms as Term[]);
}

interface Fields {
  terms: readonly Term[];
  readonly values: unknown[];
}

function areSame(one: readonly Term[], other: readonly Term[]): boolean {
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

/** Replaces a text by an equal one, which lets go of the first. */
function shareText(values: unknown[], model: readonly unknown[], index: number): void {
  const text = model[index];
  if (typeof text === "string" && values[index] === text) values[index] = text;
}

/** Compares each description that is read with an earlier one that has as many fields. */
export class Sharing {
  readonly #models = new Map<number, Fields & { isShared: boolean }>();

  apply(description: Fields): void {
    const { terms, values } = description;
    const model = this.#models.get(terms.length);
    if (model === undefined || !areSame(terms, model.terms)) {
      // Copies, because the key of a map can still add a field to the description.
      this.#models.set(terms.length, { terms: [...terms], values: [...values], isShared: false });
      return;
    }
    if (!model.isShared) sharedTerms.add(model.terms);
    model.isShared = true;
    description.terms = model.terms;
    for (let index = 0; index < terms.length; index++) {
      if (!terms[index]?.isLink) continue;
      const own = values[index];
      const earlier = model.values[index];
      if (!Array.isArray(own)) shareText(values, model.values, index);
      else if (Array.isArray(earlier))
        for (let place = Math.min(own.length, earlier.length) - 1; place >= 0; place--) shareText(own, earlier, place);
    }
  }
}
