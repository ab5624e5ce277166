// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm, from the graph instead of expanded form.
import type { ContextResolver } from "../context/resolver.js";
import { Hole, mapTemplate, type SentKey } from "../graph/as-sent.js";
import { groupBy, pushTo } from "../graph/collections.js";
import { cloneJson, type Json, type JsonObject, setKey } from "../graph/json.js";
import { enclosingIdOf } from "../graph/respelling.js";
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
  shownNode,
  type Value,
  type Values,
  valuesOf,
} from "../graph/values.js";
import { looksLikeLanguageMap } from "../read/languages.js";
import { Additions } from "./additions.js";
import { shapeFor } from "./array-shape.js";
import { LeafWriter } from "./leaves.js";
import { merge, put } from "./merging.js";
import type { Naming, Place } from "./naming.js";
import { Places } from "./places.js";
import { asPlainJson } from "./plain-json.js";
import { sentContextOf, sentKeyOf, sentKeysOf } from "./templates.js";
import { Fit, fitOf, isTagged, loneGraphMember } from "./term-choice.js";

export class Writer {
  readonly #keepsKeys: boolean;
  readonly #isExact: boolean;
  readonly #leaves: LeafWriter;
  readonly #places: Places;

  constructor(
    readonly resolver: ContextResolver,
    readonly naming: Naming,
  ) {
    this.#keepsKeys = naming.keepsKeys;
    this.#isExact = naming.isExact;
    this.#leaves = new LeafWriter(naming, resolver.base);
    this.#places = new Places(resolver, naming);
  }

