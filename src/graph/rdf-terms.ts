import type * as RDF from "@rdfjs/types";
// The factory alone: the whole of n3 would load its parsers and Node's streams.
import { BlankNode, DefaultGraph, Literal, NamedNode, Quad } from "n3/lib/N3DataFactory.js";
import { XSD_STRING } from "./namespaces.js";

export const DEFAULT_GRAPH: RDF.DefaultGraph = new DefaultGraph();

export function namedNode(iri: string): RDF.NamedNode {
  return new NamedNode(iri);
}

export function blankNode(label: string): RDF.BlankNode {
  return new BlankNode(label);
}

/** Typed literals are mostly dates, which can all hold one copy of the text that ends their `id`. */
let latest = { datatype: "", ending: '"^^' };

export function typedLiteral(lexical: string, datatype: string = XSD_STRING): RDF.Literal {
  if (datatype === XSD_STRING) return new Literal(`"${lexical}"`);
  if (datatype !== latest.datatype) latest = { datatype, ending: `"^^${datatype}` };
  return new Literal(`"${lexical}${latest.ending}`);
}

export function taggedLiteral(text: string, language: string): RDF.Literal {
  return new Literal(`"${text}"@${language.toLowerCase()}`);
}

/** Takes any terms, because generalized RDF has blank predicates. */
export function quad(
  subject: RDF.Term,
  predicate: RDF.Term,
  object: RDF.Term,
  graph: RDF.Term = DEFAULT_GRAPH,
): RDF.Quad {
  return new Quad(subject, predicate, object, graph);
}

/** A text that is equal for two terms, of any RDF/JS library, exactly when they are equal. */
export function termKey(term: RDF.Term): string {
  if (term instanceof NamedNode || term instanceof Literal || term instanceof BlankNode) return term.id;
  switch (term.termType) {
    case "BlankNode":
      return `_:${term.value}`;
    case "Literal":
      if (term.language)
        return `"${term.value}"@${term.language.toLowerCase()}${term.direction ? `--${term.direction}` : ""}`;
      return term.datatype.value === XSD_STRING ? `"${term.value}"` : `"${term.value}"^^${term.datatype.value}`;
    case "Quad":
      return `<<${quadKey(term)}>>`;
    default:
      return term.value;
  }
}

export function quadKey({ subject, predicate, object, graph }: RDF.BaseQuad): string {
  return `${termKey(graph)} ${termKey(subject)} ${termKey(predicate)} ${termKey(object)}`;
}

/** The first of each quad. Pass one `seen` to several calls to drop what an earlier one had. */
export function distinctQuads(quads: RDF.Quad[], seen = new Set<string>()): RDF.Quad[] {
  return quads.filter((item) => seen.size !== seen.add(quadKey(item)).size);
}
