// The part of a bulk command that runs for each document, on the main thread or in a worker.
import type * as RDF from "@rdfjs/types";
import type { Diagnostic } from "../../graph/errors.js";
import type { Processor } from "../../processor/processor.js";
import type { Document } from "../../view/document.js";
import type { QuadOptions } from "../../view/quads.js";
import { inferredQuads } from "../inferred-quads.js";
import { badItem, type GoodItem, type JsonItem } from "../input/items.js";
import { NO_SIGN } from "../input/other-formats.js";
import { parseItem } from "../input/parse-item.js";
import type { Preparation, ReadingSettings } from "./settings.js";

export interface TaskInput {
  readonly item: GoodItem;
  /** The position of the item among all of the run, from 0. */
  readonly index: number;
  /** The run is over one file that holds one document. */
  readonly isAlone: boolean;
  /** The item is in JSON-LD's expanded form. */
  readonly isExpanded: boolean;
  /** Private parts may have been taken out of the document, so no output may be made from `item`. */
  readonly isScreened: boolean;
  /** A document's quads, with all that the run's flags add to them. */
  readonly quads: (document: Document, options?: QuadOptions & { readonly infer?: boolean }) => RDF.Quad[];
  /** Adds to the document's diagnostics. */
  readonly report: (diagnostic: Diagnostic) => void;
}

/** Its result must be plain data; bytes need hold only until its next call. If it throws, the item is reported and skipped. */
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
  readonly preparation: Preparation;
}

export type Job = Pick<TaskInput, "item" | "index" | "isAlone">;

export type Outcome =
  | { readonly result: unknown; readonly diagnostics: readonly Diagnostic[] }
  | { readonly problem: Diagnostic }
  | { readonly isLeftOut: true };

const EXPANDED_START = /^\s*(?:\[\s*)?\{\s*"(?:@(?:id|type|graph|included|reverse)"|https?:)/;
const USUAL_WHEN_EXPANDED = new Set(["context-missing", "top-level-array"]);

function isInExpandedForm(item: GoodItem): boolean {
  return "text" in item && !item.context && EXPANDED_START.test(item.text) && !item.text.includes('"@context"');
}

const DOUBT = { code: "not-activitystreams", path: "", message: `This may be another format: ${NO_SIGN}.` };

/** Less those that only describe the kind of input: an archive is made of relative paths. */
export function diagnosticsOf(document: Document, item: GoodItem, isExpanded = isInExpandedForm(item)): Diagnostic[] {
  const { archive, isDoubtful, isReported } = "text" in item ? item : ({} as JsonItem);
  if (isReported) return [];
  const isUsual = (code: string): boolean =>
    (isExpanded && USUAL_WHEN_EXPANDED.has(code)) || (archive !== undefined && code === "iri-relative");
  const found = document.diagnostics.filter(({ code }) => !isUsual(code));
  return isDoubtful ? [DOUBT, ...found] : found;
}

export async function setUpTask(
  { module, options, settings, preparation }: TaskSetup,
  processor: Processor,
): Promise<(job: Job) => Promise<Outcome>> {
  const { createTask }: { createTask: TaskFactory<unknown, unknown> } = await import(module);
  const task = await createTask(options, processor);
  // Both load on demand, since they bring the helpers for posts with them.
  const screen = preparation.publicOnly ? (await import("../privacy/public-only.js")).publicPartOf : undefined;
  const derive = preparation.derive ? (await import("../derive.js")).derivedQuads : undefined;
  const isScreened = screen !== undefined;
  const quads: TaskInput["quads"] = (document, { infer, ...wanted } = {}) => {
    const stated = infer ? inferredQuads(document, wanted) : document.quads(wanted);
    return derive ? stated.concat(derive(document, wanted)) : stated;
  };
  return async ({ item, index, isAlone }) => {
    try {
      const whole = await parseItem(item, processor, settings.parse);
      const document = screen ? screen(whole, preparation) : whole;
      if (document === undefined) return { isLeftOut: true };
      const isExpanded = isInExpandedForm(item);
      const diagnostics = diagnosticsOf(document, item, isExpanded);
      const report = (added: Diagnostic): void => void diagnostics.push(added);
      const result = await task(document, { item, index, isAlone, isExpanded, isScreened, quads, report });
      return { result, diagnostics };
    } catch (error) {
      const { code, path, message } = badItem(item, error).error;
      return { problem: { code, path, message } };
    }
  };
}
