import type { ActiveContext } from "../context/active-context.js";
import { quoted } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { isObject, type Json, type JsonObject } from "../graph/json.js";
import { isLanguageTag, mendLanguageTag, UNDETERMINED } from "../graph/language.js";
import type { Term } from "../graph/term.js";
import { KeyedValues, Literal, type Value, type Values } from "../graph/values.js";
import type { Reading } from "./reading.js";

export function readLanguageTag(tag: string, reading: Reading): string {
  if (!reading.lenient || isLanguageTag(tag)) return tag;
  const mended = mendLanguageTag(tag) ?? UNDETERMINED;
  reading.report("language-tag-invalid", `${quoted(tag)} is not a language tag; it was read as ${quoted(mended)}.`);
  return mended;
}

export function readLanguageMap(json: JsonObject, term: Term, context: ActiveContext, reading: Reading): KeyedValues {
  const map = new KeyedValues([], []);
  const level = reading.enter();
  for (const key of Object.keys(json)) {
    reading.keyCount++;
    reading.path[level] = key;
    const isNone = key === "@none" || context.definitions.get(key)?.iri === "@none";
    const language = isNone ? undefined : readLanguageTag(key, reading);
    const entry = json[key] as Json;
    const read = (member: Json): Value[] => (member === null ? [] : [readText(member, language, term, reading)]);
    const values: Values | undefined = Array.isArray(entry) ? entry.flatMap(read) : read(entry)[0];
    if (values === undefined) continue;
    // A key that could not be mended still says more than "und".
    map.keys.push(language === undefined || language === UNDETERMINED ? key : language);
    map.values.push(values);
  }
  reading.leave();
  return map;
}

function readText(json: Json, language: string | undefined, term: Term, reading: Reading): Literal {
  if (typeof json === "string") return new Literal(json, undefined, language, term.direction);
  reading.fault(
    "invalid language map value",
    "A language map may hold only strings",
    "language-map-invalid",
    "the value was kept without a language",
  );
  return keptAsIs(json, reading);
}

/** JSON that cannot be read as JSON-LD, as a literal that is written back unchanged. */
export function keptAsIs(json: Json, reading: Reading): Literal {
  reading.skip(json);
  const isScalar = typeof json === "number" ? Number.isFinite(json) : typeof json !== "object";
  return new Literal(json, isScalar ? undefined : "@json", undefined, undefined, json);
}

/** Whether an object that stands where text belongs is a language map, and not a node or a value. */
export function looksLikeLanguageMap(json: Json): json is JsonObject {
  if (!isObject(json)) return false;
  const entries = Object.entries(json);
  return (
    entries.length > 0 &&
    entries.every(([key, value]) => {
      if (value !== null && typeof value !== "string") return false;
      // "id" is also the tag for Indonesian.
      if (key === "id" || key === "url" || key === "uri")
        return value !== null && !(hasScheme(value) && !value.includes(" "));
      return /^[a-z]{2,3}(?:[-_][a-z0-9]+)*$/i.test(key);
    })
  );
}
