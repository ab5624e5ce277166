// Runs a user's SHACL over a document.
import type * as RDF from "@rdfjs/types";
import SHACLValidator from "rdf-validate-shacl";
import { messageOf } from "../../graph/errors.js";
import type { Json } from "../../graph/json.js";
import { namedNode, quad } from "../../graph/rdf-terms.js";
import type { Ontology } from "../../ontology/ontology.js";
import type { Document } from "../../view/document.js";
import type { Report } from "../report.js";
import { type Input, numbered, ShapeData } from "./data.js";
import { invalidShapes, readShapes, refuseUntargeted } from "./reading.js";
import { causesOf, faultOfResult, type Lookup, severityOf } from "./results.js";

/** Shapes that are ready for the engine. They can be given as `shapes` again, and are then not read anew. */
export class Shapes implements Iterable<RDF.Quad> {
  readonly #engine: SHACLValidator;
  readonly #mentioned: ReadonlySet<string>;

  constructor(private readonly quads: readonly RDF.Quad[]) {
    refuseUntargeted(quads);
    // The engine only iterates over what it is given.
    this.#engine = new SHACLValidator(this as unknown as RDF.DatasetCore);
    this.#mentioned = new Set(quads.map(({ object }) => object.value));
  }

  [Symbol.iterator](): Iterator<RDF.Quad> {
    return this.quads[Symbol.iterator]();
  }

  async check(input: Input, parse: (json: Json) => Promise<Document>, report: Report): Promise<void> {
    const data = new ShapeData(input, await parse(numbered(input)));
    const { results } = await this.#engine.validate(this.#datasetOf(data, input.ontology)).catch((cause) => {
      throw invalidShapes(`The shapes could not be run: ${messageOf(cause)}`, cause);
    });
    const graph: RDF.DatasetCore = this.#engine.$shapes.dataset;
    const lookup: Lookup = (subject, property) =>
      [...graph.match(subject, namedNode(property))].map(({ object }) => object);
    const seen = new Set<string>();
    for (const result of results) {
      const severity = severityOf(result);
      for (const { cause, place } of causesOf(result, lookup)) {
        const pointer = data.pointerOf(place.focusNode, place.path ?? undefined, place.value ?? undefined);
        const fault = faultOfResult(cause, lookup, input.ontology);
        if (seen.size < seen.add(`${pointer} ${severity} ${fault.message}`).size) report.add(pointer, fault, severity);
      }
    }
  }

  /**
   * Only `sh:closed` asks for all the statements of a node. It gets the stated ones, as the shapes spell them, since
   * it would otherwise object to every superproperty and every other spelling.
   */
  #datasetOf({ stated, entailed }: ShapeData, ontology: Ontology): RDF.DatasetCore {
    const respelled = stated.map(({ subject, predicate, object }) => {
      const spellings = [predicate.value, ...ontology.property(predicate.value).spellings];
      return quad(subject, namedNode(spellings.find((iri) => this.#mentioned.has(iri)) ?? predicate.value), object);
    });
    const { factory } = this.#engine;
    const [all, own]: [RDF.DatasetCore, RDF.DatasetCore] = [factory.dataset(entailed), factory.dataset(respelled)];
    const match: RDF.DatasetCore["match"] = (subject, predicate, object) =>
      (subject && !predicate && !object ? own : all).match(subject, predicate, object);
    return { match } as RDF.DatasetCore;
  }
}

/** A server checks many documents against one text, so the latest is kept. */
let latest: { readonly text: string; readonly shapes: Shapes } | undefined;

export async function shapesFrom(input: unknown): Promise<Shapes> {
  if (input instanceof Shapes) return input;
  if (latest !== undefined && latest.text === input) return latest.shapes;
  const shapes = new Shapes(await readShapes(input));
  if (typeof input === "string") latest = { text: input, shapes };
  return shapes;
}
