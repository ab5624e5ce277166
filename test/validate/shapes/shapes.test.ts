import { Parser } from "n3";
import { describe, expect, it } from "vitest";
import { createProcessor, validate } from "../../../src/index.js";
import { AS, brief } from "../support.js";

const PREFIXES = `@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix as: <${AS}#> . @prefix ex: <https://example.com/ns#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .\n`;
const IRI = "https://example.com/x";
const on = (type, constraints) => `${PREFIXES}ex:S sh:targetClass ${type} ; ${constraints} .`;
const property = (type, constraints) => on(type, `sh:property [ ${constraints} ]`);

async function faults(json, shapes, check = validate) {
  const { problems } = await check({ "@context": AS, ...json }, { shapes });
  return problems.filter(({ code }) => code.includes("shape"));
}
const briefly = async (...args) => brief({ problems: await faults(...args) });

describe("the option shapes", () => {
  const needsContent = property("as:Note", "sh:path as:content ; sh:minCount 1");

  it.each([
    ["text", needsContent],
    ["bytes", new TextEncoder().encode(`\uFEFF${needsContent}`)],
    ["quads", new Parser().parse(needsContent)],
  ])("takes %s", async (_, shapes) => {
    expect(await validate({ "@context": AS, type: "Note", content: "hi" }, { shapes })).toEqual({
      valid: true,
      problems: [],
    });
    expect(await validate({ "@context": AS, type: "Note" }, { shapes })).toEqual({
      valid: false,
      problems: [
        {
          code: "shape-min-count",
          severity: "error",
          path: "",
          message: '"content" has too few values: the least is 1.',
        },
      ],
    });
  });

  it("keeps the author's message and severity", async () => {
    const shapes = property(
      "as:Note",
      'sh:path as:name ; sh:maxCount 0 ; sh:severity sh:Info ; sh:message "Kein Titel"@de, "No title"@en',
    );
    expect(await faults({ type: "Note", name: "x" }, shapes)).toEqual([
      { code: "shape-max-count", severity: "warning", path: "/name", message: "No title" },
    ]);
  });

  it("gives the causes inside sh:node the severity of the shape around them", async () => {
    const shapes = property("as:Note", "sh:path as:name ; sh:severity sh:Warning ; sh:node [ sh:maxLength 1 ]");
    expect(await briefly({ type: "Note", name: "long" }, shapes)).toEqual(["warning shape-max-length /name"]);
  });

  it("names a constraint's parameter", async () => {
    const shapes = property("as:Note", 'sh:path as:mediaType ; sh:in ( "text/html" "$& too" )');
    const [{ message }] = await faults({ type: "Note", mediaType: "text/plain" }, shapes);
    expect(message).toBe('"mediaType" must be one of "text/html", "$& too".');
  });

  it("keeps checks that run at once apart", async () => {
    const notes = [{}, { content: "hi" }, {}, { content: "hi" }];
    const results = await Promise.all(notes.map((note) => faults({ type: "Note", ...note }, needsContent)));
    expect(results.map(({ length }) => length)).toEqual([1, 0, 1, 0]);
  });

  it("asks a loader for each context once", async () => {
    const asked = [];
    const documentLoader = async (url) => {
      asked.push(url);
      return { document: { "@context": { text: `${AS}#content` } } };
    };
    const json = { "@context": [AS, IRI], type: "Note", text: "hi" };
    expect((await validate(json, { shapes: needsContent, documentLoader })).valid).toBe(true);
    expect(asked).toEqual([IRI]);
  });

  it.each([
    ["text that is not Turtle", "ex:S a", "not valid Turtle"],
    ["an object", { type: "NodeShape" }, "takes Turtle"],
    ["no target", `${PREFIXES}ex:S sh:property [ sh:path as:name ; sh:minCount 1 ] .`, "No shape has a target"],
    ["nothing", "", "No shape has a target"],
    ["a misspelt constraint", property("as:Note", "sh:path as:name ; sh:mincount 1"), "sh:mincount"],
    ["SPARQL", on("as:Person", 'sh:sparql [ sh:select "SELECT $this {}" ]'), "not SHACL Core"],
    ["an import", `${needsContent} ex:O owl:imports ex:More .`, "is not fetched"],
    ["a count that is no number", property("as:Note", 'sh:path as:name ; sh:minCount "one"'), "whole number"],
    ["a broken pattern", property("as:Note", 'sh:path as:name ; sh:pattern "("'), "could not be run"],
    ["a shape that is its own negation", on("as:Note", "sh:not ex:S"), "could not be run"],
  ])("reports %s as invalid shapes", async (_, shapes, cause) => {
    expect(await validate({ "@context": AS, type: "Note", name: "x" }, { shapes })).toMatchObject({
      valid: false,
      problems: [{ code: "invalid-shapes", message: expect.stringContaining(cause) }],
    });
  });
});

