import type * as RDF from "@rdfjs/types";
import type { ActiveContext } from "../context/active-context.js";
import { ContextRegistry, ContextResolver } from "../context/resolver.js";
import { Inputs, invalidValue, isPlainObject } from "../edit/inputs.js";
import { ActivityGraphError, messageOf } from "../graph/errors.js";
import { Graph } from "../graph/graph.js";
import { hasScheme } from "../graph/iri.js";
import { isObject, type Json } from "../graph/json.js";
import { type Limits, withLimits } from "../graph/limits.js";
import { AS_CONTEXT } from "../graph/namespaces.js";
import type { NameRules, Scope, ViewConstructor } from "../lookup/focus.js";
import { contextAround } from "../lookup/surroundings.js";
import type { Ontology } from "../ontology/ontology.js";
import { commonLanguage } from "../read/common-language.js";
import { readDocument } from "../read/document.js";
import { copyInput, textOf } from "../read/input.js";
import { notJsonAtAll, syntaxError } from "../read/json-text.js";
import type { Reading } from "../read/reading.js";
import { type SharedContext, SharedContexts } from "../read/shared-context.js";
import { checkContainers, countKeysInText, findDuplicateKeys } from "../read/text-scans.js";
import { type Document, GraphDocument } from "../view/document.js";
import { viewClassFor, viewOf } from "../view/node-view.js";
import type { FromQuadsOptions, ParseOptions, ParseRdfOptions } from "../view/options.js";
import { withoutLoading } from "../view/serialize-sync.js";
import type { View } from "../view/types.js";

/** One call of `parse`, once its input is JSON. */
interface Parsing {
  readonly options: ParseOptions;
  readonly resolver: ContextResolver;
  readonly text: string | undefined;
  readonly json: Json;
  /** At least how many keys the JSON would have if the text repeated none. */
  readonly keysSent: number;
  readonly start: ActiveContext;
}

const NO_OPTIONS = {};

let quadReader: Promise<typeof import("../read/from-quads.js")> | undefined;

/** An ontology with its contexts and view class: what stands behind a processor. */
export class Engine {
  readonly registry: ContextRegistry;
  readonly #View: ViewConstructor;
  readonly #names: NameRules;
  /** Serves every document that has no base, loader or limits of its own. */
  readonly #plainResolver: ContextResolver;
  readonly #shared = new SharedContexts();

