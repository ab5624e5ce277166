import { ActivityGraphError, quoted } from "../graph/errors.js";
import { isBlankId, undefinedTermName } from "../graph/iri.js";
import { type Item, type Node, Reference, type Value } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { freshLabel, languageAround } from "./copying.js";
import { Inputs, propertyNamed } from "./inputs.js";
import { referTo } from "./placement.js";
import { contextAround } from "./quads.js";
import { descriptionsOf, type Focus } from "./scope.js";
import { without } from "./sites.js";

/** The property that an edit names. It refuses a name that means something else in this document. */
export function propertyToEdit(focus: Focus, name: string): Property {
  const property = propertyNamed(focus.scope, name);
  if (undefinedTermName(property.iri) !== name) return property;
  const { origin, iri, keyword } = contextAround(descriptionsOf(focus)[0], focus.scope.start).term(name);
  if (origin !== "defined" || isBlankId(iri)) return property;
  const advice = keyword === "@id" ? 'Use set("id", ...).' : `Name it by its IRI, ${iri}.`;
  throw new ActivityGraphError("invalid-value", `Only the document's context defines ${quoted(name)}. ${advice}`);
}

function isInside(node: Node | undefined, holds: (ancestor: Node) => boolean): boolean {
  for (let ancestor = node; ancestor; ancestor = ancestor.parent) if (holds(ancestor)) return true;
  return false;
}

/**
 * Converts the input of an edit. A view of the same document is moved if its place is among `replaced`,
 * referred to if it has an identifier, and otherwise copied. `isPresent` tells a node that is a value already.
 */
export function itemsFor(
  focus: Focus,
  name: string,
  property: Property,
  input: unknown,
  replaced: Set<Value>,
  isPresent?: (node: Node) => boolean,
): Item[] {
  const { scope } = focus;
  const { graph } = scope;
  const holder = descriptionsOf(focus)[0];
  const lifted = new Map<Node, Node>();
  const adopt = (other: Focus): Item | undefined => {
    if (other.scope.graph !== graph) return undefined;
    const { node } = other;
    if (node === undefined) return new Reference(other.id as string);
    const moved = node.parent?.role === "graph" ? node.parent : node;
    if (replaced.delete(moved) || isPresent?.(moved)) return moved;
    if (!lifted.has(moved) && isInside(moved.parent, (ancestor) => replaced.has(ancestor))) {
      lifted.set(moved, moved.parent as Node);
      return moved;
    }
    if (node.id === undefined && isInside(holder, (ancestor) => ancestor === node)) {
      node.id = freshLabel(graph);
      graph.register(node);
    }
    return node.id !== undefined && graph.descriptions(node.id).includes(node) ? referTo(graph, node.id) : undefined;
  };
  const items = new Inputs(scope, languageAround(holder), adopt).items(name, property, input);
  // Only now that the input has proved valid may the document change.
  for (const [node, parent] of lifted) {
    parent.values = parent.values.map((values) => without(values, (value) => value === node, []) ?? []);
    graph.detach(node);
  }
  return items;
}
