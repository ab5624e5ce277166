// Reads back the layout quads. They only arrange statements, and never add or change one.
import type * as RDF from "@rdfjs/types";
import { pushTo } from "../graph/collections.js";
import { datatypeOf, lexicalForm, nativeDatatype, nativeValue, type Scalar } from "../graph/datatypes.js";
import { exportIri, importIri, isBlankId } from "../graph/iri.js";
import { countKeys, isObject, type Json } from "../graph/json.js";
import { conventionalCase } from "../graph/language.js";
import type { LAYOUT } from "../graph/layout-terms.js";
import { RDF_JSON, XSD_STRING } from "../graph/namespaces.js";
import { Literal, Reference } from "../graph/values.js";
import { type GraphIndex, keyOfTerm } from "./quad-index.js";

/** A place for one value of a property. Without layout quads, only `object` is known. */
export interface Slot {
  readonly object: RDF.Term;
  readonly index?: number;
  readonly key?: Json | undefined;
  readonly json?: Json | undefined;
  readonly language?: Json | undefined;
  readonly direction?: Json | undefined;
  /** The description to embed here. */
  readonly embeds?: string | undefined;
}

const DEEPEST_JSON = 128;

function parseJson(text: string | undefined): Json | undefined {
  try {
    const json: Json | undefined = text === undefined ? undefined : JSON.parse(text);
    return json === undefined || countKeys(json, DEEPEST_JSON) < 0 ? undefined : json;
  } catch {
    return undefined;
  }
}

export function jsonHint(graph: GraphIndex, subject: string, name: keyof typeof LAYOUT): Json | undefined {
  return parseJson(graph.hints(subject, name)[0]?.value);
}

/** The slots of a description by property, in order. Those whose statement is gone are left out. */
export function slotsOf(graph: GraphIndex, holder: string, subject: string): Map<string, Slot[]> {
  const slots = new Map<string, Slot[]>();
  for (const key of new Set(graph.hints(holder, "slot").map(keyOfTerm))) {
    const [property] = graph.hints(key, "property");
    const [value] = graph.hints(key, "value");
    const object = property && value && graph.subjects.get(subject)?.get(property.value)?.get(keyOfTerm(value));
    if (!property || !object) continue;
    const [embeds] = graph.hints(key, "embeds");
    const hint = (name: keyof typeof LAYOUT): Json | undefined => jsonHint(graph, key, name);
    const index = Number(graph.hints(key, "index")[0]?.value ?? 0);
    pushTo(slots, property.value, {
      object,
      index,
      key: hint("key"),
      json: hint("json"),
      language: hint("language"),
      direction: hint("direction"),
      embeds: embeds && keyOfTerm(embeds),
    });
  }
  for (const [property, list] of slots) {
    list.sort((one, other) => (one.index as number) - (other.index as number));
    // Two slots at one index come from two documents in one graph, and must not repeat each other's values.
    if (!list.some((slot, position) => slot.index === list[position - 1]?.index)) continue;
    const seen = new Set<RDF.Term>();
    slots.set(
      property,
      list.filter(({ object }) => seen.size !== seen.add(object).size),
    );
  }
  return slots;
}

/** The identifier and text that the sender gave a node, from a hint that agrees with its key. */
export function referenceFrom(key: string, hint: Json | undefined): Reference {
  const { id, text } = isObject(hint) ? hint : ({} as Record<string, undefined>);
  const agrees = typeof id === "string" && (isBlankId(key) ? isBlankId(id) : exportIri(id) === key);
  return new Reference(agrees ? id : importIri(key), typeof text === "string" ? text : undefined);
}

export function literalFrom(object: RDF.Literal, slot: Slot): Literal {
  const { value: sent, written } = isObject(slot.json) ? slot.json : ({} as Record<string, undefined>);
  const iri = object.datatype.value;
  const json = iri === RDF_JSON ? parseJson(object.value) : undefined;
  if (json !== undefined) return new Literal(json, "@json", undefined, undefined, written);
  const isScalar = sent !== undefined && typeof sent !== "object";
  const value: Scalar =
    isScalar && lexicalForm(sent, iri).toWellFormed() === object.value ? sent : nativeValue(object.value, iri);
  const direction = (typeof slot.direction === "string" && slot.direction) || object.direction || undefined;
  if (object.language) {
    const isOwnCase =
      typeof slot.language === "string" && slot.language.toLowerCase() === object.language.toLowerCase();
    return new Literal(
      value,
      undefined,
      isOwnCase ? (slot.language as string) : conventionalCase(object.language),
      direction,
      written,
    );
  }
  const isNative = iri === XSD_STRING || iri === nativeDatatype(value);
  return new Literal(
    value,
    isNative ? undefined : datatypeOf(iri) ? iri : importIri(iri),
    undefined,
    direction,
    written,
  );
}
