import type * as RDF from "@rdfjs/types";
import { AG, OWL, RDF_FIRST, RDF_NIL, RDF as RDF_NS, RDF_REST, RDF_TYPE, RDFS } from "../../graph/namespaces.js";
import { namedNode, quad } from "../../graph/rdf-terms.js";
import type { Flag } from "../../ontology/declarations.js";
import type { Ontology } from "../../ontology/ontology.js";
import { portableIri } from "./portable-terms.js";
import { type StoredGraph, tripleLine } from "./stored-graph.js";

const ONTOLOGY_GRAPH = `${AG}ontology`;
const KINDS = { class: `${OWL}Class`, property: `${RDF_NS}Property`, datatype: `${RDFS}Datatype` };
const FLAGS: Partial<Record<Flag, string>> = {
  object: `${OWL}ObjectProperty`,
  datatype: `${OWL}DatatypeProperty`,
  functional: `${OWL}FunctionalProperty`,
};

/** The axioms that the library infers with, as plain statements that property paths can follow. */
export function ontologyGraph({ declarations }: Ontology): StoredGraph {
  const triples = new Set<string>();
  const state = (...terms: [subject: string, predicate: string, object: string]): void => {
    const [subject, predicate, object] = terms.map((iri) => namedNode(portableIri(iri)));
    triples.add(tripleLine(quad(subject as RDF.Term, predicate as RDF.Term, object as RDF.Term)));
  };
  let unions = 0;
  const classFor = (members: readonly string[]): string => {
    if (members.length === 1) return members[0] as string;
    const union = `${ONTOLOGY_GRAPH}:union:${unions++}`;
    const cell = (index: number): string => (index < members.length ? `${union}:${index}` : RDF_NIL);
    state(union, `${OWL}unionOf`, cell(0));
    members.forEach((member, index) => {
      state(cell(index), RDF_FIRST, member);
      state(cell(index), RDF_REST, cell(index + 1));
    });
    return union;
  };
  for (const [iri, term] of declarations) {
    const isProperty = [iri, ...(term.parents ?? []), ...(term.equivalents ?? [])].some(
      (related) => declarations.get(related)?.kind === "property",
    );
    const axioms = {
      [RDF_TYPE]: [term.kind && KINDS[term.kind], ...(term.flags ?? []).map((flag) => FLAGS[flag])],
      [RDFS + (isProperty ? "subPropertyOf" : "subClassOf")]: term.parents,
      [OWL + (isProperty ? "equivalentProperty" : "equivalentClass")]: term.equivalents,
      [`${OWL}disjointWith`]: term.disjoint,
      [`${OWL}inverseOf`]: term.inverses,
      [`${OWL}sameAs`]: term.sameAs,
      [`${RDFS}domain`]: term.domains?.map(classFor),
      [`${RDFS}range`]: term.ranges?.map(classFor),
    };
    for (const [predicate, objects] of Object.entries(axioms))
      for (const object of objects ?? []) if (object !== undefined) state(iri, predicate, object);
  }
  return { name: ONTOLOGY_GRAPH, triples: [...triples] };
}
