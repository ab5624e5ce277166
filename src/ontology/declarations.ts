/**
 * - `object`, `datatype`, `functional` and `deprecated` come from OWL;
 * - the rest come from the library's own annotation classes, listed in `docs/vocabulary.md`.
 */
export type Flag =
  | "object"
  | "datatype"
  | "functional"
  | "deprecated"
  | "plural"
  | "singular"
  | "list"
  | "termValued"
  | "iriValued"
  | "wordValued"
  | "wellKnown"
  | "unnamed";

/** The supported axioms about one class, property or individual. Plain data, so that it can be bundled. */
export interface Declaration {
  kind?: "class" | "property" | "datatype";
  /** The JSON name, where that is not the end of the IRI. */
  name?: string;
  /** Other JSON names that servers use for it. */
  aliases?: string[];
  /** A second JSON name, under which the values are written as a list. */
  listName?: string;
  /** The class whose instances hold the values as a list. */
  listedIn?: string;
  label?: string;
  comment?: string;
  flags?: Flag[];
  parents?: string[];
  equivalents?: string[];
  disjoint?: string[];
  inverses?: string[];
  sameAs?: string[];
  /** Each entry is a union. Only a union of one entails anything. */
  domains?: string[][];
  ranges?: string[][];
  /** schema.org's `domainIncludes` and `rangeIncludes`, which shape types and entail nothing. */
  domainHints?: string[];
  rangeHints?: string[];
  min?: number;
  max?: number;
}

export interface OntologyData {
  prefixes: [prefix: string, namespace: string][];
  /** In order of precedence: a JSON name belongs to the first term that has it. */
  terms: [iri: string, declaration: Declaration][];
}

const LIST_FIELDS = [
  "flags",
  "aliases",
  "parents",
  "equivalents",
  "disjoint",
  "inverses",
  "sameAs",
  "domains",
  "ranges",
  "domainHints",
  "rangeHints",
] as const;

export function mergeData(parts: readonly OntologyData[]): OntologyData {
  if (parts.length === 1) return parts[0] as OntologyData;
  const prefixes = new Map<string, string>();
  const terms = new Map<string, Declaration>();
  for (const part of parts) {
    for (const [prefix, namespace] of part.prefixes) if (!prefixes.has(prefix)) prefixes.set(prefix, namespace);
    for (const [iri, later] of part.terms) {
      const earlier = terms.get(iri);
      terms.set(iri, earlier === undefined ? later : mergeDeclarations(earlier, later));
    }
  }
  return { prefixes: [...prefixes], terms: [...terms] };
}

function mergeDeclarations(earlier: Declaration, later: Declaration): Declaration {
  const merged: Record<string, unknown> = { ...later, ...earlier };
  for (const field of LIST_FIELDS) {
    if (earlier[field] && later[field]) merged[field] = [...earlier[field], ...later[field]];
  }
  return merged;
}

export function localName(iri: string): string {
  return iri.slice(Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/"), iri.lastIndexOf(":")) + 1);
}

/** The name that a term has in JSON, if it has one. */
export function jsonName(iri: string, declaration: Declaration): string | undefined {
  if (declaration.kind === undefined || declaration.kind === "datatype" || declaration.flags?.includes("unnamed"))
    return undefined;
  return declaration.name ?? (localName(iri) || undefined);
}
