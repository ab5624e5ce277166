import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type Batch, runBatch } from "./batch.js";
import { processorFor } from "./settings.js";
import { setUpTask } from "./task.js";

const port = parentPort as MessagePort;
const run = await setUpTask(workerData, await processorFor(workerData.settings));

// Answers go back in the order of the batches, even if a task waits for something.
let queue = Promise.resolve();
port.on("message", (batch: Batch) => {
  queue = queue.then(async () => port.postMessage(await runBatch(run, batch), [batch.room]));
});
