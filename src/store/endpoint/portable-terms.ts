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
const POINT_IN_TIME = /^(\d{4})(-\d\d)?(-\d\d)?(T[\d:.]+)?(Z|[+-]\d\d:\d\d)?$/;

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
  // NaN fails this too, and must: it corrupts Virtuoso's index, after which the store takes no more writes.
  return text.endsWith("INF") || Math.abs(Number(text)) <= (GREATEST.get(datatype) ?? GREATEST_INTEGER);
}

/** Whether a store may keep a term's value, and give it back in a form of its own. */
export function mayBeRewritten(term: RDF.Term): term is RDF.Literal {
  if (term.termType !== "Literal" || term.language) return false;
  return term.datatype.value !== XSD_STRING && term.datatype.value !== RDF_JSON;
}

/** A literal's value on a scale, with how far a store may round it. */
export interface Measure {
  readonly scale: "time" | "number";
  readonly amount: number;
  readonly slack: number;
}

/**
 * Virtuoso keeps one form for all the equal values of a property, even across graphs and datatypes: a
 * date may come back as its midnight, and `true` as the number 1. So each has to be on the same scale.
 */
export function measure({ value, datatype }: RDF.Literal): Measure | undefined {
  const type = datatype.value.startsWith(XSD) ? datatype.value.slice(XSD.length) : "";
  if (/^(?:date(?:Time(?:Stamp)?)?|gYear(?:Month)?)$/.test(type)) {
    const [, year, month = "-01", day = "-01", time = "T00:00:00", zone = "Z"] = POINT_IN_TIME.exec(value) ?? [];
    const amount = year === undefined ? Number.NaN : Date.parse(year + month + day + time + zone);
    return Number.isNaN(amount) ? undefined : { scale: "time", amount, slack: 1 };
  }
  const isNumber = type !== "" && datatypeOf(datatype.value)?.kind === "number";
  const amount = Number(type === "boolean" ? booleanIn(value) : isNumber ? value : undefined);
  const slack = /^(?:double|float|decimal)$/.test(type) ? Math.abs(amount) * 1e-5 + 1e-14 : 0;
  return Number.isFinite(amount) ? { scale: "number", amount, slack } : undefined;
}
