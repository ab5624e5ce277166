// What the three generators ask of an ontology.
import type { Declaration } from "../ontology/declarations.js";
import type { Ontology } from "../ontology/ontology.js";

export interface NamedTerm {
  readonly name: string;
  readonly iri: string;
  readonly declaration: Declaration;
}

export const NOTICE = "Generated from an ontology by activitygraph. Edit the ontology, not this file.";

/** Every name of an ontology, with its term. */
export function namedTerms(ontology: Ontology): NamedTerm[] {
  return [...ontology.names].map(([name, iri]) => ({ name, iri, declaration: ontology.declarations.get(iri) ?? {} }));
}

/** The names that an ontology adds to the one that it builds on; all of them if there is none. */
export function ownTerms(ontology: Ontology): NamedTerm[] {
  const { base } = ontology;
  return namedTerms(ontology).filter(({ iri }) => base?.declarations.get(iri)?.kind === undefined);
}

/** The name under which a class is known to `is`, which may be that of an equivalent class. */
export function classNameOf(ontology: Ontology, iri: string): string | undefined {
  return ontology.hierarchy.equivalent
    .from(iri)
    .map((reached) => ontology.shorten(reached.iri))
    .find((name) => ontology.declarations.get(ontology.names.get(name) ?? "")?.kind === "class");
}

export function isPlural(ontology: Ontology, iri: string): boolean {
  return ontology.traits(iri).shape === "plural";
}
