import { pushTo } from "../graph/collections.js";
import { ActivityGraphError } from "../graph/errors.js";
import type { Graph } from "../graph/graph.js";
import { isBlankId } from "../graph/iri.js";
import type { Term } from "../graph/term.js";
import {
  eachMember,
  eachNode,
  type Item,
  itemOf,
  KeyedValues,
  List,
  Literal,
  Node,
  Reference,
  type Value,
  type Values,
} from "../graph/values.js";
import { Inputs } from "./inputs.js";
import { forgetRepeats } from "./repeats.js";
import { descriptionsOf, type Focus } from "./scope.js";

/** The references that stand for a view which a caller passed. They expect its description to stay. */
const standIns = new WeakMap<Graph, Map<string, Item[]>>();

export function referTo(graph: Graph, id: string): Reference {
  const reference = new Reference(id);
  const known = standIns.get(graph) ?? new Map();
  standIns.set(graph, known);
  pushTo(known, id, reference);
  return reference;
}

/** Puts a description where the document first refers to its node, among the places that `isWanted` allows. */
export function embedAtFirstReference(
  graph: Graph,
  description: Node,
  isWanted: (item: Item, term: Term, parent: Node) => boolean = () => true,
): boolean {
  let isPlaced = false;
  const swap = (values: Values, term: Term, parent: Node): Values => {
    if (isPlaced || term.keyword !== undefined) return values;
    if (Array.isArray(values)) return values.map((value) => swap(value, term, parent) as Value);
    if (values instanceof List) return new List(swap(values.items, term, parent) as Value[]);
    if (values instanceof KeyedValues)
      return new KeyedValues(
        values.keys,
        values.values.map((inner) => swap(inner, term, parent)),
      );
    const item = itemOf(term, values);
    const isReference = item instanceof Node ? item.terms.length === 0 : !(item instanceof List);
    if (
      !isReference ||
      (item instanceof Literal ? term.traits.values === "node" && item.value : (item as Reference).id) !==
        description.id
    )
      return values;
    if (!isWanted(item, term, parent)) return values;
    if (item instanceof Node) graph.detach(item);
    isPlaced = true;
    description.parent = parent;
    return description;
  };
  eachNode(graph.tops, (node) => {
    if (!isPlaced) node.values = node.values.map((values, index) => swap(values, node.terms[index] as Term, node));
  });
  if (isPlaced) graph.attach(description);
  return isPlaced;
}

/** Forgets removed values. A node moves to a reference that needs it: any if it is blank, or one that an edit made from its view. */
export function discard(graph: Graph, removed: Values): void {
  graph.detach(removed);
  const rescue = (values: Values): void =>
    eachMember(values, (value) => {
      if (!(value instanceof Node)) return;
      const { id, terms } = value;
      const made = id === undefined ? undefined : standIns.get(graph)?.get(id);
      const isNeeded =
        id !== undefined && terms.length > 0 && (made !== undefined || isBlankId(id)) && graph.links(id).length > 0;
      const isMoved =
        isNeeded && embedAtFirstReference(graph, value, (item) => isBlankId(id) || made?.includes(item) === true);
      if (!isMoved) value.values.forEach(rescue);
    });
  rescue(removed);
}

/** The description that takes new fields; a mere reference becomes one. */
export function ownDescription(focus: Focus): Node {
  forgetRepeats(focus.scope.graph, focus.id);
  const [first] = descriptionsOf(focus);
  if (first !== undefined) return first;
  const node = Object.assign(new Node(undefined), { id: focus.id });
  if (embedAtFirstReference(focus.scope.graph, node)) return node;
  throw new ActivityGraphError(
    "detached-view",
    `The document no longer refers to ${focus.id}. Add it to the document before editing it.`,
  );
}

/** Gives a node another identifier, or none. References to the old one stay as they are. */
export function rename(focus: Focus, input: unknown): Pick<Focus, "id" | "node"> {
  const { graph } = focus.scope;
  const id = input === undefined || input === null ? undefined : new Inputs(focus.scope).iri("id", input);
  const own = ownDescription(focus);
  for (const node of [...descriptionsOf(focus)]) {
    graph.detach(node);
    Object.assign(node, { id, idText: undefined });
    graph.attach(node);
  }
  return { id, node: own };
}
