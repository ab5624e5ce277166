import { ONTOLOGY_TEXT } from "./bundled.generated.js";
import type { OntologyData } from "./declarations.js";

/** A fresh copy of the axioms of `ontology/`, so that processors share nothing. */
export function bundledOntology(): OntologyData {
  return JSON.parse(ONTOLOGY_TEXT);
}
