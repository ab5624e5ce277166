import { normalizeDateTime } from "./dates.js";
import { XSD, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER, XSD_STRING } from "./namespaces.js";

export type Scalar = string | number | boolean;

export interface Datatype {
  /** The JavaScript type that its values have. */
  readonly kind: "number" | "boolean" | "date" | "string";
  /** Whether a text is in its lexical space. Absent when any text will do. */
  readonly accepts?: (lexical: string) => boolean;
  /** The least and the greatest value of an integer type. */
  readonly range?: { readonly min: number; readonly max: number };
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const DURATION = /^-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/;

function integer(min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY): Datatype {
  const accepts = (text: string): boolean => /^[+-]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max;
  return { kind: "number", accepts, range: { min, max } };
}

const floating: Datatype = { kind: "number", accepts: (text) => NUMBER.test(text) || /^(?:-?INF|NaN)$/.test(text) };
const dateTime: Datatype = { kind: "date", accepts: (text) => normalizeDateTime(text) === text };

const XSD_TYPES: Record<string, Datatype> = {
  boolean: { kind: "boolean", accepts: (text) => /^(?:true|false|0|1)$/.test(text) },
  float: floating,
  double: floating,
  decimal: { kind: "number", accepts: (text) => NUMBER.test(text) && !/e/i.test(text) },
  integer: integer(),
  nonNegativeInteger: integer(0),
  positiveInteger: integer(1),
  nonPositiveInteger: integer(undefined, 0),
  negativeInteger: integer(undefined, -1),
  long: integer(-(2 ** 63), 2 ** 63),
  int: integer(-(2 ** 31), 2 ** 31 - 1),
  short: integer(-32768, 32767),
  byte: integer(-128, 127),
  unsignedLong: integer(0, 2 ** 64),
  unsignedInt: integer(0, 2 ** 32 - 1),
  unsignedShort: integer(0, 65535),
  unsignedByte: integer(0, 255),
  dateTime,
  dateTimeStamp: dateTime,
  date: {
    kind: "string",
    accepts: (text) => /^\d{4}-\d\d-\d\d(?:Z|[+-]\d\d:\d\d)?$/.test(text) && !!normalizeDateTime(text.slice(0, 10)),
  },
  duration: { kind: "string", accepts: (text) => DURATION.test(text) },
};

const DATATYPES = new Map(Object.entries(XSD_TYPES).map(([name, type]) => [XSD + name, type]));
// PeerTube, Mobilizon and Pixelfed coerce their numbers and booleans to schema.org's data types.
for (const schema of ["http://schema.org#", "http://schema.org/", "https://schema.org/"]) {
  for (const name of ["Number", "Integer", "Float"]) DATATYPES.set(schema + name, { kind: "number" });
  DATATYPES.set(`${schema}Boolean`, { kind: "boolean" });
}

export function datatypeOf(iri: string | undefined): Datatype | undefined {
  return iri === undefined ? undefined : DATATYPES.get(iri);
}

function isDouble(value: number): boolean {
  return !Number.isInteger(value) || Math.abs(value) >= 1e21;
}

/** The datatype that JSON-LD gives a value under a term that coerces nothing. */
export function nativeDatatype(value: Scalar): string {
  if (typeof value === "string") return XSD_STRING;
  if (typeof value === "boolean") return XSD_BOOLEAN;
  return isDouble(value) ? XSD_DOUBLE : XSD_INTEGER;
}

/** The lexical form of a JSON value. `exact` keeps the 17th digit that JSON-LD rounds away. */
export function lexicalForm(value: Scalar, datatype: string | undefined, exact = true): string {
  if (typeof value !== "number") return String(value);
  if (!isDouble(value) && datatype !== XSD_DOUBLE)
    return Number.isSafeInteger(value) ? String(value) : value.toFixed(0);
  if (exact && datatype === `${XSD}decimal` && !String(value).includes("e")) return String(value);
  const rounded = value.toExponential(15);
  const text = exact && Number(rounded) !== value ? value.toExponential(16) : rounded;
  return text.replace(/(\d)0*e\+?/, "$1E");
}

export function isWellTyped(value: Scalar, datatype: string): boolean {
  const type = datatypeOf(datatype);
  if (typeof value === "number" && type?.range !== undefined)
    return !isDouble(value) && value >= type.range.min && value <= type.range.max;
  return type?.accepts?.(lexicalForm(value, datatype)) ?? true;
}

/** The number that a text spells, unless a JSON number cannot hold it. */
export function numberIn(text: string): number | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  if (!Number.isFinite(number)) return undefined;
  return /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number) ? undefined : number;
}

export function booleanIn(text: string): boolean | undefined {
  if (/^(?:true|1)$/i.test(text)) return true;
  return /^(?:false|0)$/i.test(text) ? false : undefined;
}

/** The JSON value of a typed literal: a number or boolean where the datatype has those. */
export function nativeValue(lexical: string, datatype: string | undefined): Scalar {
  const type = datatypeOf(datatype);
  if (type?.accepts?.(lexical) === false) return lexical;
  if (type?.kind === "number") return numberIn(lexical) ?? lexical;
  return type?.kind === "boolean" ? (booleanIn(lexical) ?? lexical) : lexical;
}
