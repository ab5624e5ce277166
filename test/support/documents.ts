import { readdirSync, readFileSync } from "node:fs";
import { parse, serialize } from "../../src/index.js";

export const AS = "https://www.w3.org/ns/activitystreams";
export const EX = "https://example.com/ns#";
export const TOOT = "http://joinmastodon.org/ns#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const ID = "https://example.com/n/1";

const CASES = new URL("../cases/documents/", import.meta.url);
export const caseNames = () => readdirSync(CASES).map((file) => file.replace(".json", ""));
export const caseText = (name) => readFileSync(new URL(`${name}.json`, CASES), "utf8");

/** A Note with some properties, and some context entries after AS2's. */
export const note = (properties = {}, ...contexts) => ({
  "@context": contexts.length > 0 ? [AS, ...contexts] : AS,
  id: ID,
  type: "Note",
  ...properties,
});
export const parseNote = (...parts) => parse(note(...parts));

/** The diagnostics of a document as "code path". */
export const repairs = (document) => document.diagnostics.map(({ code, path }) => `${code} ${path}`.trim());
export const ids = (views) => views.map((view) => view.id);

/** The output without its context, id and type. */
export async function written(subject, options) {
  const { "@context": _context, id: _id, type: _type, ...rest } = await serialize(subject, options);
  return rest;
}

/** The objects of the quads whose predicate ends with a name. */
export const objectsOf = (quads, name) =>
  quads.filter(({ predicate }) => predicate.value.endsWith(name)).map(({ object }) => object.id);
