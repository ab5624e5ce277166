import { pushTo } from "./collections.js";
import { DescriptionIndex } from "./description-index.js";
import { isPlainWebIri } from "./iri.js";
import {
  eachField,
  eachMember,
  eachNode,
  graphContent,
  List,
  Node,
  Reference,
  type Values,
  valuesOf,
} from "./values.js";

/** A node's identity in a graph: its identifier, or the one description of an anonymous node. */
export type NodeKey = string | Node;

/** A statement seen from its value: `from` has the node under the property `iri`. */
export interface Link {
  readonly from: Node;
  readonly iri: string;
  /** The statement runs the other way, because it was written with `@reverse`. */
  readonly reverse: boolean;
  /** The node is a member of a list, and so not itself the object of the statement. */
  readonly listed: boolean;
}

/** The settings of JSON-LD's RDF conversion that a strictly read graph keeps. */
export interface StrictExport {
  readonly rdfDirection?: "i18n-datatype" | "compound-literal" | undefined;
  readonly produceGeneralizedRdf?: boolean | undefined;
}

const NONE: readonly never[] = Object.freeze([]);

export function keyOf(node: Node): NodeKey {
  return node.id ?? node;
}

/** The descriptions of one document, as the trees they came in, with indexes over them. */
export class Graph {
  /** The JSON objects at the top of the document. */
  tops: Node[] = [];
  /** Set if the graph was read in strict mode. */
  strict: StrictExport | undefined = undefined;
  /** Whether any statement was written with `@reverse`. */
  hasReverse = false;
  /** Counts edits, so that whatever is derived from the graph can tell that it is stale. */
  version = 0;
  /** What keeps its blank node labels apart from those of other graphs. */
  blankPrefix: string | undefined = undefined;
  blankCount = 0;
  /** The RDF label of each `_:` identifier, given on the first export. */
  blankLabels: Map<string, string> | undefined = undefined;
  readonly #described = new DescriptionIndex();
  #links: Map<NodeKey, Link[]> | undefined = undefined;

  /** The members of the default graph, if the document is a bare `@graph`. */
  get wrapped(): Node[] | undefined {
    const top = this.tops[0];
    if (top === undefined || this.tops.length > 1 || top.id !== undefined) return undefined;
    return graphContent(top)?.filter((value) => value instanceof Node);
  }

  get roots(): readonly Node[] {
    return this.wrapped ?? this.tops;
  }

  descriptions(id: string): readonly Node[] {
    return this.#described.get(id);
  }

  /** Spares a look-up: if true, each description is the only one of its node. False says nothing. */
  get describesEachOnce(): boolean {
    return this.#described.isDistinct;
  }

  /** The statements that have a node as their value. */
  links(key: NodeKey): readonly Link[] {
    this.#links ??= this.#indexLinks();
    return this.#links.get(key) ?? NONE;
  }

  register(node: Node): void {
    if (node.id !== undefined) this.#described.add(node);
  }

  /** Indexes descriptions that were put into the trees. */
  attach(values: Values): void {
    eachNode(values, (node) => {
      this.register(node);
      this.hasReverse ||= node.role === "reverse" || node.terms.some((term) => term.reverse);
    });
    this.changed(values);
  }

  /** Forgets descriptions that were taken out of the trees. */
  detach(values: Values): void {
    const gone = new Set<Node>();
    eachNode(values, (node) => {
      if (node.id !== undefined) gone.add(node);
    });
    if (gone.size > 0) this.#described.remove(gone);
    this.changed(values);
  }

  /** Notes an edit. One that touches only literals leaves the index of links as it is. */
  changed(values?: Values): void {
    this.version++;
    if (values === undefined) this.#links = undefined;
    else if (this.#links !== undefined) {
      eachMember(values, (value) => {
        if (value instanceof Node || value instanceof Reference || (typeof value === "string" && isPlainWebIri(value)))
          this.#links = undefined;
      });
    }
  }

  #indexLinks(): Map<NodeKey, Link[]> {
    const index = new Map<NodeKey, Link[]>();
    eachNode(this.tops, (from) => {
      if (from.role === "nest" || from.role === "reverse") return;
      eachField(from, (term, values, reverse) => {
        if (term.keyword !== undefined) return;
        for (const outer of valuesOf(values)) {
          const link = { from, iri: term.iri, reverse, listed: outer instanceof List };
          eachMember(outer, (value) => {
            if (value instanceof Node) pushTo(index, keyOf(value), link);
            else if (value instanceof Reference) pushTo(index, value.id, link);
            else if (typeof value === "string" && term.isLink) pushTo(index, value, link);
          });
        }
      });
    });
    return index;
  }
}
