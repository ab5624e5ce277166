import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { draftOntology } from "../../src/cli/survey/draft.js";
import { Tally } from "../../src/cli/survey/tally.js";
import { generate } from "../../src/codegen/index.js";
import { DEFAULT_LIMITS } from "../../src/graph/limits.js";
import { createProcessor } from "../../src/index.js";
import { mergeData } from "../../src/ontology/declarations.js";
import { Ontology } from "../../src/ontology/ontology.js";
import { readTurtleOntology } from "../../src/ontology/turtle.js";
import { Engine } from "../../src/processor/engine.js";
import { engineOf } from "../../src/processor/processor.js";
import { AS, as2, bundled, EX, ONTOLOGY_FILES, ontologyText } from "../ontology/support.js";
import { runCli } from "../support/cli.js";
import { corpus } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const XSD = "http://www.w3.org/2001/XMLSchema#";
const folder = mkdtempSync(join(tmpdir(), "survey-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TERMS = { Recipe: "ex:Recipe", serves: "ex:servings", size: "ex:size" };
const DOCUMENTS = [
  as2(
    {
      type: "Recipe",
      content: "Soup",
      serves: 4,
      mood: "warm",
      size: 2,
      "ex:step": [{ type: "Note" }, { type: "Note" }],
    },
    TERMS,
  ),
  as2({ type: "Recipe", content: "Bread", serves: 1.5, baked: "2026-01-02T03:04:05Z", oven: `${EX}oven` }, TERMS),
  as2({ type: "Poke", actor: `${EX}ann`, size: 3, quoteUri: EX }, { size: "https://joinpeertube.org/ns#size" }),
  as2({ type: "Note", quoteUri: EX }, { quoteUri: "https://fedibird.com/ns#quoteUri" }),
];
const jsonLines = (documents) => documents.map((document) => JSON.stringify(document)).join("\n");
const survey = (args, documents = DOCUMENTS) => runCli(["survey", ...args], { input: jsonLines(documents) });

async function draftFor(texts, engine) {
  const tally = new Tally(engine.ontology);
  for (const text of texts) tally.add(await engine.parse(text), "");
  return { tally, draft: draftOntology(tally) };
}

describe("survey", () => {
  it("counts documents and uses, and tells known terms from unknown and undefined ones", async () => {
    const { status, stdout } = await survey(["--json"]);
    const { documents, types, properties, ambiguous } = JSON.parse(stdout);
    expect([status, documents]).toEqual([0, 4]);
    expect(types.map((one) => [one.name, one.status, one.documents, one.uses, one.definedBy])).toEqual([
      ["Note", "known", 2, 3, "ActivityStreams 2.0"],
      ["Recipe", "unknown", 2, 2, undefined],
      ["Poke", "undefined", 1, 1, undefined],
    ]);
    expect(properties.filter((one) => one.status === "undefined").map(({ name }) => name)).toEqual([
      "baked",
      "mood",
      "oven",
    ]);
    // The two IRIs of quoteUri mean the same.
    expect(ambiguous.map(({ key, meanings }) => [key, meanings.length])).toEqual([["size", 2]]);
  });

  it("prints tables in which a sender's text stays text", async () => {
    const { stdout } = await survey([], [...DOCUMENTS, { type: "Note", "a\u001b[2J\nb": 1 }]);
    expect(stdout).toMatch(/Known types \(1\)\n.*\n +3 +4 +Note +as:Note +ActivityStreams 2.0\n/);
    expect(stdout).toMatch(
      /Keys with several meanings \(1\)\n {2}size\n +1 {2}https:\/\/example.com\/ns#size\n +1 {2}pt:size\n/,
    );
    expect(stdout).toContain("a\\u001b[2J\\nb");
  });

  it("names a bad document and a missing context, and counts the rest", async () => {
    const input = `{"@context":"https://example.com/context","type":"Note"}\n{"type":\n`;
    writeFileSync(join(folder, "some.jsonl"), input);
    const { status, stdout, stderr } = await runCli(["survey", join(folder, "some.jsonl")]);
    expect([status, stdout.split("\n")[0]]).toEqual([1, "Documents: 1. Types: 1. Properties: 0."]);
    expect(stderr).toMatch(/some\.jsonl.*2[\s\S]*https:\/\/example\.com\/context[\s\S]*--context/);
  });
});

describe("survey --turtle", () => {
  it("drafts domains, ranges and names that generate accepts, and that leave nothing unknown", async () => {
    const { stdout: draft } = await survey(["--turtle"]);
    expect((await generate({ ontologies: [draft] })).diagnostics).toEqual([]);
    const processor = await createProcessor({ ontologies: [draft] });
    const { ontology } = engineOf(processor);
    expect([ontology.expected(`${EX}servings`, "domain"), ontology.expected(`${EX}servings`, "range")]).toEqual([
      [`${EX}Recipe`],
      [`${XSD}double`],
    ]);
    expect(ontology.expected(`${EX}step`, "range")).toEqual([`${AS}Note`]);
    const [soup, bread, poke] = await Promise.all(DOCUMENTS.map(async (one) => (await processor.parse(one)).root));
    expect([soup.serves, soup.mood, soup.step.length, soup.is("Object")]).toEqual([4, "warm", 2, true]);
    expect([bread.baked, bread.oven.id, poke.size]).toEqual([new Date("2026-01-02T03:04:05Z"), `${EX}oven`, 3]);
    expect(processor.create("Poke").is("Activity")).toBe(true);
    expect(
      (await draftFor(DOCUMENTS, engineOf(processor))).tally.usages.filter(({ status }) => status !== "known"),
    ).toEqual([]);
  });

  it("drafts the spellings of a namespace as one term, from the values of all", async () => {
    const documents = [
      as2({ type: "Dish", oven: 200 }, { Dish: "http://cook.example/ns#Dish", oven: "http://cook.example/ns#oven" }),
      as2({ type: "Dish", oven: 1.5 }, { Dish: "https://cook.example/ns/Dish", oven: "https://cook.example/ns/oven" }),
    ];
    const { draft } = await draftFor(documents, engineOf(await createProcessor()));
    expect((await generate({ ontologies: [draft] })).diagnostics).toEqual([]);
    const processor = await createProcessor({ ontologies: [draft] });
    const roots = await Promise.all(documents.map(async (one) => (await processor.parse(one)).root));
    expect(roots.flatMap((root) => [root.is("Dish"), root.oven])).toEqual([true, 200, true, 1.5]);
    expect(processor.term("oven").range).toEqual([`${XSD}double`]);
  });

  it("takes from the context what the values do not show", async () => {
    const terms = {
      shelves: { "@id": "ex:shelves", "@type": "@id" },
      marks: { "@id": "ex:marks", "@type": "xsd:integer" },
      score: { "@id": "ex:score", "@type": "xsd:float" },
      labels: { "@id": "ex:labels", "@container": "@set" },
    };
    const document = as2({ type: "Note", shelves: [], marks: [], score: 4, labels: "one" }, terms);
    const { draft } = await draftFor([document], engineOf(await createProcessor()));
    const processor = await createProcessor({ ontologies: [draft] });
    expect(engineOf(processor).ontology.property(`${EX}shelves`).kind).toBe("node");
    expect(["marks", "score"].flatMap((name) => processor.term(name).range)).toEqual([`${XSD}integer`, `${XSD}float`]);
    expect((await processor.parse(document)).root.labels).toEqual(["one"]);
  });

  it("lets no key add a statement, or redefine OWL's terms", async () => {
    const keys = [
      'a> . <b> <c> "d',
      `${EX}x> a <y`,
      `${EX}{z}\\`,
      "http://www.w3.org/2002/07/owl#sameAs",
      "__proto__",
      "é",
    ];
    const document = `{${keys.map((key) => `${JSON.stringify(key)}: "v"`).join()}}`;
    const { draft } = await draftFor([document], engineOf(await createProcessor()));
    const { data, diagnostics } = await readTurtleOntology(draft);
    expect([data.terms.length, diagnostics]).toEqual([keys.length - 1, []]);
    expect(data.terms.every(([, { kind, ranges }]) => kind === "property" && ranges.length === 1)).toBe(true);
  });
});

describeWithShared("survey --turtle on the corpus", () => {
  const texts = () => corpus().map(({ text }) => text);

  it("drafts an ontology that loads without a diagnostic", async () => {
    const { draft } = await draftFor(texts(), engineOf(await createProcessor()));
    expect((await createProcessor({ ontologies: [draft] })).diagnostics).toEqual([]);
  });

  it("without peertube.ttl, finds the file's kind of value for all but its licence and subtitles", async () => {
    const load = async (file) => (await readTurtleOntology(ontologyText(file))).data;
    const peertube = new Set((await load("peertube.ttl")).terms.map(([iri]) => iri));
    const isPeertubes = (iri) => bundled.hierarchy.equivalent.from(iri).some((same) => peertube.has(same.iri));
    // The other files give some of its terms more spellings, which would hide those from the survey.
    const others = mergeData(await Promise.all(ONTOLOGY_FILES.filter((file) => file !== "peertube.ttl").map(load)));
    const without = { ...others, terms: others.terms.filter(([iri]) => !isPeertubes(iri)) };
    const { draft } = await draftFor(texts(), new Engine(new Ontology(without), new Map(), DEFAULT_LIMITS));

    const { data } = await readTurtleOntology(draft);
    const drafted = new Ontology(mergeData([without, data]));
    const properties = data.terms
      .filter(([iri]) => isPeertubes(iri) && bundled.declarations.get(iri).kind === "property")
      .map(([iri]) => iri);
    const wrong = properties.filter((iri) => drafted.property(iri).kind !== bundled.property(iri).kind);
    expect(wrong.sort()).toEqual([
      // The corpus has only nodes as licences, and the file allows any value.
      "http://purl.org/dc/terms/license",
      "http://schema.org#license",
      // The corpus has only empty arrays of subtitles.
      "http://schema.org#subtitleLanguage",
      "http://schema.org/license",
      "http://schema.org/subtitleLanguage",
    ]);

    // Each count is [matching, all]. A term of the file matches only if all of its spellings do.
    const counts = (iris, unit = (iri) => iri) => {
      const all = new Set(iris.map(unit)).size;
      return [all - new Set(iris.filter((iri) => wrong.includes(iri)).map(unit)).size, all];
    };
    const termOf = (iri) => bundled.hierarchy.equivalent.from(iri).find((same) => peertube.has(same.iri)).iri;
    expect({
      iris: counts(properties),
      irisWithAKind: counts(properties.filter((iri) => bundled.property(iri).kind !== "any")),
      terms: counts(properties, termOf),
    }).toEqual({ iris: [29, 34], irisWithAKind: [25, 27], terms: [23, 25] });
  });
});
