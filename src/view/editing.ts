import { isWellTyped, type Scalar } from "../graph/datatypes.js";
import { keyOf } from "../graph/graph.js";
import { isBlankId } from "../graph/iri.js";
import { isObject } from "../graph/json.js";
import { RDF_TYPE } from "../graph/namespaces.js";
import { Container, MAP_CONTAINERS, type Term, TYPE_TERM, unboundTerm } from "../graph/term.js";
import {
  eachMember,
  type Item,
  itemOf,
  List,
  Literal,
  Node,
  Reference,
  type Value,
  type Values,
  valuesOf,
} from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { Fit, fitOf, isTagged } from "../write/term-choice.js";
import { freshLabel } from "./copying.js";
import { focusOf } from "./focus.js";
import { Inputs, keyFor, propertyNamed, wantsList } from "./inputs.js";
import { discard, ownDescription } from "./placement.js";
import { asResource, identityOf, statedTypes } from "./reading.js";
import { descriptionsOf, type Focus, keyOfFocus } from "./scope.js";
import { deleteSites, type Site, sitesOf, termAt, valuesAt, without } from "./sites.js";

function defaultLanguage(node: Node | undefined): string | undefined {
  let holder = node;
  while (holder !== undefined && holder.context === undefined) holder = holder.parent;
  return holder?.context?.language;
}

/** Converts an input. Views of the same document are moved if they are being replaced, and else referred to. */
function convert(focus: Focus, name: string, property: Property, input: unknown, replaced: Set<Value>): Item[] {
  const { scope } = focus;
  const holder = descriptionsOf(focus)[0];
  const adopt = (other: Focus): Item | undefined => {
    if (other.scope.graph !== scope.graph) return undefined;
    const { node } = other;
    if (node === undefined) return new Reference(other.id as string);
    const moved = node.parent?.role === "graph" ? node.parent : node;
    if (replaced.delete(moved)) return moved;
    for (let ancestor: Node | undefined = holder; ancestor; ancestor = ancestor.parent) {
      if (ancestor !== node || node.id !== undefined) continue;
      node.id = freshLabel(scope.graph);
      scope.graph.register(node);
    }
    let isLeaving = false;
    for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) isLeaving ||= replaced.has(ancestor);
    const staysDescribed = node.id !== undefined && !isLeaving && scope.graph.descriptions(node.id).includes(node);
    return staysDescribed ? new Reference(node.id as string) : undefined;
  };
  return new Inputs(scope, defaultLanguage(holder), adopt).items(name, property, input);
}

/** Whether a field can take some items without a change of key or of meaning. */
function accepts(term: Term, items: readonly Item[], asList: boolean): boolean {
  if (term.origin === "implied" || term.isAside || term.container & (MAP_CONTAINERS | Container.language)) return false;
  if (term.keyword !== undefined) return true;
  if (term.origin === "unbound") return true;
  if (asList) return (term.container & Container.list) !== 0;
  return items.every((item) => fitOf(term, item, term, true) > (isTagged(item) ? Fit.explicit : Fit.none));
}

/** An item as the sender's term would have it: some servers send links as plain strings. */
function conform(item: Item, term: Term): Item {
  if (term.origin === "unbound" || term.keyword !== undefined) return item;
  if (item instanceof Reference)
    return term.coercion === undefined && !isBlankId(item.id) ? new Literal(item.id, undefined, term.language) : item;
  if (!(item instanceof Literal) || item.datatype === "@json") return item;
  if (typeof item.value === "string" && term.isLink) return asResource(item, "node");
  if (item.language !== undefined && term.coercion === undefined) return item;
  const keepsType =
    term.datatype !== undefined &&
    !(isWellTyped(item.value as Scalar, term.datatype) && (term.knownDatatype?.kind !== "date" || item.datatype));
  return keepsType ? item : new Literal(item.value, term.datatype);
}

function appendField(focus: Focus, node: Node, name: string, property: Property, items: Item[], asList: boolean): void {
  const key = keyFor(name, property.iri);
  const map = property.access === "map" ? { container: Container.language } : {};
  const term = property.iri === RDF_TYPE ? TYPE_TERM : unboundTerm(property.iri, key).with(map);
  node.append(term, asList ? new List(items) : items);
  adoptAll(focus, node, items);
}

function adoptAll({ scope }: Focus, parent: Node, items: Item[]): void {
  for (const item of items) if (item instanceof Node) item.parent = parent;
  scope.graph.attach(items);
}

