import type { Traits } from "../graph/term.js";
import type { Definition } from "./definitions.js";

/** What contexts and the writer need to know of the ontology. */
export interface Vocabulary {
  traits(iri: string): Traits;
  /** The usual definition of a well-known name, for documents that use it without one. */
  assumed(name: string): Definition | undefined;
  /** The namespace of a well-known prefix, for documents that use it without a definition. */
  assumedPrefix(prefix: string): string | undefined;
}
