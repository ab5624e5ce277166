// The types of a node against each other, and against its properties.
import { quoted } from "../graph/errors.js";
import { AS } from "../graph/namespaces.js";
import type { Entry } from "./outline.js";
import { errorIf, type Fault } from "./report.js";
import type { PropertyRule, Rules } from "./rules.js";

type Types = ReadonlySet<string>;

export function disjointFault(types: Types, rules: Rules): Fault | undefined {
  if (types.size < 2) return undefined;
  const known = [...types].filter((type) => rules.isKnown(type));
  // The W3C declares only these two disjoint. The ontology's other such axioms are there to stop inference.
  const [link, object] = ["Link", "Object"].map((root) =>
    known.find((type) => rules.isCore(type) && rules.isA(type, AS + root)),
  );
  const clash = (pair: string[], isError: boolean): Fault => ({
    code: "types-disjoint",
    severity: errorIf(isError),
    message: `Nothing is both ${rules.names(pair, "and")}. Remove one type, or make two nodes with their own ids.`,
  });
  if (link !== undefined && object !== undefined) return clash([object, link], true);
  for (const one of known) {
    const other = known.find((type) => rules.ontology.areDisjoint(one, type));
    if (other !== undefined) return clash([one, other], false);
  }
  return undefined;
}

export function domainFault(types: Types, key: string, rule: PropertyRule, rules: Rules): Fault | undefined {
  const union = rule.domains.find((domain) => rules.fit(types, domain) === "other");
  if (union === undefined) return undefined;
  const message = `${quoted(key)} belongs on ${rules.names(union, "or")}, not on ${rules.names(types, "and")}. Remove it, or change the type.`;
  return { code: "domain-mismatch", severity: "warning", message };
}

/** An ordered collection holds its items as a list, and any other collection as a set. */
export function orderFault(types: Types, entry: Entry, rule: PropertyRule, rules: Rules): Fault | undefined {
  const { listedIn, listName, domains } = rule;
  if (listedIn === undefined) return undefined;
  const stated = [...types];
  const isOrdered = stated.some((type) => rules.isA(type, listedIn));
  if (isOrdered === entry.isList) return undefined;
  const [key, ordered] = [quoted(entry.term.key), rules.ontology.shorten(listedIn)];
  if (isOrdered) {
    const message = `The values of ${key} have no order, but those of ${ordered} must. Write ${quoted(listName ?? "@list")}.`;
    return { code: "items-unordered", message };
  }
  const isUnordered = (type: string) => rules.isCore(type) && domains.flat().some((domain) => rules.isA(type, domain));
  if (stated.length === 0 || !stated.every(isUnordered)) return undefined;
  const plain = quoted(rules.ontology.shorten(entry.term.iri));
  const message = `${key} is a list, which belongs on ${ordered} and its pages, not on ${rules.names(types, "and")}. Write ${plain}, or change the type.`;
  return { code: "items-ordered", message };
}
