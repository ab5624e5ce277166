import { Worker } from "node:worker_threads";
import type { Batch, Done } from "./batch.js";
import type { TaskSetup } from "./task.js";

/** So that a thread has work at hand while the main one does a batch of its own. */
const MOST_WAITING = 3;

class Thread {
  readonly waiting: { resolve(done: Done): void; reject(error: unknown): void }[] = [];
  readonly worker: Worker;
  #failure: unknown;

  constructor(setup: TaskSetup) {
    this.worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: setup });
    this.worker.on("message", (done) => this.waiting.shift()?.resolve(done));
    this.worker.on("error", (error) => this.#fail(error));
    this.worker.on("exit", () => this.#fail(new Error("A worker thread stopped early. Try again with --jobs 1.")));
  }

  run(batch: Batch): Promise<Done> {
    return new Promise((resolve, reject) => {
      if (this.#failure !== undefined) return reject(this.#failure);
      this.waiting.push({ resolve, reject });
      this.worker.postMessage(batch, [batch.room]);
    });
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.#failure);
  }
}

/** Worker threads that start only when there is work that the others are too busy for. */
export class Pool {
  readonly #threads: Thread[] = [];

  constructor(
    readonly setup: TaskSetup,
    readonly size: number,
  ) {}

  /** Undefined if every thread has enough to do. */
  offer(batch: Batch): Promise<Done> | undefined {
    let [thread] = this.#threads.sort((a, b) => a.waiting.length - b.waiting.length);
    if (thread === undefined || (thread.waiting.length > 0 && this.#threads.length < this.size)) {
      thread = new Thread(this.setup);
      this.#threads.push(thread);
    }
    return thread.waiting.length < MOST_WAITING ? thread.run(batch) : undefined;
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }
}
