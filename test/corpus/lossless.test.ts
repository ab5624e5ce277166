import { expect, it } from "vitest";
import { fromQuads, parse, serialize } from "../../src/index.js";
import { differences, unexplained } from "../support/lossless.js";
import { canonical, shuffledThroughText } from "../support/rdf.js";
import { corpus, wellFormedW3cDocuments } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const EDIT = "https://example.com/ns#edited";

const TRIPS = {
  "an edit and serialize": async (document) => {
    document.root.set(EDIT, "yes");
    const { [EDIT]: edit, ...rest } = JSON.parse(JSON.stringify(await serialize(document)));
    expect((await parse(await serialize(document))).root.get(EDIT)).toBe("yes");
    return rest;
  },
  "shuffled N-Quads": async (document) =>
    serialize(await fromQuads(shuffledThroughText(document.quads({ order: true })))),
  "skolemized N-Quads in a named graph": async (document) => {
    const quads = document.quads({ order: true, skolemize: true, graph: "https://example.com/graph" });
    return serialize(await fromQuads(shuffledThroughText(quads, 2), { root: document.root.id }));
  },
};

for (const [title, documents, count] of [
  ["the corpus", corpus, 394],
  ["the W3C's AS2 documents", wellFormedW3cDocuments, 211],
]) {
  describeWithShared(title, () => {
    for (const [trip, travel] of Object.entries(TRIPS)) {
      it(`come back whole from ${trip}, at least 97% with no allowance for repairs`, async () => {
        const lost = {};
        const repaired = [];
        for (const { name, text } of documents()) {
          const document = await parse(text);
          const changed = differences(JSON.parse(text), await travel(document));
          if (changed.length > 0) repaired.push(`${name} ${changed}`);
          if (unexplained(changed, document.diagnostics).length > 0) lost[name] = changed;
        }
        expect(documents()).toHaveLength(count);
        expect(lost).toEqual({});
        expect(repaired.length, repaired.join("\n")).toBeLessThanOrEqual(count * 0.03);
      });
    }

    for (const form of ["original", "as2", "iri"]) {
      it(`are the same graph after plain quads and the ${form} form`, async () => {
        const changed = [];
        for (const { name, text } of documents()) {
          const document = await parse(text);
          const expected = await canonical(document.quads());
          for (const subject of [document, await fromQuads(shuffledThroughText(document.quads()))]) {
            const output = JSON.stringify(await serialize(subject, { form }));
            if ((await canonical((await parse(output)).quads())) !== expected) changed.push(name);
          }
        }
        expect(changed).toEqual([]);
      });
    }
  });
}
