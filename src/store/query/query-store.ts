import type * as RDF from "@rdfjs/types";
import { namedNode, Store } from "oxigraph";
import { remember } from "../../graph/collections.js";
import { ActivityGraphError } from "../../graph/errors.js";
import { hasScheme, importIri, withoutDidAuthority } from "../../graph/iri.js";
import { withRoom } from "./growth.js";
import type { QueryText } from "./query-text.js";
import { type Answer, type ResultTerm, type Row, rowOf } from "./results.js";

/** The graphs that a request chooses, in place of a query's FROM and FROM NAMED. */
export interface Dataset {
  readonly defaultGraphs: readonly string[];
  readonly namedGraphs: readonly string[];
}

/** Undoes `withoutDidAuthority`, and only that. */
function unwrapped(iri: string): string {
  const inner = importIri(iri);
  return inner !== iri && hasScheme(inner) && withoutDidAuthority(inner) === iri ? inner : iri;
}

/** WebAssembly has 4 GiB at most, and traps when they are used up. */
function outOfMemory(cause: unknown): ActivityGraphError | undefined {
  // Oxigraph wraps what its input throws, which is where `withRoom` traps.
  const reason = /^(?:Error: JsValue\()?(?:RuntimeError|RangeError): (.*)/.exec(String(cause))?.[1];
  if (reason === undefined) return undefined;
  const message = `The embedded store gave up (${reason}), most likely for lack of memory. Ask for less, or load a triple store with "activitygraph export".`;
  return new ActivityGraphError("store-full", message, { cause });
}

/** An Oxigraph store in memory. */
export class QueryStore {
  readonly #store = new Store();
  readonly #labels = new Map<string, string>();

  /** Takes all the N-Quads at once, since documents share blank nodes and a label holds only within one load. */
  load(batches: Iterable<Uint8Array>): void {
    try {
      // Lenient, because real documents have language tags that are well formed for RDF but not for BCP 47.
      this.#store.load(withRoom(batches), { format: "application/n-quads", lenient: true });
    } catch (error) {
      throw outOfMemory(error) ?? error;
    }
  }

  answer(query: QueryText, dataset?: Dataset): Answer {
    const { text, form } = query;
    this.#labels.clear();
    try {
      const graphs = (names: readonly string[]) => names.map((name) => namedNode(withoutDidAuthority(name)));
      const options = dataset
        ? { default_graph: graphs(dataset.defaultGraphs), named_graphs: graphs(dataset.namedGraphs) }
        : {};
      if (form === "ask") return { boolean: this.#store.query(text, options) as boolean };
      if (form === "graph") {
        const triples = (this.#store.query(text, options) as RDF.Quad[]).map(rowOf);
        for (const value of triples) this.#restore({ type: "triple", value });
        return { triples };
      }
      const { head, results } = JSON.parse(this.#store.query(text, { ...options, results_format: "json" }) as string);
      const rows: Row[] = results.bindings;
      for (const row of rows) for (const term of Object.values(row)) this.#restore(term);
      return { variables: query.inWrittenOrder(head.vars), rows };
    } catch (error) {
      throw outOfMemory(error) ?? query.explain(error);
    }
  }

  /** Oxigraph's labels are random. These are the same on every run. */
  #label(random: string): string {
    return remember(this.#labels, random, () => `b${this.#labels.size}`);
  }

  #restore(term: ResultTerm): void {
    if (term.type === "triple") for (const part of Object.values(term.value)) this.#restore(part);
    else if (term.type === "bnode") term.value = this.#label(term.value);
    else if (term.type === "uri") term.value = unwrapped(term.value);
  }
}
