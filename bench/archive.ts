// Converts generated account archives to N-Quads with the built command, beside a loop of jsonld.toRDF.
// Usage: tsx bench/archive.ts [--small N] [--large N] [--peer N] [--jobs N]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { outbox, writeArchive } from "./archive-data.js";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const PEER = fileURLToPath(new URL("archive-peer.js", import.meta.url));
/** Makes the command write its peak resident memory, in KiB, to a pipe of its own. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

interface Run {
  readonly size: number;
  readonly seconds: number;
  readonly quads: number;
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
  let quads = 0;
  let kibibytes = "";
  child.stdio[1]?.on("data", (chunk) => (quads += countLines(chunk)));
  child.stdio[3]?.on("data", (chunk) => (kibibytes += chunk));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`The command ended with status ${status}. Run "npm run build" first.`);
  return { size, seconds: (performance.now() - start) / 1000, quads, megabytes: (Number(kibibytes) * 1024) / 1e6 };
}

const convert = (archive: string, size: number, jobs: number): Promise<Run> =>
  measure([CLI, "convert", archive, "--to", "nquads", "--quiet", "--jobs", `${jobs}`], size);

const whole = (number: number): string => Math.round(number).toLocaleString("en-US");

function show(name: string, run: Run): Run {
  const cells = [whole(run.size), whole(run.quads), run.seconds.toFixed(1), whole(run.size / run.seconds)];
  console.log(`| ${[name, ...cells, whole(run.megabytes)].join(" | ")} |`);
  return run;
}

const flag = (fallback: string) => ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: { small: flag("50000"), large: flag("500000"), peer: { type: "string" }, jobs: flag("1") },
});
const [smallSize, largeSize, jobs] = [Number(values.small), Number(values.large), Number(values.jobs)];
const folder = mkdtempSync(join(tmpdir(), "activitygraph-bench-"));
try {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}\n`);
  console.log("| run | activities | quads | seconds | activities a second | peak RSS, MB |\n|---|--:|--:|--:|--:|--:|");
  const archive = join(folder, "archive.zip");
  await writeArchive(archive, smallSize);
  const small = show("`convert`", await convert(archive, smallSize, 1));
  await writeArchive(archive, largeSize);
  const large = show("`convert`", await convert(archive, largeSize, 1));
  if (jobs > 1) show(`\`convert --jobs ${jobs}\``, await convert(archive, largeSize, jobs));
  const [unzipped, peerSize] = [join(folder, "outbox.json"), Number(values.peer ?? smallSize)];
  await writeFile(unzipped, outbox(peerSize));
  const peer = show("`jsonld.toRDF`, contexts from a map", await measure([PEER, unzipped], peerSize));
  const tuned = show('the same, with `tag: "static"`', await measure([PEER, unzipped, "static"], peerSize));

  const growth = large.seconds / small.seconds;
  const against = ({ size, seconds }: Run): number => large.size / large.seconds / (size / seconds);
  const speed = against(peer);
  const mostGrowth = (1.2 * largeSize) / smallSize;
  const targets: [string, boolean][] = [
    [`Peak memory: ${whole(large.megabytes)} MB (target: under 300)`, large.megabytes < 300],
    [`Time: ${growth.toFixed(1)} times that of the small run (target: at most ${mostGrowth})`, growth <= mostGrowth],
    [
      `Speed: ${speed.toFixed(1)} times that of jsonld.toRDF (target: at least 5), and ${against(tuned).toFixed(1)} with the tag`,
      speed >= 5,
    ],
  ];
  console.log(`\n${targets.map(([text, isMet]) => `${text}${isMet ? "" : " MISSED"}`).join("\n")}`);
  process.exitCode = targets.every(([, isMet]) => isMet) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
