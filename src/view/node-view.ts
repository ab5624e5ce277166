import type * as RDF from "@rdfjs/types";
import { Graph } from "../graph/graph.js";
import { isBlankId, undefinedTermName } from "../graph/iri.js";
import { type JsonObject, setKey } from "../graph/json.js";
import { INCLUDED_TERM } from "../graph/term.js";
import { eachField, type Node } from "../graph/values.js";
import type { Ontology, Property } from "../ontology/ontology.js";
import { type Source, serializeSource } from "../write/serialize.js";
import { sameStatements } from "./comparing.js";
import { extract } from "./copying.js";
import { addValues, setValues } from "./editing.js";
import { FOCUS, focusOf } from "./focus.js";
import { hasGetter } from "./getter-names.js";
import { type Explanation, explain, inferredTypes, isInstance } from "./inference.js";
import { invalidValue, propertyNamed } from "./inputs.js";
import { rename } from "./placement.js";
import { type QuadOptions, quadsOf } from "./quads.js";
import { type Result, readAll, readFirst, statedTypes } from "./reading.js";
import { removeAll, removeValues } from "./removing.js";
import { descriptionsOf, type Focus, type Scope, type ViewConstructor } from "./scope.js";

/** The behaviour of every view. `types.ts` has its public type and documentation. */
export class NodeView {
  readonly #focus: Focus;

  constructor(scope: Scope, id: string | undefined, node: Node | undefined) {
    this.#focus = { scope, id, node };
  }

  get [FOCUS](): Focus {
    return this.#focus;
  }

  get id(): string | undefined {
    const { scope, node } = this.#focus;
    // Another view of the same description may have renamed it.
    const id = node !== undefined && scope.sources === undefined ? node.id : this.#focus.id;
    return id === undefined || isBlankId(id) ? undefined : id;
  }

  get types(): string[] {
    return statedTypes(this.#focus);
  }

  get inferredTypes(): string[] {
    const { declarations } = this.#focus.scope.ontology;
    return inferredTypes(this.#focus).filter((iri) => !declarations.get(iri)?.flags?.includes("unnamed"));
  }

  get properties(): string[] {
    const iris = new Set<string>();
    for (const description of descriptionsOf(this.#focus)) {
      eachField(description, (term, values, reverse) => {
        if (term.keyword === undefined && !reverse && !(Array.isArray(values) && values.length === 0))
          iris.add(term.iri);
      });
    }
    return [...iris];
  }

  get isReference(): boolean {
    return this.id !== undefined && descriptionsOf(this.#focus).every(({ terms }) => terms.length === 0);
  }

  is(type: string): boolean {
    if (typeof type !== "string") throw invalidValue("is", "one name or IRI", type);
    return isInstance(this.#focus, type);
  }

  get(name: string): Result | undefined {
    return name === "id" ? this.id : readFirst(this.#focus, propertyNamed(this.#focus.scope, name), false);
  }

  all(name: string): Result[] {
    if (name === "id") return this.id === undefined ? [] : [this.id];
    return readAll(this.#focus, propertyNamed(this.#focus.scope, name), false);
  }

  set(name: string, value: unknown): this {
    if (name === "id") this.#identify(value);
    else setValues(this.#focus, name, value);
    return this;
  }

  add(name: string, value: unknown): this {
    addValues(this.#focus, name, value);
    return this;
  }

  // A value that turns out undefined must remove nothing, so it matters whether one was passed.
  remove(name: string, ...value: [unknown?]): this {
    if (name === "id") this.#identify(undefined);
    else if (value.length === 0) removeAll(this.#focus, name);
    else removeValues(this.#focus, name, value[0]);
    return this;
  }

  explain(name: string): Explanation {
    return explain(this.#focus, name);
  }

  clone(): NodeView {
    const { scope, id, node } = detached(this.#focus);
    return new scope.View(scope, id, node);
  }

  equals(other: unknown): boolean {
    const focus = focusOf(other);
    return focus !== undefined && sameStatements(detached(this.#focus), detached(focus));
  }

  quads(options: QuadOptions = {}): RDF.Quad[] {
    return quadsOf(detached(this.#focus).scope, options);
  }

  toJSON(): JsonObject {
    return serializeSource(sourceOf(this.#focus), {}) as JsonObject;
  }

  toString(): string {
    return this.id ?? "[blank node]";
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    const { ontology } = this.#focus.scope;
    if (this.isReference) return `<${inspect(this.id, { ...options, colors: false }).slice(1, -1)}>`;
    const shorten = (iri: string): string => undefinedTermName(iri) ?? ontology.shorten(iri);
    const title = this.types.map((type) => JSON.stringify(shorten(type)).slice(1, -1)).join(", ") || "View";
    if (depth < 0) return `[${title}]`;
    const shown: Record<string, unknown> = this.id === undefined ? {} : { id: this.id };
    for (const iri of this.properties) {
      const values = this.all(iri);
      setKey(shown, shorten(iri), values.length === 1 && ontology.traits(iri).shape !== "plural" ? values[0] : values);
    }
    return `${title} ${inspect(shown, { ...options, depth: Math.min(depth ?? 8, 8) })}`;
  }

  #identify(id: unknown): void {
    Object.assign(this.#focus, rename(this.#focus, id));
  }
}

/** A copy of a node, with what is embedded in it, in a graph of its own. */
function detached(focus: Focus): Focus {
  const { scope } = focus;
  const top = extract(focus);
  const graph = Object.assign(new Graph(), { tops: [top], strict: scope.graph.strict });
  graph.attach(top);
  return { scope: { ...scope, graph }, id: top.id, node: top };
}

/** A view as a document to write. The top of a document needs no copy. */
export function sourceOf(focus: Focus): Source {
  const { scope, node } = focus;
  const { tops } = scope.graph;
  const isWhole = tops.length === 1 && tops[0] === node && !node?.terms.includes(INCLUDED_TERM);
  return { tops: isWhole ? tops : [extract(focus)], resolver: scope.resolver, start: scope.start };
}

/** A view class with a getter for each property that the ontology names. */
export function viewClassFor(ontology: Ontology): ViewConstructor {
  class View extends NodeView {}
  for (const [name, iri] of ontology.names) {
    if (ontology.declarations.get(iri)?.kind !== "property" || !hasGetter(name)) continue;
    let property: Property | undefined;
    let isPlural = false;
    Object.defineProperty(View.prototype, name, {
      get(this: NodeView) {
        if (property === undefined) {
          property = ontology.property(name);
          isPlural = ontology.traits(iri).shape === "plural" && property.access !== "map";
        }
        return isPlural ? readAll(this[FOCUS], property, true) : readFirst(this[FOCUS], property, true);
      },
    });
  }
  return View;
}
