// Arranges quads as trees of descriptions: the reverse of `write/quads.ts` and `write/layout.ts`.
import type * as RDF from "@rdfjs/types";
import { groupBy, pushTo, remember } from "../graph/collections.js";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { Graph } from "../graph/graph.js";
import { exportIri, importIri, isBlankId, SKOLEM_IRI } from "../graph/iri.js";
import type { Json } from "../graph/json.js";
import { RDF_FIRST, RDF_NIL, RDF_TYPE } from "../graph/namespaces.js";
import { namedNode } from "../graph/rdf-terms.js";
import { GRAPH_TERM, INCLUDED_TERM, TYPE_TERM, unboundTerm } from "../graph/term.js";
import { type DeclaredContext, eachNode, type Item, List, Node, Reference } from "../graph/values.js";
import { GraphIndex, keyOfTerm, QuadIndex } from "./quad-index.js";
import { jsonHint, literalFrom, referenceFrom, type Slot, slotsOf } from "./slots.js";

/** How deep nodes are embedded by default, and where the layout asks; both leave room under the depth limit. */
const USUAL_DEPTH = 32;
const GREATEST_DEPTH = 128;

const keyOfSlot = ({ key }: Pick<Slot, "key">): string => (typeof key === "string" ? key : "");

export interface QuadReadingOptions {
  readonly root?: string | RDF.Term | undefined;
  /** Compiles a recorded context, for a description below the given one. */
  readonly declare: (written: Json, parent: Node | undefined) => DeclaredContext | undefined;
}

/** What the graphs of one dataset share while they are arranged. */
class Dataset {
  readonly graph = new Graph();
  readonly attached = new Set<string>();
  readonly #labels = new Map<string, string>();
  readonly #taken = new Set<string>();
  /** How often each label that was made up here is written. */
  readonly #mentions = new Map<string, number>();

  constructor(
    readonly index: QuadIndex,
    readonly options: QuadReadingOptions,
  ) {}

  mention(key: string, hint: Json | undefined): Reference {
    const sent = referenceFrom(key, hint);
    if (!isBlankId(key)) return sent;
    const label = remember(this.#labels, key, () => {
      let label = sent.id;
      if (label === key || this.#taken.has(label)) {
        let number = this.#taken.size;
        while (this.#taken.has(`_:b${number}`)) number++;
        label = `_:b${number}`;
        this.#mentions.set(label, 0);
      }
      this.#taken.add(label);
      return label;
    });
    const mentions = this.#mentions.get(label);
    if (mentions !== undefined) this.#mentions.set(label, mentions + 1);
    return new Reference(label);
  }

  /** Drops the labels that nothing refers to. */
  finish(tops: Node[]): Graph {
    eachNode(tops, (node) => {
      if (node.id !== undefined && this.#mentions.get(node.id) === 1) node.id = undefined;
      if (node.id === undefined && node.parent !== undefined && node.terms.length === 1 && node.terms[0] === GRAPH_TERM)
        node.role = "graph";
    });
    this.graph.tops = tops;
    this.graph.attach(tops);
    return this.graph;
  }
}

/** Arranges one graph. It works through a queue, so long chains cost no stack. */
class Arrangement {
  readonly #placed = new Set<string>();
  readonly #described = new Set<string>();
  /** The descriptions that the layout has a place for, by the node that they describe. */
  readonly #pinned = new Map<string, string[]>();
  /** Descriptions that hold only their own slots, because an earlier one holds the rest. */
  readonly #partial = new Set<Node>();
  readonly #queue: [node: Node, holder: string, depth: number][] = [];

