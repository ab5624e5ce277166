import type * as RDF from "@rdfjs/types";
import { ActivityGraphError, messageOf, quoted } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { type LoadedOntology, readAxioms } from "./axioms.js";

export async function readTurtleOntology(text: string): Promise<LoadedOntology> {
  if (/^\uFEFF?\s*<(?:\?xml|!DOCTYPE|rdf:RDF\s)/.test(text))
    throw invalid("The ontology is RDF/XML. Save it as Turtle or JSON-LD.");
  const { Parser } = await import("n3");
  const prefixes: [string, string][] = [];
  let quads: RDF.Quad[];
  try {
    quads = new Parser().parse(text.replace(/^\uFEFF/, ""), null, (prefix, namespace) => {
      if (prefix !== "") prefixes.push([prefix, namespace.value]);
    });
  } catch (cause) {
    throw invalid(`The ontology is not valid Turtle: ${messageOf(cause)}`, cause);
  }
  const loaded = readAxioms(quads, prefixes);
  const [relative] = loaded.data.terms.find(([iri, { kind }]) => kind !== undefined && !hasScheme(iri)) ?? [];
  if (relative !== undefined)
    throw invalid(`The ontology's term ${quoted(relative)} is a relative IRI. Write it in full, or add an @base.`);
  return loaded;
}

function invalid(message: string, cause?: unknown): ActivityGraphError {
  return new ActivityGraphError("invalid-ontology", message, { cause });
}
