// https://www.w3.org/TR/json-ld11/#value-objects
import type { ActiveContext } from "../context/active-context.js";
import type { Scalar } from "../graph/datatypes.js";
import { hasScheme } from "../graph/iri.js";
import type { Json, JsonObject } from "../graph/json.js";
import { XSD_STRING } from "../graph/namespaces.js";
import type { Term } from "../graph/term.js";
import { Literal } from "../graph/values.js";
import { readName } from "./identifiers.js";
import { keptAsIs, readLanguageTag } from "./languages.js";
import type { Reading } from "./reading.js";
import { mendTyped } from "./scalars.js";

type Problem = [code: string, message: string];

const ALLOWED = new Set(["@value", "@type", "@language", "@direction", "@index"]);

export function readValueObject(
  json: JsonObject,
  terms: readonly Term[],
  context: ActiveContext,
  reading: Reading,
): Literal | undefined {
  const parts = new Map<string, Json>();
  const problem = collect(json, terms, parts) ?? checkParts(parts, context);
  const literal = problem ?? literalOf(json, parts, context, reading);
  if (!Array.isArray(literal)) {
    reading.skip(json);
    return literal;
  }
  reading.fault(literal[0], literal[1], "value-object-invalid", "the object was kept as JSON");
  return keptAsIs(json, reading);
}

function collect(json: JsonObject, terms: readonly Term[], parts: Map<string, Json>): Problem | undefined {
  for (const { key, keyword, origin } of terms) {
    if (keyword === "@context" || origin === "ignored") continue;
    if (keyword === undefined || !ALLOWED.has(keyword))
      return ["invalid value object", `A value object cannot have the key "${key}"`];
    if (parts.has(keyword)) return ["colliding keywords", `The object has ${keyword} twice`];
    if (json[key] !== null || keyword === "@value") parts.set(keyword, json[key] as Json);
  }
  return undefined;
}

function checkParts(parts: Map<string, Json>, context: ActiveContext): Problem | undefined {
  const [value, type, language, direction, index] = [...ALLOWED].map((keyword) => parts.get(keyword));
  if (language !== undefined && typeof language !== "string")
    return ["invalid language-tagged string", "@language must be a string"];
  if (direction !== undefined && direction !== "ltr" && direction !== "rtl")
    return ["invalid base direction", '@direction must be "ltr" or "rtl"'];
  if (index !== undefined && typeof index !== "string") return ["invalid @index value", "@index must be a string"];
  if (type !== undefined && typeof type !== "string")
    return ["invalid typed value", "The type of a value must be one IRI"];
  if (type !== undefined && (language ?? direction) !== undefined)
    return ["invalid value object", "A value cannot have both a type and a language"];
  if (isJsonType(type, context) || value === null) return undefined;
  if (typeof value === "object" || value === Infinity || value === -Infinity)
    return ["invalid value object value", "@value must be a string, number or boolean"];
  if (language !== undefined && typeof value !== "string")
    return ["invalid language-tagged value", "Only a string can have a language"];
  return undefined;
}

function isJsonType(type: Json | undefined, context: ActiveContext): boolean {
  return (
    typeof type === "string" &&
    context.term(type).keyword === "@json" &&
    context.policy.processingMode !== "json-ld-1.0"
  );
}

function literalOf(
  json: JsonObject,
  parts: Map<string, Json>,
  context: ActiveContext,
  reading: Reading,
): Literal | Problem | undefined {
  const value = parts.get("@value") as Json;
  const [type, tag, direction] = ["@type", "@language", "@direction"].map(
    (keyword) => parts.get(keyword) as string | undefined,
  );
  if (isJsonType(type, context)) return new Literal(value, "@json", undefined, undefined, json);
  if (value === null) return undefined;
  if (type === undefined) {
    const language = tag === undefined ? undefined : readLanguageTag(tag, reading);
    return new Literal(value, undefined, language, direction, language === tag ? json : undefined);
  }
  const name = readName(type, context, reading);
  const datatype = name?.id ?? "";
  if (!hasScheme(datatype) || /\s/.test(datatype))
    return ["invalid typed value", "The type of a value must be an absolute IRI"];
  const mended = reading.lenient ? mendTyped(value as Scalar, datatype, reading) : value;
  if (mended instanceof Literal) return mended;
  const isPlain = datatype === XSD_STRING && typeof mended === "string";
  return new Literal(
    mended,
    isPlain ? undefined : datatype,
    undefined,
    undefined,
    mended === value && !name?.term?.repair ? json : undefined,
  );
}
