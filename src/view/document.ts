import type * as RDF from "@rdfjs/types";
import { ActiveContext } from "../context/active-context.js";
import { ActivityGraphError, type Diagnostic } from "../graph/errors.js";
import { exportIri, hasScheme } from "../graph/iri.js";
import type { JsonObject } from "../graph/json.js";
import { DEFAULT_GRAPH, namedNode } from "../graph/rdf-terms.js";
import type { Node } from "../graph/values.js";
import { withEntailments } from "../ontology/entailment.js";
import { LayoutRecorder } from "../write/layout.js";
import { QuadExport } from "../write/quads.js";
import { type Source, serializeSource } from "../write/serialize.js";
import { skolemize } from "../write/skolem.js";
import { LiveDataset } from "./live-dataset.js";
import type { Scope } from "./scope.js";
import type { View } from "./types.js";

export interface QuadOptions {
  /** The graph to put the quads in, in place of the default graph. */
  readonly graph?: string | RDF.Quad_Graph | undefined;
  /** Adds the quads that the ontology entails. */
  readonly inferred?: boolean | undefined;
  /** Adds quads that record the order of values and the sender's layout, for `fromQuads`. */
  readonly order?: boolean | undefined;
  /** Gives blank nodes IRIs that are the same on every export of the same document. */
  readonly skolemize?: boolean | undefined;
}

/** A parsed document. Edits through its views show in all that it gives afterwards. */
export interface Document {
  /** The first node at the top of the document. */
  readonly root: View;
  readonly roots: View[];
  /** What was wrong with the input, and how it was repaired. */
  readonly diagnostics: readonly Diagnostic[];
  /** The asserted quads, live. `add` and `delete` edit the document, except in lists and named graphs. */
  readonly dataset: RDF.DatasetCore;
  /** The node with an IRI, if the document describes it or refers to it. */
  node(iri: string): View | undefined;
  quads(options?: QuadOptions): RDF.Quad[];
  /** The same as `serialize` without options, so that `JSON.stringify` works. */
  toJSON(): JsonObject;
}

export class GraphDocument implements Document {
  readonly #scope: Scope;
  #root: View | undefined;
  #dataset: LiveDataset | undefined;

  constructor(
    scope: Scope,
    readonly diagnostics: readonly Diagnostic[],
  ) {
    this.#scope = scope;
  }

  /** The graph behind a document, for the library's other modules. */
  static scopeOf(document: unknown): Scope | undefined {
    return document instanceof GraphDocument ? document.#scope : undefined;
  }

  get root(): View {
    const { graph } = this.#scope;
    this.#root ??= this.#view((graph.roots[0] ?? graph.tops[0]) as Node);
    return this.#root;
  }

  get roots(): View[] {
    return this.#scope.graph.roots.map((node) => this.#view(node));
  }

  get dataset(): RDF.DatasetCore {
    this.#dataset ??= new LiveDataset(this.#scope);
    return this.#dataset;
  }

  node(iri: string): View | undefined {
    const scope = this.#scope;
    const [description] = scope.graph.descriptions(iri);
    if (description !== undefined) return this.#view(description);
    return scope.graph.links(iri).length > 0 ? (new scope.View(scope, iri, undefined) as unknown as View) : undefined;
  }

  quads(options: QuadOptions = {}): RDF.Quad[] {
    return quadsOf(this.#scope, options);
  }

  toJSON(): JsonObject {
    return serializeSource(wholeSource(this.#scope), {}) as JsonObject;
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    return `Document ${inspect({ root: this.root, diagnostics: this.diagnostics }, { ...options, depth: (depth ?? 8) + 1 })}`;
  }

  #view(node: Node): View {
    return new this.#scope.View(this.#scope, node.id, node) as unknown as View;
  }
}

export function wholeSource({ graph, resolver, start }: Scope): Source {
  return { tops: graph.tops, resolver, start };
}

/** The compiled context of the nearest description that declares one. */
export function contextAround(node: Node | undefined, start: ActiveContext): ActiveContext {
  for (let holder = node; holder; holder = holder.parent)
    if (holder.context instanceof ActiveContext) return holder.context;
  return start;
}

function quadsOf({ graph, ontology, start }: Scope, options: QuadOptions): RDF.Quad[] {
  if (typeof options.graph === "string" && !hasScheme(options.graph)) {
    throw new ActivityGraphError(
      "invalid-option",
      `The graph name ${JSON.stringify(options.graph)} must be an absolute IRI.`,
    );
  }
  const name =
    typeof options.graph === "string" ? namedNode(exportIri(options.graph)) : (options.graph ?? DEFAULT_GRAPH);
  const layout = options.order ? new LayoutRecorder(graph, (node) => contextAround(node, start)) : undefined;
  const asserted = new QuadExport(graph, layout).run(name);
  let quads = options.inferred ? withEntailments(asserted, ontology) : asserted;
  if (layout !== undefined) quads = quads.concat(layout.quads);
  return options.skolemize ? skolemize(quads, asserted.length) : quads;
}
