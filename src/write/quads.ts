// https://www.w3.org/TR/json-ld11-api/#deserialize-json-ld-to-rdf-algorithm
import type * as RDF from "@rdfjs/types";
import type { Graph } from "../graph/graph.js";
import { RDF_FIRST, RDF_NIL, RDF as RDF_NS, RDF_REST } from "../graph/namespaces.js";
import { DEFAULT_GRAPH, distinctQuads, namedNode, quad, termKey, typedLiteral } from "../graph/rdf-terms.js";
import type { Term } from "../graph/term.js";
import {
  eachField,
  eachMember,
  itemOf,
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
    const quads = this.#quads;
    const start = quads.length;
    const statements: Exported[] | undefined = this.listener && [];
    // Nested nodes wait, so that the statements about each subject stand together.
    const nested: [Value, Term, RDF.Term | undefined, RDF.Term][] = [];
    if (node.id !== undefined && this.graph.descriptions(node.id).length > 1) this.#mayRepeat = true;

    eachField(node, (term, values, reverse) => {
      if (!term.isProperty) {
        const inner = term.keyword === "@graph" ? subject : graph;
        if (inner === undefined) return;
        for (const value of valuesOf(values))
          if (value instanceof Node) nested.push([value, term, this.values.node(value), inner]);
        return;
      }
      let predicate = this.values.term(term);
      if (predicate?.termType === "BlankNode" && !this.graph.strict?.produceGeneralizedRdf) predicate = undefined;
      const state = (value: Value): void => {
        const object = this.#object(value, term);
        if (
          subject !== undefined &&
          predicate !== undefined &&
          object !== undefined &&
          !(reverse && object.termType === "Literal")
        ) {
          const stated = reverse ? quad(object, predicate, subject, graph) : quad(subject, predicate, object, graph);
          this.#noteRepeat(stated, start);
          quads.push(stated);
          if (!reverse) statements?.push({ quad: stated, term, value });
        } else if (!(value instanceof Node)) {
          if (value instanceof List)
            eachMember(
              value,
              (member) => member instanceof Node && nested.push([member, term, this.values.node(member), graph]),
            );
          return;
        }
        if (this.#hasStructure(value, term)) nested.push([value, term, object, graph]);
      };
      if (typeof values !== "object") state(values);
      else for (const value of valuesOf(values as Values)) state(value);
    });

    if (statements !== undefined && subject !== undefined) this.listener?.description(node, subject, graph, statements);
    for (const [value, term, object, inner] of nested) this.#structure(value, term, object, inner);
  }

  #noteRepeat({ predicate, object }: RDF.Quad, start: number): void {
    const quads = this.#quads;
    if (this.#mayRepeat) return;
    if (quads.length - start > FEW) this.#mayRepeat = true;
    for (let index = start; index < quads.length && !this.#mayRepeat; index++) {
      const earlier = quads[index] as RDF.Quad;
      this.#mayRepeat =
        termKey(earlier.object) === termKey(object) && termKey(earlier.predicate) === termKey(predicate);
    }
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
    return value instanceof Node || value instanceof List || this.#isCompound(value, term);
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
