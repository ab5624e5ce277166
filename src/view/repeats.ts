// A document may embed one actor or emoji many times. Reading each copy would double its blank values, and take quadratic time.
import { remember } from "../graph/collections.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/values.js";
import { toExpanded } from "../write/expanded.js";
import { descriptionsOf, type Focus } from "./scope.js";

interface Repeats {
  /** What it was made from, and how many that was. */
  readonly all: readonly Node[];
  readonly count: number;
  readonly distinct: readonly Node[];
  /** For each description, the first that says the same. */
  readonly original: Map<Node, Node>;
}

const known = new WeakMap<Graph, Map<string, Repeats>>();

function findRepeats(all: readonly Node[]): Repeats {
  const byText = new Map<string, Node>();
  const original = new Map(all.map((node) => [node, remember(byText, JSON.stringify(toExpanded(node)), () => node)]));
  return { all, count: all.length, distinct: [...byText.values()], original };
}

/** As `descriptionsOf`, without those that only repeat another. */
export function distinctDescriptionsOf(focus: Focus): readonly Node[] {
  const { scope, id, node } = focus;
  const { sources, ontology, graph } = scope;
  if (id === undefined || sources !== undefined || ontology.hierarchy.hasSameAs || graph.describesEachOnce)
    return descriptionsOf(focus);
  const all = graph.descriptions(id);
  if (all.length < 2) return node === undefined || all[0] === node ? all : descriptionsOf(focus);
  const byId = known.get(graph) ?? new Map<string, Repeats>();
  known.set(graph, byId);
  if (byId.get(id)?.all !== all || byId.get(id)?.count !== all.length) byId.delete(id);
  const { distinct, original } = remember(byId, id, () => findRepeats(all));
  return node === undefined ? distinct : [node, ...distinct.filter((other) => other !== original.get(node))];
}

/** After an edit, the descriptions of a node may differ. */
export function forgetRepeats(graph: Graph, id: string | undefined): void {
  if (id !== undefined) known.get(graph)?.delete(id);
}
