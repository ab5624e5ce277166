import type * as RDF from "@rdfjs/types";
import { isPlainWebIri, withoutDidAuthority } from "../graph/iri.js";
import { XSD_STRING } from "../graph/namespaces.js";
import { namedNode, quad } from "../graph/rdf-terms.js";
import type { Ontology } from "../ontology/ontology.js";
import { engineOf, type Processor } from "../processor.js";
import { graphNameOf } from "../store/graph-name.js";
import { digestOf, labelBlankNodes } from "../store/rdf-text/blank-labels.js";
import { writeIri, writeLines } from "../store/rdf-text/terms.js";
import type { Task } from "./bulk-task.js";

export interface QueryOptions {
  readonly infer: boolean;
  /** Named graphs double the store, so they are loaded only for a query that can see them. */
  readonly withGraphs: boolean;
}

export interface Statements {
  readonly lines: string;
  /** Set if a second copy of the document would add to the store, as it does with blank nodes. */
  readonly digest: string | undefined;
}

const acceptedIri = (iri: string): string => writeIri(withoutDidAuthority(iri));

/** Some contexts make a quoted post a string and others an IRI. As in a view, both are then one link. */
function asLink(stated: RDF.Quad, ontology: Ontology): RDF.Quad {
  const { subject, predicate, object, graph } = stated;
  if (object.termType !== "Literal" || object.datatype.value !== XSD_STRING || !isPlainWebIri(object.value))
    return stated;
  return ontology.traits(predicate.value).values === "node"
    ? quad(subject, predicate, namedNode(object.value), graph)
    : stated;
}

export function createTask({ infer, withGraphs }: QueryOptions, processor: Processor): Task<Statements> {
  const { ontology } = engineOf(processor);
  return (document, { item, index }) => {
    labelBlankNodes(document, `d${index}`);
    const given = "terms" in item ? item.graph : undefined;
    const graph = withGraphs ? namedNode(given ?? graphNameOf(document)) : undefined;
    let quads = document.quads({ graph, inferred: infer });
    if (infer) quads = quads.map((stated) => asLink(stated, ontology));
    // Oxigraph's own union would give a statement once for each document that has it.
    const union = quads.map(({ subject, predicate, object }) => quad(subject, predicate, object));
    const lines = writeLines(withGraphs ? union.concat(quads) : union, acceptedIri);
    return { lines, digest: lines.includes("_:") ? digestOf(item) : undefined };
  };
}
