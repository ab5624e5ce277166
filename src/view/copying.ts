import { remember } from "../graph/collections.js";
import type { Graph } from "../graph/graph.js";
import { hasScheme, isBlankId } from "../graph/iri.js";
import { asArray, type Json } from "../graph/json.js";
import { INCLUDED_TERM } from "../graph/term.js";
import type { DeclaredContext } from "../graph/values.js";
import { eachNode, KeyedValues, List, Literal, Node, Reference, type Value, type Values } from "../graph/values.js";
import { isSigned } from "../write/signed.js";
import { descriptionsOf, type Focus } from "./scope.js";

/** Blank nodes that refer to each other are pulled in only so deep, which bounds the stack. */
const DEEPEST_PULL = 256;

/** Copies a node out of its graph, with every blank node that it refers to. */
class Copy {
  readonly #inside = new Set<Node>();
  readonly #labels = new Map<string, string>();

  /** `target` is the graph that the copy will join, or undefined if it will be a document of its own. */
  constructor(
    readonly source: Graph,
    readonly target: Graph | undefined,
    /** Whether the sender's contexts and spellings come along. */
    readonly isVerbatim: boolean,
  ) {}

  of(focus: Focus): Node {
    const [first, ...others] = descriptionsOf(focus);
    if (first === undefined) return Object.assign(new Node(undefined), { id: this.#label(focus.id) });
    this.#inside.add(first);
    for (const [index, term] of first.terms.entries()) {
      if (term !== INCLUDED_TERM) eachNode(first.values[index] as Values, (node) => this.#inside.add(node));
    }
    // What the document says of the node elsewhere belongs to it too, unless it only repeats.
    const known = new Set(first.terms.map((term) => term.iri));
    const extra = others
      .filter((other) => !this.#inside.has(other))
      .flatMap(({ terms, values }) =>
        terms.flatMap((term, index) =>
          known.size === known.add(term.iri).size ? [] : [[term, values[index] as Values] as const],
        ),
      );
    const copy = this.#node(first, undefined, 0);
    for (const [term, values] of extra) copy.append(term, this.#values(values, copy, 0));
    return copy;
  }

  #label(id: string | undefined): string | undefined {
    const { target } = this;
    if (id === undefined || target === undefined || !isBlankId(id)) return id;
    return remember(this.#labels, id, () => freshLabel(target));
  }

  #node(node: Node, parent: Node | undefined, depth: number): Node {
    // What `fromQuads` could not reach from the root belongs to the document, and not to that node.
    const isOwn = (_: unknown, index: number): boolean => node.terms[index] !== INCLUDED_TERM;
    const copy = new Node(parent, node.terms.filter(isOwn));
    copy.id = this.#label(node.id);
    copy.idKey = node.idKey;
    copy.role = node.role;
    if (this.isVerbatim || (parent !== undefined && !hasScheme(node.idText ?? ""))) copy.idText = node.idText;
    if (this.isVerbatim) copy.context = node.context;
    else if (parent !== undefined) copy.context = languageChange(languageAround(node), languageAround(node.parent));
    copy.values = node.values.filter(isOwn).map((values) => this.#values(values, copy, depth + 1));
    return copy;
  }

  #values(values: Values, parent: Node, depth: number): Values {
    if (Array.isArray(values)) return values.map((value) => this.#value(value, parent, depth));
    if (!(values instanceof KeyedValues)) return this.#value(values, parent, depth);
    return new KeyedValues(
      [...values.keys],
      values.values.map((inner) => this.#values(inner, parent, depth)),
    );
  }

  #value(value: Value, parent: Node, depth: number): Value {
    if (value instanceof List) return new List(value.items.map((item) => this.#value(item, parent, depth)));
    if (value instanceof Node)
      return (
        this.#pulled(value.terms.length === 0 ? value.id : undefined, parent, depth) ?? this.#node(value, parent, depth)
      );
    if (value instanceof Reference) {
      const pulled = value.term === undefined ? this.#pulled(value.id, parent, depth) : undefined;
      // The sender's spellings hold only under the sender's context; a name is checked when it is written.
      return (
        pulled ??
        (isBlankId(value.id) && !value.term
          ? new Reference(this.#label(value.id) as string)
          : this.isVerbatim || value.term
            ? value
            : new Reference(value.id))
      );
    }
    const isWritten = value instanceof Literal && value.written !== undefined && value.written !== value.value;
    return isWritten && !this.isVerbatim
      ? new Literal(value.value, value.datatype, value.language, value.direction)
      : value;
  }

  /** A blank node that is described outside the copy could never be looked up, so it comes along. */
  #pulled(id: string | undefined, parent: Node, depth: number): Node | undefined {
    if (id === undefined || !isBlankId(id) || depth > DEEPEST_PULL) return undefined;
    const description = this.source.descriptions(id).find((node) => node.terms.length > 0);
    if (description === undefined || this.#inside.has(description)) return undefined;
    eachNode(description, (node) => this.#inside.add(node));
    return this.#node(description, parent, depth);
  }
}

export function freshLabel(graph: Graph): string {
  for (;;) {
    const label = `_:n${graph.blankCount++}`;
    if (graph.descriptions(label).length === 0) return label;
  }
}

export function languageAround(node: Node | undefined): string | undefined {
  let holder = node;
  while (holder !== undefined && holder.context === undefined) holder = holder.parent;
  return holder?.context?.language;
}

/** Strings stay plain only under the default language that they were read in. */
function languageChange(language: string | undefined, around: string | undefined): DeclaredContext | undefined {
  return language === around ? undefined : { written: { "@language": language ?? null }, language };
}

/** The contexts that are in force at a description, as one. */
function contextAt(description: Node | undefined): DeclaredContext | undefined {
  const contexts = [];
  for (let node = description; node; node = node.parent) if (node.context) contexts.unshift(node.context);
  if (contexts.length < 2) return contexts[0];
  // Of an entry that stands twice, the later one decides.
  const entries = new Map<string, Json>();
  for (const entry of contexts.flatMap(({ written }) => asArray(written))) {
    const text = JSON.stringify(entry);
    if (entries.size > 0 && entries.keys().next().value !== text) entries.delete(text);
    entries.set(text, entry);
  }
  return { written: [...entries.values()], language: contexts.at(-1)?.language };
}

/**
 * A copy of a node for a place in a graph where `language` is the default. Its keys are chosen anew when it
 * is written, unless it holds a signature: then it keeps the context and the spellings that this may cover.
 */
export function copyInto(target: Graph, focus: Focus, language?: string): Node {
  const [description] = descriptionsOf(focus);
  let hasSignature = false;
  eachNode(description ?? [], (node) => {
    hasSignature ||= isSigned(node);
  });
  const signedUnder = hasSignature ? contextAt(description) : undefined;
  const copy = new Copy(focus.scope.graph, target, signedUnder !== undefined).of(focus);
  copy.context =
    signedUnder ?? (copy.terms.length === 0 ? undefined : languageChange(languageAround(description), language));
  return copy;
}

/** A copy of a node as the top of its own document, with the contexts that were in force around it. */
export function extract(focus: Focus): Node {
  const copy = new Copy(focus.scope.graph, undefined, true).of(focus);
  const [description] = descriptionsOf(focus);
  copy.context = contextAt(description);
  // What a relative identifier was resolved against stays behind.
  if (description?.parent !== undefined && !hasScheme(copy.idText ?? "")) copy.idText = undefined;
  return copy;
}
