// What lenient reading makes of a faulty entry of a context.
import { quoted } from "../graph/errors.js";
import { isObject, type Json, type JsonObject } from "../graph/json.js";
import { isLanguageTag, mendLanguageTag, UNDETERMINED } from "../graph/language.js";

const DEFINITION_KEYS = /^@?(id|type|container|language|reverse|context|direction|index|nest|prefix|protected)$/;

/** The context inside a needless array, or inside a whole context document. */
export function unwrapContext(entry: Json): Json | undefined {
  if (Array.isArray(entry)) return entry;
  if (!isObject(entry) || !("@context" in entry)) return undefined;
  const { "@context": inner, ...rest } = entry;
  return Object.keys(rest).length === 0 ? inner : [inner as Json, rest].flat();
}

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

/** The default language to use in place of one that is invalid or says nothing. */
export function mendLanguage(tag: string): { language: string | null; code: string; message: string } | undefined {
  if (tag.toLowerCase() === UNDETERMINED) {
    const message =
      'The default language "und" would tag every string, media types too; strings were read as having no language.';
    return { language: null, code: "default-language-ignored", message };
  }
  if (isLanguageTag(tag)) return undefined;
  const language = mendLanguageTag(tag) ?? null;
  const outcome = language === null ? "it was ignored" : `it was read as ${quoted(language)}`;
  return { language, code: "language-tag-invalid", message: `${quoted(tag)} is not a language tag; ${outcome}.` };
}
