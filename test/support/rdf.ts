import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import canonize from "rdf-canonize";

export const toNQuads = (quads) => new Writer({ format: "N-Quads" }).quadsToString(quads);
export const fromNQuads = (text) => new Parser({ format: "N-Quads" }).parse(text);

/** Canonical N-Quads, which are equal exactly for isomorphic datasets. */
export async function canonical(quads) {
  const distinct = [...new Set(toNQuads(quads).split("\n"))].join("\n");
  return canonize.canonize(distinct, { algorithm: "RDFC-1.0", inputFormat: "application/n-quads", maxWorkFactor: 3 });
}

/** What jsonld.js makes of a document, as RDF/JS quads. */
export async function standardQuads(json, options) {
  const { DataFactory } = await import("n3");
  const term = ({ termType, value, language, datatype }) => {
    if (termType === "Literal") return DataFactory.literal(value, language || DataFactory.namedNode(datatype.value));
    return termType === "BlankNode"
      ? DataFactory.blankNode(value)
      : termType === "NamedNode"
        ? DataFactory.namedNode(value)
        : DataFactory.defaultGraph();
  };
  const quads = await jsonld.toRDF(structuredClone(json), options);
  return quads
    .filter(({ object }) => object)
    .map((quad) => DataFactory.quad(term(quad.subject), term(quad.predicate), term(quad.object), term(quad.graph)));
}

/** The same quads after N-Quads text whose lines were put in a seeded random order. */
export function shuffledThroughText(quads, seed = 1) {
  const lines = toNQuads(quads).split("\n");
  let state = seed;
  for (let index = lines.length - 1; index > 0; index--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (index + 1));
    [lines[index], lines[other]] = [lines[other], lines[index]];
  }
  return fromNQuads(lines.join("\n"));
}
