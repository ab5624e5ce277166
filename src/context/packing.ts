// The form in which contexts are bundled. Neighbours that differ only in their name share an entry:
// `{"Note Page": "as:*"}` stands for `{"Note": "as:Note", "Page": "as:Page"}`.
import { isObject, type Json, type JsonObject } from "../graph/json.js";

const SELF = "*";

/** A definition with another IRI, and another scoped context. */
function changed(definition: Json, iri: (text: string) => string, scoped: (context: Json) => Json): Json {
  if (typeof definition === "string") return iri(definition);
  if (!isObject(definition)) return definition;
  const copy = { ...definition };
  if (typeof copy["@id"] === "string") copy["@id"] = iri(copy["@id"]);
  if (copy["@context"] !== undefined) copy["@context"] = scoped(copy["@context"]);
  return copy;
}

/** For the build. */
export function packContext(context: Json): Json {
  if (!isObject(context)) return Array.isArray(context) ? context.map(packContext) : context;
  const runs: [names: string, definition: Json][] = [];
  for (const [name, definition] of Object.entries(context)) {
    const packed = changed(definition, (iri) => iri.replace(name, SELF), packContext);
    const last = runs.at(-1);
    if (last !== undefined && JSON.stringify(last[1]) === JSON.stringify(packed)) last[0] += ` ${name}`;
    else runs.push([name, packed]);
  }
  return Object.fromEntries(runs);
}

export function unpackContext(packed: Json): Json {
  if (!isObject(packed)) return Array.isArray(packed) ? packed.map(unpackContext) : packed;
  const context: JsonObject = {};
  for (const [names, definition] of Object.entries(packed))
    for (const name of names.split(" "))
      context[name] = changed(definition, (iri) => iri.replace(SELF, name), unpackContext);
  return context;
}
