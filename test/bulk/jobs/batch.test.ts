import { expect, it } from "vitest";
import { runBatch } from "../../../src/bulk/jobs/batch.js";

it("keeps the bytes of a task that reuses its buffer, whether or not they fit the room", async () => {
  const reused = new Uint8Array(8);
  const run = async ({ index }) =>
    index === 0 ? { isLeftOut: true } : { result: reused.fill(index).subarray(0, index), diagnostics: [] };
  const jobs = [2, 0, 3, 8, 1].map((index) => ({ index }));
  const { outcomes } = await runBatch(run, { jobs, room: new ArrayBuffer(6) });
  expect(outcomes.map(({ result }) => result?.join(""))).toEqual(["22", undefined, "333", "88888888", "1"]);
});
