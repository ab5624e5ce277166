// https://www.w3.org/TR/json-ld11/#expanded-document-form
import { cloneJson, type Json, type JsonObject } from "../graph/json.js";
import type { Term } from "../graph/term.js";
import { eachField, itemOf, List, Node, Reference, type Value, valuesOf } from "../graph/values.js";

export function toExpanded(node: Node): JsonObject {
  const out: JsonObject = node.id === undefined ? {} : { "@id": node.id };
  const add = (holder: JsonObject, key: string, json: Json): void => {
    holder[key] ??= [];
    (holder[key] as Json[]).push(json);
  };
  eachField(node, (term, values, reverse) => {
    if (term.keyword === "@index") out["@index"] = values as string;
    else if (term.keyword === "@graph") out["@graph"] ??= [];
    if (term.keyword === "@index") return;
    for (const value of valuesOf(values)) {
      if (term.keyword === "@type" && value instanceof Reference) add(out, "@type", value.id);
      else if (reverse) {
        out["@reverse"] ??= {};
        add(out["@reverse"] as JsonObject, term.iri, expandValue(value, term));
      } else if (term.isProperty || value instanceof Node) add(out, term.iri, expandValue(value, term));
    }
  });
  return out;
}

function expandValue(value: Value, term: Term): JsonObject {
  const item = itemOf(term, value);
  if (item instanceof Node) return toExpanded(item);
  if (item instanceof Reference) return { "@id": item.id };
  if (item instanceof List) return { "@list": item.items.map((member) => expandValue(member, term)) };
  const out: JsonObject = { "@value": cloneJson(item.value) };
  if (item.datatype !== undefined) out["@type"] = item.datatype;
  if (item.language !== undefined) out["@language"] = item.language;
  if (item.direction !== undefined) out["@direction"] = item.direction;
  return out;
}
