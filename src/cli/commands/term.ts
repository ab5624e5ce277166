import { readFile } from "node:fs/promises";
import { compactIri } from "../../ontology/names.js";
import type { Ontology } from "../../ontology/ontology.js";
import { describeTerm, type TermDescription } from "../../ontology/term-description.js";
import { readTurtleOntology } from "../../ontology/turtle.js";
import { engineOf } from "../../processor/processor.js";
import { openProcessor, READING_FLAGS, readingSettings } from "../input.js";
import { printable } from "../terminal.js";
import { parseArguments, UsageError } from "../usage.js";

const USAGE = `Usage: activitygraph term [OPTIONS] NAME

Says what a class or property means: its IRI, its equivalent, broader and
narrower terms, its domain and range, and who defines it. NAME is a name such
as quoteUri, a compact IRI such as toot:featured, or a full IRI.

  --json              Print it as JSON, with full IRIs
  --ontology FILE     Add a vocabulary, as Turtle or JSON-LD (repeatable)
  --context URL=FILE  Use a local copy of a context (repeatable)

Exit status: 0 if the term is known, 1 if it is not, 2 for bad usage.
`;

const FLAGS = { json: { type: "boolean" }, ontology: READING_FLAGS.ontology, context: READING_FLAGS.context } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS, USAGE);
  const [name, ...more] = positionals;
  if (name === undefined || more.length > 0) throw new UsageError("term takes one name. See --help.");
  const { ontology } = engineOf(await openProcessor(await readingSettings(values)));
  const term = describeTerm(ontology, name);
  const lines = values.json ? [JSON.stringify(term)] : linesOf(term, await commentOn(term, ontology), ontology);
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
  return 0;
}

/** The bundled comments are too heavy for the main entry, so they are read from the package's Turtle. */
async function commentOn({ iri, equivalents }: TermDescription, ontology: Ontology): Promise<string | undefined> {
  const added = ontology.declarations.get(iri)?.comment;
  if (added !== undefined) return added;
  const read = (file: string): Promise<string> =>
    readFile(new URL(`../../../ontology/${file}`, import.meta.url), "utf8");
  const files: string[] = JSON.parse(await read("index.json"));
  const loaded = await Promise.all(files.map(async (file) => readTurtleOntology(await read(file))));
  const comments = new Map(loaded.flatMap(({ data }) => data.terms).filter(([, { comment }]) => comment !== undefined));
  return [iri, ...equivalents].map((one) => comments.get(one)?.comment).find((comment) => comment !== undefined);
}

function linesOf(term: TermDescription, comment: string | undefined, { prefixes }: Ontology): string[] {
  const lists = (["equivalents", "broader", "narrower", "domain", "range"] as const).map((field) => [
    field,
    term[field].map((iri) => compactIri(iri, prefixes)).join(field === "domain" || field === "range" ? " or " : ", "),
  ]);
  const rows = [["IRI", term.iri], ["defined by", term.definedBy], ...lists].filter(([, text]) => text !== "");
  return [
    `${term.name} (${term.kind})${comment === undefined ? "" : `: ${comment.replace(/\s+/g, " ")}`}`,
    ...rows.map(([label, text]) => `  ${label?.padEnd(13)}${text}`),
  ];
}
