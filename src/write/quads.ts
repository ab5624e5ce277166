// https://www.w3.org/TR/json-ld11-api/#deserialize-json-ld-to-rdf-algorithm
import type * as RDF from "@rdfjs/types";
import type { Graph } from "../graph/graph.js";
import { RDF_FIRST, RDF_NIL, RDF as RDF_NS, RDF_REST } from "../graph/namespaces.js";
import { DEFAULT_GRAPH, distinctQuads, namedNode, quad, typedLiteral } from "../graph/rdf-terms.js";
import type { Term } from "../graph/term.js";
import {
  eachField,
  eachMember,
  itemOf,
  KeyedValues,
  List,
  type Literal,
  Node,
  Reference,
  type Value,
  type Values,
  valuesOf,
} from "../graph/values.js";
import { RdfValues } from "./rdf-values.js";

const FIRST = namedNode(RDF_FIRST);
const REST = namedNode(RDF_REST);
const NIL = namedNode(RDF_NIL);
/** Up to this many quads of a node are compared pairwise, which beats building a set. */
const FEW = 48;

/** A statement as it was exported, with the field and the value that it came from. */
export interface Exported {
  readonly quad: RDF.Quad;
  readonly term: Term;
  readonly value: Value;
}

/** Hears of each description and list cell, once its statements are out. */
export interface ExportListener {
  description(node: Node, subject: RDF.Term, graph: RDF.Term, statements: readonly Exported[]): void;
  cell(statement: Exported): void;
}

/** A description while its statements are exported. */
interface Pending {
  readonly subject: RDF.Term | undefined;
  readonly graph: RDF.Term;
  readonly statements: Exported[] | undefined;
  /** Nested values wait, so that the statements about each subject stand together. */
  readonly nested: [value: Value, term: Term, object: RDF.Term | undefined, graph: RDF.Term][];
}

function hasRepeat(quads: readonly RDF.Quad[], start: number): boolean {
  for (let later = start + 1; later < quads.length; later++) {
    const { predicate, object } = quads[later] as RDF.Quad;
    const iri = predicate.value;
    for (let index = start; index < later; index++) {
      const earlier = quads[index] as RDF.Quad;
      if (earlier.predicate.value === iri && earlier.object.equals(object)) return true;
    }
  }
  return false;
}

export class QuadExport {
  readonly values: RdfValues;
  #quads: RDF.Quad[] = [];
  #cells = 0;
  #mayRepeat: boolean;

  constructor(
    readonly graph: Graph,
    readonly listener?: ExportListener,
  ) {
    this.values = new RdfValues(graph);
    this.#mayRepeat = graph.hasReverse;
  }

  /** The quads of the whole graph, each once. `name` takes the place of the default graph. */
  run(name: RDF.Term = DEFAULT_GRAPH): RDF.Quad[] {
    for (const root of this.graph.roots) this.#node(root, this.values.node(root), name);
    return this.#mayRepeat ? distinctQuads(this.#quads) : this.#quads;
  }

