import { flatMap } from "../graph/collections.js";
import type { Field } from "../graph/fields.js";
import { fingerprintOf } from "../graph/fingerprint.js";
import type { Graph } from "../graph/graph.js";
import type { Term } from "../graph/term.js";
import { eachNode, type Item, itemOf, List, membersOf, Node, Reference } from "../graph/values.js";
import type { Focus } from "../lookup/focus.js";
import { fieldsShown, shownBy } from "../lookup/shown.js";
import { isWithin } from "../lookup/surroundings.js";
import { statedTypes } from "../lookup/values.js";
import type { Property } from "../ontology/ontology.js";
import { addTranslations } from "./adding.js";
import { duplicate } from "./copying.js";
import { homesOf, rehome } from "./embedding.js";
import { accepts, conform } from "./fitting.js";
import { termFor, wantsList } from "./inputs.js";
import { NewValues, nodesIn, propertyToEdit } from "./new-values.js";
import { removeAll, reversedValues } from "./removing.js";
import { holdersOf, mayHaveCopies, showsVersions } from "./targets.js";

/** How the new values are to stand in each description. */
interface Shape {
  /** The term for a description that has no field to take them. */
  readonly term: Term;
  readonly isList: boolean;
  readonly isArray: boolean;
}

/** Replaces the values of a property under all its spellings. Whatever can fail comes before the first change. */
export function setValues(focus: Focus, name: string, input: unknown): void {
  const property = propertyToEdit(focus, name);
  const values = new NewValues(focus, name, property, input, moveTest(focus, property, input));
  const { items } = values;
  const keepsEmpty = Array.isArray(input) && focus.scope.ontology.traits(property.iri).shape === "plural";
  if (items.length === 0 && !keepsEmpty) removeAll(focus, name);
  else if (property.access === "map") addTranslations(focus, name, property, items, true);
  else replace(focus, name, property, values, Array.isArray(input));
}

function replace(focus: Focus, name: string, property: Property, values: NewValues, isArray: boolean): void {
  const { graph } = focus.scope;
  const { spellings } = property;
  const { items } = values;
  const reversed = reversedValues(focus, property);
  if (reversed.length === 0 && changesNothing(focus, property, items)) return;

  // Find the descriptions to change.
  const holders = [...homesOf(focus), ...holdersOf(focus, spellings)];
  const fieldsIn = new Map<Node, Field[]>();
  for (const holder of holders) fieldsIn.set(holder, graph.fields.find(holder, spellings));
  const fields = flatMap(fieldsIn.values(), (own) => own);
  const mayChooseList = fields.length === 0 || property.access === "list";
  const isList =
    fields.some((field) => field.values instanceof List) ||
    (mayChooseList && wantsList(focus.scope, property, () => statedTypes(focus)));
  values.commit();

  // Take out the old values. A description that stands among them just loses the property.
  const old = flatMap(fields, (field) => membersOf(field.values));
  for (const holder of buriedIn(old, fieldsIn)) {
    graph.removeFields(fieldsIn.get(holder) as Field[]);
    fieldsIn.delete(holder);
  }
  for (const own of fieldsIn.values()) for (const field of own) graph.setField(field, []);

  // Put in the new ones.
  const shape = { term: termFor(name, property), isList, isArray };
  let isFirst = true;
  for (const [holder, own] of fieldsIn) {
    fill(graph, holder, own, isFirst ? items : items.map(duplicate), shape);
    isFirst = false;
  }
  for (const remove of reversed) remove();
  rehome(graph, old);
}

/** A given view moves if it is among the old values or inside one, unless it moves along with another. */
function moveTest(focus: Focus, { spellings }: Property, input: unknown): (node: Node) => boolean {
  let sets: { old: Set<unknown>; given: Set<Node> } | undefined;
  return (node) => {
    const { fields } = focus.scope.graph;
    sets ??= {
      old: new Set(
        holdersOf(focus, spellings).flatMap((holder) =>
          fields.find(holder, spellings).flatMap(({ values }) => membersOf(values)),
        ),
      ),
      given: nodesIn(input),
    };
    const { old, given } = sets;
    const leaves = (inner: Node): boolean => isWithin(inner, (around) => old.has(around));
    return leaves(node) && !isWithin(node.parent, (around) => given.has(around) && leaves(around));
  };
}

function buriedIn(old: readonly unknown[], holders: ReadonlyMap<Node, unknown>): Node[] {
  if (holders.size < 2) return [];
  const gone = new Set(old);
  return [...holders.keys()].filter((holder) => isWithin(holder, (around) => gone.has(around)));
}

/** A loop may give an actor that is embedded in every item the same value once for each item. */
function changesNothing(focus: Focus, { spellings }: Property, items: Item[]): boolean {
  const { graph } = focus.scope;
  const first = shownBy(focus)[0]?.first as Node;
  if (!mayHaveCopies(graph, first) || showsVersions(focus) || graph.fields.find(first, spellings).length === 0)
    return false;
  if (
    focus.id === undefined &&
    focus.spansVersions &&
    isWithin(focus.node, ({ id }) => graph.several(id)?.differ === true)
  )
    return false;
  const fields = fieldsShown(focus, spellings);
  const isSame = ({ term, values }: Field): boolean => {
    const members = membersOf(values).map((value) => itemOf(term, value));
    // A fingerprint does not cover what an embedded node with an identifier says.
    let describes = false;
    eachNode([...members, ...items], ({ id }) => {
      describes ||= id !== undefined;
    });
    const printOf = (all: Item[]): string => fingerprintOf(new List(all), term);
    return !describes && printOf(members) === printOf(items.map((item) => conform(item, term)));
  };
  return fields.every(isSame);
}

/** Fills one emptied field for each spelling, so that whoever read the old value finds the new, and drops the others. */
function fill(graph: Graph, holder: Node, fields: Field[], items: Item[], { term, isList, isArray }: Shape): void {
  const seen = new Set<string>();
  const usable = fields.filter((field) => accepts(field, items, isList) && seen.size !== seen.add(field.term.iri).size);
  // Nodes are embedded once, under the term that was asked for or a link; the other fields refer to them.
  const embeds = items.some((item) => item instanceof Node);
  const canRefer = items.every((item) => !(item instanceof Node) || item.id !== undefined);
  const main =
    usable.find((field) => field.term.iri === term.iri) ?? usable.find((field) => !embeds || field.term.isLink);
  const kept = usable.filter((field) => field === main || canRefer);
  for (const field of kept) {
    const values = items.map((item) =>
      conform(item instanceof Node && field !== main ? new Reference(item.id as string) : item, field.term),
    );
    graph.setField(field, isList ? new List(values) : isArray || values.length !== 1 ? values : (values[0] as Item));
  }
  graph.removeFields(fields.filter((field) => !kept.includes(field)));
  if (main === undefined) graph.addField(holder, term, isList ? new List([...items]) : [...items]);
}
