import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, validate } from "../../src/index.js";
import { AS, brief, resolves } from "./support.js";

const cycle = {};
cycle.object = cycle;
const throwing = {
  get id() {
    throw Object.create(null);
  },
};

describe("any input", () => {
  it.each([
    ["no value", undefined, "empty-input"],
    ["null", null, "not-an-object"],
    ["a number", 42, "not-an-object"],
    ["a date", new Date(0), "not-an-object"],
    ["an empty text", "", "empty-input"],
    ["broken JSON", "{", "invalid-json"],
    ["an HTML page", "<!doctype html>", "html-input"],
    ["bytes that are no text", Uint8Array.of(0x22, 0xe9, 0x22), "invalid-encoding"],
    ["a cycle", cycle, "limit-exceeded"],
    ["a getter that throws", throwing, "invalid-input"],
  ])("reports %s without rejecting", async (_, input, code) => {
    expect(await validate(input)).toMatchObject({ valid: false, problems: [{ code, severity: "error" }] });
  });

  it("gives every problem of any JSON a place in it, and fails only where parse does", async () => {
    const keys =
      "id type @type @value @list @set @graph @nest @reverse @context name nameMap to first items orderedItems closed width a/~b __proto__";
    const word = fc.constantFrom("Note", "Link", "Collection", "https://example.com/", "", "en", "_:b", "@id", AS);
    const terms = { first: { "@id": "as:first", "@container": "@index", "@context": { "@language": "en" } } };
    const context = fc.constantFrom(undefined, undefined, AS, [AS, terms], [null, 1, { id: 1 }]);
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        word,
        fc.constantFrom(null, -1, true),
        tie("object"),
        fc.array(tie("value"), { maxLength: 3 }),
      ),
      object: fc
        .tuple(context, fc.dictionary(fc.constantFrom(...keys.split(" ")), tie("value"), { maxKeys: 5 }))
        .map(([local, rest]) => ({ "@context": local, ...rest })),
    }));
    const holds = async (json) => {
      const text = JSON.stringify(json);
      const { valid, problems } = await validate(text);
      expect(valid).toBe(problems.every(({ severity }) => severity === "warning"));
      expect(problems.filter(({ path }) => !resolves(JSON.parse(text), path))).toEqual([]);
      if (problems.some(({ code }) => code === "invalid-input")) await expect(parse(text)).rejects.toThrow();
    };
    await fc.assert(fc.asyncProperty(object, holds), { seed: 1, numRuns: 1500 });
  });

  it("finds a fault wherever the parser made a repair in the cases", async () => {
    const folder = new URL("../cases/documents/", import.meta.url);
    for (const name of readdirSync(folder)) {
      const bytes = readFileSync(new URL(name, folder));
      const paths = (await validate(bytes)).problems.map(({ path }) => path);
      expect(paths, name).toEqual(expect.arrayContaining((await parse(bytes)).diagnostics.map(({ path }) => path)));
    }
  });
});

it("warns of UTF-16 and of duplicate keys, which only text can show", async () => {
  const bytes = Buffer.from(`\ufeff{"@context": "${AS}", "name": "a", "name": "b"}`, "utf16le");
  expect(brief(await validate(bytes))).toEqual(["warning encoding-not-utf8", "warning duplicate-key /name"]);
});

it("uses a document loader, once for each context", async () => {
  const asked = [];
  const documentLoader = (url) => {
    asked.push(url);
    return { document: { "@context": { mood: "https://example.com/ns#mood" } } };
  };
  const result = await validate({ "@context": [AS, "https://example.com/context"], mood: 1 }, { documentLoader });
  expect([result, asked]).toEqual([{ valid: true, problems: [] }, ["https://example.com/context"]]);
});

it("keeps to the limits that it is given", async () => {
  const result = await validate({ "@context": AS, object: { object: {} } }, { limits: { depth: 2 } });
  expect(result.problems).toMatchObject([{ code: "limit-exceeded" }]);
});

it("bounds the report, and still lists an error after a flood of warnings", async () => {
  const items = Array.from({ length: 20_000 }, () => ({ mood: 1 }));
  const { valid, problems } = await validate({ "@context": AS, ["k".repeat(100_000)]: items, name: 1 });
  expect(valid).toBe(false);
  expect(problems.length).toBeLessThan(100);
  expect(brief({ problems: problems.slice(-2) })).toEqual(["error value-ill-typed /name", "warning too-many-problems"]);
});
