// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, from the graph instead of expanded form.
import { ActiveContext } from "../context/active-context.js";
import type { ContextResolver } from "../context/resolver.js";
import { groupBy, pushTo } from "../graph/collections.js";
import { hasScheme, isBlankId } from "../graph/iri.js";
import { asArray, cloneJson, isObject, type Json, type JsonObject, setKey } from "../graph/json.js";
import { Container, type Term } from "../graph/term.js";
import {
  eachField,
  type Item,
  itemOf,
  KeyedValues,
  List,
  Literal,
  Node,
  Reference,
  type Value,
  type Values,
  valuesOf,
} from "../graph/values.js";
import { isAs2Class, isBareWord, isWordAsData } from "../read/identifiers.js";
import { looksLikeLanguageMap } from "../read/languages.js";
import { Additions } from "./additions.js";
import type { Naming, Place } from "./naming.js";
import { Fit, fitOf, isBare, isTagged, loneGraphMember } from "./term-choice.js";

export class Writer {
  readonly #keepsKeys: boolean;

  constructor(
    readonly resolver: ContextResolver,
    readonly naming: Naming,
  ) {
    this.#keepsKeys = naming.style === "original";
  }

  /** Writes a description into `out`. `inMap` leaves out what the key of a map says already. */
  node(node: Node, outer: Place, via: Term | undefined, out: JsonObject = {}, inMap = false): JsonObject {
    let { context, additions } = outer;
    if (context.previous !== undefined && !inMap && node.terms.length > 0 && via !== undefined)
      context = context.previous;
    if (via?.scoped !== undefined) context = this.resolver.derive(context, via.scoped, "property");
    // The caller writes the context of the top, which is the one description with no term above it.
    const declared = this.#keepsKeys && via !== undefined ? node.context : undefined;
    if (declared !== undefined) {
      context =
        declared instanceof ActiveContext && declared.parent === context
          ? declared
          : this.resolver.derive(context, declared.written, "node");
      additions = new Additions(true);
      out["@context"] = null;
    }
    const typePlace = context === outer.context && additions === outer.additions ? outer : { context, additions };
    const place = context.hasScopedTerms ? this.#applyTypeScopes(node, typePlace) : typePlace;
    if (node.id !== undefined && !(inMap && node.idKey === undefined))
      setKey(out, this.#idKey(node, place), this.#idText(node.id, node.idText, place));
    this.#fields(node, out, place, typePlace, inMap);
    if (declared !== undefined) out["@context"] = additions.after(declared.written);
    // An empty type keeps a node that stands where text belongs from passing for a language map.
    else if (via?.traits.values === "text" && looksLikeLanguageMap(out))
      Object.assign(out, { [this.naming.keyword("@type", place)]: [] });
    return out;
  }

  #idKey({ idKey }: Node, place: Place): string {
    const own = idKey === undefined ? undefined : place.context.term(idKey);
    return (own?.keyword === "@id" && this.naming.retained(own, place)?.key) || this.naming.keyword("@id", place);
  }

  #idText(id: string, text: string | undefined, { context }: Place): string {
    if (text === undefined || !this.#keepsKeys) return id;
    return !hasScheme(text) || context.expandPrefix(text) === id ? text : id;
  }

