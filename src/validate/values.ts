// One value against the range of its property.
import { quoted } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { boundsFault, expectedOf, matchDatatype, shown } from "./literals.js";
import type { ScalarMember } from "./outline.js";
import { errorIf, type Fault } from "./report.js";
import type { PropertyRule, Rules } from "./rules.js";

function wrongKind(what: string, key: string, datatypes: readonly string[] | undefined, takesNodes: boolean): Fault {
  const expected = new Set(datatypes?.map(expectedOf) ?? ["a string, number or boolean"]);
  if (takesNodes) expected.add("an IRI or an object");
  return {
    code: "value-ill-typed",
    message: `${quoted(key)} cannot be ${what}. Write ${[...expected].join(", or ")}.`,
  };
}

/** The ontology's range decides. Without one, the value must suit the datatype that the document gives it. */
export function literalFault(member: ScalarMember, key: string, rule: PropertyRule | undefined): Fault | undefined {
  const { value, datatype } = member;
  const datatypes = rule?.datatypes ?? (datatype === undefined ? undefined : [datatype]);
  if (datatypes === undefined) return undefined;
  const takesNodes = rule?.datatypes !== undefined && rule.takesNodes;
  const matches = datatypes.map((candidate) => matchDatatype(value, candidate));
  const outOfBounds = boundsFault(value, rule?.min, rule?.max);
  if (matches.includes(true)) return outOfBounds;
  const nearMiss = matches.find((match) => typeof match === "object");
  if (nearMiss !== undefined) return outOfBounds ?? nearMiss;
  if (!takesNodes || typeof value !== "string" || !hasScheme(value))
    return wrongKind(shown(value), key, datatypes, takesNodes);
  const mend = datatypes.length === 0 ? 'Define the term with "@type": "@id"' : 'Write it as {"id": ...}';
  const message = `The context does not make the values of ${quoted(key)} IRIs, so RDF tools read this as text. ${mend}.`;
  return { code: "iri-as-text", severity: "warning", message };
}

export function nodeFault(
  types: ReadonlySet<string>,
  key: string,
  rule: PropertyRule,
  rules: Rules,
): Fault | undefined {
  if (!rule.takesNodes) return wrongKind("an object", key, rule.datatypes, false);
  for (const union of rule.classRanges) {
    const fit = rules.fit(types, union);
    if (fit === "fits") continue;
    const wanted = rules.names(union, "or");
    return {
      code: "range-mismatch",
      severity: errorIf(fit === "other" && [...types, ...union].every((iri) => rules.isCore(iri))),
      message: `${quoted(key)} takes ${wanted}, not ${rules.names(types, "and")}. Change the value or its type.`,
    };
  }
  return undefined;
}

export function misplacedLanguageMap(key: string): Fault {
  const message = `${quoted(key)} takes a string, not a language map. Move the map to ${quoted(`${key}Map`)}.`;
  return { code: "language-map-misplaced", message };
}
