import { readDocuments } from "../../bulk/input/index.js";
import { ActivityGraphError } from "../../graph/errors.js";
import type { SyncOptions, SyncSummary } from "../../store/sync/options.js";
import { isOnTheWeb, sync, syncDocuments } from "../../store/sync/sync.js";
import { BulkReport, counted } from "../bulk-report.js";
import { openProcessor, READING_FLAGS, readingSettings } from "../input.js";
import { parseArguments, positiveInteger, UsageError } from "../usage.js";
import { dereferencerOptions, explained, WEB_FLAGS, WEB_USAGE } from "../web-flags.js";

const USAGE = `Usage: activitygraph sync SOURCE --endpoint URL [OPTIONS]

Brings a SPARQL 1.1 store up to date: each object once, in its latest version, and
nothing that was deleted or undone. It is safe to stop, and to run again.

SOURCE is an actor (a URL or @name@host), a collection, an IIIF Change Discovery feed,
or any number of files, folders and archives (- is standard input).

  --endpoint URL      The store's update service
  --query-endpoint URL  Its query service, if that is another URL
  --recheck           Read the whole source again, to find old posts that were edited or deleted
  --watch             Go on, and look again after each interval
  --interval SECONDS  That interval (default: 60)
  --public-only       Keep only what was published
  --indexable-only    Keep only the public posts of actors who allow indexing
  --keep-blind        Keep bto and bcc, which are left out by default
  --batch-size N      The most triples in one update (default: 1000)
  --retries N         How often to repeat a failed request to the store (default: 5)
  --json              Print the summary of each round as JSON, on standard output
  -q, --quiet         Report only what failed
  --verbose           List every diagnostic, not only the first of each kind

For a source on the web:
${WEB_USAGE}
Files are read as by "convert", with --base, --strict, --ontology and --context.
Credentials for the store come from ACTIVITYGRAPH_SPARQL_USER and
ACTIVITYGRAPH_SPARQL_PASSWORD, or from ACTIVITYGRAPH_SPARQL_TOKEN.
`;

const FLAGS = {
  ...READING_FLAGS,
  ...WEB_FLAGS,
  endpoint: { type: "string" },
  "query-endpoint": { type: "string" },
  recheck: { type: "boolean" },
  watch: { type: "boolean" },
  interval: { type: "string" },
  "public-only": { type: "boolean" },
  "indexable-only": { type: "boolean" },
  "keep-blind": { type: "boolean" },
  "batch-size": { type: "string" },
  retries: { type: "string" },
  json: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  verbose: { type: "boolean" },
} as const;

type Flags = ReturnType<typeof parseArguments<typeof FLAGS>>["values"];

/** The options that show a run on standard error, with a report of its own for each round. */
function reporting(flags: Flags) {
  let report = new BulkReport(flags);
  let rounds = 0;
  const endRound = ({ read, written, removed, problems }: SyncSummary): void => {
    for (const { place, error } of problems) report.bad(place, { ...error, message: explained(error) });
    if (flags.json) process.stdout.write(`${JSON.stringify({ read, written, removed, skipped: problems.length })}\n`);
    report.documents = read;
    // A watch would otherwise say the same every minute.
    if (rounds++ === 0 || written + removed + problems.length > 0)
      report.finish("Read", `; wrote ${counted(written, "object")} and removed ${removed}`);
    report.clearProgress();
    report = new BulkReport(flags);
  };
  return {
    onDiagnostic: (place, diagnostic) => report.note(place, [diagnostic]),
    onProgress: ({ read, written, removed }) => {
      report.documents = read;
      report.note(`wrote ${written}, removed ${removed}`, []);
    },
    onRetry: ({ message }, wait) => {
      if (!flags.quiet) report.say(`activitygraph: ${message} Trying again in ${(wait / 1000).toFixed(1)} s.`);
    },
    onRound: endRound,
  } satisfies Partial<SyncOptions>;
}

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals: sources } = parseArguments(args, FLAGS, USAGE);
  if (sources.length === 0) throw new UsageError("Name a source: a URL, a handle or files. See --help.");
  if (flags.endpoint === undefined) throw new UsageError("Name the store with --endpoint URL. See --help.");
  if (flags.interval !== undefined && !flags.watch) throw new UsageError("--interval works only with --watch.");
  if (flags.watch && sources.includes("-")) throw new UsageError("Standard input cannot be watched.");
  const seconds = positiveInteger("interval", flags.interval);
  const settings = await readingSettings(flags);
  const options = {
    endpoint: flags.endpoint,
    queryEndpoint: flags["query-endpoint"],
    recheck: flags.recheck,
    watch: seconds === undefined ? flags.watch : seconds * 1000,
    publicOnly: flags["public-only"],
    indexableOnly: flags["indexable-only"],
    keepBlind: flags["keep-blind"],
    batchSize: positiveInteger("batch-size", flags["batch-size"]),
    retries: flags.retries === "0" ? 0 : positiveInteger("retries", flags.retries),
    fetch: await dereferencerOptions(flags),
    processor: await openProcessor(settings),
    ...reporting(flags),
  };
  const files = () => readDocuments(sources, { ...settings.parse, processor: options.processor });
  try {
    const { problems } = await (sources.some(isOnTheWeb) ? sync(sources, options) : syncDocuments(files, options));
    return problems.length > 0 ? 1 : 0;
  } catch (error) {
    if (!(error instanceof ActivityGraphError)) throw error;
    throw error.code === "invalid-option" ? new UsageError(error.message) : new Error(explained(error));
  }
}
