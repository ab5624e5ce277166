import { datatypeOf } from "../graph/datatypes.js";
import { type Json, type JsonObject, setKey } from "../graph/json.js";
import { RDF_JSON, XSD, XSD_DATE_TIME } from "../graph/namespaces.js";
import type { Ontology, Property } from "../ontology/ontology.js";
import { isPlural, type NamedTerm, ownTerms } from "./terms.js";

/** A JSON-LD context for the terms that an ontology adds. It goes after the ActivityStreams context. */
export function contextOf(ontology: Ontology): JsonObject {
  const terms = ownTerms(ontology);
  const entries: JsonObject = {};
  for (const [prefix, namespace] of ontology.prefixes) {
    if (ontology.names.has(prefix) || !terms.some(({ iri }) => iri.startsWith(namespace))) continue;
    setKey(entries, prefix, /[:/?#[\]@]$/.test(namespace) ? namespace : { "@id": namespace, "@prefix": true });
  }
  for (const term of terms) {
    const definition = definitionOf(ontology, term);
    // A compact IRI can only be defined where its prefix is, and needs no definition just to be expanded.
    const key =
      term.name.includes(":") && !Object.hasOwn(entries, term.name.split(":")[0] as string) ? term.iri : term.name;
    if (!key.includes(":") || typeof definition !== "string") setKey(entries, key, definition);
  }
  return { "@context": entries };
}

function definitionOf(ontology: Ontology, { name, iri, declaration }: NamedTerm): Json {
  if (declaration.kind === "class") return iri;
  const property = ontology.property(name);
  if (property.access === "map") return { "@id": iri, "@container": "@language" };
  const definition: JsonObject = { "@id": iri };
  const coercion = coercionOf(property, ontology.expected(iri, "range"));
  if (coercion !== undefined) definition["@type"] = coercion;
  if (property.access === "list" || property.flags.has("list")) definition["@container"] = "@list";
  else if (isPlural(ontology, iri) && coercion !== "@json") definition["@container"] = "@set";
  return Object.keys(definition).length === 1 ? iri : definition;
}

/** The coercion under which the values that `create` makes are plain JSON. */
function coercionOf({ kind, flags }: Property, [range, ...others]: readonly string[]): string | undefined {
  if (kind === "node" || kind === "iri") return flags.has("termValued") ? "@vocab" : "@id";
  if (kind === "date") return XSD_DATE_TIME;
  if (range === undefined || others.length > 0) return undefined;
  if (range === RDF_JSON) return "@json";
  return range.startsWith(XSD) && datatypeOf(range) !== undefined ? range : undefined;
}
