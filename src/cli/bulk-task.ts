// The part of a bulk command that runs for each document, on the main thread or in a worker.
import type { Diagnostic } from "../graph/errors.js";
import type { Processor } from "../processor.js";
import { badItem, type GoodItem } from "../store/input/items.js";
import { parseItem } from "../store/input/parse-item.js";
import type { Document } from "../view/document.js";
import { processorFor, type ReadingSettings } from "./input.js";

export interface TaskInput {
  readonly item: GoodItem;
  /** The position of the item among all of the run, from 0. */
  readonly index: number;
  /** The run is over one file that holds one document. */
  readonly isAlone: boolean;
  /** Adds to the document's diagnostics. */
  readonly report: (diagnostic: Diagnostic) => void;
}

/** Its result must be plain data. If it throws, the item is reported and skipped. */
export type Task<Result> = (document: Document, input: TaskInput) => Result | Promise<Result>;

/** What a task module exports as `createTask`. It is called once on each thread. */
export type TaskFactory<Options, Result> = (
  options: Options,
  processor: Processor,
) => Task<Result> | Promise<Task<Result>>;

/** Plain data from which any thread can set up the task. */
export interface TaskSetup {
  readonly module: string;
  readonly options: unknown;
  readonly settings: ReadingSettings;
}

export type Job = Omit<TaskInput, "report">;

export type Outcome =
  { readonly result: unknown; readonly diagnostics: readonly Diagnostic[] } | { readonly problem: Diagnostic };

export async function setUpTask({ module, options, settings }: TaskSetup): Promise<(job: Job) => Promise<Outcome>> {
  const processor = await processorFor(settings);
  const { createTask }: { createTask: TaskFactory<unknown, unknown> } = await import(module);
  const task = await createTask(options, processor);
  return async ({ item, index, isAlone }) => {
    try {
      const document = await parseItem(item, processor, settings.parse);
      const diagnostics = [...document.diagnostics];
      const result = await task(document, { item, index, isAlone, report: (added) => diagnostics.push(added) });
      return { result, diagnostics };
    } catch (error) {
      const { code, path, message } = badItem(item, error).error;
      return { problem: { code, path, message } };
    }
  };
}
