import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, serialize } from "../../src/index.js";
import { jsonLdDocument, SEEDED } from "../support/generators.js";
import { canonical, standardQuads } from "../support/rdf.js";

const base = "https://example.com/folder/document";

describe("on generated JSON-LD", () => {
  it("strict mode gives the quads of jsonld.js", async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(jsonLdDocument, async (json) => {
        const theirs = await standardQuads(json, { base }).catch(() => undefined);
        if (theirs === undefined) return;
        compared++;
        expect(await canonical((await parse(json, { mode: "strict", base })).quads())).toBe(await canonical(theirs));
      }),
      SEEDED,
    );
    expect(compared).toBeGreaterThan(SEEDED.numRuns * 0.8);
  });

  it.each([
    {},
    { form: "as2" },
    { form: "iri" },
    { form: "expanded" },
    { context: { "@vocab": "https://example.com/ns#" } },
  ])("serialize(%j) keeps the graph", async (options) => {
    await fc.assert(
      fc.asyncProperty(jsonLdDocument, async (json) => {
        const document = await parse(json, { mode: "strict", base }).catch(() => undefined);
        fc.pre(document !== undefined);
        const again = await parse(await serialize(document, options), { mode: "strict", base });
        expect(await canonical(again.quads())).toBe(await canonical(document.quads()));
      }),
      SEEDED,
    );
  });
});
