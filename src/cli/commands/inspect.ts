import { engineOf } from "../../processor/processor.js";
import {
  aboutFile,
  inputsOrStdin,
  openProcessor,
  READING_FLAGS,
  READING_USAGE,
  readBytes,
  readingSettings,
} from "../input.js";
import { formatDiagnostic } from "../terminal.js";
import { describeDocument } from "../tree.js";
import { treeAsMermaid } from "../tree-mermaid.js";
import { treeAsText } from "../tree-text.js";
import { oneOf, parseArguments, UsageError } from "../usage.js";

const USAGE = `Usage: activitygraph inspect [FILE] [OPTIONS]

Shows a document as a tree, with its stated and inferred types, the IRI of each
term, and the diagnostics. Without FILE, or with "-", reads standard input.

  --format FORMAT     tree (default), json or mermaid
  --json              The same as --format json
  --full              Do not shorten long text in the tree
${READING_USAGE}
`;

export async function run(args: string[]): Promise<number> {
  const flags = {
    ...READING_FLAGS,
    format: { type: "string" },
    json: { type: "boolean" },
    full: { type: "boolean" },
  } as const;
  const { values, positionals } = parseArguments(args, flags, USAGE);
  const format = oneOf("format", values.format, ["tree", "json", "mermaid"]) ?? (values.json ? "json" : "tree");
  if (values.json && format !== "json") throw new UsageError(`--json conflicts with --format ${format}.`);
  const [file = "-", ...more] = inputsOrStdin(positionals);
  if (more.length > 0) throw new UsageError("inspect takes one file. Use validate or query for many.");

  const settings = await readingSettings(values);
  const processor = await openProcessor(settings);
  const document = await aboutFile(file, async () =>
    processor.parse(await readBytes(file, settings.maxBytes), settings.parse),
  );
  const tree = describeDocument(document);

  if (format === "json") process.stdout.write(`${JSON.stringify(tree, null, 2)}\n`);
  else if (format === "mermaid") {
    process.stdout.write(treeAsMermaid(tree));
    for (const diagnostic of tree.diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  } else {
    const colour = process.stdout.isTTY === true && process.stdout.hasColors();
    process.stdout.write(
      treeAsText(tree, { prefixes: engineOf(processor).ontology.prefixes, full: values.full ?? false, colour }),
    );
  }
  return 0;
}
