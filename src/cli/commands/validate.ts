import { groupBy } from "../../graph/collections.js";
import type { Processor } from "../../processor/processor.js";
import { decodeText } from "../../read/text.js";
import { PROFILE_NAMES, type ValidateOptions } from "../../validate/options.js";
import { type Position, positionsOf } from "../../validate/positions.js";
import type { Problem } from "../../validate/report.js";
import {
  aboutFile,
  displayName,
  inFile,
  inputsOrStdin,
  openProcessor,
  READING_FLAGS,
  READING_USAGE,
  readBytes,
  readingSettings,
} from "../input.js";
import { printable } from "../terminal.js";
import { oneOf, parseArguments } from "../usage.js";

// AS2 conformance is judged on the lenient reading, so --strict has no meaning here.
const { strict: _, ...SHARED_FLAGS } = READING_FLAGS;
const FLAGS = {
  ...SHARED_FLAGS,
  profile: { type: "string", multiple: true },
  shapes: { type: "string", multiple: true },
  json: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  "fail-on-warning": { type: "boolean" },
} as const;

const USAGE = `Usage: activitygraph validate [OPTIONS] [FILE...]

Checks documents against ActivityStreams 2.0. Reads standard input for "-" or no FILE.

  --profile NAME      Also check what ActivityPub asks, or what a receiver takes (repeatable):
                      ${PROFILE_NAMES.join(", ")}
  --shapes FILE       Also check against SHACL, as Turtle (repeatable)
  --json              One line of JSON for each file: { file, valid, problems }
  -q, --quiet         List errors only
  --fail-on-warning   Exit with 1 for warnings too
${READING_USAGE.replace(/^ *--strict.*\n/m, "")}

Exit status: 0 if every document is valid, 1 if any is not, 2 for bad usage.
`;

type Located = Problem & Partial<Position>;

const SHOWN_REPEATS = 3;
const LONGEST_PATH = 200;

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArguments(args, FLAGS, USAGE);
  const files = inputsOrStdin(positionals);
  const names = flags.profile?.flatMap((list) => list.split(","));
  const profile = names?.flatMap((name) => oneOf("profile", name, PROFILE_NAMES) ?? []);
  const settings = await readingSettings(flags);
  const options = { ...settings.parse, profile, shapes: flags.shapes && (await shapesIn(flags.shapes)) };
  const processor = await openProcessor(settings);
  let status = 0;
  for (const file of files) {
    const all = await problemsIn(file, processor, options, settings.maxBytes);
    const errors = all.filter(({ severity }) => severity === "error");
    const problems = flags.quiet ? errors : all;
    const lines = flags.json
      ? [JSON.stringify({ file, valid: errors.length === 0, problems })]
      : [...describe(file, problems), summary(file, errors.length, all.length - errors.length)];
    // In JSON, the escapes that `printable` writes mean the same characters.
    process.stdout.write(`${lines.map(printable).join("\n")}\n`);
    if ((flags["fail-on-warning"] ? all : errors).length > 0) status = 1;
  }
  return status;
}

/** The shapes of all the files together, so that one file may refer to the shapes of another. */
async function shapesIn(files: string[]): Promise<ValidateOptions["shapes"]> {
  const { readShapes } = await import("../../validate/shapes/reading.js");
  const { Shapes } = await import("../../validate/shapes/shapes.js");
  const parts = await Promise.all(files.map((file) => aboutFile(file, async () => readShapes(await readBytes(file)))));
  return aboutFile(files.join(", "), async () => new Shapes(parts.flat()));
}

async function problemsIn(
  file: string,
  processor: Processor,
  options: ValidateOptions,
  maxBytes: number,
): Promise<Located[]> {
  let bytes: Uint8Array;
  try {
    bytes = await readBytes(file, maxBytes);
  } catch (cause) {
    const { code, message } = inFile(file, cause);
    return [{ code, severity: "error", path: "", message: message.slice(`${displayName(file)}: `.length) }];
  }
  const { problems } = await processor.validate(bytes, options);
  const paths = problems.map(({ path }) => path);
  // A problem has a path only if the bytes were text.
  const positions = paths.some((path) => path !== "") ? positionsOf(decodeText(bytes), paths) : [];
  return problems
    .map((problem, index): Located => ({ ...problem, ...positions[index] }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
}

/** A fault in each item of a collection would bury the others, so only its first places are shown. */
function describe(file: string, problems: Located[]): string[] {
  const repeats = groupBy(problems, ({ severity, message }) => severity + message);
  return problems.flatMap((problem) => {
    const { line, column, severity, code, path, message } = problem;
    const same = repeats.get(severity + message) as Located[];
    if (!same.slice(0, SHOWN_REPEATS).includes(problem)) return [];
    const hidden = problem === same[SHOWN_REPEATS - 1] ? same.length - SHOWN_REPEATS : 0;
    const place = displayName(file) + (line === undefined ? "" : `:${line}:${column}`);
    const pointer = path && ` at ${path.length > LONGEST_PATH ? `...${path.slice(-LONGEST_PATH)}` : path}`;
    const more = hidden > 0 ? ` (And in ${counted(hidden, "more place")}.)` : "";
    return `${place}: ${severity} ${code}${pointer}: ${message}${more}`;
  });
}

function summary(file: string, errors: number, warnings: number): string {
  const counts = [errors > 0 ? counted(errors, "error") : [], warnings > 0 ? counted(warnings, "warning") : []].flat();
  return `${displayName(file)}: ${[errors > 0 ? "invalid" : "valid", ...counts].join(", ")}`;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
