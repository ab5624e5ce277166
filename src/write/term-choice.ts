// Which of a context's terms suits a value: https://www.w3.org/TR/json-ld11-api/#term-selection
import { datatypeOf, isWellTyped, nativeDatatype, type Scalar } from "../graph/datatypes.js";
import { XSD_STRING } from "../graph/namespaces.js";
import { Container, MAP_CONTAINERS, type Term } from "../graph/term.js";
import { graphContent, type Item, itemOf, List, Literal, Node, Reference } from "../graph/values.js";

/** How well a term suits a value: not at all, only in an explicit form, or as plain JSON. */
export const Fit = { none: 0, explicit: 1, plain: 2, exact: 3 } as const;

function sameLanguage(one: string | undefined, other: string | undefined): boolean {
  return one === other || one?.toLowerCase() === other?.toLowerCase();
}

/** Whether a literal's bare JSON value, under a term, is read back as that literal. */
export function isBare(literal: Literal, term: Term, lenient: boolean): boolean {
  if (literal.datatype === "@json" || term.coercion === "@json") return literal.datatype === term.coercion;
  const value = literal.value as Scalar;
  if (typeof value === "string") {
    if (term.isLink || !sameLanguage(literal.language, term.language) || literal.direction !== term.direction)
      return false;
  }
  if (literal.datatype === term.datatype) return true;
  const datatype = literal.datatype ?? nativeDatatype(value);
  if (datatype === (term.datatype ?? nativeDatatype(value))) return true;
  if (!lenient || term.knownDatatype === undefined) return false;
  // Lenient reading takes a term's datatype away from a value that is not of it.
  if (
    !isWellTyped(value, term.datatype as string) ||
    (typeof value === "boolean" && term.knownDatatype.kind !== "boolean")
  ) {
    return datatype === nativeDatatype(value);
  }
  // Stores widen numbers, and plain-JSON readers need them bare.
  return typeof value === "number" && term.knownDatatype.kind === "number" && datatypeOf(datatype)?.kind === "number";
}

export function isTagged(item: Item): item is Literal & { language: string } {
  return item instanceof Literal && item.language !== undefined;
}

/** What a graph object holds, if `@container: @graph` can stand for it. */
export function loneGraphMember(item: Item): Node | undefined {
  const content = item instanceof Node && item.id === undefined ? graphContent(item) : undefined;
  return content?.length === 1 && content[0] instanceof Node ? content[0] : undefined;
}

export function fitOf(term: Term, item: Item, source: Term, lenient: boolean): number {
  const { container } = term;
  if (term.reverse || container & MAP_CONTAINERS) return Fit.none;
  if (container & Container.graph) return loneGraphMember(item) ? Fit.exact : Fit.none;
  if (container & Container.language) {
    if (!isTagged(item) || item.direction !== term.direction) return Fit.none;
    return source.container & Container.language ? Fit.exact + 1 : Fit.plain;
  }
  if (item instanceof List) {
    if (!(container & Container.list)) return term.coercion === "@json" ? Fit.none : Fit.explicit;
    return term.coercion === "@json" ? Fit.none : Fit.exact;
  }
  if (container & Container.list) return Fit.none;
  if (item instanceof Literal && isBare(item, term, lenient)) return Fit.exact;
  if (term.coercion === "@json") return Fit.none;
  if (item instanceof Literal || (item instanceof Node && item.role === "graph")) return Fit.explicit;
  return term.isLink ? Fit.exact : item instanceof Node ? Fit.plain : Fit.explicit;
}

/** The best of some terms for a value; among equals, the one with the usual name, then the first. */
export function bestTerm(terms: readonly Term[], item: Item, source: Term, lenient: boolean): Term | undefined {
  let best: Term | undefined;
  let bestFit: number = Fit.none;
  for (const term of terms) {
    const score = fitOf(term, item, source, lenient);
    if (score > bestFit || (score === bestFit && score > Fit.none && term.key === term.traits.name)) {
      best = term;
      bestFit = score;
    }
  }
  return best;
}

/** The coercion and container under which a value is plain JSON. */
export function definitionFor(item: Item, source: Term): { coercion: string | undefined; container: number } {
  if (item instanceof List) {
    const first = item.items[0];
    const coercion = first === undefined ? undefined : definitionFor(itemOf(source, first), source).coercion;
    return { coercion: coercion === "@json" ? undefined : coercion, container: Container.list };
  }
  if (item instanceof Reference) return { coercion: "@id", container: 0 };
  if (item instanceof Node)
    return { coercion: "@id", container: item.role === "graph" && loneGraphMember(item) ? Container.graph : 0 };
  if (isTagged(item)) return { coercion: undefined, container: source.container & Container.language };
  const isNative = item.datatype === XSD_STRING || item.datatype === nativeDatatype(item.value as Scalar);
  return { coercion: isNative ? undefined : item.datatype, container: 0 };
}
