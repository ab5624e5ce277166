import { describe, expect, it } from "vitest";
import { createProcessor } from "../../src/index.js";
import { AS, EX, processorWith, rootOf } from "./support.js";

const ON_AS2 = "ex:Recipe rdfs:subClassOf as:Object .";
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("a name that a bundled term has", () => {
  it.each(["name", "inbox", "sensitive", "blurhash"])("stays with it if it is core or well known: %s", async (name) => {
    const processor = await processorWith(`${ON_AS2} ex:${name} rdfs:range xsd:integer .`);
    const node = await rootOf({ [`ex:${name}`]: "7" }, processor);
    expect([node[name], node[`ex:${name}`]]).toEqual([undefined, 7]);
    expect(processor.diagnostics).toMatchObject([
      { code: "name-taken", message: expect.stringContaining(`"ex:${name}"`) },
    ]);
  });

  it("goes to an ontology that builds on ActivityStreams if it is a common word", async () => {
    const processor = await processorWith(`${ON_AS2} ex:size rdfs:range xsd:string . ex:Album a owl:Class .`);
    const node = await rootOf(
      { type: "ex:Album", "ex:size": "large", "https://joinpeertube.org/ns#size": 9 },
      processor,
    );
    expect([node.size, node["pt:size"], node.is("Album"), node.is("fw:Album")]).toEqual(["large", 9, true, false]);
    expect(codes(processor)).toEqual(["name-replaced", "name-replaced"]);
  });

  it("does not go to an ontology that has nothing to do with ActivityStreams", async () => {
    const processor = await processorWith("ex:size rdfs:range xsd:string .");
    const node = await rootOf({ "ex:size": "large", "https://joinpeertube.org/ns#size": 9 }, processor);
    expect([node.size, node["ex:size"], codes(processor)]).toEqual([9, "large", ["name-taken"]]);
  });

  it("is no clash for an equivalent term", async () => {
    const processor = await processorWith("ex:name owl:equivalentProperty as:name .");
    expect([(await rootOf({ "ex:name": "Soup" }, processor)).name, codes(processor)]).toEqual(["Soup", []]);
  });

  it("is no clash once ag:name gives another", async () => {
    const processor = await processorWith('ex:name a rdf:Property ; ag:name "dishName" .');
    expect([(await rootOf({ "ex:name": "Soup" }, processor)).dishName, codes(processor)]).toEqual(["Soup", []]);
  });

  it("is kept when an ontology renames the term, which adds an alias", async () => {
    const node = await rootOf({ contentMap: { en: "hi" } }, await processorWith('as:content ag:name "body" .'));
    expect([node.content, node.body, node.contentMap]).toEqual(["hi", "hi", { en: "hi" }]);
  });
});

describe("among added ontologies", () => {
  it("the first has the name, and a term without a prefix goes by its IRI", async () => {
    const other = "https://other.example/taste";
    const processor = await processorWith("ex:taste a rdf:Property .", `${ON_AS2} <${other}> a rdf:Property .`);
    const node = await rootOf({ "ex:taste": "sweet", [other]: "sour" }, processor);
    expect([node.taste, node[other], codes(processor)]).toEqual(["sweet", "sour", ["name-taken"]]);
  });

  it.each(["id", "type", "__proto__", "Public"])("no term is called %s", async (name) => {
    const processor = await processorWith(`${ON_AS2} ex:${name} a rdf:Property .`);
    const node = await rootOf({ id: EX, type: "Note", [`ex:${name}`]: "x" }, processor);
    expect([node.id, node.types, node[`ex:${name}`], codes(processor)]).toEqual([
      EX,
      [`${AS}Note`],
      "x",
      ["name-taken"],
    ]);
  });

  it("a bundled prefix keeps its namespace, and that is reported", async () => {
    const processor = await createProcessor({ ontologies: [`@prefix as: <${EX}> . as:A <${EX}p> as:B .`] });
    expect([(await rootOf({ type: "Note" }, processor)).is("as:Note"), codes(processor)]).toEqual([
      true,
      ["prefix-taken"],
    ]);
  });
});

it("a bundled property keeps its shape, whatever is said of it or of an equivalent", async () => {
  const processor = await processorWith(`
    as:inReplyTo a ag:PluralProperty . as:movedTo rdfs:range xsd:string .
    ex:titles a ag:PluralProperty ; owl:equivalentProperty as:name .`);
  const node = await rootOf({ inReplyTo: EX, movedTo: EX, name: "Soup" }, processor);
  expect([node.inReplyTo.id, node.movedTo.id, node.name, node.titles]).toEqual([EX, EX, "Soup", ["Soup"]]);
});