  /** Writes a description into `out`. `inMap` leaves out what the key of a map says already. */
  node(node: Node, outer: Place, via: Term | undefined, out: JsonObject = {}, inMap = false): JsonObject {
    let { context, additions } = outer;
    if (context.previous !== undefined && !inMap && node.terms.length > 0 && via !== undefined)
      context = context.previous;
    if (via?.scoped !== undefined) context = this.resolver.derive(context, via.scoped, "property");
    // The caller writes the context of the top, which is the one description with no term above it.
    const declared = via !== undefined ? this.#places.ownContext(node, via, context) : undefined;
    if (declared !== undefined) {
      context = declared;
      additions = new Additions(true);
      out["@context"] = null;
    }
    const typePlace = context === outer.context && additions === outer.additions ? outer : { context, additions };
    const place = context.hasScopedTerms ? this.#places.withTypeScopes(node, typePlace) : typePlace;
    if (node.id !== undefined && !(inMap && node.idKey === undefined) && !(this.#isExact && node.sent?.hasId))
      setKey(
        out,
        this.#idKey(node, place),
        this.#leaves.idText(node.id, node.idText, place, node.idText && enclosingIdOf(node)),
      );
    this.#fields(node, out, place, typePlace, inMap);
    if (declared !== undefined)
      out["@context"] = additions.after(this.#isExact ? sentContextOf(declared) : declared.written);
    // An empty type keeps a node that stands where text belongs from passing for a language map.
    else if (
      via?.traits.values === "text" &&
      !(this.#isExact && (inMap || node.via === via)) &&
      looksLikeLanguageMap(out)
    )
      Object.assign(out, { [this.naming.keyword("@type", place)]: [] });
    return out;
  }

  #idKey({ idKey }: Node, place: Place): string {
    const own = !idKey ? undefined : place.context.term(idKey);
    return (own?.keyword === "@id" && this.naming.retained(own, place)?.key) || this.naming.keyword("@id", place);
  }

  #fields(node: Node, out: JsonObject, place: Place, typePlace: Place, inMap: boolean): void {
    const { terms, values } = node;
    const noted = this.#isExact && !node.sent?.isVoid ? sentKeysOf(node) : undefined;
    let mayCollide = !this.#keepsKeys || this.#isExact;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index] as Term;
      const field = values[index] as Values;
      if (term.origin === "implied" && inMap) continue;
      if (noted !== undefined && this.#asSent(noted.get(term), term, field, out, place)) continue;
      const kept = term.isAside && Object.hasOwn(out, term.key) ? undefined : this.naming.retained(term, place);
      if (term.keyword !== undefined) this.#keywordField(node, term, kept, field, out, place, typePlace);
      else if (kept === undefined) this.#placeField(node, term, field, out, place);
      else if (mayCollide) put(out, kept, this.#field(node, field, term, kept, place));
      else
        setKey(
          out,
          kept.key,
          typeof field === "string" &&
            kept.isPlain &&
            kept.traits.written !== "array" &&
            kept.traits.arrayOn === undefined &&
            !kept.container
            ? field
            : this.#field(node, field, term, kept, place),
        );
      mayCollide ||= kept === undefined;
    }
    // A key that stated nothing gives way to a value that an edit has put under it.
    if (noted === undefined || noted.size === 0) return;
    const hasField = new Set(terms);
    for (const { term, key, template } of noted.values())
      if (!hasField.has(term) && !Object.hasOwn(out, key)) setKey(out, key, cloneJson(template as Json));
  }

  /** Writes a field as it came in, unless it was edited or its key now means something else. */
  #asSent(noted: SentKey | undefined, term: Term, field: Values, out: JsonObject, place: Place): boolean {
    const sent = sentKeyOf(noted, term, field);
    const isUnbound = term.origin === "unbound";
    if (sent === undefined || !(isUnbound || this.naming.holds(term, place))) return false;
    const { key, template } = sent;
    let json = template as Json;
    // An array of IRIs is the usual template, and has no holes.
    if (Array.isArray(template) && template.every((part) => typeof part !== "object")) json = template.slice() as Json;
    else if (typeof template === "object") {
      const via = isUnbound ? place.context.term(key) : term;
      const members = this.#places.ofMembers(field, via, place);
      json = mapTemplate(template, (part) => {
        if (!(part instanceof Hole)) return undefined;
        const [member, at] = members[part.index] as [Node, Place];
        if (member.role === "nest" || member.role === "reverse") return this.#part(member, via, at);
        return this.node(shownNode(member), at, via, {}, isUnbound || field instanceof KeyedValues);
      }) as Json;
    }
    if (Object.hasOwn(out, key)) put(out, place.context.term(key), json);
    else setKey(out, key, json);
    return true;
  }

  #keywordField(
    node: Node,
    term: Term,
    kept: Term | undefined,
    field: Values,
    out: JsonObject,
    place: Place,
    typePlace: Place,
  ): void {
    const keyword = term.keyword as string;
    if (keyword === "@type" && kept !== undefined && !kept.container && field instanceof Reference) {
      put(out, kept, this.naming.name(field, typePlace));
      return;
    }
    if (keyword === "@nest" && kept === undefined) {
      for (const part of valuesOf(field)) this.#fields(part as Node, out, place, typePlace, false);
      return;
    }
    if (keyword === "@reverse" && !this.#keepsPart(field as Node, kept, place)) {
      // Its values go where each belongs: a reverse term inside `@reverse` states a forward property.
      eachField(field as Node, (inner, values, reverse) =>
        this.#placeField(node, inner.with({ reverse }), values, out, place),
      );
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
      else this.#placeField(node, term.with({ iri: term.iri, key: "" }), value, out, place);
    }
    if (written.length === 0 && kept === undefined && keyword !== "@graph") return;
    const staysArray =
      keyword === "@type"
        ? Array.isArray(written[0])
        : kept === undefined
          ? keyword === "@graph" || keyword === "@included"
          : Array.isArray(field);
    put(
      out,
      target,
      written.length === 1 && !staysArray && !(target.container & Container.set) ? (written[0] as Json) : written,
    );
  }

  #keepsPart(part: Node, kept: Term | undefined, place: Place): boolean {
    return kept !== undefined && part.terms.every((term) => this.naming.retained(term, place) !== undefined);
  }

