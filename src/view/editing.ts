import { remember } from "../graph/collections.js";
import { isWellTyped, type Scalar } from "../graph/datatypes.js";
import { isBlankId } from "../graph/iri.js";
import { RDF_TYPE } from "../graph/namespaces.js";
import { unshared } from "../graph/sharing.js";
import { Container, MAP_CONTAINERS, Term, TYPE_TERM } from "../graph/term.js";
import {
  eachMember,
  type Item,
  itemOf,
  List,
  Literal,
  Node,
  Reference,
  type Value,
  valuesOf,
} from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { Fit, fitOf, isTagged } from "../write/term-choice.js";
import { itemsFor, propertyToEdit } from "./adoption.js";
import { keyFor, wantsList } from "./inputs.js";
import { discard, embedAtFirstReference, ownDescription } from "./placement.js";
import { asResource, identityOf, statedTypes } from "./reading.js";
import { removeAll, removeTranslations } from "./removing.js";
import type { Focus } from "./scope.js";
import { deleteSites, type Site, sitesOf, termAt, valuesAt } from "./sites.js";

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
  const container = property.access === "map" ? Container.language : 0;
  const term =
    property.iri === RDF_TYPE ? TYPE_TERM : new Term({ key, iri: property.iri, origin: "unbound", container });
  node.append(term, asList ? new List(items) : items);
  adoptAll(focus, node, items);
}

function adoptAll({ scope }: Focus, parent: Node, items: Item[]): void {
  for (const item of items) if (item instanceof Node) item.parent = parent;
  scope.graph.attach(items);
}

/** Which fields take the new values: one for each spelling in each description, so that whoever read the old value finds the new. */
function sitesToKeep(sites: readonly Site[], items: readonly Item[], asList: boolean): Site[] {
  const usable = sites.filter((site) => accepts(termAt(site), items, asList));
  const spellings = new Map<Node, Set<string>>();
  return usable.filter((site) => {
    const seen = remember(spellings, site.node, () => new Set<string>());
    return seen.size !== seen.add(termAt(site).iri).size;
  });
}

export function setValues(focus: Focus, name: string, input: unknown): void {
  const property = propertyToEdit(focus, name);
  const { graph, ontology } = focus.scope;
  const replaced = new Set<Value>();
  for (const site of sitesOf(focus, property))
    eachMember(valuesAt(site), (value) => value instanceof Node && replaced.add(value));
  const items = itemsFor(focus, name, property, input, replaced);
  const keepsEmpty = Array.isArray(input) && ontology.traits(property.iri).shape === "plural";
  if ((items.length === 0 && !keepsEmpty) || property.access === "map") {
    removeAll(focus, name);
    if (items.length > 0) appendField(focus, ownDescription(focus), name, property, items, false);
    return;
  }
  const node = ownDescription(focus);
  const sites = sitesOf(focus, property);
  const mayChooseList = sites.length === 0 || property.access === "list";
  const asList =
    sites.some((site) => valuesAt(site) instanceof List) ||
    (mayChooseList && wantsList(focus.scope, property, () => statedTypes(focus)));
  const candidates = sitesToKeep(sites, items, asList);
  // Nodes are embedded once, under the term that was asked for or a link; the other fields refer to them.
  const embeds = items.some((item) => item instanceof Node);
  const canRefer = items.every((item) => !(item instanceof Node) || item.id !== undefined);
  const main =
    candidates.find((site) => termAt(site).iri === property.iri) ??
    candidates.find((site) => !embeds || termAt(site).isLink);
  const kept = candidates.filter((site) => site === main || canRefer);
  for (const site of sites) graph.detach(valuesAt(site));
  for (const site of kept) {
    const values = items.map((item) =>
      conform(item instanceof Node && site !== main ? new Reference(item.id as string) : item, termAt(site)),
    );
    site.node.values[site.index] = asList
      ? new List(values)
      : Array.isArray(input) || values.length !== 1
        ? values
        : (values[0] as Item);
  }
  const keptSites = new Set(kept);
  deleteSites(sites.filter((site) => !keptSites.has(site)));
  if (main === undefined) appendField(focus, node, name, property, items, asList);
  else adoptAll(focus, main.node, items);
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
  const property = propertyToEdit(focus, name);
  const isPresent = (node: Node): boolean =>
    sitesOf(focus, property).some((site) => membersOf(site, property).has(node));
  const given = itemsFor(focus, name, property, input, new Set(), isPresent);
  if (given.length === 0) return;
  if (property.access === "map") {
    removeTranslations(focus, property, given);
    appendField(focus, ownDescription(focus), name, property, given, false);
    return;
  }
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
    if (!asList && present.some((members) => members.has(identity))) {
      // What was a mere reference gains the description.
      const { graph } = focus.scope;
      if (
        item instanceof Node &&
        item.id !== undefined &&
        graph.descriptions(item.id).every(({ terms }) => terms.length === 0)
      ) {
        embedAtFirstReference(
          graph,
          item,
          (_, term, parent) => property.spellings.has(term.iri) && sites.some((site) => site.node === parent),
        );
      }
      return false;
    }
    present.at(-1)?.add(identity);
    return true;
  });
  if (items.length === 0) return;
  const site = sites.find((candidate) => accepts(termAt(candidate), items, false));
  if (site === undefined) {
    appendField(focus, node, name, property, items, asList);
    return;
  }
  const values = unshared(valuesOf(valuesAt(site)));
  site.node.values[site.index] = values;
  for (const item of items) {
    values.push(conform(item, termAt(site)));
    memberships.get(values)?.add(identityOf(item));
  }
  adoptAll(focus, site.node, items);
}
