import { isWellTyped, nativeValue, type Scalar } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import { isBlankId, isPlainWebIri } from "../graph/iri.js";
import { XSD } from "../graph/namespaces.js";
import type { Term } from "../graph/term.js";
import { type Item, itemOf, List, Literal, Reference } from "../graph/values.js";
import { isBare } from "./term-choice.js";

/**
 * A value from other RDF, from another document or from an edit, in the form that its term wants, where
 * the ontology says that it means the same. It would otherwise be an object that plain-JSON servers cannot read.
 */
export function asPlainJson(item: Item, source: Term, term: Term): Item[] {
  const isListOfLiterals = item instanceof List && term.container === 0 && term.traits.values === "literal";
  return (isListOfLiterals ? item.items.map((member) => itemOf(source, member)) : [item]).map((member) =>
    adapted(member, term),
  );
}

function adapted(item: Item, term: Term): Item {
  const { values } = term.traits;
  if (item instanceof Reference) {
    const takesStrings = values === "node" && term.coercion === undefined && term.language === undefined;
    return takesStrings && !isBlankId(item.id) ? new Literal(item.id) : item;
  }
  if (
    !(item instanceof Literal) ||
    item.datatype === "@json" ||
    item.written !== undefined ||
    values === undefined ||
    term.container !== 0 ||
    isBare(item, term, true)
  )
    return item;
  const value = item.value as Scalar;
  if (values === "node") {
    const isIri =
      typeof value === "string" &&
      (item.datatype ?? `${XSD}anyURI`) === `${XSD}anyURI` &&
      (isPlainWebIri(value) || /^(?:tag|urn):\S+$/.test(value));
    return isIri && term.isLink ? new Reference(value) : item;
  }
  if (values !== "literal") return item;
  if (term.datatype === undefined)
    return new Literal(value, undefined, typeof value === "string" ? term.language : undefined);
  const isDate = typeof value === "string" && term.knownDatatype?.kind === "date";
  const typed = isDate
    ? normalizeDateTime(value)
    : typeof value === "string"
      ? nativeValue(value, term.datatype)
      : value;
  return typed !== undefined && isWellTyped(typed, term.datatype) ? new Literal(typed, term.datatype) : item;
}
