import type * as RDF from "@rdfjs/types";
import { termKey } from "../graph/rdf-terms.js";

/** Up to this many objects are compared one by one, which spares hashing long texts. */
const FEW_OBJECTS = 8;

/** The statements made so far about one subject in one graph. */
export class Statements {
  readonly #objects = new Map<string, RDF.Term[] | Set<string>>();

  /** Notes a statement, and tells whether it is new. */
  add({ predicate, object }: RDF.Quad): boolean {
    const key = termKey(predicate);
    const known = this.#objects.get(key);
    if (known === undefined) this.#objects.set(key, [object]);
    else if (!Array.isArray(known)) return known.size !== known.add(termKey(object)).size;
    else if (known.some((other) => other.equals(object))) return false;
    else if (known.push(object) > FEW_OBJECTS) this.#objects.set(key, new Set(known.map(termKey)));
    return true;
  }
}

/** Compares the quads from `start` on pairwise. They have one subject. */
export function hasRepeat(quads: readonly RDF.Quad[], start: number): boolean {
  for (let later = start + 1; later < quads.length; later++) {
    const { predicate, object } = quads[later] as RDF.Quad;
    const iri = predicate.value;
    for (let index = start; index < later; index++) {
      const earlier = quads[index] as RDF.Quad;
      if (earlier.predicate.value === iri && earlier.object.equals(object)) return true;
    }
  }
  return false;
}
