import type * as RDF from "@rdfjs/types";
import type { Diagnostic } from "../graph/errors.js";
import type { JsonObject } from "../graph/json.js";
import type { Node } from "../graph/values.js";
import { type Source, serializeSource } from "../write/serialize.js";
import { LiveDataset } from "./live-dataset.js";
import { type QuadOptions, quadsOf } from "./quads.js";
import type { Scope } from "./scope.js";
import type { View } from "./types.js";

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
