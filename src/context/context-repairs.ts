// What lenient reading makes of a faulty entry of a context.
import { isObject, type Json, type JsonObject } from "../graph/json.js";

const DEFINITION_KEYS = /^@?(id|type|container|language|reverse|context|direction|index|nest|prefix|protected)$/;

/** Definitions to try in place of a broken one, the most faithful first. */
export function mendDefinition(broken: Json): Json[] {
  if (!isObject(broken)) return [];
  const keywords: JsonObject = {};
  for (const [key, value] of Object.entries(broken)) {
    const name = DEFINITION_KEYS.exec(key)?.[1];
    if (name !== undefined) keywords[`@${name}`] = value;
  }
  const { "@id": id, "@type": type } = keywords;
  if (typeof id !== "string") return [];
  return [keywords, ...(type === undefined ? [] : [{ "@id": id, "@type": type }]), id];
}
