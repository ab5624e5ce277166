import type * as RDF from "@rdfjs/types";
import { Store } from "oxigraph";
import { remember } from "../../graph/collections.js";
import { ActivityGraphError } from "../../graph/errors.js";
import { hasScheme, importIri, withoutDidAuthority } from "../../graph/iri.js";
import { blankNode, namedNode, quad } from "../../graph/rdf-terms.js";
import type { QueryText } from "./query-text.js";
import type { Answer, ResultTerm, Row } from "./results.js";

const LOAD_AT = 1024 * 1024;

/** Undoes `withoutDidAuthority`, and only that. */
function unwrapped(iri: string): string {
  const inner = importIri(iri);
  return inner !== iri && hasScheme(inner) && withoutDidAuthority(inner) === iri ? inner : iri;
}

/** WebAssembly has 4 GiB at most, and traps when they are used up. */
function outOfMemory(cause: unknown): ActivityGraphError | undefined {
  if (!(cause instanceof Error) || !/^(?:RuntimeError|RangeError)$/.test(cause.name)) return undefined;
  const message = `The embedded store gave up (${cause.message}), most likely for lack of memory. Ask for less, or load a triple store with "activitygraph export".`;
  return new ActivityGraphError("store-full", message, { cause });
}

/** An Oxigraph store in memory, filled for one query. */
export class QueryStore {
  readonly #store = new Store();
  readonly #labels = new Map<string, string>();
  #pending = "";

  /** It runs the query on the empty store, so that a mistake shows before anything is loaded. */
  constructor(readonly query: QueryText) {
    this.answer();
    this.#labels.clear();
  }

  /** Takes the N-Quads of whole documents, since blank node labels hold only within one load. */
  add(lines: string): void {
    this.#pending += lines;
    if (this.#pending.length >= LOAD_AT) this.#load();
  }

  answer(): Answer {
    this.#load();
    const { text, form } = this.query;
    try {
      if (form === "ask") return { boolean: this.#store.query(text) as boolean };
      if (form === "graph") {
        const quads = this.#store.query(text) as RDF.Quad[];
        return {
          quads: quads.map((item) =>
            quad(this.#term(item.subject), this.#term(item.predicate), this.#term(item.object)),
          ),
        };
      }
      const { head, results } = JSON.parse(this.#store.query(text, { results_format: "json" }) as string);
      const rows: Row[] = results.bindings;
      for (const row of rows) for (const term of Object.values(row)) this.#restore(term);
      return { variables: this.query.inWrittenOrder(head.vars), rows };
    } catch (error) {
      throw outOfMemory(error) ?? this.query.explain(error);
    }
  }

  #load(): void {
    try {
      // Lenient, because real documents have language tags that are well formed for RDF but not for BCP 47.
      this.#store.load(this.#pending, { format: "application/n-quads", lenient: true, no_transaction: true });
    } catch (error) {
      throw outOfMemory(error) ?? error;
    }
    this.#pending = "";
  }

  /** Oxigraph's labels are random. These are the same on every run. */
  #label(random: string): string {
    return remember(this.#labels, random, () => `b${this.#labels.size}`);
  }

  #term(term: RDF.Term): RDF.Term {
    if (term.termType === "BlankNode") return blankNode(this.#label(term.value));
    return term.termType === "NamedNode" ? namedNode(unwrapped(term.value)) : term;
  }

  #restore(term: ResultTerm): void {
    if (term.type === "triple") for (const part of Object.values(term.value)) this.#restore(part);
    else if (term.type === "bnode") term.value = this.#label(term.value);
    else if (term.type === "uri") term.value = unwrapped(term.value);
  }
}