export function setValues(focus: Focus, name: string, input: unknown): void {
  const property = propertyNamed(focus.scope, name);
  const { graph } = focus.scope;
  const old = sitesOf(focus, property).map(valuesAt);
  const replaced = new Set<Value>();
  for (const values of old) eachMember(values, (value) => value instanceof Node && replaced.add(value));
  const items = convert(focus, name, property, input, replaced);
  if (input === undefined || input === null || property.access === "map") {
    removeValues(focus, name);
    if (items.length > 0) appendField(focus, ownDescription(focus), name, property, items, false);
    return;
  }
  const node = ownDescription(focus);
  const sites = sitesOf(focus, property);
  const wasList = old.some((values) => values instanceof List);
  const asList =
    wasList ||
    (sites.length === 0 || property.access === "list"
      ? wantsList(focus.scope, property, () => statedTypes(focus))
      : false);
  // Each spelling that the sender used gets the new value, so that whoever read the old one finds it.
  const seen = new Set<string>();
  const canRepeat = items.every((item) => !(item instanceof Node));
  const kept = sites.filter((site) => {
    const term = termAt(site);
    return accepts(term, items, asList) && (canRepeat || seen.size === 0) && seen.size !== seen.add(term.iri).size;
  });
  for (const values of old) graph.detach(values);
  for (const site of kept) {
    const values = items.map((item) => conform(item, termAt(site)));
    site.node.values[site.index] = asList
      ? new List(values)
      : Array.isArray(input) || values.length !== 1
        ? values
        : (values[0] as Item);
  }
  deleteSites(sites.filter((site) => !kept.includes(site)));
  if (kept[0] === undefined) appendField(focus, node, name, property, items, asList);
  else adoptAll(focus, kept[0].node, items);
  discard(graph, [...replaced]);
}

/** The identities in a field's array, kept so that a long run of `add` stays linear. */
const memberships = new WeakMap<Value[], Set<unknown>>();

function membersOf(site: Site, property: Property): Set<unknown> {
  const values = valuesAt(site);
  const known = Array.isArray(values) ? memberships.get(values) : undefined;
  const members =
    known ??
    new Set(valuesOf(values).map((value) => identityOf(asResource(itemOf(termAt(site), value), property.kind))));
  if (Array.isArray(values)) memberships.set(values, members);
  return members;
}

export function addValues(focus: Focus, name: string, input: unknown): void {
  const property = propertyNamed(focus.scope, name);
  const given = convert(focus, name, property, input, new Set());
  if (given.length === 0) return;
  const node = ownDescription(focus);
  const sites = sitesOf(focus, property);
  const listSite = sites.find((site) => valuesAt(site) instanceof List);
  if (listSite !== undefined) {
    for (const item of given) (valuesAt(listSite) as List).items.push(conform(item, termAt(listSite)));
    adoptAll(focus, listSite.node, given);
    return;
  }
  const asList = sites.length === 0 && wantsList(focus.scope, property, () => statedTypes(focus));
  const present = [...sites.map((site) => membersOf(site, property)), new Set<unknown>()];
  const items = given.filter((item) => {
    const identity = identityOf(item);
    if (!asList && present.some((members) => members.has(identity))) return false;
    present.at(-1)?.add(identity);
    return true;
  });
  if (items.length === 0) return;
  const site =
    property.access === "map" ? undefined : sites.find((candidate) => accepts(termAt(candidate), items, false));
  if (site === undefined) {
    appendField(focus, node, name, property, items, asList);
    return;
  }
  const values = valuesOf(valuesAt(site));
  site.node.values[site.index] = values;
  for (const item of items) {
    values.push(conform(item, termAt(site)));
    memberships.get(values)?.add(identityOf(item));
  }
  adoptAll(focus, site.node, items);
}

/** Tells the values that a caller means to remove: nodes by identity, and literals by value. */
function matcherFor(focus: Focus, name: string, property: Property, input: unknown): (item: Item) => boolean {
  if (input === undefined) return (item) => property.access !== "map" || isTagged(item);
  const refer = (other: Focus): Item =>
    other.id === undefined ? (keyOfFocus(other) as Node) : new Reference(other.id);
  const given = [input]
    .flat()
    .map((value) =>
      focusOf(value) === undefined && isObject(value) && typeof value.id === "string" && property.access !== "map"
        ? value.id
        : value,
    );
  const items = new Inputs(focus.scope, undefined, refer).items(
    name,
    property,
    property.access === "map" ? input : given,
  );
  const signature = (item: Item): unknown => {
    if (!(item instanceof Literal))
      return item instanceof Node
        ? keyOf(item.role === "graph" ? (valuesOf(item.values[0] as Values)[0] as Node) : item)
        : identityOf(item);
    if (property.access === "map") return item.identity;
    return property.kind === "date" ? Date.parse(String(item.value)) : String(item.value);
  };
  const wanted = new Set(items.map(signature));
  return (item) => wanted.has(signature(asResource(item, property.kind)));
}

export function removeValues(focus: Focus, name: string, input?: unknown): void {
  const property = propertyNamed(focus.scope, name);
  const matches = matcherFor(focus, name, property, input);
  const removed: Value[] = [];
  const emptied = sitesOf(focus, property).filter((site) => {
    const before = removed.length;
    const left = without(valuesAt(site), (value) => matches(itemOf(termAt(site), value)), removed);
    if (left !== undefined) site.node.values[site.index] = left;
    const isEmpty = left === undefined || (Array.isArray(left) && left.length === 0 && removed.length > before);
    return isEmpty || (input === undefined && property.access !== "map");
  });
  deleteSites(emptied);
  discard(focus.scope.graph, removed);
}
