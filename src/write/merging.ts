import { asArray, isObject, type Json, type JsonObject, setKey } from "../graph/json.js";
import { Container, type Term } from "../graph/term.js";

/** Sets a key, or adds to what another field has put under it. */
export function put(out: JsonObject, term: Term, json: Json): void {
  const earlier = Object.hasOwn(out, term.key) ? out[term.key] : undefined;
  const isMap = term.container & Container.language || term.keyword === "@reverse";
  if (isMap && isObject(earlier) && isObject(json))
    for (const [key, value] of Object.entries(json)) merge(earlier, key, value);
  else merge(out, term.key, json);
}

export function merge(out: JsonObject, key: string, json: Json): void {
  if (!Object.hasOwn(out, key)) {
    setKey(out, key, json);
    return;
  }
  const merged = asArray(out[key] as Json);
  for (const value of asArray(json)) merged.push(value);
  setKey(out, key, merged);
}
