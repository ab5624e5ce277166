import type * as RDF from "@rdfjs/types";
import { QuadSet } from "../graph/dataset.js";
import { lexicalForm, type Scalar } from "../graph/datatypes.js";
import { ActivityGraphError } from "../graph/errors.js";
import { importIri } from "../graph/iri.js";
import { RDF_TYPE } from "../graph/namespaces.js";
import { INCLUDED_TERM, TYPE_TERM, unboundTerm } from "../graph/term.js";
import { eachNode, type Item, List, Literal, Node, Reference, type Value, type Values } from "../graph/values.js";
import { literalFrom } from "../read/slots.js";
import { QuadExport } from "../write/quads.js";
import { RdfValues } from "../write/rdf-values.js";
import { freshLabel } from "./copying.js";
import { embedAtFirstReference } from "./placement.js";
import { forgetRepeats } from "./repeats.js";
import type { Scope } from "./scope.js";
import { deleteSites, without } from "./sites.js";

type Pattern = RDF.Term | null | undefined;

function outOfReach(): ActivityGraphError {
  return new ActivityGraphError(
    "invalid-value",
    "The dataset edits only plain statements in the default graph. Change lists and named graphs through views.",
  );
}

/** A document's quads as an RDF/JS dataset that follows its edits, and passes its own on. */
export class LiveDataset implements RDF.DatasetCore {
  readonly #scope: Scope;
  #quads = new QuadSet();
  #version = -1;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  get size(): number {
    return this.#current().size;
  }

  has(quad: RDF.Quad): boolean {
    return this.#current().has(quad);
  }

  match(subject?: Pattern, predicate?: Pattern, object?: Pattern, graph?: Pattern): RDF.DatasetCore {
    return this.#current().match(subject, predicate, object, graph);
  }

  [Symbol.iterator](): Iterator<RDF.Quad> {
    return this.#current()[Symbol.iterator]();
  }

  add(quad: RDF.Quad): this {
    if (this.has(quad)) return this;
    const { subject, predicate, object } = quad;
    if (quad.graph.termType !== "DefaultGraph" || predicate.termType !== "NamedNode") throw outOfReach();
    const item: Item = object.termType === "Literal" ? exactLiteral(object) : new Reference(this.#idOf(object));
    const node = this.#description(this.#idOf(subject));
    const term =
      predicate.value === RDF_TYPE && item instanceof Reference ? TYPE_TERM : unboundTerm(importIri(predicate.value));
    node.append(term, item);
    this.#scope.graph.changed();
    this.#version = this.#scope.graph.version;
    this.#quads.add(quad);
    return this;
  }

  delete(quad: RDF.Quad): this {
    if (!this.has(quad)) return this;
    const { graph } = this.#scope;
    const found: [Node, Value][] = [];
    const description = (
      node: Node,
      _subject: unknown,
      _graph: unknown,
      statements: readonly { quad: RDF.Quad; value: Value }[],
    ): void => {
      for (const statement of statements) if (statement.quad.equals(quad)) found.push([node, statement.value]);
    };
    new QuadExport(graph, { description, cell() {} }).run();
    if (
      found.length === 0 ||
      quad.graph.termType !== "DefaultGraph" ||
      found.some(([, value]) => value instanceof List)
    )
      throw outOfReach();
    for (const [node, value] of found) {
      const emptied = node.terms.flatMap((term, index) => {
        if (term.iri !== importIri(quad.predicate.value)) return [];
        const left = without(node.values[index] as Values, (other) => other === value, []);
        if (left !== undefined) node.values[index] = left;
        return left === undefined ? [{ node, index }] : [];
      });
      deleteSites(emptied);
      // Only the link is deleted; what was said of an embedded node stays.
      if (value instanceof Node && value.terms.length > 0) this.#include(value);
    }
    graph.changed();
    return this;
  }

  #current(): QuadSet {
    const { graph } = this.#scope;
    if (this.#version !== graph.version) this.#quads = new QuadSet(new QuadExport(graph).run());
    this.#version = graph.version;
    return this.#quads;
  }

  /** The identifier for a term, under which it is exported as that same term. */
  #idOf(term: RDF.Term): string {
    if (term.termType === "NamedNode") return importIri(term.value);
    const { graph } = this.#scope;
    if (term.termType !== "BlankNode" || term.value.startsWith(`${graph.blankPrefix}_l`)) throw outOfReach();
    graph.blankLabels ??= new Map();
    for (const [id, label] of graph.blankLabels) if (label === term.value) return id;
    const id = freshLabel(graph);
    const values = new RdfValues(graph);
    eachNode(graph.tops, (node) => {
      if (node.id !== undefined || node.blankNumber < 0 || !values.node(node)?.equals(term)) return;
      node.id = id;
      graph.register(node);
    });
    graph.blankLabels.set(id, term.value);
    return id;
  }

  #description(id: string): Node {
    const { graph } = this.#scope;
    forgetRepeats(graph, id);
    const [known] = graph.descriptions(id);
    if (known !== undefined) return known;
    const node = Object.assign(new Node(undefined), { id });
    if (embedAtFirstReference(graph, node)) return node;
    this.#include(node);
    graph.register(node);
    return node;
  }

  #include(node: Node): void {
    const { roots, tops } = this.#scope.graph;
    node.parent = (roots[0] ?? tops[0]) as Node;
    node.parent.append(INCLUDED_TERM, node);
  }
}

/** A literal that is exported with the very lexical form that it came with. */
function exactLiteral(object: RDF.Literal): Literal {
  const literal = literalFrom(object, { object });
  const isExact =
    literal.datatype === "@json" || lexicalForm(literal.value as Scalar, object.datatype.value) === object.value;
  return isExact ? literal : new Literal(object.value, object.datatype.value);
}
