// What stores refuse or rewrite, as seen with Virtuoso 7.2 and Oxigraph 0.5. `docs/triple-stores.md` has the table.
import { createHash } from "node:crypto";
import type * as RDF from "@rdfjs/types";
import { booleanIn, datatypeOf, isWellTyped } from "../../graph/datatypes.js";
import { escapeIri, hasScheme, isPlainWebIri, withoutDidAuthority } from "../../graph/iri.js";
import { isLanguageTag } from "../../graph/language.js";
import { AG, RDF_JSON, RDF_LANG_STRING, XSD, XSD_STRING } from "../../graph/namespaces.js";
import { namedNode, taggedLiteral, typedLiteral } from "../../graph/rdf-terms.js";

/** Virtuoso cuts an IRI of about 1,900 bytes short. */
const LONGEST_IRI = 1800;
const DURATIONS = new Set(["duration", "dayTimeDuration", "yearMonthDuration"].map((name) => XSD + name));
const GREATEST = new Map([
  [`${XSD}double`, Number.MAX_VALUE],
  [`${XSD}float`, 3.4e38],
]);
const GREATEST_INTEGER = 9.2e18;

/** An IRI that every store keeps as it is. Nearly all are that already. */
export function portableIri(iri: string): string {
  const valid = isPlainWebIri(iri) ? iri : acceptedIri(iri);
  if (valid.length * 3 <= LONGEST_IRI || Buffer.byteLength(valid) <= LONGEST_IRI) return valid;
  return `${AG}digest:${createHash("sha256").update(valid).digest("hex").slice(0, 32)}`;
}

function acceptedIri(iri: string): string {
  // Virtuoso reads nodeID: as a blank node, and Oxigraph checks IP literals.
  const isRefused = !hasScheme(iri) || /^nodeID:/i.test(iri) || (/^[^/]*\/\/[^/?#]*\[/.test(iri) && !URL.canParse(iri));
  return isRefused ? wrappedIri(iri) : withoutDidAuthority(escapeIri(iri));
}

export function wrappedIri(iri: string): string {
  return `${AG}iri:${encodeURIComponent(iri.toWellFormed())}`;
}

/** A term that every store accepts: the term itself, or what stands in for it. */
export function portableTerm(term: RDF.Term): RDF.Term {
  if (term.termType !== "Literal") return namedNode(portableIri(term.value));
  const text = term.value.toWellFormed();
  if (term.language) return isLanguageTag(term.language) ? taggedLiteral(text, term.language) : typedLiteral(text);
  const datatype = term.datatype.value;
  return datatype !== XSD_STRING && keepsDatatype(text, datatype)
    ? typedLiteral(text, portableIri(datatype))
    : typedLiteral(text);
}

function keepsDatatype(text: string, datatype: string): boolean {
  if (datatype === RDF_LANG_STRING || DURATIONS.has(datatype) || !isWellTyped(text, datatype)) return false;
  if (!datatype.startsWith(XSD) || datatypeOf(datatype)?.kind !== "number") return true;
  return !(Math.abs(Number(text)) > (GREATEST.get(datatype) ?? GREATEST_INTEGER));
}

/** Whether a store may keep a term's value, and give it back in a form of its own. */
export function mayBeRewritten(term: RDF.Term): term is RDF.Literal {
  if (term.termType !== "Literal" || term.language) return false;
  return term.datatype.value !== XSD_STRING && term.datatype.value !== RDF_JSON;
}

/** A literal's value on a scale, with how far a store may round it. Undefined if it has none. */
export function measure({
  value,
  datatype,
}: RDF.Literal): { scale: string; amount: number; slack: number } | undefined {
  const kind = datatype.value.startsWith(XSD) ? datatypeOf(datatype.value)?.kind : undefined;
  if (kind === undefined || kind === "string") return undefined;
  // Virtuoso has no booleans apart from the numbers 0 and 1.
  const amount = kind === "date" ? Date.parse(value) : Number(kind === "boolean" ? booleanIn(value) : value);
  if (Number.isNaN(amount)) return undefined;
  if (kind === "date") return { scale: "time", amount, slack: 1 };
  const isRounded = /#(?:double|float|decimal)$/.test(datatype.value);
  return { scale: "number", amount, slack: isRounded ? Math.abs(amount) * 1e-5 + 1e-14 : 0 };
}
