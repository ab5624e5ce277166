// The suite expects flat node objects and typed strings, while fromQuads embeds nodes and reads numbers.
// So a test passes if both results mean the same graph, and have the same lists, JSON literals and directions.
import { DataFactory } from "n3";
import { expect, it } from "vitest";
import { fromQuads, serialize } from "../../src/index.js";
import { canonical, fromNQuads, standardQuads } from "../support/rdf.js";
import { sharedJson, sharedText } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

/** The tests that do not pass, each with its reason. One that starts to pass fails the suite. */
const EXCEPTIONS = {
  "#t0016": "it drops the rdf:List types of a list's cells, which fromQuads keeps as the statements that they are",
  "#t0022": "all its quads are in one named graph, which fromQuads takes for a document exported into that graph",
  "#tdi05": "fromQuads has no rdfDirection option, and keeps the i18n datatype",
  "#tdi06": "fromQuads has no rdfDirection option, and keeps the i18n datatype",
  "#tdi11": "fromQuads has no rdfDirection option, and keeps the compound literal as a node",
  "#tdi12": "fromQuads has no rdfDirection option, and keeps the compound literal as a node",
  "#tjs08": "it wants an error for an invalid JSON literal, which fromQuads keeps as typed text",
  "#tjs09": "it wants an error for an invalid JSON literal, which fromQuads keeps as typed text",
};

function byValue(quad) {
  const { value, datatype } = quad.object;
  const isNumber = /#(?:integer|decimal|double|float)$/.test(datatype?.value) && !Number.isNaN(Number(value));
  if (!isNumber && !datatype?.value.endsWith("#boolean")) return quad;
  const lexical = isNumber ? String(Number(value)) : ({ 0: "false", 1: "true" }[value] ?? value);
  return DataFactory.quad(quad.subject, quad.predicate, DataFactory.literal(lexical, datatype), quad.graph);
}

async function meaning(expanded) {
  const forms = [];
  JSON.stringify(expanded, (key, value) => {
    if (key === "@list") forms.push(`list of ${value.length}`);
    else if (key === "@direction" || value === "@json") forms.push(value);
    return value;
  });
  return { forms: forms.sort(), graph: await canonical((await standardQuads(expanded, {})).map(byValue)) };
}

async function run({ input, expect: expected, expectErrorCode }) {
  const result = fromQuads(fromNQuads(sharedText(`w3c/json-ld/${input}`))).then((document) =>
    serialize(document, { form: "expanded" }),
  );
  if (expectErrorCode) await expect(result).rejects.toMatchObject({ code: expectErrorCode });
  else expect(await meaning(await result)).toEqual(await meaning(sharedJson(`w3c/json-ld/${expected}`)));
}

describeWithShared("the W3C JSON-LD 1.1 fromRdf suite", () => {
  const tests = sharedJson("w3c/json-ld/fromRdf-manifest.jsonld").sequence.filter(
    ({ option }) => option?.specVersion !== "json-ld-1.0",
  );

  it("has 53 tests", () => expect(tests).toHaveLength(53));

  for (const test of tests) {
    const id = test["@id"];
    if (id in EXCEPTIONS) it(`${id} still fails: ${EXCEPTIONS[id]}`, () => expect(run(test)).rejects.toThrow());
    else it(`${id} ${test.name}`, () => run(test));
  }
});