  constructor(
    readonly ontology: Ontology,
    contexts: ReadonlyMap<string, Json>,
    readonly limits: Limits,
    strictNames = false,
  ) {
    this.registry = new ContextRegistry(ontology, contexts);
    this.#View = viewClassFor(ontology);
    this.#plainResolver = new ContextResolver(this.registry, limits);
    let compiled: ActiveContext[] | undefined;
    const supplied = () => (compiled ??= [...contexts.keys()].flatMap((url) => this.#supplied(url)));
    this.#names = { supplied, isStrict: strictNames };
  }

  /** A context that is broken defines no names. The documents that use it are told why. */
  #supplied(url: string): ActiveContext[] {
    try {
      return [this.#plainResolver.derive(this.registry.empty(undefined, true), url, "node")];
    } catch (error) {
      if (error instanceof ActivityGraphError) return [];
      throw error;
    }
  }

  scope(graph: Graph, resolver = this.#plainResolver, start = this.registry.lenient): Scope {
    return { graph, ontology: this.ontology, names: this.#names, resolver, start, View: this.#View };
  }

  /** `inherited` is the context for a document that has none, such as an item cut out of an outbox. */
  parse(input: unknown, options?: ParseOptions, inherited?: SharedContext): Promise<Document> {
    // Nearly every document needs no waiting, and an async function would cost it a tenth more.
    try {
      const document = Promise.resolve(this.#parse(input, options ?? NO_OPTIONS, inherited, true));
      return options?.documentAxioms ? document.then(applyOwnAxioms) : document;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  parseSync(input: unknown, options?: ParseOptions): Document {
    if (options?.documentAxioms)
      throw new ActivityGraphError("needs-async", "The code for documentAxioms would have to be loaded. Use parse.");
    return withoutLoading("parse", () => this.#parse(input, options ?? NO_OPTIONS, undefined, false) as Document);
  }

  async parseRdf(input: unknown, options?: ParseRdfOptions): Promise<Document> {
    const { base, limits } = this.#resolverFor({ base: options?.base, limits: options?.limits });
    const { quadsInText } = await import("./rdf-text.js");
    return this.fromQuads(await quadsInText(input, base, limits), options);
  }

  #parse(
    input: unknown,
    options: ParseOptions,
    inherited: SharedContext | undefined,
    mayWait: boolean,
  ): Document | Promise<Document> {
    const resolver = this.#resolverFor(options);
    const text = textOf(input, resolver.limits);
    if (text !== undefined) checkContainers(text, resolver.limits);
    const parsed = text === undefined ? undefined : this.#shared.parse(text);
    let json: Json;
    try {
      json = parsed?.json ?? (text === undefined ? copyInput(input, resolver.limits) : JSON.parse(text));
    } catch (cause) {
      if (text === undefined) throw cause;
      if (!mayWait) throw notJsonAtAll(text, cause) ?? invalidJson(cause);
      return rejectSyntax(text, cause, resolver.limits);
    }
    let keysSent = parsed?.keysSent ?? (text === undefined ? 0 : countKeysInText(text));
    if (inherited !== undefined && isObject(json) && json["@context"] === undefined) {
      json["@context"] = inherited.json;
      keysSent += 1 + inherited.keyCount;
    }
    const start =
      options.mode === "strict"
        ? this.registry.empty(options.processingMode)
        : this.registry[options.defendAs2 ? "defending" : "lenient"];
    const job: Parsing = { options, resolver, text, json, keysSent, start };
    return mayWait && resolver.loader !== undefined ? resolver.withLoading(() => this.#read(job)) : this.#read(job);
  }

  #read(job: Parsing): Document {
    const { options, resolver, json } = job;
    if (options.expandContext === undefined)
      return this.#finish(job, readDocument(json, job.start, resolver, job.start.isLenientStart));
    const given = copyInput(options.expandContext, resolver.limits);
    const start = resolver.derive(
      job.start,
      isObject(given) && "@context" in given ? (given["@context"] as Json) : given,
      "node",
    );
    return this.#finish({ ...job, start }, readDocument(json, start, resolver, job.start.isLenientStart));
  }

  #finish(
    { options, resolver, text, keysSent, start }: Parsing,
    { graph, diagnostics: found, keyCount, lenient }: Reading,
  ): Document {
    const diagnostics = found.finish();
    const scope = this.scope(graph, resolver, start);
    if (!lenient)
      graph.strict = {
        rdfDirection: options.rdfDirection ?? undefined,
        produceGeneralizedRdf: options.produceGeneralizedRdf,
      };
    else if (text !== undefined && keysSent > keyCount)
      return new GraphDocument(scope, [...findDuplicateKeys(text, resolver.limits), ...diagnostics]);
    return new GraphDocument(scope, diagnostics);
  }

  async fromQuads(
    quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>,
    options: FromQuadsOptions = NO_OPTIONS,
  ): Promise<Document> {
    const all: RDF.Quad[] = [];
    if (typeof quads !== "object" || quads === null || !(Symbol.iterator in quads || Symbol.asyncIterator in quads)) {
      throw new ActivityGraphError(
        "invalid-input",
        "fromQuads takes an iterable of RDF/JS quads. Parse RDF text first, for example with n3.",
      );
    }
    // They are taken before any waiting, since the caller may go on to change their source.
    if (Symbol.iterator in quads) for (const quad of quads) all.push(quad);
    else for await (const quad of quads) all.push(quad);
    quadReader ??= import("../read/from-quads.js");
    const { readQuads } = await quadReader;
    const { lenient } = this.registry;
    const graph = readQuads(all, {
      root: options?.root ?? undefined,
      pointsBack: (iri) => this.ontology.property(iri).flags.has("backLink"),
      declare: (written, parent) => this.#plainResolver.derive(contextAround(parent, lenient), written, "node"),
    });
    const [top] = graph.tops;
    const language =
      top?.context === undefined && graph.tops.length === 1 ? commonLanguage(graph, this.ontology) : undefined;
    if (top && language)
      top.context = this.#plainResolver.derive(lenient, [AS_CONTEXT, { "@language": language }], "node");
    return new GraphDocument(this.scope(graph), []);
  }

  create(types: unknown, properties: unknown = NO_OPTIONS): View {
    if (!isPlainObject(properties)) throw invalidValue("create", "an object of properties", properties);
    const top = new Inputs(this.scope(new Graph())).node(types, properties, 0);
    return viewOf(this.scope(Graph.of([top])), top);
  }

  #resolverFor({ mode, base, limits, documentLoader }: ParseOptions): ContextResolver {
    if (mode !== undefined && mode !== "lenient" && mode !== "strict") {
      throw new ActivityGraphError(
        "invalid-option",
        `The mode ${JSON.stringify(mode)} is neither "lenient" nor "strict".`,
      );
    }
    if (base === undefined && limits === undefined && documentLoader === undefined) return this.#plainResolver;
    if (base && (typeof base !== "string" || !hasScheme(base))) {
      throw new ActivityGraphError(
        "invalid-option",
        `The base ${JSON.stringify(base)} must be an absolute IRI, as a string.`,
      );
    }
    return new ContextResolver(this.registry, withLimits(this.limits, limits), base || undefined, documentLoader);
  }
}

/** The scanner that finds the line and column loads on demand, so this has only the runtime's words. */
function invalidJson(cause: unknown): ActivityGraphError {
  return new ActivityGraphError("invalid-json", `The input is not valid JSON: ${messageOf(cause)}`, { cause });
}

async function rejectSyntax(text: string, cause: unknown, limits: Limits): Promise<never> {
  throw await syntaxError(text, cause, limits);
}

async function applyOwnAxioms(document: Document): Promise<Document> {
  const { withOwnAxioms } = await import("./document-axioms.js");
  return withOwnAxioms(document);
}
