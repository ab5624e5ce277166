// Times the built command on a generated account archive: `convert` beside a loop of jsonld.toRDF, and `query`
// beside Oxigraph's bare load of the same triples.
// Usage: tsx bench/archive.ts [--size N] [--large N] [--runs N] [--jobs N] [--only convert|query]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { outbox, sideFiles, writeArchive } from "./archive-data.js";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const PEER = fileURLToPath(new URL("archive-peer.js", import.meta.url));
const LOAD = fileURLToPath(new URL("archive-load.js", import.meta.url));
/** Makes the command write its peak resident memory, in KiB, to a pipe of its own. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

interface Run {
  readonly size: number;
  readonly seconds: number;
  readonly lines: number;
  readonly megabytes: number;
}

function countLines(text: Buffer): number {
  let count = 0;
  for (let at = text.indexOf(10); at >= 0; at = text.indexOf(10, at + 1)) count++;
  return count;
}

/** From the start of the process to its end, with the output going through a pipe. */
async function measure(command: string[], size: number): Promise<Run> {
  const args = ["--import", REPORT_MEMORY, ...command];
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "pipe"] });
  let lines = 0;
  let kibibytes = "";
  child.stdio[1]?.on("data", (chunk) => (lines += countLines(chunk)));
  child.stdio[3]?.on("data", (chunk) => (kibibytes += chunk));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`The command ended with status ${status}. Run "npm run build" first.`);
  return { size, seconds: (performance.now() - start) / 1000, lines, megabytes: (Number(kibibytes) * 1024) / 1e6 };
}

const whole = (number: number): string => Math.round(number).toLocaleString("en-US");
const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] as number;

function show(name: string, runs: Run[]): void {
  const { size } = runs[0] as Run;
  const [seconds, megabytes] = [median(runs.map((run) => run.seconds)), median(runs.map((run) => run.megabytes))];
  console.log(`| ${[name, whole(size), seconds.toFixed(1), whole(size / seconds), whole(megabytes)].join(" | ")} |`);
}

const flag = (fallback: string) => ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: { size: flag("50000"), large: flag("500000"), runs: flag("1"), jobs: flag("2"), only: { type: "string" } },
});
const [size, largeSize] = [Number(values.size), Number(values.large)];
const folder = mkdtempSync(join(tmpdir(), "activitygraph-bench-"));
const archive = join(folder, "archive.zip");
const targets: [text: string, isMet: boolean][] = [];

type Side = [name: string, command: string[], size: number];

/** Runs commands in turns, and gives the runs of each. The first two do the same work. */
async function inTurns(...sides: Side[]): Promise<Run[][]> {
  const runs = sides.map((): Run[] => []);
  for (let round = 0; round < Number(values.runs); round++)
    for (const [index, [, command, size]] of sides.entries()) runs[index]?.push(await measure(command, size));
  for (const [index, [name]] of sides.entries()) show(name, runs[index] as Run[]);
  const [one, other] = runs.map(([first]) => first?.lines) as [number, number];
  if (Math.abs(one - other) > one / 100) throw new Error(`The two sides wrote ${one} and ${other} lines.`);
  return runs;
}

/** The median, over the rounds, of one side's time for an activity divided by the other's. */
function ratio(one: Run[] = [], other: Run[] = []): number {
  const each = ({ seconds, size }: Run): number => seconds / size;
  return median(one.map((run, round) => each(run) / each(other[round] as Run)));
}

async function compareConvert(): Promise<void> {
  const largeArchive = join(folder, "large.zip");
  await writeArchive(largeArchive, largeSize);
  await writeFile(join(folder, "outbox.json"), outbox(size));
  for (const [name, text] of sideFiles(size)) await writeFile(join(folder, name), text);
  const name = `\`convert --jobs ${values.jobs}\``;
  const convert = (path: string): string[] => [CLI, "convert", path, "--to", "nquads", "-q", "--jobs", values.jobs];
  // The loop reads the outbox whole, so it cannot take the large one.
  const [loop, small, large = []] = await inTurns(
    ['`jsonld.toRDF` with `tag: "static"`', [PEER, folder], size],
    [name, convert(archive), size],
    [name, convert(largeArchive), largeSize],
  );
  const [speed, atFirst] = [ratio(loop, large), ratio(loop, small)];
  const megabytes = median(large.map((run) => run.megabytes));
  targets.push(
    [
      `convert: ${speed.toFixed(1)} times as fast as the loop (target: at least 8), and ${atFirst.toFixed(1)} on the loop's own archive`,
      speed >= 8,
    ],
    [`Peak memory: ${whole(megabytes)} MB (target: under 300 a job)`, megabytes < 300 * Number(values.jobs)],
  );
}

async function compareQuery(): Promise<void> {
  const triples = join(folder, "triples.nt");
  const query = (text: string, format: string): string[] => [CLI, "query", text, archive, "-q", "--format", format];
  const file = openSync(triples, "w");
  execFileSync(process.execPath, query("CONSTRUCT WHERE { ?s ?p ?o }", "ntriples"), {
    stdio: ["ignore", file, "inherit"],
  });
  closeSync(file);
  const [ours, bare] = await inTurns(
    ["`query`", query("ASK { ?s a as:Note }", "table"), size],
    ["Oxigraph's bare load", [LOAD, triples], size],
  );
  const times = ratio(ours, bare);
  targets.push([`query: ${times.toFixed(2)} times the time of the bare load (target: at most 1.4)`, times <= 1.4]);
}

try {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}\n`);
  console.log("| run | activities | seconds | activities a second | peak RSS, MB |\n|---|--:|--:|--:|--:|");
  await writeArchive(archive, size);
  if (values.only !== "query") await compareConvert();
  if (values.only !== "convert") await compareQuery();
  console.log(`\n${targets.map(([text, isMet]) => `${text}${isMet ? "" : " MISSED"}`).join("\n")}`);
  process.exitCode = targets.every(([, isMet]) => isMet) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