  constructor(
    readonly dataset: Dataset,
    readonly graph: GraphIndex,
    readonly depth: number,
  ) {
    const embedded = [...graph.layout.keys()].flatMap((key) => graph.hints(key, "embeds").map(keyOfTerm));
    const partial = [...graph.layout.keys()].filter((key) => graph.hints(key, "describes").length > 0);
    for (const holder of new Set([...this.hintedRoots(), ...embedded, ...partial]))
      pushTo(this.#pinned, this.subjectOf(holder), holder);
  }

  subjectOf(holder: string): string {
    const [subject] = this.graph.hints(holder, "describes");
    return subject === undefined ? holder : keyOfTerm(subject);
  }

  hintedRoots(): string[] {
    const position = (key: string): number => Number(this.graph.hints(key, "root")[0]?.value);
    return [...this.graph.layout.keys()]
      .filter((key) => !Number.isNaN(position(key)))
      .sort((a, b) => position(a) - position(b));
  }

  /** The nodes that nothing refers to, or in a cycle the one with the most to say. */
  naturalRoots(): string[] {
    const { subjects, referenced } = this.graph;
    const free = [...subjects.keys()].filter((key) => !referenced.has(key));
    if (free.length > 0) return free;
    const size = (key: string): number => (subjects.get(key)?.size ?? 0) - (isBlankId(key) ? 1000 : 0);
    return [...subjects.keys()].sort((a, b) => size(b) - size(a) || (a < b ? -1 : 1)).slice(0, 1);
  }

  /** The trees under some roots, and those of whatever they do not reach. */
  arrange(holders: readonly string[], parent: Node | undefined): { roots: Node[]; rest: Node[] } {
    const roots = holders.map((holder) => this.#place(this.#descriptionOf(holder), parent, this.depth));
    this.#drain();
    const rest: Node[] = [];
    const { subjects, referenced } = this.graph;
    const rank = (key: string): number => (!referenced.has(key) ? 0 : subjects.get(key)?.has(RDF_FIRST) ? 2 : 1);
    const pinned = [...this.#pinned.values()].flat().filter((holder) => subjects.has(this.subjectOf(holder)));
    for (const key of [...[...subjects.keys()].sort((a, b) => rank(a) - rank(b)), ...pinned]) {
      if (this.#placed.has(key) || (subjects.has(key) && this.#described.has(key))) continue;
      rest.push(this.#place(this.#descriptionOf(key), parent, this.depth));
      this.#drain();
    }
    return { roots, rest };
  }

  /** For a node with several descriptions, the first that has no place yet. */
  #descriptionOf(key: string): string {
    return this.#pinned.get(key)?.find((holder) => !this.#placed.has(holder)) ?? key;
  }

  #drain(): void {
    for (const [node, holder, depth] of this.#queue) this.#fill(node, holder, depth);
    this.#queue.length = 0;
  }

  #place(holder: string, parent: Node | undefined, depth: number): Node {
    const subject = this.subjectOf(holder);
    const { id, text } = this.dataset.mention(subject, jsonHint(this.graph, holder, "id"));
    const node = Object.assign(new Node(parent), {
      id,
      idText: text,
      idKey: keyOfSlot({ key: jsonHint(this.graph, holder, "key") }) || undefined,
    });
    const written = jsonHint(this.graph, holder, "context");
    if (written !== undefined) node.context = this.dataset.options.declare(written, parent);
    this.#placed.add(holder);
    this.#queue.push([node, holder, depth]);
    if (this.#described.has(subject)) this.#partial.add(node);
    this.#described.add(subject);
    return node;
  }

  #fill(node: Node, holder: string, depth: number): void {
    const subject = this.subjectOf(holder);
    const slots = slotsOf(this.graph, holder, subject);
    if (!this.#partial.has(node)) this.#addUnclaimed(slots, holder, subject);
    const types = slots.get(RDF_TYPE) ?? [];
    const named = types.filter(({ object }) => object.termType !== "Literal");
    for (const [key, group] of groupBy(named, keyOfSlot)) {
      node.append(
        key === "" ? TYPE_TERM : unboundTerm("@type", key),
        group.map((slot) => this.dataset.mention(keyOfTerm(slot.object), slot.json)),
      );
    }
    slots.set(
      RDF_TYPE,
      types.filter(({ object }) => object.termType === "Literal"),
    );
    for (const [predicate, all] of slots) {
      for (const [key, group] of groupBy(all, keyOfSlot)) {
        const values = group.map((slot) => this.#value(slot, node, depth + 1));
        node.append(unboundTerm(importIri(predicate), key), values.length === 1 ? (values[0] as Item) : values);
      }
    }
    const inner = this.dataset.index.graphs.get(subject);
    if (inner !== undefined && depth < USUAL_DEPTH && !this.dataset.attached.has(subject))
      attachGraph(this.dataset, node, subject, depth + 1);
  }

  /** Adds the statements about a subject that no description has a slot for. */
  #addUnclaimed(slots: Map<string, Slot[]>, holder: string, subject: string): void {
    const claimed = new Set<RDF.Term>();
    const others = (this.#pinned.get(subject) ?? [])
      .filter((other) => other !== holder)
      .map((other) => slotsOf(this.graph, other, subject));
    for (const [predicate, objects] of this.graph.subjects.get(subject) ?? []) {
      claimed.clear();
      for (const description of [slots, ...others])
        for (const slot of description.get(predicate) ?? []) claimed.add(slot.object);
      const free = [...objects.values()].filter((object) => !claimed.has(object));
      const isTagged = (object: RDF.Term): number => Number(object.termType === "Literal" && object.language !== "");
      for (const object of free.sort((a, b) => isTagged(a) - isTagged(b))) pushTo(slots, predicate, { object });
    }
  }

  #value(slot: Slot, parent: Node, depth: number): Item {
    const { object, embeds } = slot;
    if (object.termType === "Literal") return literalFrom(object, slot);
    const key = keyOfTerm(object);
    if (key === RDF_NIL) return new List([]);
    const cells = isBlankId(key) && depth < GREATEST_DEPTH ? this.dataset.index.listCells(key, this.graph) : undefined;
    if (cells !== undefined && !cells.some((cell) => this.#described.has(cell)))
      return this.#list(cells, parent, depth);
    if (embeds !== undefined && depth < GREATEST_DEPTH && !this.#placed.has(embeds) && this.subjectOf(embeds) === key)
      return this.#place(embeds, parent, depth);
    const hasContent =
      this.graph.subjects.has(key) ||
      isBlankId(key) ||
      (this.dataset.index.graphs.has(key) && !this.dataset.attached.has(key));
    const limit = this.graph.layout.size > 0 ? GREATEST_DEPTH : USUAL_DEPTH;
    if (hasContent && depth < limit && !this.#described.has(key) && !this.#pinned.has(key))
      return this.#place(key, parent, depth);
    return this.dataset.mention(key, slot.json);
  }

  #list(cells: readonly string[], parent: Node, depth: number): List {
    for (const cell of cells) this.#described.add(cell);
    return new List(
      cells.map((cell) => {
        const [object] = this.graph.subjects.get(cell)?.get(RDF_FIRST)?.values() ?? [];
        const hinted = this.graph.layout.has(cell) ? slotsOf(this.graph, cell, cell).get(RDF_FIRST)?.[0] : undefined;
        return this.#value(hinted ?? { object: object as RDF.Term }, parent, depth + 1);
      }),
    );
  }
}

function attachGraph(dataset: Dataset, node: Node, name: string, depth: number): void {
  dataset.attached.add(name);
  const arrangement = new Arrangement(dataset, dataset.index.graphs.get(name) as GraphIndex, depth);
  const hinted = arrangement.hintedRoots();
  const { roots, rest } = arrangement.arrange(hinted.length > 0 ? hinted : arrangement.naturalRoots(), node);
  node.append(GRAPH_TERM, [...roots, ...rest]);
}

/** The graph that holds the document itself; any others become its named graphs. */
function mainGraph({ graphs }: QuadIndex, root: string | undefined): string {
  const names = [...graphs.keys()].sort((a, b) => Number(isBlankId(a)) - Number(isBlankId(b)));
  const holds = (name: string, key: string): boolean =>
    graphs.get(name)?.subjects.has(key) || graphs.get(name)?.layout.has(key) || false;
  if (root !== undefined) {
    const isRootOf = (name: string): boolean => graphs.get(name)?.hints(root, "root").length !== 0;
    const candidates = ["", root, ...names].filter((name) => holds(name, root));
    return candidates.find(isRootOf) ?? candidates[0] ?? "";
  }
  const named = names.filter((name) => !isBlankId(name));
  return graphs.has("") || named.length !== 1 ? "" : (named[0] as string);
}

export function readQuads(quads: Iterable<RDF.Quad>, options: QuadReadingOptions): Graph {
  const index = new QuadIndex(quads);
  const dataset = new Dataset(index, options);
  const { root } = options;
  const rootKey =
    typeof root === "string"
      ? isBlankId(root)
        ? root
        : keyOfTerm(namedNode(root.startsWith(SKOLEM_IRI) ? root : exportIri(root)))
      : root && keyOfTerm(root);
  const name = mainGraph(index, rootKey);
  const main = index.graphs.get(name) ?? new GraphIndex();
  dataset.attached.add(name);
  const arrangement = new Arrangement(dataset, main, 0);
  const hinted = arrangement.hintedRoots();
  let holders = hinted.length > 0 ? hinted : arrangement.naturalRoots();
  if (rootKey !== undefined) {
    if (
      index.graphs.size > 0 &&
      !main.subjects.has(rootKey) &&
      !main.layout.has(rootKey) &&
      !main.referenced.has(rootKey) &&
      !index.graphs.has(rootKey)
    ) {
      throw new ActivityGraphError(
        "root-not-found",
        `The quads say nothing about the root ${quoted(rootKey)}. Check the IRI, or leave the option out.`,
      );
    }
    holders = [hinted.find((holder) => arrangement.subjectOf(holder) === rootKey) ?? rootKey];
  }
  const { roots, rest } = arrangement.arrange(holders, undefined);
  // Beside a document in a graph of its own, other graphs are other documents.
  for (const other of name === "" || rootKey === undefined ? index.graphs.keys() : []) {
    if (dataset.attached.has(other)) continue;
    const node = Object.assign(new Node(undefined), { id: dataset.mention(other, undefined).id });
    attachGraph(dataset, node, other, 1);
    rest.push(node);
  }
  const [only] = roots;
  if (only === undefined || roots.length > 1)
    return dataset.finish(roots.length + rest.length === 0 ? [new Node(undefined)] : [...roots, ...rest]);
  for (const node of rest) node.parent = only;
  if (rest.length > 0) only.append(INCLUDED_TERM, rest);
  return dataset.finish(roots);
}
