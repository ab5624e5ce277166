import { expect, it } from "vitest";
import { describeTerm } from "../../src/ontology/term-description.js";
import { engineOf } from "../../src/processor/processor.js";
import { AS, bundled, EX, processorWith } from "./support.js";

const term = (name) => describeTerm(bundled, name);

it("describes a property alike by its name, its compact IRI and its IRI", () => {
  expect(term("actor")).toEqual({
    iri: `${AS}actor`,
    kind: "property",
    name: "actor",
    equivalents: ["http://www.w3.org/ns/activitystreams#actor"],
    broader: [`${AS}attributedTo`],
    narrower: [],
    domain: [`${AS}Activity`],
    range: [`${AS}Object`, `${AS}Link`],
    definedBy: "ActivityStreams 2.0",
  });
  expect([term("as:actor"), term(`${AS}actor`)]).toEqual([term("actor"), term("actor")]);
});

it("lists all broader and narrower classes, the nearest first, and no inverse", () => {
  expect([term("Block").broader, term("Ignore").narrower]).toEqual([
    [`${AS}Ignore`, `${AS}Activity`, `${AS}Object`],
    [`${AS}Block`],
  ]);
  expect([term("inbox").broader, term("inbox").narrower]).toEqual([[], []]);
});

it.each([
  ["quoteUri", "Fedibird"],
  ["quote", "FEP-044f"],
  ["inbox", "ActivityPub"],
  ["sensitive", "Mastodon"],
  ["Lock", "Lemmy"],
  ["pendingFollowers", "FEP-4ccd"],
  ["https://misskey.io/ns#isCat", "Misskey"],
])("knows that %s is from %s", (name, source) => {
  expect(term(name).definedBy).toBe(source);
});

it("names the source of every bundled term", () => {
  const terms = [...bundled.declarations].filter(([, { kind }]) => kind !== undefined);
  expect(terms.map(([iri]) => term(iri)).filter(({ definedBy }) => /:|^$/.test(definedBy))).toEqual([]);
});

it("takes an added term's source from its ontology's label, rdfs:isDefinedBy, or its namespace", async () => {
  const sourceOf = async (turtle) => describeTerm(engineOf(await processorWith(turtle)).ontology, "A").definedBy;
  expect(await sourceOf('ex:A a owl:Class . <https://example.com/ns> rdfs:label "Mine" .')).toBe("Mine");
  expect(await sourceOf("ex:A a owl:Class ; rdfs:isDefinedBy ex:spec .")).toBe(`${EX}spec`);
  expect(await sourceOf("ex:A owl:equivalentClass as:Note .")).toBe(EX);
});

it("throws for an unknown name, with the nearest known ones", () => {
  expect(() => term("contnet")).toThrow(
    expect.objectContaining({ code: "unknown-name", message: expect.stringContaining('mean "content"') }),
  );
  expect(() => term("zzzzzz")).toThrow("add its ontology");
  for (const name of ["id", "type", "@context"]) expect(() => term(name)).toThrow("keyword of JSON-LD");
  for (const name of ["Public", "as:Public"]) expect(() => term(name)).toThrow("collection of everyone");
  expect(() => term(undefined)).toThrow("one name or IRI");
});
