// Many jobs at a time, since each message between threads has a cost of its own.
import type { Job, Outcome } from "./task.js";

export interface Batch {
  readonly jobs: readonly Job[];
  /** Room for the results that are bytes. It goes to and fro, since fresh memory costs more than filling it. */
  readonly room: ArrayBuffer;
}

export interface Done {
  readonly outcomes: Outcome[];
  readonly room: ArrayBuffer;
}

export async function runBatch(run: (job: Job) => Promise<Outcome>, { jobs, room }: Batch): Promise<Done> {
  const outcomes: Outcome[] = [];
  let end = 0;
  for (const job of jobs) {
    const outcome = await run(job);
    if ("result" in outcome && outcome.result instanceof Uint8Array) {
      const { length } = outcome.result;
      const result = end + length <= room.byteLength ? new Uint8Array(room, end, length) : new Uint8Array(length);
      result.set(outcome.result);
      end += length;
      outcomes.push({ result, diagnostics: outcome.diagnostics });
    } else outcomes.push(outcome);
  }
  return { outcomes, room };
}
