// What convert, query and export share: their inputs, read and worked through in order.
import { fstatSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type InputItem, readItems } from "../bulk/input/index.js";
import { type Done, runBatch } from "../bulk/jobs/batch.js";
import { Pool } from "../bulk/jobs/pool.js";
import { processorFor, type ReadingSettings } from "../bulk/jobs/settings.js";
import { type Job, type Outcome, setUpTask, type TaskSetup } from "../bulk/jobs/task.js";
import { withoutDetails, withoutQuotes } from "../bulk/privacy/diagnostics.js";
import { RDF_SYNTAXES, type Syntax } from "../bulk/rdf-text/syntax.js";
import type { Processor } from "../processor/processor.js";
import { BulkReport, type ReportOptions } from "./bulk-report.js";
import { inputsOrStdin, READING_FLAGS, READING_USAGE, type ReadingFlags, readingSettings } from "./input.js";
import { oneOf, positiveInteger, UsageError } from "./usage.js";

export type { Task, TaskFactory, TaskInput } from "../bulk/jobs/task.js";

export const BULK_FLAGS = {
  ...READING_FLAGS,
  from: { type: "string" },
  "public-only": { type: "boolean" },
  derive: { type: "boolean" },
  current: { type: "boolean" },
  "indexable-only": { type: "boolean" },
  jobs: { type: "string", short: "j" },
  quiet: { type: "boolean", short: "q" },
  verbose: { type: "boolean" },
} as const;

export const BULK_USAGE = `An INPUT is a JSON, JSON Lines or RDF file (gzipped or not), a folder, a zip or tar.gz
archive, or - for standard input, which is the default. A bad item is reported and
skipped, and the exit status is then 1.

  --public-only       Keep only what was published: no private posts, bto, bcc, bookmarks or settings
  --current           Apply the activities, and give the present state instead of the log
  --indexable-only    The same, with only the public posts of actors who allow indexing
  --derive            Add plain facts about posts: a ag:Post, ag:text, ag:hashtag and more
  --from SYNTAX       as2, expanded, nquads, ntriples, turtle or trig (default: detect)
${READING_USAGE}
  -j, --jobs N        Spread the work over N threads; the output is the same (default: 1)
  -q, --quiet         Report only bad items
  --verbose           List every diagnostic, not only the first of each kind`;

export interface BulkFlags extends ReadingFlags, ReportOptions {
  readonly from?: string | undefined;
  readonly jobs?: string | undefined;
  readonly derive?: boolean | undefined;
  readonly current?: boolean | undefined;
  readonly "indexable-only"?: boolean | undefined;
  readonly "public-only"?: boolean | undefined;
  readonly "keep-blind"?: boolean | undefined;
}

/** One thread reads for all, and cannot feed more than this. */
const MOST_JOBS = 32;
const BATCH_ITEMS = 128;
const BATCH_SIZE = 256 * 1024;
/** N-Quads take about five times the bytes of their JSON. */
const ROOM_SIZE = 6 * BATCH_SIZE;
/** How far the work may run ahead of the oldest batch, whose results must come first. */
const BATCHES_A_THREAD = 4;

type Step = readonly [item: InputItem, outcome: Outcome];

/** A run over a command's inputs. Make it with `open`, go through `results`, then call `report.finish`. */
export class Bulk {
  /** With `--current`, the graphs of what was deleted or undone. It is complete after the last result. */
  readonly withdrawn: string[] = [];

  private constructor(
    readonly inputs: readonly string[],
    readonly settings: ReadingSettings,
    readonly processor: Processor,
    readonly report: BulkReport,
    readonly jobs: number,
    readonly syntax: Syntax | undefined,
    readonly flags: BulkFlags,
  ) {}

  static async open(positionals: string[], flags: BulkFlags): Promise<Bulk> {
    const jobs = positiveInteger("jobs", flags.jobs) ?? 1;
    const from = oneOf("from", flags.from, ["as2", "expanded", ...RDF_SYNTAXES]);
    const inputs = inputsOrStdin(positionals);
    if (inputs.indexOf("-") !== inputs.lastIndexOf("-")) throw new UsageError("Standard input can be read only once.");
    const syntax = from === "as2" || from === "expanded" ? "json" : from;
    const settings = await readingSettings(flags);
    const processor = await processorFor(settings);
    // Whoever closes standard error, as `2>&1 >out.nq | head` does, still wants the output.
    process.stderr.on("error", () => {});
    const report = new BulkReport(flags);
    if (!flags.quiet)
      for (const { code, message } of processor.diagnostics) report.say(`--ontology: ${code}: ${message}`);
    return new Bulk(inputs, settings, processor, report, Math.min(jobs, MOST_JOBS), syntax, flags);
  }

