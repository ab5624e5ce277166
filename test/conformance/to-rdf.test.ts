import { Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { expect, it } from "vitest";
import { ActivityGraphError, parse } from "../../src/index.js";
import { sharedJson, sharedText } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const BASE = "https://w3c.github.io/json-ld-api/tests/";

/** The tests that do not pass, each with its reason. One that starts to pass fails the suite. */
const EXCEPTIONS = {};

const documentLoader = async (url) => {
  if (!url.startsWith(BASE)) throw new Error(`Not in the suite: ${url}`);
  return { documentUrl: url, document: sharedText(`w3c/json-ld/${url.slice(BASE.length)}`) };
};

function expectedQuads(path) {
  // N3 is the one syntax in which n3 reads a blank predicate.
  const text = sharedText(`w3c/json-ld/${path}`);
  const format = /^\S+ _:/m.test(text) ? "text/n3" : "N-Quads";
  const quads = new Parser({ format }).parse(text);
  return [...new Map(quads.map((quad) => [JSON.stringify(quad), quad])).values()];
}

async function run({ input, option = {}, expect: expected, expectErrorCode }) {
  const options = {
    mode: "strict",
    documentLoader,
    base: option.base ?? BASE + input,
    processingMode: option.processingMode,
    rdfDirection: option.rdfDirection,
    produceGeneralizedRdf: option.produceGeneralizedRdf,
    expandContext: option.expandContext && sharedJson(`w3c/json-ld/${option.expandContext}`),
  };
  const outcome = await parse(sharedText(`w3c/json-ld/${input}`), options).then(
    (document) => document.quads(),
    (error) => error,
  );
  if (expectErrorCode) {
    expect(outcome).toBeInstanceOf(ActivityGraphError);
    expect(outcome.code).toBe(expectErrorCode);
    return;
  }
  if (outcome instanceof Error) throw outcome;
  if (expected)
    expect(
      isomorphic(outcome, expectedQuads(expected)),
      outcome.map((q) => [q.subject.id, q.predicate.id, q.object.id, q.graph.id].join(" ")).join("\n"),
    ).toBe(true);
}

describeWithShared("the W3C JSON-LD 1.1 toRdf suite, in strict mode", () => {
  const tests = sharedJson("w3c/json-ld/toRdf-manifest.jsonld").sequence.filter(
    ({ option }) => option?.specVersion !== "json-ld-1.0",
  );

  it("has 456 tests", () => expect(tests).toHaveLength(456));

  for (const test of tests) {
    const id = test["@id"];
    if (id in EXCEPTIONS) it(`${id} still fails: ${EXCEPTIONS[id]}`, () => expect(run(test)).rejects.toThrow());
    else it(`${id} ${test.name}`, () => run(test));
  }
});
