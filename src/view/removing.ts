import { keyOf } from "../graph/graph.js";
import { Container } from "../graph/term.js";
import { type Item, itemOf, Literal, Node, Reference, type Value, type Values, valuesOf } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { isTagged } from "../write/term-choice.js";
import { languageAround } from "./copying.js";
import { focusOf } from "./focus.js";
import { Inputs, invalidValue, isPlainObject, propertyNamed } from "./inputs.js";
import { discard } from "./placement.js";
import { asResource, identityOf } from "./reading.js";
import { type Focus, keyOfFocus } from "./scope.js";
import { deleteSites, type Site, sitesOf, termAt, valuesAt, without } from "./sites.js";

type Matcher = (item: Item, site: Site) => boolean;

/** Whether a value is a translation. Under a default language, the plain text is tagged too, and is not one. */
function isTranslation(item: Item, site: Site): item is Literal & { language: string } {
  return (
    isTagged(item) &&
    ((termAt(site).container & Container.language) !== 0 || item.language !== languageAround(site.node))
  );
}

/** Tells the values that a caller means: nodes by identity, and literals by value. */
function matcherFor(focus: Focus, name: string, property: Property, input: unknown): Matcher {
  const isMap = property.access === "map";
  const identify = (value: unknown): unknown => {
    if (focusOf(value) !== undefined || !isPlainObject(value)) return value;
    if (typeof value.id !== "string") throw invalidValue(name, "the view or the id of the node to remove", value);
    return value.id;
  };
  const refer = (other: Focus): Item =>
    other.id === undefined ? (keyOfFocus(other) as Node) : new Reference(other.id);
  const items = new Inputs(focus.scope, undefined, refer).items(
    name,
    property,
    isMap ? input : [input].flat().map(identify),
  );
  const signature = (item: Item): unknown => {
    if (item instanceof Node)
      return keyOf(item.role === "graph" ? (valuesOf(item.values[0] as Values)[0] as Node) : item);
    if (!(item instanceof Literal) || isMap) return identityOf(item);
    return property.kind === "date" ? Date.parse(String(item.value)) : String(item.value);
  };
  const wanted = new Set(items.map(signature));
  return (item, site) =>
    wanted.has(signature(asResource(item, property.kind))) && (!isMap || isTranslation(item, site));
}

function prune(focus: Focus, property: Property, matches: Matcher, dropsEmpty: boolean): void {
  const removed: Value[] = [];
  const emptied = sitesOf(focus, property).filter((site) => {
    const before = removed.length;
    const left = without(valuesAt(site), (value) => matches(itemOf(termAt(site), value), site), removed);
    if (left !== undefined) site.node.values[site.index] = left;
    return dropsEmpty || left === undefined || (Array.isArray(left) && left.length === 0 && removed.length > before);
  });
  deleteSites(emptied);
  discard(focus.scope.graph, removed);
}

export function removeValues(focus: Focus, name: string, input: unknown): void {
  const property = propertyNamed(focus.scope, name);
  prune(focus, property, matcherFor(focus, name, property, input), false);
}

export function removeAll(focus: Focus, name: string): void {
  const property = propertyNamed(focus.scope, name);
  if (property.access === "map") prune(focus, property, isTranslation, false);
  else prune(focus, property, () => true, true);
}

/** Removes the translations into the languages of some new ones. */
export function removeTranslations(focus: Focus, property: Property, newer: readonly Item[]): void {
  const languages = new Set(newer.map((item) => (item as Literal).language?.toLowerCase()));
  prune(
    focus,
    property,
    (item, site) => isTranslation(item, site) && languages.has(item.language.toLowerCase()),
    false,
  );
}
