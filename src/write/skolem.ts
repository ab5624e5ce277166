import type * as RDF from "@rdfjs/types";
import { remember } from "../graph/collections.js";
import { SKOLEM_IRI } from "../graph/iri.js";
import { namedNode, quad, termKey } from "../graph/rdf-terms.js";

/**
 * A 128-bit digest of some text. It only keeps documents apart: whoever could craft a collision
 * could as well state anything about the node in a document of their own. Users store the IRIs made
 * from it, so it must never change.
 */
class Digest {
  #a = 0x243f6a88;
  #b = 0x13198a2e;
  #c = 0x299f31d0;
  #d = 0x082efa98;

  add(text: string): void {
    let [a, b, c, d] = [this.#a ^ text.length, this.#b, this.#c, this.#d];
    for (let index = 0; index < text.length; index++) {
      a = Math.imul(a ^ text.charCodeAt(index), 0x9e3779b1);
      b = Math.imul(b ^ ((a << 15) | (a >>> 17)), 0x85ebca77);
      c = (((c << 13) | (c >>> 19)) + b) | 0;
      d = Math.imul(((d << 17) | (d >>> 15)) ^ c, 0x27d4eb2f);
    }
    [this.#a, this.#b, this.#c, this.#d] = [a ^ (d >>> 11), b, c, d];
  }

  hex(): string {
    this.add("activitygraph");
    return [this.#a, this.#b, this.#c, this.#d].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/**
 * Replaces blank nodes by IRIs that depend only on the asserted statements, so that exports of one
 * document agree, with or without the entailed and layout quads that follow them.
 */
export function skolemize(quads: readonly RDF.Quad[], assertedCount: number): RDF.Quad[] {
  const isBlank = (term: RDF.Term): boolean => term.termType === "BlankNode";
  const hasBlank = (item: RDF.Quad): boolean =>
    isBlank(item.subject) || isBlank(item.object) || isBlank(item.graph) || isBlank(item.predicate);
  if (!quads.some(hasBlank)) return [...quads];
  const numbers = new Map<string, number>();
  const numberOf = (term: RDF.Term): number => remember(numbers, termKey(term), () => numbers.size);
  const digest = new Digest();
  for (const item of quads.slice(0, assertedCount)) {
    for (const term of [item.subject, item.predicate, item.object])
      digest.add(isBlank(term) ? `_:${numberOf(term)}` : termKey(term));
  }
  const prefix = `${SKOLEM_IRI}${digest.hex()}:`;
  const named = (term: RDF.Term): RDF.Term => (isBlank(term) ? namedNode(prefix + numberOf(term)) : term);
  return quads.map((item) =>
    hasBlank(item) ? quad(named(item.subject), named(item.predicate), named(item.object), named(item.graph)) : item,
  );
}
