import type { ActiveContext } from "../context/active-context.js";
import type { ContextResolver } from "../context/resolver.js";
import type { Shown } from "../graph/description-set.js";
import type { Graph } from "../graph/graph.js";
import type { Term } from "../graph/term.js";
import type { Node, NodeKey } from "../graph/values.js";
import type { Ontology } from "../ontology/ontology.js";

/** The key under which a view keeps what it looks at. It is not part of the public API. */
export const FOCUS: unique symbol = Symbol("activitygraph.focus");

/** A view, as the folders below `view/` know it. */
export interface Focused {
  readonly [FOCUS]: Focus;
}

export type ViewConstructor = new (focus: Focus) => Focused;

/** How a processor's callers may name things that the ontology does not. */
export interface NameRules {
  /** The contexts that the processor was given. */
  readonly supplied: () => readonly ActiveContext[];
  /** Whether a name that nothing defines is an error. */
  readonly isStrict: boolean;
}

/** A graph, with all that its views need to read, edit and write it. */
export interface Scope {
  readonly graph: Graph;
  readonly ontology: Ontology;
  readonly names: NameRules;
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
  shown(id: string, reachedThrough: Node | undefined): readonly Shown[];
}

/** What a view looks at: a description, or an identifier if it was reached by a reference. */
export class Focus {
  #target: NodeKey;
  /** How many renames `#target` has been followed through. */
  #renames: number;

  constructor(
    readonly scope: Scope,
    target: NodeKey,
    /** The view whose value this is, and the term that it stands under there. */
    readonly from?: Focus,
    readonly term?: Term,
  ) {
    this.#target = target;
    this.#renames = scope.graph.renames?.count ?? 0;
  }

  /** The description that it was reached through. */
  get node(): Node | undefined {
    const target = this.#current();
    return typeof target === "string" ? undefined : target;
  }

  /** An IRI or a `_:` label. */
  get id(): string | undefined {
    const target = this.#current();
    return typeof target === "string" ? target : target.id;
  }

  get key(): NodeKey {
    return this.id ?? this.#target;
  }

  /** Whether it was reached by a reference, or is part of a node that was, and so stands for every version. */
  get spansVersions(): boolean {
    const { node } = this;
    if (node === undefined) return true;
    return node.id === undefined ? this.from?.spansVersions === true : node.terms.length === 0;
  }

  /** For a reference that is given another identifier through this view. */
  retarget(target: NodeKey): void {
    this.#target = target;
    this.#renames = this.scope.graph.renames?.count ?? 0;
  }

  #current(): NodeKey {
    const { renames } = this.scope.graph;
    if (renames !== undefined && typeof this.#target === "string" && renames.count !== this.#renames)
      this.retarget(renames.follow(this.#target, this.#renames));
    return this.#target;
  }
}

export function focusOf(value: unknown): Focus | undefined {
  return typeof value === "object" && value !== null ? (value as Partial<Focused>)[FOCUS] : undefined;
}
