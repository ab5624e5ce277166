import type * as RDF from "@rdfjs/types";
import { pushTo, remember } from "../graph/collections.js";
import { ActivityGraphError } from "../graph/errors.js";
import { SKOLEM_IRI } from "../graph/iri.js";
import { LAYOUT, LAYOUT_NAMESPACE } from "../graph/layout-terms.js";
import { RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE } from "../graph/namespaces.js";
import { termKey } from "../graph/rdf-terms.js";

/** As `termKey`, but a skolem IRI counts as the blank node that it replaced. */
export function keyOfTerm(term: RDF.Term): string {
  const key = termKey(term);
  return key.startsWith(SKOLEM_IRI) ? `_:${key}` : key;
}

/** Objects by predicate, each under its own key. */
export type Statements = Map<string, Map<string, RDF.Term>>;

/** One graph's statements by subject, with its layout quads set apart. */
export class GraphIndex {
  readonly subjects = new Map<string, Statements>();
  readonly layout = new Map<string, Map<string, RDF.Term[]>>();
  /** The nodes that are the value of some statement. */
  readonly referenced = new Set<string>();

  hints(subject: string, name: keyof typeof LAYOUT): readonly RDF.Term[] {
    return this.layout.get(subject)?.get(LAYOUT[name]) ?? [];
  }
}

export class QuadIndex {
  /** By the key of the graph's name; the default graph has the empty key. */
  readonly graphs = new Map<string, GraphIndex>();
  readonly #uses = new Map<string, number>();
  readonly #notLists = new Set<string>();

  constructor(quads: Iterable<RDF.Quad>) {
    for (const quad of quads) this.#add(quad);
  }

  #add(quad: RDF.Quad): void {
    const { subject, predicate, object } = quad ?? {};
    if (
      ![subject, predicate, object].every((term) => term && /^(?:NamedNode|BlankNode|Literal)$/.test(term.termType)) ||
      (subject as RDF.Term).termType === "Literal"
    ) {
      throw new ActivityGraphError(
        "invalid-input",
        "Expected RDF/JS quads of IRIs, blank nodes and literals, with no variables or quoted triples.",
      );
    }
    const graph = remember(this.graphs, quad.graph ? keyOfTerm(quad.graph) : "", () => new GraphIndex());
    const subjectKey = keyOfTerm(subject);
    if (predicate.value.startsWith(LAYOUT_NAMESPACE)) {
      pushTo(
        remember(graph.layout, subjectKey, () => new Map()),
        predicate.value,
        object,
      );
      return;
    }
    const objects = remember(
      remember(graph.subjects, subjectKey, (): Statements => new Map()),
      termKey(predicate),
      () => new Map(),
    );
    const objectKey = keyOfTerm(object);
    if (objects.has(objectKey)) return;
    objects.set(objectKey, object);
    if (object.termType === "Literal") return;
    if (predicate.value !== RDF_TYPE && objectKey !== subjectKey) graph.referenced.add(objectKey);
    if (objectKey.startsWith("_:")) this.#uses.set(objectKey, (this.#uses.get(objectKey) ?? 0) + 1);
  }

  /** The cells of the well-formed list that starts at a node, or undefined if none does. */
  listCells(head: string, graph: GraphIndex): string[] | undefined {
    const cells: string[] = [];
    for (let cell = head; cell !== RDF_NIL; ) {
      const statements = graph.subjects.get(cell);
      const rest = statements?.get(RDF_REST);
      const isCell = statements?.size === 2 && statements.get(RDF_FIRST)?.size === 1 && rest?.size === 1;
      // One use each also rules out a cycle, except through the head.
      if (
        !isCell ||
        this.#uses.get(cell) !== 1 ||
        this.#notLists.has(cell) ||
        this.graphs.has(cell) ||
        (cells.length > 0 && cell === head)
      ) {
        for (const seen of cells) this.#notLists.add(seen);
        return undefined;
      }
      cells.push(cell);
      cell = rest.keys().next().value as string;
    }
    return cells;
  }
}
