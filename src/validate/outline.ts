// The graph forgets where each value stood, so validation lays the JSON out again, with pointers.
import type { ActiveContext } from "../context/active-context.js";
import type { ContextResolver } from "../context/resolver.js";
import type { Scalar } from "../graph/datatypes.js";
import { asArray, isObject, type Json, type JsonObject, jsonPointer } from "../graph/json.js";
import { Container, GRAPH_TERM, MAP_CONTAINERS, type Term } from "../graph/term.js";
import { looksLikeLanguageMap } from "../read/languages.js";

/** A JSON object that describes a node. */
export interface Description {
  readonly kind: "node";
  readonly path: string;
  readonly id: string | undefined;
  /** The IRIs of the types that this object states. */
  readonly types: ReadonlySet<string>;
  readonly entries: readonly Entry[];
}

export interface ScalarMember {
  readonly kind: "scalar";
  readonly path: string;
  readonly value: Scalar;
  /** Whether the context makes it an IRI. */
  readonly isLink: boolean;
  /** The datatype that the context or a value object gives it. */
  readonly datatype: string | undefined;
}

export type Member = Description | ScalarMember | { readonly kind: "language-map"; readonly path: string };

/** A key with its values; arrays, lists and maps are opened. */
export interface Entry {
  readonly term: Term;
  readonly path: string;
  readonly json: Json;
  readonly context: ActiveContext;
  readonly members: Member[];
  /** Whether the statements run from the members to the node. */
  readonly isReverse: boolean;
  isList: boolean;
}

const HOLDS_VALUES = new Set([undefined, "@id", "@type", "@graph", "@included"]);

function entryOf(term: Term, path: string, json: Json, context: ActiveContext, isReverse = false): Entry {
  return { term, path, json, context, members: [], isReverse, isList: (term.container & Container.list) !== 0 };
}

/** Lays out JSON that the parser has accepted, and that is therefore within the limits. */
export class Outline {
  /** An entry whose members are the objects at the top of the document. */
  readonly top: Entry;
  readonly descriptions: Description[] = [];

  constructor(
    json: Json,
    start: ActiveContext,
    private readonly resolver: ContextResolver,
  ) {
    this.top = entryOf(GRAPH_TERM, "", json, start);
    this.#addMembers(this.top, json, "");
  }

  #addMembers(entry: Entry, json: Json, path: string): void {
    const { term, members } = entry;
    if (json === null) return;
    if (Array.isArray(json)) {
      for (const [index, member] of json.entries()) this.#addMembers(entry, member, `${path}/${index}`);
    } else if (typeof json !== "object") {
      members.push({ kind: "scalar", path, value: json, isLink: term.isLink, datatype: term.datatype });
    } else if (json === entry.json && term.container & MAP_CONTAINERS) {
      for (const [key, member] of Object.entries(json)) this.#addMembers(entry, member, path + jsonPointer([key]));
    } else if (term.traits.values === "text" && looksLikeLanguageMap(json)) {
      members.push({ kind: "language-map", path });
    } else this.#addObject(entry, json as JsonObject, path);
  }

  #addObject(entry: Entry, json: JsonObject, path: string): void {
    const typeContext = this.#contextOf(json, entry);
    const keyFor = (keyword: string) => Object.keys(json).find((key) => typeContext.term(key).keyword === keyword);
    const [valueKey, listKey] = [keyFor("@value"), keyFor("@list")];
    const innerKey = listKey ?? keyFor("@set");
    if (entry !== this.top && valueKey !== undefined) {
      const [value, type] = [json[valueKey] as Json, json[keyFor("@type") ?? "@type"]];
      const datatype = typeof type === "string" ? typeContext.name(type)?.id : undefined;
      if (typeof value !== "object") entry.members.push({ kind: "scalar", path, value, isLink: false, datatype });
    } else if (entry !== this.top && innerKey !== undefined) {
      entry.isList ||= listKey !== undefined;
      this.#addMembers(entry, json[innerKey] as Json, path + jsonPointer([innerKey]));
    } else entry.members.push(this.#describe(json, path, typeContext, keyFor("@id")));
  }

  #contextOf(json: JsonObject, { term, context: outer }: Entry): ActiveContext {
    let context = term.container & MAP_CONTAINERS ? outer : (outer.previous ?? outer);
    if (term.scoped !== undefined) context = this.resolver.derive(context, term.scoped, "property");
    const local = json["@context"];
    return local === undefined ? context : this.resolver.derive(context, local, "node");
  }

  #describe(json: JsonObject, path: string, typeContext: ActiveContext, idKey: string | undefined): Description {
    const names = Object.keys(json)
      .filter((key) => typeContext.term(key).keyword === "@type")
      .flatMap((key) => asArray(json[key]).filter((name) => typeof name === "string"));
    let context = typeContext;
    for (const name of typeContext.hasScopedTerms ? names.toSorted() : []) {
      const { scoped } = typeContext.term(name);
      if (scoped !== undefined) context = this.resolver.derive(context, scoped, "type");
    }
    const id = idKey === undefined ? undefined : json[idKey];
    const description: Description = {
      kind: "node",
      path,
      id: typeof id === "string" ? context.expandPrefix(id) : undefined,
      types: new Set(names.flatMap((name) => typeContext.name(name)?.id ?? [])),
      entries: this.#entries(json, path, context, typeContext, false),
    };
    this.descriptions.push(description);
    return description;
  }

  #entries(
    json: JsonObject,
    at: string,
    context: ActiveContext,
    typeContext: ActiveContext,
    reverse: boolean,
  ): Entry[] {
    return Object.entries(json).flatMap(([key, value]) => {
      const term = context.term(key);
      const path = at + jsonPointer([key]);
      if (value === null) return [];
      if (term.keyword === "@nest" || term.keyword === "@reverse") {
        const inner = term.scoped === undefined ? context : this.resolver.derive(context, term.scoped, "property");
        return asArray(value).flatMap((part, index) => {
          const partPath = Array.isArray(value) ? `${path}/${index}` : path;
          return isObject(part) ? this.#entries(part, partPath, inner, inner, term.keyword === "@reverse") : [];
        });
      }
      const entry = entryOf(
        term,
        path,
        value,
        term.keyword === "@type" ? typeContext : context,
        term.reverse !== reverse,
      );
      // The parser has checked language maps, and a JSON literal may hold anything.
      const isOpaque = (term.container & Container.language) !== 0 || term.coercion === "@json";
      if (HOLDS_VALUES.has(term.keyword) && !isOpaque) this.#addMembers(entry, value, path);
      return [entry];
    });
  }
}
