// Other people's test data, read in place from the folder beside the project. Benchmarks use this too.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const SHARED = process.env.ACTIVITYGRAPH_SHARED ?? fileURLToPath(new URL("../../../shared", import.meta.url));
export const hasShared = existsSync(join(SHARED, "corpus"));

export const sharedText = (path) => readFileSync(join(SHARED, path), "utf8");
export const sharedJson = (path) => JSON.parse(sharedText(path));

/** The corpus, as { name, software, text }. */
export function corpus() {
  const rows = sharedText("corpus/SOURCES.tsv").trim().split("\n").slice(1);
  return rows
    .map((row) => row.split("\t"))
    .map((row) => ({ name: row[0], software: row[5], text: sharedText(`corpus/${row[0]}`) }));
}

/** The W3C's "valid" or "invalid" AS2 documents, as { name, bytes, text }. */
export function w3cDocuments(kind) {
  const folder = join(SHARED, "w3c/activitystreams", kind);
  return readdirSync(folder).map((name) => {
    const bytes = readFileSync(join(folder, name));
    return { name, bytes, text: bytes.toString() };
  });
}

/** All but the one that has raw line breaks inside a string. */
export const wellFormedW3cDocuments = () =>
  w3cDocuments("valid").filter(({ name }) => name !== "vocabulary-ex196-jsonld.json");

/** An offline document loader over the published contexts. Its tag lets jsonld.js cache them. */
export function publishedContextLoader() {
  const index = sharedJson("contexts/index.json");
  return async (url) => {
    const entry = index[url.replace(/#$/, "")];
    if (!entry) throw new Error(`No published copy of ${url}`);
    return { contextUrl: null, documentUrl: url, document: sharedJson(`contexts/${entry.file}`), tag: "static" };
  };
}
