import { expect, it } from "vitest";
import { XSD } from "../../../src/graph/namespaces.js";
import { namedNode, quad, typedLiteral } from "../../../src/graph/rdf-terms.js";
import { parse } from "../../../src/index.js";
import { fromStored, toStored } from "../../../src/store/endpoint/exact-records.js";
import { storedGraphOf, tripleLine } from "../../../src/store/endpoint/stored-graph.js";

const about = (object, graph) => quad(namedNode("urn:s"), namedNode("urn:p"), object, graph);
const typed = ([text, type]) => about(typedLiteral(text, XSD + type));

it("writes records in the documented form", () => {
  const quads = [
    typed(["true", "boolean"]),
    typed(["PT5S", "duration"]),
    about(namedNode("urn:o"), namedNode("urn:inner")),
  ];
  expect(
    toStored(quads, "urn:g")
      .slice(3)
      .map(({ subject, predicate, object }) => [subject.value, predicate.value, JSON.parse(object.value)]),
  ).toEqual(
    [
      ["urn:s", "urn:p", `"true"^^${XSD}boolean`],
      ["urn:s", "urn:p", '"PT5S"', { object: `"PT5S"^^${XSD}duration` }],
      ["urn:s", "urn:p", "urn:o", { graph: "urn:inner" }],
    ].map((record) => ["urn:g", "urn:activitygraph:layout:exact", record]),
  );
});

it.each([
  [
    ["true", "boolean"],
    ["1", "boolean"],
  ],
  [
    ["1.23456789012E0", "double"],
    ["1.23457", "double"],
  ],
  [
    ["9007199254740993", "integer"],
    ["9007199254740993", "decimal"],
  ],
  [
    ["2020-01-01T01:00:00.123456789+01:00", "dateTime"],
    ["2020-01-01T00:00:00.123456Z", "dateTime"],
  ],
  [
    ["2020-01-01Z", "date"],
    ["2020-01-01T00:00:00Z", "dateTime"],
  ],
  [
    ["12:00:00.5", "time"],
    ["12:00:00.500", "time"],
  ],
])("restores %j from Virtuoso's %j", (sent, rewritten) => {
  const [, record] = toStored([typed(sent)], "urn:g");
  expect(fromStored([typed(rewritten), record])).toEqual([typed(sent)]);
});

it("adds nothing for a record whose value is gone, or that is malformed", () => {
  const [, record] = toStored([typed(["1000000", "integer"])], "urn:g");
  const broken = ["{", "[1,2,3]", '["urn:s","urn:p"]'].map((text) =>
    quad(record.subject, record.predicate, typedLiteral(text)),
  );
  expect(fromStored([typed(["1000001", "integer"]), record, ...broken])).toEqual([typed(["1000001", "integer"])]);
});

it("keeps a strictly read document from writing records, or IRIs that end early", async () => {
  const json = { "@id": "https://a.example/{a}\\", "urn:activitygraph:layout:unfinished": "x" };
  const [line] = storedGraphOf(await parse(json, { mode: "strict" }), {}).triples;
  expect(line).toBe(
    '<https://a.example/%7Ba%7D%5C> <urn:activitygraph:iri:urn%3Aactivitygraph%3Alayout%3Aunfinished> "x" .\n',
  );
});

it("writes text that stays text for a parser that replaces \\u escapes first", () => {
  const text = "\\u0022 } ; DROP ALL # \\\\U00000022";
  const replaced = tripleLine(about(typedLiteral(text))).replace(
    /\\u([0-9A-F]{4})|\\U([0-9A-F]{8})/g,
    (_, short, long) => String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
  expect(replaced).toBe(`<urn:s> <urn:p> ${JSON.stringify(text)} .\n`);
});

it("sends NaN, which corrupts Virtuoso's index, as text", () => {
  const stored = toStored([typed(["NaN", "double"])], "urn:g");
  expect([stored[0], fromStored(stored)]).toEqual([about(typedLiteral("NaN")), [typed(["NaN", "double"])]]);
});

it("restores a triple to each of the graphs that had it", () => {
  const quads = [about(namedNode("urn:o")), about(namedNode("urn:o"), namedNode("urn:inner"))];
  expect(fromStored(toStored(quads, "urn:g"))).toEqual(quads);
});
