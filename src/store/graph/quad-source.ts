import type * as RDF from "@rdfjs/types";
import { Store } from "n3";
import { namedNode, quad } from "../../graph/rdf-terms.js";
import type { Ontology } from "../../ontology/ontology.js";
import { GraphDocument } from "../../view/document.js";
import type { Entry } from "./entry.js";

/** The quads of some documents. They are indexed only when asked for, since that costs more than parsing. */
export class QuadSource {
  readonly #store = new Store();
  readonly #waiting = new Set<Entry>();

  constructor(
    readonly ontology: Ontology,
    readonly inferred: boolean,
  ) {}

  add(entry: Entry): void {
    this.#waiting.add(entry);
  }

  remove(entry: Entry): void {
    if (!this.#waiting.delete(entry))
      this.#store.removeQuads(this.#store.getQuads(null, null, null, namedNode(entry.name)));
  }

  get store(): Store {
    for (const { name, scope } of this.#waiting) {
      const graph = namedNode(name);
      const document = new GraphDocument({ ...scope, ontology: this.ontology }, []);
      // A graph inside a document has a name of the sender's choice, which could be another document's.
      for (const { subject, predicate, object } of document.quads({ inferred: this.inferred }))
        this.#store.add(quad(subject, predicate, object, graph) as RDF.Quad);
    }
    this.#waiting.clear();
    return this.#store;
  }
}
