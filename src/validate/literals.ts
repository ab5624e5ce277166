import { booleanIn, isWellTyped, numberIn, type Scalar } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import { quoted } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { isLanguageTag, mendLanguageTag } from "../graph/language.js";
import { RDF_LANG_STRING, XSD } from "../graph/namespaces.js";
import { literalKind } from "../ontology/value-kinds.js";
import type { Fault } from "./report.js";

/** https://www.w3.org/TR/activitystreams-core/#dates: RFC 3339, in which the seconds are optional. */
const AS2_DATE_TIME = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)$/;

const EXPECTED: Record<string, string> = {
  date: 'a date and time such as "2025-01-31T12:00:00Z"',
  boolean: "true or false",
  number: "a number",
  [`${XSD}integer`]: "a whole number",
  [`${XSD}nonNegativeInteger`]: "a whole number from 0 up",
  [`${XSD}positiveInteger`]: "a whole number from 1 up",
  [`${XSD}duration`]: 'a duration such as "PT2M30S"',
  [`${XSD}language`]: 'a BCP 47 tag such as "en-GB"',
  [`${XSD}anyURI`]: "an absolute IRI",
  [`${XSD}date`]: 'a date such as "2025-01-31"',
  [`${XSD}string`]: "a string",
  [RDF_LANG_STRING]: "a string",
};

export const shown = (value: Scalar): string => (typeof value === "string" ? quoted(value) : String(value));

/** What a datatype's values look like, in words. */
export function expectedOf(datatype: string): string {
  return EXPECTED[datatype] ?? EXPECTED[literalKind(datatype) ?? ""] ?? `a value of ${datatype.replace(XSD, "xsd:")}`;
}

/** True if a value is of a datatype, false if it is not, and a fault if it is clear what was meant. */
export function matchDatatype(value: Scalar, datatype: string): boolean | Fault {
  const kind = literalKind(datatype);
  if (kind === undefined || kind === "any") return true;
  if (typeof value !== "string") return typeof value === kind && isWellTyped(value, datatype);
  if (kind === "date") return matchDate(value);
  if (kind === "number" || kind === "boolean") {
    const meant = kind === "number" ? numberIn(value) : booleanIn(value);
    if (meant === undefined || !isWellTyped(meant, datatype)) return false;
    const message = `${quoted(value)} is a string, which plain JSON readers will not take for a ${kind}. Write ${meant}, without quotes.`;
    return { code: `${kind}-as-string`, severity: "warning", message };
  }
  if (datatype === `${XSD}language`) return isLanguageTag(value) || languageFault(value);
  return datatype === `${XSD}anyURI` ? hasScheme(value) : isWellTyped(value, datatype);
}

function matchDate(text: string): boolean | Fault {
  const meant = normalizeDateTime(text);
  if (meant === undefined) return false;
  if (!AS2_DATE_TIME.test(text)) {
    const message = `${quoted(text)} is not an RFC 3339 date and time with "T" and a zone. Write ${quoted(meant)}, if that is the moment meant.`;
    return { code: "date-incomplete", message };
  }
  const message = `AS2 allows ${quoted(text)}, but it is not an xsd:dateTime, and many readers refuse it. Write ${quoted(meant)}.`;
  return meant === text || { code: "date-incomplete", severity: "warning", message };
}

function languageFault(tag: string): Fault {
  const message = `${quoted(tag)} is not a BCP 47 language tag. Write one such as ${quoted(mendLanguageTag(tag) ?? "en-GB")}.`;
  return { code: "language-tag-invalid", message };
}

export function boundsFault(value: Scalar, min: number | undefined, max: number | undefined): Fault | undefined {
  const number = typeof value === "string" ? numberIn(value) : value;
  if (typeof number !== "number" || (number >= (min ?? number) && number <= (max ?? number))) return undefined;
  const bounds = [min === undefined ? [] : `at least ${min}`, max === undefined ? [] : `at most ${max}`].flat();
  return { code: "value-out-of-bounds", message: `${number} is out of bounds. Make it ${bounds.join(" and ")}.` };
}
