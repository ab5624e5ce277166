// What a caller gets for the values of a property.
import { booleanIn, datatypeOf, nativeValue, numberIn } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import { keyOf } from "../graph/graph.js";
import { hasScheme } from "../graph/iri.js";
import { cloneJson, type Json, setKey } from "../graph/json.js";
import { PUBLIC, RDF_TYPE } from "../graph/namespaces.js";
import type { Term } from "../graph/term.js";
import type { Values } from "../graph/values.js";
import { eachField, eachMember, graphContent, type Item, itemOf, Literal, Node, Reference } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import type { ValueKind } from "../ontology/value-kinds.js";
import type { NodeView } from "./node-view.js";
import { distinctDescriptionsOf } from "./repeats.js";
import type { Focus, Scope } from "./scope.js";
import { ABSENT, COMPLEX, embeddedIn, fieldIndex, referencesIn, soleDescription, soleType } from "./shortcuts.js";
import { type Statement, statementsOf } from "./statements.js";

export type Result = Json | Date | NodeView;

export function itemIn({ term, value }: Statement): Item {
  return term === undefined ? (value as Item) : itemOf(term, value);
}

/** Where the range is a resource, a string that is an IRI stands for that resource. */
export function asResource(item: Item, kind: ValueKind): Item {
  if (!(item instanceof Literal) || (kind !== "node" && kind !== "iri") || typeof item.value !== "string") return item;
  if (item.value === "Public" || item.value === "as:Public") return new Reference(PUBLIC);
  return hasScheme(item.value) && !/\s/.test(item.value) ? new Reference(item.value) : item;
}

/** Equal for two items exactly when they are the same RDF term. */
export function identityOf(item: Item): string | Item {
  if (item instanceof Literal) return item.identity;
  return item instanceof Node ? keyOf(item) : item instanceof Reference ? item.id : item;
}

/** A value as the property's kind. Undefined if it cannot be one; `any` takes every value. */
function convert(scope: Scope, item: Item, kind: ValueKind): Result | undefined {
  if (item instanceof Literal) return convertLiteral(item, kind);
  const { id } = item as Node | Reference;
  if (kind === "iri" || kind === "string")
    return (item instanceof Reference && kind === "string" ? item.text : undefined) ?? id;
  if (kind !== "node" && kind !== "any") return undefined;
  if (!(item instanceof Node)) return new scope.View(scope, id, undefined);
  // The graph around a proof is syntax; the caller wants the proof.
  const [member] = item.role === "graph" ? (graphContent(item) ?? []) : [];
  const node = member instanceof Node ? member : item;
  return new scope.View(scope, node.id, node);
}

function convertLiteral({ value, datatype }: Literal, kind: ValueKind): Result | undefined {
  if (datatype === "@json") return kind === "any" ? cloneJson(value) : undefined;
  const text = String(value);
  switch (kind) {
    case "text":
    case "string":
      return text;
    case "number":
      return typeof value === "number" ? value : numberIn(text);
    case "boolean":
      return typeof value === "boolean" ? value : booleanIn(text);
    case "date":
      return dateIn(text);
    case "any":
      if (typeof value !== "string") return value;
      return (datatypeOf(datatype)?.kind === "date" ? dateIn(value) : undefined) ?? nativeValue(value, datatype);
    default:
      return undefined;
  }
}

function dateIn(text: string): Date | undefined {
  const normalized = normalizeDateTime(text);
  return normalized === undefined ? undefined : new Date(normalized);
}

/** The distinct values of a property. Only a list, or one field's own literals, may repeat. */
function itemsOf(focus: Focus, property: Property): Item[] {
  const statements = statementsOf(focus, property);
  const items = statements.map((statement) => asResource(itemIn(statement), property.kind));
  if (items.length < 2) return items;
  const seen = new Map<unknown, Statement>();
  return items.filter((item, index) => {
    const statement = statements[index] as Statement;
    const identity = identityOf(item);
    const earlier = seen.get(identity);
    if (earlier === undefined) seen.set(identity, statement);
    return (
      earlier === undefined ||
      (statement.field !== undefined &&
        earlier.field === statement.field &&
        (statement.listed || item instanceof Literal))
    );
  });
}

/** With `typed`, values that are not of the property's kind are left out; without, they come as they are. */
export function readAll(focus: Focus, property: Property, typed: boolean): Result[] {
  const node = soleDescription(focus);
  const index = node === undefined ? COMPLEX : fieldIndex(node, property, true);
  if (index === ABSENT) return [];
  const views =
    node &&
    index >= 0 &&
    property.kind === "node" &&
    referencesIn(focus, node.terms[index] as Term, node.values[index] as Values);
  if (views) return views;
  const { scope } = focus;
  const { kind } = property;
  const embedded = node && index >= 0 && embeddedIn(focus, node.values[index] as Values);
  const results = (embedded || itemsOf(focus, property)).map(
    (item) => convert(scope, item, kind) ?? (typed ? undefined : convert(scope, item, "any")),
  );
  return results.includes(undefined) ? results.filter((result) => result !== undefined) : (results as Result[]);
}

export function readFirst(focus: Focus, property: Property, typed: boolean): Result | undefined {
  if (property.access === "map") return readLanguageMap(focus, property);
  const node = soleDescription(focus);
  const index = node === undefined ? COMPLEX : fieldIndex(node, property, false);
  if (index === ABSENT) return undefined;
  const first = index >= 0 ? node?.values[index] : undefined;
  if (typeof first === "string" && (property.kind === "text" || property.kind === "string")) return first;
  let fallback: Result | undefined;
  for (const statement of statementsOf(focus, property)) {
    const item = asResource(itemIn(statement), property.kind);
    const result = convert(focus.scope, item, property.kind) ?? (typed ? undefined : convert(focus.scope, item, "any"));
    // Text under the plain key comes before its translations, wherever the sender put it.
    const isTranslation =
      item instanceof Literal && item.language !== undefined && statement.term?.language === undefined;
    if (result !== undefined && !isTranslation) return result;
    fallback ??= result;
  }
  return fallback;
}

function readLanguageMap(focus: Focus, property: Property): Record<string, string> | undefined {
  let map: Record<string, string> | undefined;
  for (const item of statementsOf(focus, property).map(itemIn)) {
    if (!(item instanceof Literal) || item.language === undefined) continue;
    map ??= {};
    if (!Object.hasOwn(map, item.language)) setKey(map, item.language, String(item.value));
  }
  return map;
}

export function statedTypes(focus: Focus): string[] {
  const node = soleDescription(focus);
  const type = node && soleType(node);
  return type === undefined ? allStatedTypes(focus) : [type];
}

function allStatedTypes(focus: Focus): string[] {
  const types: string[] = [];
  for (const description of distinctDescriptionsOf(focus)) {
    eachField(description, (term, values, reverse) => {
      if (term.iri !== RDF_TYPE || reverse) return;
      eachMember(values, (value) => {
        const id = typeof value === "object" ? (value as Partial<Reference>).id : term.isLink && value;
        if (typeof id === "string") types.push(id);
      });
    });
  }
  return types.length > 1 ? [...new Set(types)] : types;
}
