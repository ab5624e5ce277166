import { ActivityGraphError, messageOf } from "../graph/errors.js";
import { type LoadedOntology, readAxioms } from "./axioms.js";

export async function readTurtleOntology(text: string): Promise<LoadedOntology> {
  if (/^\uFEFF?\s*<(?:\?xml|!DOCTYPE|rdf:RDF\s)/.test(text))
    throw new ActivityGraphError("invalid-ontology", "The ontology is RDF/XML. Save it as Turtle or JSON-LD.");
  const { Parser } = await import("n3");
  const prefixes: [string, string][] = [];
  try {
    const quads = new Parser().parse(text.replace(/^\uFEFF/, ""), null, (prefix, namespace) => {
      if (prefix !== "") prefixes.push([prefix, namespace.value]);
    });
    return readAxioms(quads, prefixes);
  } catch (cause) {
    throw new ActivityGraphError("invalid-ontology", `The ontology is not valid Turtle: ${messageOf(cause)}`, {
      cause,
    });
  }
}