  #node(node: Node, subject: RDF.Term | undefined, graph: RDF.Term): void {
    const start = this.#quads.length;
    const pending: Pending = { subject, graph, statements: this.listener && [], nested: [] };
    if (node.id !== undefined && this.graph.descriptions(node.id).length > 1) this.#mayRepeat = true;
    eachField(node, (term, values, reverse) => {
      if (!term.isProperty) this.#contents(term, values, pending);
      else if (!Array.isArray(values) && !(values instanceof KeyedValues)) this.#state(term, values, reverse, pending);
      else for (const value of valuesOf(values)) this.#state(term, value, reverse, pending);
    });
    this.#dropRepeats(start);
    if (pending.statements !== undefined && subject !== undefined)
      this.listener?.description(node, subject, graph, pending.statements);
    for (const [value, term, object, inner] of pending.nested) this.#structure(value, term, object, inner);
  }

  /** The nodes under `@graph` or `@included`. */
  #contents(term: Term, values: Values, { subject, graph, nested }: Pending): void {
    const inner = term.keyword === "@graph" ? subject : graph;
    if (inner === undefined) return;
    for (const value of valuesOf(values))
      if (value instanceof Node) nested.push([value, term, this.values.node(value), inner]);
  }

  #state(term: Term, value: Value, reverse: boolean, pending: Pending): void {
    const { subject, graph, statements, nested } = pending;
    const predicate = term.exported ?? this.#predicate(term);
    const object = this.#object(value, term);
    if (
      subject === undefined ||
      predicate === undefined ||
      object === undefined ||
      (reverse && object.termType === "Literal")
    ) {
      this.#skip(value, term, pending);
      return;
    }
    const stated = reverse ? quad(object, predicate, subject, graph) : quad(subject, predicate, object, graph);
    this.#quads.push(stated);
    if (!reverse) statements?.push({ quad: stated, term, value });
    if (this.#hasStructure(value, term)) nested.push([value, term, object, graph]);
  }

  /** The statement is left out, but the nodes inside its value still speak for themselves. */
  #skip(value: Value, term: Term, { graph, nested }: Pending): void {
    eachMember(
      value,
      (member) => member instanceof Node && nested.push([member, term, this.values.node(member), graph]),
    );
  }

  #predicate(term: Term): RDF.Term | undefined {
    const predicate = this.values.term(term);
    return predicate?.termType === "BlankNode" && !this.graph.strict?.produceGeneralizedRdf ? undefined : predicate;
  }

  /** Drops what one description states twice. */
  #dropRepeats(start: number): void {
    const quads = this.#quads;
    if (this.#mayRepeat || (quads.length - start <= FEW && !hasRepeat(quads, start))) return;
    for (const distinct of distinctQuads(quads.splice(start))) quads.push(distinct);
  }

  #object(value: Value, term: Term): RDF.Term | undefined {
    const { values } = this;
    if (typeof value === "string" && term.isLink) return namedNode(value);
    if (typeof value !== "object" && term.direction === undefined)
      return values.scalar(value, term.datatype, term.language);
    if (value instanceof Node) return values.node(value);
    if (value instanceof Reference) return value.term === undefined ? values.id(value.id) : values.term(value.term);
    if (value instanceof List) return value.items.length === 0 ? NIL : this.#cell();
    return this.#isCompound(value, term) ? this.#cell() : values.literal(itemOf(term, value) as Literal);
  }

  #cell(): RDF.BlankNode {
    return this.values.auxiliary("_l", this.#cells++);
  }

  #isCompound(value: Value, term: Term): boolean {
    return (
      this.graph.strict?.rdfDirection === "compound-literal" && (itemOf(term, value) as Literal).direction !== undefined
    );
  }

  #hasStructure(value: Value, term: Term): boolean {
    return (
      (typeof value === "object" && (value instanceof Node || value instanceof List)) || this.#isCompound(value, term)
    );
  }

  /** The statements behind an object that is more than one term. */
  #structure(value: Value, term: Term, object: RDF.Term | undefined, graph: RDF.Term): void {
    if (value instanceof Node) this.#node(value, object, graph);
    else if (value instanceof List) this.#list(value, term, object as RDF.Term, graph);
    else {
      const literal = itemOf(term, value) as Literal;
      const parts = {
        value: String(literal.value),
        language: literal.language?.toLowerCase(),
        direction: literal.direction,
      };
      for (const [name, text] of Object.entries(parts)) {
        if (text !== undefined)
          this.#quads.push(quad(object as RDF.Term, namedNode(RDF_NS + name), typedLiteral(text), graph));
      }
    }
  }

  #list({ items }: List, term: Term, head: RDF.Term, graph: RDF.Term): void {
    let cell = head;
    items.forEach((value, index) => {
      const object = this.#object(value, term);
      const next = index === items.length - 1 ? NIL : this.#cell();
      if (object !== undefined) {
        const first = quad(cell, FIRST, object, graph);
        this.#quads.push(first);
        this.listener?.cell({ quad: first, term, value });
      }
      this.#quads.push(quad(cell, REST, next, graph));
      if (this.#hasStructure(value, term)) this.#structure(value, term, object, graph);
      cell = next;
    });
  }
}
