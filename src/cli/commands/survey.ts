import { readDocuments } from "../../bulk/input/index.js";
import { engineOf } from "../../processor/processor.js";
import { inputsOrStdin, openProcessor, READING_FLAGS, READING_USAGE, readingSettings } from "../input.js";
import { draftOntology } from "../survey/draft.js";
import { reportAsText, reportOf } from "../survey/report.js";
import { Tally } from "../survey/tally.js";
import { formatDiagnostic, printable } from "../terminal.js";
import { parseArguments, UsageError } from "../usage.js";

const USAGE = `Usage: activitygraph survey [OPTIONS] [INPUT...]

Counts the types and properties that documents use, and lists those that nobody
defines and the keys that have several meanings. An INPUT is a file, folder or
archive. Without one, or with "-", reads standard input.

  --turtle            Print a draft ontology for the terms that are not known
  --json              Print the report as JSON
${READING_USAGE}

Exit status: 0 if every document was read, 1 if any was not, 2 for bad usage.
`;

const FLAGS = { ...READING_FLAGS, turtle: { type: "boolean" }, json: { type: "boolean" } } as const;

const warn = (text: string): void => void process.stderr.write(`activitygraph: ${printable(text)}\n`);

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS, USAGE);
  if (values.turtle && values.json) throw new UsageError("--turtle conflicts with --json.");
  const inputs = inputsOrStdin(positionals);
  const settings = await readingSettings(values);
  const processor = await openProcessor(settings);
  const { ontology } = engineOf(processor);

  const tally = new Tally(ontology);
  const missingContexts = new Set<string>();
  let status = 0;
  for await (const { place, document, error } of readDocuments(inputs, { ...settings.parse, processor })) {
    if (document === undefined) {
      warn(`${place}: ${formatDiagnostic(error)}`);
      status = 1;
      continue;
    }
    tally.add(document, place);
    for (const { code, message } of document.diagnostics) if (code === "context-unknown") missingContexts.add(message);
  }
  // The terms of such a context count as defined by nobody, which the reader must know.
  for (const message of missingContexts) warn(message);
  if (missingContexts.size > 0) warn("Their terms count as undefined. Pass each context as --context URL=FILE.");
  if (tally.documents === 0) {
    if (status === 0) warn("The input has no documents.");
    return 1;
  }

  if (values.turtle) process.stdout.write(draftOntology(tally));
  // In JSON, the escapes that `printable` writes mean the same characters.
  else if (values.json) process.stdout.write(`${printable(JSON.stringify(reportOf(tally)))}\n`);
  else process.stdout.write(reportAsText(reportOf(tally), ontology));
  return status;
}
