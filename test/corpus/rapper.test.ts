import { spawnSync } from "node:child_process";
import { Writer } from "n3";
import { expect, it } from "vitest";
import { parse } from "../../src/index.js";
import { caseNames, caseText, note } from "../support/documents.js";
import { fromNQuads, toNQuads } from "../support/rdf.js";
import { describeWith, findProgram } from "../support/requirements.js";
import { corpus, hasShared } from "../support/shared.js";

const hasRapper = findProgram("rapper") !== undefined;
const HOSTILE = '"> . <https://example.com/x> <https://example.com/y> "z"@en .\n# \\u0041 """ \\';

function rapper(syntax, input) {
  const { status, stdout, stderr } = spawnSync(
    "rapper",
    ["-q", "-i", syntax, "-o", "nquads", "-", "https://example.com/"],
    { input, encoding: "utf8", maxBuffer: 2 ** 28 },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return fromNQuads(stdout);
}

async function expectAccepted(texts) {
  const documents = await Promise.all(texts.map((text) => parse(text)));
  const quads = documents.flatMap((document) => document.quads({ order: true }));
  expect(rapper("nquads", toNQuads(quads))).toHaveLength(quads.length);
  const writer = new Writer({ prefixes: { as: "https://www.w3.org/ns/activitystreams#" } });
  for (const { subject, predicate, object } of quads) writer.addQuad(subject, predicate, object);
  const turtle = await new Promise((resolve) => writer.end((_, text) => resolve(text)));
  expect(rapper("turtle", turtle)).toHaveLength(quads.length);
}

describeWith("rapper", hasRapper)("an independent RDF parser", () => {
  it("accepts the N-Quads and Turtle of every case", () => expectAccepted(caseNames().map(caseText)));

  it("reads text that looks like RDF syntax as text, wherever it stands", async () => {
    const input = note({
      content: HOSTILE,
      url: `https://example.com/${HOSTILE}`,
      type: HOSTILE,
      [HOSTILE]: 1,
      contentMap: { [HOSTILE]: "x" },
      tag: { id: `_:${HOSTILE}` },
    });
    await expectAccepted([JSON.stringify(input)]);
    expect(rapper("nquads", toNQuads((await parse(input)).quads())).map(({ object }) => object.value)).toContain(
      HOSTILE,
    );
  });
});

describeWith("rapper and the ../shared folder", hasRapper && hasShared)("an independent RDF parser", () => {
  it("accepts the N-Quads and Turtle of the whole corpus", () => expectAccepted(corpus().map(({ text }) => text)));
});
