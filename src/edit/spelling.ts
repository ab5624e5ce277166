// Receivers read a quote under different keys, so a post may have to state one value under several.

import type { Field } from "../graph/fields.js";
import { fingerprintOf } from "../graph/fingerprint.js";
import { type Item, itemOf, List, membersOf, Node, Reference } from "../graph/values.js";
import type { Focus } from "../lookup/focus.js";
import { fieldsShown } from "../lookup/shown.js";
import type { Property } from "../ontology/ontology.js";
import { termFor } from "./inputs.js";
import { propertyNamed } from "./names.js";
import { holdersOf } from "./targets.js";

/** Whether the node has the property only under other names, as `quote` is another name for `quoteUrl`. */
function hasOnlyOtherNames(focus: Focus, { spellings, otherNamed }: Property): boolean {
  if (otherNamed.length === 0) return false;
  const isOtherName = ({ term, values }: Field): boolean => otherNamed.includes(term.iri) && !(values instanceof List);
  const fields = fieldsShown(focus, spellings);
  return fields.length > 0 && fields.every(isOtherName);
}

/** The values as a second key can repeat them: an embedded node by its identifier. */
function repeatable(focus: Focus, { spellings }: Property): Item[] {
  return fieldsShown(focus, spellings)
    .slice(0, 1)
    .flatMap(({ term, values }) => membersOf(values).map((value) => itemOf(term, value)))
    .map((item) => (item instanceof Node && item.id !== undefined ? new Reference(item.id) : item));
}

/** Runs a `set` or an `add`. If it only repeats the values by another of their names, that name is written too. */
export function editWithSpelling(focus: Focus, name: string, hasValue: boolean, edit: () => void): void {
  const property = propertyNamed(focus, name);
  const before = hasValue && hasOnlyOtherNames(focus, property) ? repeatable(focus, property) : undefined;
  edit();
  if (before === undefined || !hasOnlyOtherNames(focus, property)) return;
  const term = termFor(name, property);
  const after = repeatable(focus, property);
  if (after.length === 0 || after.some((item) => item instanceof Node)) return;
  if (fingerprintOf(new List(before), term) !== fingerprintOf(new List(after), term)) return;
  for (const holder of holdersOf(focus, property.spellings)) focus.scope.graph.addField(holder, term, [...after]);
}