  /**
   * Runs the task of a module that exports `createTask` on each document, and gives the results in the
   * order of the input, reading no faster than they are taken. `options` must be plain data. A result
   * that is bytes holds only until the next one is asked for.
   */
  async *results<Result>(module: URL, options: unknown): AsyncGenerator<{ place: string; result: Result }> {
    const { "public-only": publicOnly, "keep-blind": keepBlind, derive } = this.flags;
    const setup = {
      module: module.href,
      options,
      settings: this.settings,
      preparation: { publicOnly, keepBlind, derive },
    };
    try {
      for await (const [item, outcome] of this.jobs === 1 ? this.#here(setup) : this.#inThreads(setup)) {
        const { place } = item;
        if ("error" in item && item.isPassedOver) this.report.passOver(place, item.error);
        else if ("problem" in outcome)
          this.report.bad(place, publicOnly ? withoutQuotes(outcome.problem) : outcome.problem);
        else if ("isLeftOut" in outcome) this.report.leftOut++;
        else {
          this.report.good(place, outcome.diagnostics);
          yield { place, result: outcome.result as Result };
        }
      }
    } finally {
      this.report.clearProgress();
    }
  }

  async #items(): Promise<AsyncIterable<InputItem>> {
    const { maxBytes, parse } = this.settings;
    const { current, "indexable-only": indexableOnly, "public-only": publicOnly } = this.flags;
    const items = readItems(this.inputs, {
      maxBytes,
      publicOnly,
      base: parse.base,
      syntax: this.syntax,
      except: fstatSync(1),
    });
    if (!current && !indexableOnly) return items;
    // The screening comes after this, since a Delete counts even if it is addressed to nobody.
    const { currentItems } = await import("../store/current/items.js");
    return currentItems(items, {
      processor: this.processor,
      parse,
      indexableOnly,
      publicOnly,
      onRead: (place, found) => this.report.note(place, publicOnly ? found.map(withoutDetails) : found),
      onWithdrawn: (graph) => this.withdrawn.push(graph),
    });
  }

  #isAlone(item: InputItem, index: number): boolean {
    if (index === 0) this.report.isAlone = item.isWhole && this.inputs.length === 1;
    return index === 0 && this.report.isAlone;
  }

  async *#here(setup: TaskSetup): AsyncGenerator<Step> {
    const run = await setUpTask(setup, this.processor);
    let index = 0;
    for await (const item of await this.#items()) {
      const isAlone = this.#isAlone(item, index);
      yield [item, "error" in item ? { problem: item.error } : await run({ item, index, isAlone })];
      index++;
    }
  }

  /** This thread is one of the jobs: it takes the batches that the others have no time for. */
  async *#inThreads(setup: TaskSetup): AsyncGenerator<Step> {
    const pool = new Pool(setup, this.jobs - 1);
    const run = await setUpTask(setup, this.processor);
    const running: [items: InputItem[], done: Promise<Done>][] = [];
    const rooms: ArrayBuffer[] = [];
    async function* oldest(): AsyncGenerator<Step> {
      const [items, done] = running.shift() as (typeof running)[number];
      const { outcomes, room } = await done;
      for (const item of items) yield [item, "error" in item ? { problem: item.error } : (outcomes.shift() as Outcome)];
      rooms.push(room);
    }
    let index = 0;
    try {
      for await (const items of inBatches(await this.#items())) {
        const jobs = items.flatMap((item): Job[] => {
          const position = { isAlone: this.#isAlone(item, index), index: index++ };
          return "error" in item ? [] : [{ item, ...position }];
        });
        const batch = { jobs, room: rooms.pop() ?? new ArrayBuffer(ROOM_SIZE) };
        // The pause lets the other threads' answers in.
        const done = pool.offer(batch) ?? Promise.resolve(await setImmediate(await runBatch(run, batch)));
        // A failure surfaces when its turn comes.
        done.catch(() => {});
        if (running.push([items, done]) >= this.jobs * BATCHES_A_THREAD) yield* oldest();
      }
      while (running.length > 0) yield* oldest();
    } finally {
      await pool.close();
    }
  }
}

async function* inBatches(items: AsyncIterable<InputItem>): AsyncGenerator<InputItem[]> {
  let batch: InputItem[] = [];
  let size = 0;
  for await (const item of items) {
    size += "text" in item ? item.text.length : "terms" in item ? item.terms.length * 32 : 0;
    if (batch.push(item) < BATCH_ITEMS && size < BATCH_SIZE) continue;
    yield batch;
    batch = [];
    size = 0;
  }
  if (batch.length > 0) yield batch;
}
