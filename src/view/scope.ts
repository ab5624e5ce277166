import type { ActiveContext } from "../context/active-context.js";
import type { ContextResolver } from "../context/resolver.js";
import type { Graph, NodeKey } from "../graph/graph.js";
import type { Node } from "../graph/values.js";
import type { Ontology } from "../ontology/ontology.js";
import type { NodeView } from "./node-view.js";

export type ViewConstructor = new (scope: Scope, id: string | undefined, node: Node | undefined) => NodeView;

/** A graph, with all that its views need to read, edit and write it. */
export interface Scope {
  readonly graph: Graph;
  readonly ontology: Ontology;
  readonly resolver: ContextResolver;
  /** The context in which reading began. */
  readonly start: ActiveContext;
  /** The view class that has a getter for each of the ontology's names. */
  readonly View: ViewConstructor;
  /** Set if the graph spans several documents. */
  readonly sources?: Sources | undefined;
}

/** Decides which of several documents speak for a node. */
export interface Sources {
  identities(id: string): readonly string[];
  /** The descriptions that count, which need not include the one that the node was reached through. */
  descriptions(id: string, reachedThrough: Node | undefined): readonly Node[];
}

/** A node in a scope: its identifier, the description that it was reached through, or both. */
export interface Focus {
  readonly scope: Scope;
  readonly id: string | undefined;
  readonly node: Node | undefined;
}

export function keyOfFocus({ id, node }: Focus): NodeKey {
  return id ?? node?.id ?? (node as Node);
}

/** The identifiers of a node: its own, and those that `owl:sameAs` axioms join to it. */
export function identitiesOf(scope: Scope, id: string): readonly string[] {
  if (scope.sources !== undefined) return scope.sources.identities(id);
  const { hierarchy } = scope.ontology;
  return hierarchy.hasSameAs ? hierarchy.same.from(id).map(({ iri }) => iri) : [id];
}

/** Every description of a node, starting with the one that it was reached through. */
export function descriptionsOf(focus: Focus): readonly Node[] {
  const { scope, node } = focus;
  const id = focus.id ?? node?.id;
  if (id === undefined) return [node as Node];
  const { graph, ontology, sources } = scope;
  if (sources !== undefined) return sources.descriptions(id, node);
  if (node !== undefined && !ontology.hierarchy.hasSameAs && graph.describesEachOnce) return [node];
  const all = ontology.hierarchy.hasSameAs
    ? identitiesOf(scope, id).flatMap((same) => graph.descriptions(same))
    : graph.descriptions(id);
  return node === undefined || all[0] === node ? all : [node, ...all.filter((other) => other !== node)];
}