  #applyTypeScopes(node: Node, place: Place): Place {
    const names: string[] = [];
    eachField(node, (term, values) => {
      if (term.keyword !== "@type") return;
      for (const type of valuesOf(values)) if (type instanceof Reference) names.push(this.naming.name(type, place));
    });
    let { context } = place;
    for (const name of names.sort()) {
      const { scoped } = place.context.term(name);
      if (scoped !== undefined) context = this.resolver.derive(context, scoped, "type");
    }
    return { context, additions: place.additions };
  }

  #fields(node: Node, out: JsonObject, place: Place, typePlace: Place, inMap: boolean): void {
    const { terms, values } = node;
    let mayCollide = !this.#keepsKeys;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index] as Term;
      const field = values[index] as Values;
      if (term.origin === "implied" && inMap) continue;
      const kept = term.isAside && Object.hasOwn(out, term.key) ? undefined : this.naming.retained(term, place);
      if (term.keyword !== undefined) this.#keywordField(term, kept, field, out, place, typePlace);
      else if (kept === undefined) this.#placeField(term, field, out, place);
      else if (mayCollide) put(out, kept, this.#field(field, term, kept, place));
      else
        setKey(
          out,
          kept.key,
          typeof field === "string" && kept.isPlain && kept.traits.shape !== "plural" && !kept.container
            ? field
            : this.#field(field, term, kept, place),
        );
      mayCollide ||= kept === undefined;
    }
  }

  #keywordField(
    term: Term,
    kept: Term | undefined,
    field: Values,
    out: JsonObject,
    place: Place,
    typePlace: Place,
  ): void {
    const keyword = term.keyword as string;
    if (keyword === "@nest" && kept === undefined) {
      for (const part of valuesOf(field)) this.#fields(part as Node, out, place, typePlace, false);
      return;
    }
    const sent = kept === undefined && this.#keepsKeys && term.key !== "" ? place.context.term(term.key) : undefined;
    const target = kept ?? (sent?.keyword === keyword ? sent : place.context.term(this.naming.keyword(keyword, place)));
    const written: Json[] = [];
    for (const value of valuesOf(field)) {
      if (keyword === "@nest" || keyword === "@reverse") written.push(this.#part(value as Node, target, place));
      else if (keyword !== "@type")
        written.push(keyword === "@index" ? (value as string) : this.#value(value, term, target, place));
      else if (value instanceof Reference) written.push(this.naming.name(value, typePlace));
      else if (value instanceof Literal && value.written !== undefined && this.#keepsKeys)
        written.push(cloneJson(value.written));
      else this.#placeField(term.with({ iri: term.iri, key: "" }), value, out, place);
    }
    if (written.length === 0 && kept === undefined && keyword !== "@graph") return;
    const staysArray = kept === undefined ? keyword === "@graph" || keyword === "@included" : Array.isArray(field);
    put(
      out,
      target,
      written.length === 1 && !staysArray && !(target.container & Container.set) ? (written[0] as Json) : written,
    );
  }

  #part(part: Node, via: Term, outer: Place): JsonObject {
    const place =
      via.scoped === undefined
        ? outer
        : { ...outer, context: this.resolver.derive(outer.context, via.scoped, "property") };
    const out: JsonObject = {};
    this.#fields(part, out, place, place, false);
    return out;
  }

  /** Finds keys for the values of a field that cannot keep its own. */
  #placeField(source: Term, field: Values, out: JsonObject, place: Place): void {
    const groups = new Map<Term, Item[]>();
    let common: Term | undefined;
    for (const value of valuesOf(field)) {
      const item = itemOf(source, value);
      // Ordinary values share one key, which keeps their order.
      const isOrdinary = !(item instanceof List || isTagged(item));
      const reusable =
        isOrdinary &&
        common !== undefined &&
        common.coercion !== "@json" &&
        fitOf(common, item, source, true) > Fit.none;
      let target = reusable ? (common as Term) : this.naming.property(source, item, place);
      const holdsOne = target.container & Container.list || target.coercion === "@json";
      if (holdsOne && (groups.has(target) || Object.hasOwn(out, target.key)))
        target = place.context.termFrom(target.iri, { iri: target.iri }, { origin: "spelled" });
      if (isOrdinary) common = target;
      pushTo(groups, target, item);
    }
    if (Array.isArray(field) && field.length === 0 && !source.reverse) {
      const [target] = place.context
        .termsFor(source.iri)
        .filter((term) => term.isPlain && term.traits.shape === "plural");
      if (target !== undefined) groups.set(target, []);
    }
    let holder = out;
    if (source.reverse && groups.size > 0) {
      const key = this.naming.keyword("@reverse", place);
      if (!Object.hasOwn(out, key)) setKey(out, key, {});
      holder = out[key] as JsonObject;
    }
    for (const [target, items] of groups) {
      const isList = target.container & Container.list;
      const values =
        target.container & Container.language
          ? byLanguage(items)
          : items.length === 1 && (isList || !Array.isArray(field) || source.origin === "unbound" || !this.#keepsKeys)
            ? (items[0] as Item)
            : items;
      put(holder, target, this.#field(values, source, target, place));
    }
  }

  #field(values: Values, source: Term, target: Term, place: Place): Json {
    if (values instanceof KeyedValues) return this.#map(values, source, target, place);
    if (values instanceof List && target.container & Container.list) {
      return target.coercion === "@json"
        ? cloneJson((values.items[0] as Literal).value)
        : this.#members(values, source, target, place);
    }
    const { shape } = target.traits;
    if (Array.isArray(values)) {
      const written = values.map((value) => this.#value(value, source, target, place));
      const unwraps =
        written.length === 1 &&
        (target.coercion === "@json" || (shape === "singular" && !(target.container & Container.set)));
      return unwraps ? (written[0] as Json) : written;
    }
    const written = this.#value(values, source, target, place);
    const wantsArray = (shape === "plural" && !(values instanceof List)) || target.container & Container.set;
    return wantsArray && target.coercion !== "@json" && !Array.isArray(written) ? [written] : written;
  }

  #members(list: List, source: Term, target: Term, place: Place): Json[] {
    return list.items.map((item) =>
      item instanceof List ? this.#members(item, source, target, place) : this.#value(item, source, target, place),
    );
  }

  #map(map: KeyedValues, source: Term, target: Term, outer: Place): JsonObject {
    const out: JsonObject = {};
    const base =
      target.container & (Container.id | Container.type) ? (outer.context.previous ?? outer.context) : outer.context;
    map.keys.forEach((key, index) => {
      const scoped = target.container & Container.type ? base.term(key).scoped : undefined;
      const place = { ...outer, context: scoped === undefined ? base : this.resolver.derive(base, scoped, "type") };
      const write = (value: Value): Json => {
        if (target.container & Container.language) return cloneJson((value as Literal).value);
        if (!(value instanceof Node)) return this.#value(value, source, target, place);
        return this.node((value.role === "graph" && loneGraphMember(value)) || value, place, target, {}, true);
      };
      const values = map.values[index] as Value | Value[];
      merge(out, key, Array.isArray(values) ? values.map(write) : write(values));
    });
    return out;
  }

  #value(value: Value, source: Term, target: Term, outer: Place): Json {
    if (typeof value !== "object" && (source === target || source.readsLike(target)) && target.scoped === undefined)
      return value;
    const item = itemOf(source, value);
    if (item instanceof Node && item.terms.length === 0 && item.id !== undefined && !this.#keepsKeys && target.isLink)
      return this.#reference(new Reference(item.id), target, outer);
    if (item instanceof Node)
      return this.node((target.container & Container.graph && loneGraphMember(item)) || item, outer, target);
    if (item instanceof List) {
      const members = item.items.map((member) => this.#value(member, source, target, outer));
      return { [this.naming.keyword("@list", outer)]: members };
    }
    const place =
      target.scoped === undefined
        ? outer
        : { ...outer, context: this.resolver.derive(outer.context, target.scoped, "property") };
    const term = place === outer ? target : place.context.term(target.key);
    return item instanceof Reference ? this.#reference(item, term, place) : this.#literal(item, term, place);
  }

  #reference(reference: Reference, term: Term, place: Place): Json {
    const { id, text } = reference;
    const takesNames =
      term.isLink && term.keyword === undefined && (term.coercion === "@vocab" || term.traits.values === "term");
    // A relative IRI would be read as a name there.
    if (takesNames && !hasScheme(id) && !isBlankId(id)) return { [this.naming.keyword("@id", place)]: id };
    const hasName = term.coercion === "@vocab" || reference.term !== undefined || place.context.termsFor(id).length > 0;
    if (takesNames && hasName && this.naming.allowNames(term, place)) return this.naming.name(reference, place);
    const written = this.#idText(id, reference.term === undefined && !takesNames ? text : undefined, place);
    return term.isLink ? written : { [this.naming.keyword("@id", place)]: written };
  }

  #literal(literal: Literal, term: Term, place: Place): Json {
    const { value, datatype, language, direction } = literal;
    if (literal.written !== undefined && this.#keepsKeys) return cloneJson(literal.written);
    if (isBare(literal, term, true)) return cloneJson(value);
    if (
      place.context.policy.as2 &&
      (isNestedArray(literal, term) || (this.#keepsKeys && isWord(literal, term, place.context)))
    )
      return cloneJson(value);
    const { naming } = this;
    const out: JsonObject = { [naming.keyword("@value", place)]: cloneJson(value) };
    if (datatype !== undefined) out[naming.keyword("@type", place)] = datatype;
    if (language !== undefined) out[naming.keyword("@language", place)] = language;
    if (direction !== undefined) out[naming.keyword("@direction", place)] = direction;
    return out;
  }
}

/** Lenient reading keeps nested arrays under an undefined term as JSON. */
function isNestedArray({ value }: Literal, term: Term): boolean {
  return (
    Array.isArray(value) &&
    term.origin === "undefined" &&
    !term.isLink &&
    term.container === 0 &&
    term.traits.values === undefined &&
    value.some(Array.isArray)
  );
}

/** Lenient reading takes a bare word under an extension's link for text. */
function isWord({ value, datatype, language }: Literal, term: Term, context: ActiveContext): boolean {
  const isPlain = typeof value === "string" && datatype === undefined && language === undefined;
  const isName = term.traits.values === "term" || isAs2Class(String(value), context);
  return isPlain && term.coercion === "@id" && !isName && isBareWord(value, context) && isWordAsData(term, context);
}

function byLanguage(items: Item[]): KeyedValues {
  const groups = groupBy(items, (item) => (item as Literal).language as string);
  return new KeyedValues(
    [...groups.keys()],
    [...groups.values()].map((group) => (group.length === 1 ? (group[0] as Item) : group)),
  );
}

/** Sets a key, or adds to what another field has put under it. */
function put(out: JsonObject, term: Term, json: Json): void {
  const earlier = Object.hasOwn(out, term.key) ? out[term.key] : undefined;
  const isMap = term.container & Container.language || term.keyword === "@reverse";
  if (isMap && isObject(earlier) && isObject(json))
    for (const [key, value] of Object.entries(json)) merge(earlier, key, value);
  else merge(out, term.key, json);
}

function merge(out: JsonObject, key: string, json: Json): void {
  if (!Object.hasOwn(out, key)) {
    setKey(out, key, json);
    return;
  }
  const merged = asArray(out[key] as Json);
  for (const value of asArray(json)) merged.push(value);
  setKey(out, key, merged);
}
