// Strings, numbers and booleans, and the repairs that keep exported literals well-typed.
import type { ActiveContext } from "../context/active-context.js";
import { booleanIn, datatypeOf, isWellTyped, numberIn, type Scalar } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import { quoted } from "../graph/errors.js";
import { XSD, XSD_DOUBLE } from "../graph/namespaces.js";
import type { Term } from "../graph/term.js";
import { Literal, type Value } from "../graph/values.js";
import { readLink } from "./identifiers.js";
import type { Reading } from "./reading.js";

export function readScalar(value: Scalar, term: Term, context: ActiveContext, reading: Reading): Value | undefined {
  if (typeof value === "string") {
    if (term.isLink) return readLink(value, term, context, reading);
  } else if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    if (!Number.isFinite(value)) return infinity(value, reading);
    if (reading.lenient && Math.abs(value) < 1e21) {
      reading.report(
        "number-imprecise",
        "The integer is too large for a JSON number to hold exactly; its last digits may have changed.",
      );
    }
  }
  if (term.knownDatatype === undefined || !reading.lenient) return value;
  // A property with several ranges, such as `closed`, is coerced to just one of them.
  const hasOtherRanges = term.traits.name !== undefined && term.traits.values === undefined;
  if (hasOtherRanges && typeof value === "boolean" && term.knownDatatype.kind !== "boolean") return new Literal(value);
  return mendTyped(value, term.datatype as string, reading);
}

function infinity(value: number, reading: Reading): Literal {
  if (reading.lenient)
    reading.report("number-imprecise", "The number is too large for a double; it was read as infinite.");
  return new Literal(value > 0 ? "INF" : "-INF", XSD_DOUBLE);
}

/** The value as its datatype wants it, or else a literal without that datatype. */
export function mendTyped(value: Scalar, datatype: string, reading: Reading): Scalar | Literal {
  const kind = datatypeOf(datatype)?.kind;
  if (typeof value === "string") {
    const mended =
      kind === "date"
        ? normalizeDateTime(value)
        : kind === "number"
          ? numberIn(value)
          : kind === "boolean"
            ? booleanIn(value)
            : undefined;
    if (mended === value) return value;
    if (mended !== undefined && isWellTyped(mended, datatype)) {
      if (kind === "date")
        reading.report(
          "date-incomplete",
          `${quoted(value)} is not a full date and time with a zone; it was read as ${mended}.`,
        );
      else reading.report(`${kind}-as-string`, `${quoted(value)} is a string; it was read as the ${kind} ${mended}.`);
      return mended;
    }
  }
  if (isWellTyped(value, datatype)) return value;
  if (value !== "") {
    const shown = typeof value === "string" ? quoted(value) : value;
    reading.report(
      "value-ill-typed",
      `${shown} is not a valid ${datatype.replace(XSD, "xsd:")}; it was kept without that type.`,
    );
  }
  return new Literal(value);
}
