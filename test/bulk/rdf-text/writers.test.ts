import fc from "fast-check";
import { DataFactory, Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { expect, it } from "vitest";
import { LineEncoder } from "../../../src/bulk/rdf-text/line-encoder.js";
import { Prefixes } from "../../../src/bulk/rdf-text/prefixes.js";
import { writeLines } from "../../../src/bulk/rdf-text/terms.js";
import { writeTurtle } from "../../../src/bulk/rdf-text/turtle.js";
import { RDF, XSD } from "../../../src/graph/namespaces.js";
import { distinctQuads } from "../../../src/graph/rdf-terms.js";
import { canonical } from "../../support/rdf.js";

const { blankNode, defaultGraph, literal, namedNode, quad } = DataFactory;
const EX = "https://example.com/ns#";
const options = { seed: 1, numRuns: 300 };

const named = (...iris) => fc.constantFrom(...iris.map((iri) => namedNode(iri)));
const iri = named(`${EX}a`, `${EX}a.`, `${EX}1`, EX, "ex:a", `${EX}é`, `${RDF}nil`);
const blank = fc.constantFrom(..."abcd").map((label) => blankNode(label));
const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'"\\\n\r\t\u001b\u009b\u2028^@é今🌱 a') }),
);
const anyLiteral = fc
  .tuple(
    fc.oneof(text, fc.constantFrom("007", "true", "+1")),
    fc.oneof(fc.constantFrom(undefined, "en"), named(`${XSD}integer`, `${XSD}boolean`, `${EX}é`)),
  )
  .map(([value, kind]) => literal(value, kind));
const quads = fc
  .array(
    fc.tuple(
      fc.oneof(iri, blank, blank),
      named(`${EX}p`, `${RDF}type`, `${RDF}first`, `${RDF}rest`),
      fc.oneof(iri, blank, anyLiteral),
      fc.oneof(fc.constant(defaultGraph()), fc.constant(defaultGraph()), named(`${EX}g`)),
    ),
    { maxLength: 14, size: "max" },
  )
  .map((all) => distinctQuads(all.map((terms) => quad(...terms))));

it("writes N-Quads that n3 reads as the same quads, with no raw control character", () => {
  const property = fc.property(quads, (given) => {
    const lines = writeLines(given);
    expect(new Parser({ format: "N-Quads", blankNodePrefix: "" }).parse(lines)).toEqual(given);
    expect(lines).not.toMatch(/(?!\n)\p{Cc}/u);
  });
  fc.assert(property, options);
});

it("encodes the same lines as bytes", () => {
  const encoder = new LineEncoder();
  const long = (size) => [
    quad(namedNode(EX), namedNode(EX), literal("é\n".repeat(size))),
    quad(namedNode(EX), namedNode(EX), literal("\ud800")),
  ];
  const samples = fc.sample(quads, options).flatMap((sample, index) => [sample, long(index % 50 === 0 ? 90_000 : 300)]);
  const isWrong = (sample) => Buffer.from(encoder.encode(sample)).toString() !== writeLines(sample).toWellFormed();
  expect(samples.findIndex(isWrong)).toBe(-1);
});

it("writes TriG that n3 reads as the same dataset, cycles and broken lists included", async () => {
  const property = fc.asyncProperty(quads, async (given) => {
    const trig = writeTurtle(given, new Prefixes([["ex", EX]]));
    expect(await canonical(new Parser({ format: "TriG" }).parse(trig))).toBe(await canonical(given));
  });
  await fc.assert(property, options);
});

it("nests blank nodes and lists, to a bounded depth", () => {
  const rewrite = (turtle) => {
    const given = new Parser().parse(`@prefix ex: <${EX}> . ${turtle}`);
    const written = writeTurtle(
      given.toSorted((a, b) => b.subject.termType.localeCompare(a.subject.termType)),
      new Prefixes([["ex", EX]]),
    );
    expect(isomorphic(new Parser().parse(written), given)).toBe(true);
    return written.replace(/\s+/g, " ");
  };
  expect(rewrite("ex:a ex:p (1 [ ex:p true ]) .")).toContain("ex:a ex:p ( 1 [ ex:p true ] ) .");
  expect(rewrite(`ex:a ex:p ${"[ ex:p ".repeat(20)}1${" ]".repeat(20)} .`)).toContain("_:");
});

it("percent-encodes what no IRI may hold", () => {
  const given = [quad(namedNode("a:{x}> <"), namedNode(EX), namedNode("a:\\u0041"))];
  expect(writeLines(given)).toBe(`<a:%7Bx%7D%3E%20%3C> <${EX}> <a:%5Cu0041> .\n`);
  expect(Buffer.from(new LineEncoder().encode(given)).toString()).toBe(writeLines(given));
});
