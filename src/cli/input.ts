import { createReadStream } from "node:fs";
import { processorFor, type ReadingSettings } from "../bulk/jobs/settings.js";
import { ActivityGraphError, messageOf } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { DEFAULT_LIMITS, limitExceeded } from "../graph/limits.js";
import type { Processor } from "../processor/processor.js";
import { decodeText } from "../read/text.js";
import { printable } from "./terminal.js";
import { positiveInteger, UsageError } from "./usage.js";

/** The flags of every command that reads documents. */
export const READING_FLAGS = {
  base: { type: "string" },
  strict: { type: "boolean" },
  ontology: { type: "string", multiple: true },
  context: { type: "string", multiple: true },
  "max-bytes": { type: "string" },
} as const;

export const READING_USAGE = `  --base IRI          Resolve relative IRIs against this
  --strict            Read as JSON-LD 1.1 to the letter, without repairs
  --ontology FILE     Add a vocabulary, as Turtle or JSON-LD (repeatable)
  --context URL=FILE  Use a local copy of a context (repeatable)
  --max-bytes N       The size limit of one document (default: 16 MiB)`;

export interface ReadingFlags {
  readonly base?: string | undefined;
  readonly strict?: boolean | undefined;
  readonly ontology?: string[] | undefined;
  readonly context?: string[] | undefined;
  readonly "max-bytes"?: string | undefined;
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission to read it was denied.",
};

export const displayName = (file: string): string => (file === "-" ? "standard input" : file);

/** An error that names the input it is about. */
export function inFile(file: string, error: unknown): ActivityGraphError {
  const { code = "invalid-input", path = "" } = error instanceof ActivityGraphError ? error : {};
  const problem =
    FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""] ??
    messageOf(error).replace("limits.bytes", "--max-bytes");
  const place = path && ` at ${path.length > 120 ? `${path.slice(0, 117)}...` : path}`;
  return new ActivityGraphError(code, `${displayName(file)}${place}: ${problem}`, { path, cause: error });
}

/** The bytes of a file, or of standard input for "-". It stops reading at the limit. */
export async function readBytes(file: string, maxBytes = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    size += chunk.length;
    if (size > maxBytes) throw limitExceeded("bytes", { ...DEFAULT_LIMITS, bytes: maxBytes });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Runs work on a file, and puts the file's name on whatever goes wrong. */
export async function aboutFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw inFile(file, error);
  }
}

/** The inputs that were named, or standard input if something is piped in. */
export function inputsOrStdin(positionals: string[]): string[] {
  if (positionals.length > 0) return positionals;
  if (process.stdin.isTTY) throw new UsageError("Name a file, or pipe a document in. See --help.");
  return ["-"];
}

export async function readingSettings(flags: ReadingFlags): Promise<ReadingSettings> {
  if (flags.base !== undefined && !hasScheme(flags.base))
    throw new UsageError(`--base must be an absolute IRI, not "${flags.base}".`);
  const maxBytes = positiveInteger("max-bytes", flags["max-bytes"]);
  const readText = (file: string): Promise<string> => aboutFile(file, async () => decodeText(await readBytes(file)));
  const contexts: Record<string, object> = {};
  for (const pair of flags.context ?? []) {
    const split = pair.lastIndexOf("=");
    if (split < 1) throw new UsageError(`--context takes URL=FILE, not "${pair}".`);
    const file = pair.slice(split + 1);
    const text = await readText(file);
    contexts[pair.slice(0, split)] = await aboutFile(file, async () => JSON.parse(text));
  }
  return {
    processor: { ontologies: await Promise.all((flags.ontology ?? []).map(readText)), contexts },
    parse: {
      base: flags.base,
      mode: flags.strict ? "strict" : "lenient",
      limits: maxBytes === undefined ? undefined : { bytes: maxBytes },
    },
    maxBytes: maxBytes ?? DEFAULT_LIMITS.bytes,
  };
}

/** The processor for a command. It tells what an `--ontology` has that is ignored, such as shapes. */
export async function openProcessor(settings: ReadingSettings): Promise<Processor> {
  const processor = await processorFor(settings);
  for (const { code, message } of processor.diagnostics)
    process.stderr.write(`activitygraph: --ontology: ${code}: ${printable(message)}\n`);
  return processor;
}
