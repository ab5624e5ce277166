// Derives tables, types and the reference from ontology/ and contexts/. With --check, fails if a committed file is stale.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { referenceOf } from "../src/codegen/reference.js";
import { bundledTypes } from "../src/codegen/types.js";
import { packContext, unpackContext } from "../src/context/packing.js";
import type { Json } from "../src/graph/json.js";
import { mergeData, type OntologyData } from "../src/ontology/declarations.js";
import { Ontology } from "../src/ontology/ontology.js";
import { pack } from "../src/ontology/packing.js";
import { readTurtleOntology } from "../src/ontology/turtle.js";
import { type ContextTable, contextFrom } from "./context-tables.js";

const at = (path: string): URL => new URL(`../${path}`, import.meta.url);
const read = (path: string): string => readFileSync(at(path), "utf8");

async function loadOntology(): Promise<OntologyData> {
  const files: string[] = JSON.parse(read("ontology/index.json"));
  const loaded = await Promise.all(files.map((file) => readTurtleOntology(read(`ontology/${file}`))));
  const [problem] = loaded.flatMap(({ diagnostics }) => diagnostics);
  if (problem !== undefined) throw new Error(problem.message);
  return mergeData(loaded.map(({ data }) => data));
}

function ontologyModule({ data: { prefixes, terms }, names }: Ontology): string {
  // The labels that stay are those of the namespaces and specifications.
  const lean = terms.map(([iri, { label, comment, ...axioms }]): OntologyData["terms"][number] => [
    iri,
    axioms.kind || !label ? axioms : { ...axioms, label },
  ]);
  return `// Generated from ontology/.\nexport const ONTOLOGY_TEXT: string = ${JSON.stringify(pack({ prefixes, terms: lean, names: [...names] }))};\n`;
}

function packed(context: Json): string {
  const short = packContext(context);
  if (JSON.stringify(unpackContext(short)) !== JSON.stringify(context))
    throw new Error("A context with a space in a name, or an asterisk in an IRI, cannot be bundled.");
  return JSON.stringify(short);
}

function contextsModule(ontology: Ontology): string {
  const tables = readdirSync(at("contexts"))
    .filter((file) => file.endsWith(".json"))
    .map((file): [string, ContextTable] => [file.slice(0, -".json".length), JSON.parse(read(`contexts/${file}`))]);
  const texts = Object.fromEntries(tables.map(([name, table]) => [name, packed(contextFrom(table, ontology))]));
  const urls = Object.fromEntries(tables.flatMap(([name, table]) => (table.urls ?? []).map((url) => [url, name])));
  const standIns = tables.flatMap(([name, { standIn }]) => (standIn ? [[standIn, name]] : []));
  return [
    "// Generated from contexts/. NOTICE credits the contexts that come from npm packages.",
    `export const CONTEXT_TEXTS: Record<string, string> = ${JSON.stringify(texts)};`,
    `export const CONTEXT_URLS: Record<string, string> = ${JSON.stringify(urls)};`,
    `export const STAND_INS: [pattern: string, name: string][] = ${JSON.stringify(standIns)};\n`,
  ].join("\n");
}

function update(path: string, text: string, isCommitted: boolean): void {
  if (existsSync(at(path)) && read(path).replaceAll("\r\n", "\n") === text) return;
  if (isCommitted && process.argv.includes("--check")) {
    console.error(`${path} is stale. Run "npm run generate" and commit the result.`);
    process.exitCode = 1;
  } else if (!isCommitted || !process.argv.includes("--tables")) writeFileSync(at(path), text);
}

const ontology = new Ontology(await loadOntology());
if (ontology.rules)
  throw new Error("The bundled ontology is loaded without chains, transitivity and class definitions.");
update("src/ontology/bundled.generated.ts", ontologyModule(ontology), false);
update("src/context/bundled.generated.ts", contextsModule(ontology), false);
update("src/view/vocabulary.generated.ts", bundledTypes(ontology), true);
update("docs/vocabulary-reference.md", referenceOf(ontology, "Reference of the bundled vocabularies"), true);
