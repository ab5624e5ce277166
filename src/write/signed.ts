import type { Term } from "../graph/term.js";
import type { Node } from "../graph/values.js";

const SIGNATURES = new Set(["https://w3id.org/security#proof", "https://w3id.org/security#signature"]);

export function holdsSignature(term: Term): boolean {
  return SIGNATURES.has(term.iri);
}

/** Whether a description has a signature, which may cover its `@context` and its exact keys. */
export function isSigned(node: Node): boolean {
  return node.terms.some(holdsSignature);
}