  #part(part: Node, via: Term, outer: Place): JsonObject {
    const place = this.#places.under(via, outer);
    const sent = this.#isExact ? part.context?.sent : undefined;
    const out: JsonObject = sent === undefined ? {} : { "@context": cloneJson(sent) };
    const inner = sent === undefined ? place : { ...place, context: this.resolver.derive(place.context, sent, "node") };
    this.#fields(part, out, inner, inner, false);
    return out;
  }

  /** Finds keys for the values of a field that cannot keep its own. */
  #placeField(node: Node, sent: Term, field: Values, out: JsonObject, place: Place): void {
    const meant = this.naming.meant(sent.iri, place);
    const source = meant === undefined ? sent : sent.with({ iri: meant, key: "", origin: "unbound" });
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
      // A definition that is added here suits its first value exactly; only one that was given must be lived with.
      const isGiven = target.origin === "defined" && !place.additions.has(target.key);
      const adapts = isGiven && (source.origin === "unbound" || this.#keepsKeys);
      for (const member of adapts ? asPlainJson(item, source, target) : [item]) pushTo(groups, target, member);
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
      const keepsArray = source.origin !== "unbound" && (this.#keepsKeys || target.traits.written === "sent");
      const values =
        target.container & Container.language
          ? byLanguage(items)
          : items.length === 1 && (isList || !Array.isArray(field) || !keepsArray)
            ? (items[0] as Item)
            : items;
      put(holder, target, this.#field(node, values, source, target, place));
    }
  }

  #field(node: Node, values: Values, source: Term, target: Term, place: Place): Json {
    if (values instanceof KeyedValues) return this.#map(values, source, target, place);
    if (values instanceof List && target.container & Container.list) {
      return target.coercion === "@json"
        ? cloneJson((values.items[0] as Literal).value)
        : this.#members(values, source, target, place);
    }
    const shape = shapeFor(target, node, values);
    if (Array.isArray(values)) {
      // A copy has the exact size, where an array that grows would have room for 17.
      const written = values.slice() as Json[];
      for (let index = 0; index < values.length; index++)
        written[index] = this.#value(values[index] as Value, source, target, place);
      const unwraps =
        written.length === 1 &&
        (target.coercion === "@json" || (shape === "alone" && !(target.container & Container.set)));
      return unwraps ? (written[0] as Json) : written;
    }
    const written = this.#value(values, source, target, place);
    const wantsArray = (shape === "array" && !(values instanceof List)) || target.container & Container.set;
    return wantsArray && target.coercion !== "@json" && !Array.isArray(written) ? [written] : written;
  }

  #listObject({ items }: List, source: Term, target: Term, place: Place): JsonObject {
    return { [this.naming.keyword("@list", place)]: items.map((member) => this.#value(member, source, target, place)) };
  }

  #members(list: List, source: Term, target: Term, place: Place): Json[] {
    return list.items.map((item) =>
      item instanceof List ? this.#members(item, source, target, place) : this.#value(item, source, target, place),
    );
  }

  #map(map: KeyedValues, source: Term, target: Term, outer: Place): JsonObject {
    const out: JsonObject = {};
    map.keys.forEach((key, index) => {
      const place = this.#places.inMap(key, target, outer);
      const write = (value: Value): Json => {
        if (target.container & Container.language) return cloneJson((value as Literal).value);
        if (!(value instanceof Node)) return this.#value(value, source, target, place);
        return this.node((value.role === "graph" && loneGraphMember(value)) || value, place, target, {}, true);
      };
      const values = map.values[index] as Value | Value[];
      const keyFor = (value: Value): string => (fitsKey(value, target) ? key : this.naming.keyword("@none", place));
      if (valuesOf(values).every((value) => keyFor(value) === key))
        merge(out, key, Array.isArray(values) ? values.map(write) : write(values));
      else for (const value of valuesOf(values)) merge(out, keyFor(value), write(value));
    });
    return out;
  }

  #value(value: Value, source: Term, target: Term, outer: Place): Json {
    if (typeof value !== "object" && (source === target || source.readsLike(target)) && target.scoped === undefined)
      return value;
    const item = itemOf(source, value);
    if (item instanceof Node && item.terms.length === 0 && item.id !== undefined && !this.#keepsKeys && target.isLink)
      return this.#leaves.reference(new Reference(item.id), target, outer);
    if (item instanceof Node)
      return this.node((target.container & Container.graph && loneGraphMember(item)) || item, outer, target);
    if (item instanceof List) return this.#listObject(item, source, target, outer);
    const place = this.#places.under(target, outer);
    const term = place === outer ? target : place.context.term(target.key);
    return item instanceof Reference
      ? this.#leaves.reference(item, term, place)
      : this.#leaves.literal(item, term, place);
  }
}

/** False once an edit has taken from a node what the key of its map would give back. */
function fitsKey(value: Value, { container, indexKey }: Term): boolean {
  if (!(value instanceof Node)) return true;
  if (container & Container.id) return value.id !== undefined || value.idKey === undefined;
  const isKeyed = container & Container.type || indexKey !== undefined;
  return !isKeyed || value.terms.some((term) => term.origin === "implied");
}

function byLanguage(items: Item[]): KeyedValues {
  const groups = groupBy(items, (item) => (item as Literal).language as string);
  return new KeyedValues(
    [...groups.keys()],
    [...groups.values()].map((group) => (group.length === 1 ? (group[0] as Item) : group)),
  );
}