describe("what shapes see", () => {
  it("is subclasses and subproperties", async () => {
    const shapes = property("as:Activity", "sh:path as:attributedTo ; sh:nodeKind sh:IRI ; sh:minCount 1");
    expect(await briefly({ type: "Like", actor: IRI }, shapes)).toEqual([]);
    expect(await briefly({ type: "Like", actor: [IRI, { name: "x" }] }, shapes)).toEqual([
      "error shape-node-kind /actor/1",
    ]);
  });

  it("is a property under each of its spellings, counted once", async () => {
    const shapes = property("as:Note", "sh:path <https://w3id.org/fep/044f#quote> ; sh:minCount 1 ; sh:maxCount 1");
    expect(await briefly({ type: "Note", quoteUri: IRI, _misskey_quote: IRI }, shapes)).toEqual([]);
    expect(await briefly({ type: "Note", quoteUri: IRI, _misskey_quote: `${IRI}2` }, shapes)).toEqual([
      "error shape-max-count /_misskey_quote",
    ]);
  });

  it("is the types that the user's ontology infers", async () => {
    const { validate: check } = await createProcessor({ ontologies: [`${PREFIXES}ex:serves rdfs:domain ex:Recipe .`] });
    const shapes = property("ex:Recipe", "sh:path as:name ; sh:minCount 1");
    const json = { attachment: { "https://example.com/ns#serves": 2 } };
    expect(await briefly(json, shapes, check)).toEqual(["error shape-min-count /attachment"]);
  });

  it("is only what is stated, for a closed shape", async () => {
    const shapes = on(
      "as:Like",
      "sh:closed true ; sh:ignoredProperties ( rdf:type ) ; sh:property [ sh:path as:actor ]",
    );
    expect(await briefly({ type: "Like", actor: IRI }, shapes)).toEqual([]);
    expect(await briefly({ type: "Like", "http://www.w3.org/ns/activitystreams#actor": { id: IRI } }, shapes)).toEqual(
      [],
    );
    expect(await briefly({ type: "Like", attributedTo: IRI }, shapes)).toEqual(["error shape-closed /attributedTo"]);
  });
});

describe("the place of a result", () => {
  it("tells equal anonymous objects apart, under any key", async () => {
    const shapes = property("as:Image", "sh:path as:width ; sh:maxInclusive 100");
    const [small, large] = [50, 500].map((width) => ({ type: "Image", width }));
    expect(await briefly({ "a/b~c": [small, large, small, large] }, shapes)).toEqual([
      "error shape-max-inclusive /a~1b~0c/1/width",
      "error shape-max-inclusive /a~1b~0c/3/width",
    ]);
  });

  it("is in the object that has the value, of several with one id", async () => {
    const shapes = property("as:Note", "sh:path as:name ; sh:maxLength 3");
    const json = { type: "Create", object: { id: IRI, type: "Note" }, result: { id: IRI, name: "long" } };
    expect(await briefly(json, shapes)).toEqual(["error shape-max-length /result/name"]);
  });

  it("is the end of a longer path, even in a list", async () => {
    const shapes = property(
      "as:Collection",
      "sh:path ( as:items [ sh:zeroOrMorePath rdf:rest ] rdf:first as:name ) ; sh:maxLength 3",
    );
    const json = { type: "OrderedCollection", orderedItems: [{ name: "one" }, { name: "three" }] };
    expect(await briefly(json, shapes)).toEqual(["error shape-max-length /orderedItems/1/name"]);
  });

  it("is the cause inside sh:node, and the reference where a node is not described", async () => {
    const shapes = property("as:Note", "sh:path as:tag ; sh:node [ sh:property [ sh:path as:name ; sh:minCount 1 ] ]");
    expect(await briefly({ type: "Note", tag: [{ name: "x" }, { href: `${IRI}2` }, IRI] }, shapes)).toEqual([
      "error shape-min-count /tag/1",
      "error shape-min-count /tag/2",
    ]);
  });

  it("is the literal that fails sh:node, and not an equal one before it", async () => {
    const shapes = property("as:Image", "sh:path as:height ; sh:node [ sh:maxInclusive 100 ]");
    expect(await briefly({ type: "Image", width: 640, height: 640 }, shapes)).toEqual([
      "error shape-max-inclusive /height",
    ]);
  });

  it("is the key for a language map, and inside @graph", async () => {
    const shapes = property("as:Note", 'sh:path as:content ; sh:languageIn ( "en" )');
    const json = { "@graph": [{ type: "Note", id: "_:a", contentMap: { en: "Hi", eo: "Saluton" } }] };
    expect(await briefly(json, shapes)).toEqual(["error shape-language-in /@graph/0/contentMap"]);
  });
});
