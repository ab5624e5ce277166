// The results of the SHACL engine, in words.
import type * as RDF from "@rdfjs/types";
import type { ValidationResult } from "rdf-validate-shacl/src/validation-report.js";
import { quoted } from "../../graph/errors.js";
import { RDF_FIRST, RDF_REST } from "../../graph/namespaces.js";
import type { Ontology } from "../../ontology/ontology.js";
import { errorIf, type Fault, type Severity } from "../report.js";
import { SH } from "./reading.js";

/** The values of a property in the shapes graph. */
export type Lookup = (subject: RDF.Term, property: string) => RDF.Term[];

/** What each constraint asks. `%` stands for its parameter. */
const ASKS: Record<string, string> = {
  class: "must be of the class %",
  closed: "is not allowed here",
  datatype: "must be a valid %",
  disjoint: "must share no value with %",
  equals: "must have the same values as %",
  hasValue: "must include %",
  in: "must be one of %",
  languageIn: "must be in one of the languages %",
  lessThan: "must be less than %",
  lessThanOrEquals: "must be at most %",
  maxCount: "has too many values: the most is %",
  maxExclusive: "must be less than %",
  maxInclusive: "must be at most %",
  maxLength: "is too long: the most characters are %",
  minCount: "has too few values: the least is %",
  minExclusive: "must be more than %",
  minInclusive: "must be at least %",
  minLength: "is too short: the least characters are %",
  nodeKind: "must be of the kind %",
  pattern: "must match %",
  uniqueLang: "has two values in one language",
};

const LONGEST_LIST = 10;

interface Cause {
  readonly cause: ValidationResult;
  readonly place: ValidationResult;
}

/** A failed `sh:node` says little, so its causes take its place, unless its author gave it a message. */
export function causesOf(result: ValidationResult, lookup: Lookup, outer = result): Cause[] {
  // Equal literals stand all over a document, so only the result around one can tell which is meant.
  const place = result.focusNode.termType === "Literal" ? outer : result;
  const isPlain = result.detail.length === 0 || lookup(result.sourceShape, `${SH}message`).length > 0;
  return isPlain ? [{ cause: result, place }] : result.detail.flatMap((detail) => causesOf(detail, lookup, place));
}

export const severityOf = ({ severity }: ValidationResult): Severity =>
  errorIf(severity.value !== `${SH}Warning` && severity.value !== `${SH}Info`);

export function faultOfResult(result: ValidationResult, lookup: Lookup, ontology: Ontology): Fault {
  const { sourceShape, sourceConstraintComponent, path } = result;
  const component = sourceConstraintComponent.value.slice(SH.length, -"ConstraintComponent".length);
  const name = component.charAt(0).toLowerCase() + component.slice(1);
  const show = (term: RDF.Term): string => {
    if (term.termType === "NamedNode") return ontology.shorten(term.value).replace(SH, "sh:");
    if (term.termType === "BlankNode") return membersOf(term, lookup).map(show).join(", ");
    return /^[\d.+-]+$/.test(term.value) ? term.value : quoted(term.value);
  };
  const parameter = () =>
    lookup(sourceShape, SH + name)
      .map(show)
      .join(" and ");
  const inShape = sourceShape.termType === "NamedNode" ? ` in <${sourceShape.value}>` : "";
  const asks = ASKS[name]?.replace("%", parameter) ?? `does not meet sh:${name}${inShape}`;
  const subject = path?.termType === "NamedNode" ? quoted(show(path)) : "This value";
  const hasOwnMessage = lookup(sourceShape, `${SH}message`).length > 0;
  const own = result.message.find((text) => text.termType === "Literal" && /^(?:en\b|$)/.test(text.language));
  return {
    code: `shape-${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    message: (hasOwnMessage && (own ?? result.message[0])?.value) || `${subject} ${asks}.`,
  };
}

function membersOf(list: RDF.Term, lookup: Lookup): RDF.Term[] {
  const members: RDF.Term[] = [];
  let cell: RDF.Term | undefined = list;
  for (let count = 0; cell !== undefined && count < LONGEST_LIST; count++) {
    members.push(...lookup(cell, RDF_FIRST));
    [cell] = lookup(cell, RDF_REST);
  }
  return members;
}
