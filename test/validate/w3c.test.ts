import { expect, it } from "vitest";
import { parse, validate } from "../../src/index.js";
import { corpus, w3cDocuments } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";
import { resolves } from "./support.js";

const CAUSES = {
  "array-at-top.json": ["top-level-array"],
  "bad-character-set.json": ["invalid-encoding"],
  "collection-with-non-page-first.json": ["range-mismatch /first"],
  "content-map-with-invalid-language-tag.json": ["language-tag-invalid /contentMap/de-419-DE"],
  "name-as-namemap.json": ["language-map-invalid /nameMap"],
  "namemap-as-name.json": ["language-map-misplaced /name"],
  "number-as-actor.json": ["value-ill-typed /actor"],
  "number-as-content.json": ["value-ill-typed /content"],
  "number-as-context.json": ["context-entry-invalid /@context", "context-missing /@context"],
  "number-as-id.json": ["keyword-invalid /id"],
  "number-as-name.json": ["value-ill-typed /name"],
  "number-as-object.json": ["value-ill-typed /object"],
  "number-as-type.json": ["keyword-invalid /type"],
  "number-at-top.json": ["not-an-object"],
  "ordered-collection-with-items.json": ["items-unordered /items"],
  "ordered-collection-with-non-page-first.json": ["range-mismatch /first"],
  "other-context.json": ["context-missing /@context"],
  "relative-uri-for-url.json": ["iri-relative /url"],
  "string-at-top.json": ["not-an-object"],
  "unordered-collection-with-ordered-items.json": ["items-ordered /orderedItems"],
};

/** The "valid" documents that break the specification's own rules. */
const EXCEPTIONS = {
  // The very shape that invalid/namemap-as-name.json forbids.
  "simple0011.json": ["language-map-misplaced /name"],
  "simple0012.json": ["language-map-misplaced /name"],
  // Section 2.3 of the core specification demands a "Z" or an offset.
  "vocabulary-ex181-jsonldb.json": ["date-incomplete /object/startTime"],
  // Raw line breaks inside a string, as the errata admit.
  "vocabulary-ex196-jsonld.json": ["invalid-json"],
};

async function errorsByName(documents) {
  const found = {};
  for (const { name, bytes } of documents) {
    const { valid, problems } = await validate(bytes);
    const errors = problems.filter(({ severity }) => severity === "error");
    if (!valid) found[name] = errors.map(({ code, path }) => `${code} ${path}`.trim());
  }
  return found;
}

describeWithShared("the W3C's documents and the corpus", () => {
  it("rejects each of the 20 invalid documents for its real cause", async () => {
    expect(await errorsByName(w3cDocuments("invalid"))).toEqual(CAUSES);
  });

  it("accepts the 212 valid documents, but for the listed four", async () => {
    expect(w3cDocuments("valid")).toHaveLength(212);
    expect(await errorsByName(w3cDocuments("valid"))).toEqual(EXCEPTIONS);
  });

  it("reports each of the parser's repairs in the corpus, and only places that exist", async () => {
    for (const { name, text } of corpus()) {
      const json = JSON.parse(text);
      const { problems } = await validate(text);
      const paths = problems.map(({ path }) => path);
      expect(paths, name).toEqual(expect.arrayContaining((await parse(text)).diagnostics.map(({ path }) => path)));
      const astray = problems.filter(({ code, path }) => code !== "duplicate-key" && !resolves(json, path));
      expect(astray, name).toEqual([]);
    }
  });
});
