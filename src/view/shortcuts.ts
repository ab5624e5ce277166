// The usual read is of one plain field of one description. These answer it without building statements.
import { areSurelyDistinct } from "../graph/distinct.js";
import { RDF_TYPE } from "../graph/namespaces.js";
import type { Term } from "../graph/term.js";
import { List, Node, Reference, type Values } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import type { NodeView } from "./node-view.js";
import type { Focus } from "./scope.js";

/** The field is not there. */
export const ABSENT = -1;
/** The answer needs the general way. */
export const COMPLEX = -2;

/** The node's description, if nothing else can speak of it. */
export function soleDescription({ scope, id, node }: Focus): Node | undefined {
  if (node === undefined || scope.sources !== undefined || scope.graph.hasReverse || scope.ontology.hierarchy.hasSameAs)
    return undefined;
  const key = id ?? node.id;
  if (key === undefined || scope.graph.describesEachOnce) return node;
  const all = scope.graph.descriptions(key);
  return all.length === 1 && all[0] === node ? node : undefined;
}

/** The index of the first field that states a property; with `only`, it must also be the last. */
export function fieldIndex({ terms }: Node, property: Property, only: boolean): number {
  if (property.answeredInverselyBy.size > 0) return COMPLEX;
  let found = ABSENT;
  for (let index = 0; index < terms.length; index++) {
    const { iri, keyword } = terms[index] as Term;
    if (keyword === "@nest") return COMPLEX;
    if (!property.answeredBy.has(iri)) continue;
    if (found !== ABSENT || !property.spellings.has(iri)) return COMPLEX;
    if (!only) return index;
    found = index;
  }
  return found;
}

/** The views for a field of plain IRIs that has no repeats to drop; undefined for any other values. */
export function referencesIn({ scope }: Focus, term: Term, values: Values): NodeView[] | undefined {
  if (!term.isLink) return undefined;
  if (typeof values === "string") return [new scope.View(scope, values, undefined)];
  const members = values instanceof List ? values.items : values;
  if (!Array.isArray(members) || !members.every((member) => typeof member === "string")) return undefined;
  if (!(values instanceof List || areSurelyDistinct(members))) return undefined;
  return members.map((id) => new scope.View(scope, id, undefined));
}

/** The descriptions in a field that holds nothing else and has no repeats to drop, such as a collection's items. */
export function embeddedIn({ scope }: Focus, values: Values): readonly Node[] | undefined {
  const members = values instanceof List ? values.items : values;
  if (!Array.isArray(members) || !members.every((member) => member instanceof Node)) return undefined;
  return values instanceof List || scope.graph.describesEachOnce ? members : undefined;
}

/** The one type that a description states in the usual way. */
export function soleType({ terms, values }: Node): string | undefined {
  let type: string | undefined;
  for (let index = 0; index < terms.length; index++) {
    const { iri, keyword } = terms[index] as Term;
    if (keyword === "@nest") return undefined;
    if (iri !== RDF_TYPE) continue;
    const value = values[index];
    if (type !== undefined || !(value instanceof Reference)) return undefined;
    type = value.id;
  }
  return type;
}
