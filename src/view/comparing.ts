import { remember } from "../graph/collections.js";
import type { NodeKey } from "../graph/graph.js";
import { isBlankId } from "../graph/iri.js";
import { eachField, type Item, itemOf, List, Literal, Node, valuesOf } from "../graph/values.js";
import { descriptionsOf, type Focus, keyOfFocus } from "./scope.js";

/**
 * Whether two nodes, and all that they lead to, make the same statements. Keys, contexts, blank node
 * labels and the order of values outside lists do not matter.
 */
export function sameStatements(one: Focus, other: Focus): boolean {
  const nodes = [reach(one), reach(other)];
  // Colour refinement: nodes keep a colour as long as nothing that they lead to tells them apart.
  let colours = nodes.map((reached) => new Map([...reached.keys()].map((key) => [key, 0])));
  for (let classes = 0; ; ) {
    const palette = new Map<string, number>();
    const previous = colours;
    colours = nodes.map((reached, side) => {
      const show = (edge: Edge): string =>
        typeof edge === "string"
          ? edge
          : Array.isArray(edge)
            ? `(${edge.map(show)})`
            : `#${previous[side]?.get(edge.to)}`;
      const signature = (key: NodeKey, edges: [string, Edge][]): string =>
        JSON.stringify([
          typeof key === "string" && !isBlankId(key) ? key : "",
          [...new Set(edges.map(([iri, edge]) => `${iri} ${show(edge)}`))].sort(),
        ]);
      return new Map(
        [...reached].map(([key, edges]) => [key, remember(palette, signature(key, edges), () => palette.size)]),
      );
    });
    if (colours[0]?.get(keyOfFocus(one)) !== colours[1]?.get(keyOfFocus(other))) return false;
    if (palette.size === classes) return true;
    classes = palette.size;
  }
}

type Edge = string | { to: NodeKey } | Edge[];

function reach(start: Focus): Map<NodeKey, [iri: string, edge: Edge][]> {
  const reached = new Map<NodeKey, [string, Edge][]>([[keyOfFocus(start), []]]);
  const queue = [start];
  const edgeTo = (item: Item, edgeOf: (value: List["items"][number]) => Edge): Edge => {
    if (item instanceof Literal) return item.identity;
    if (item instanceof List) return item.items.map(edgeOf);
    const focus = { scope: start.scope, id: item.id, node: item instanceof Node ? item : undefined };
    const to = keyOfFocus(focus);
    if (!reached.has(to)) {
      reached.set(to, []);
      queue.push(focus);
    }
    return { to };
  };
  for (const focus of queue) {
    const edges = reached.get(keyOfFocus(focus));
    for (const description of descriptionsOf(focus)) {
      eachField(description, (term, values, reverse) => {
        const edgeOf = (value: List["items"][number]): Edge => edgeTo(itemOf(term, value), edgeOf);
        if (term.keyword !== "@index")
          for (const value of valuesOf(values)) edges?.push([reverse ? `^${term.iri}` : term.iri, edgeOf(value)]);
      });
    }
  }
  return reached;
}
