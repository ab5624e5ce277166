export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A round of a fast contestant repeats its inputs, so that it lasts about this long and outlives the garbage of the last. */
const ROUND_MS = 300;

async function pass(work, inputs, repeats) {
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const input of inputs) {
      const result = work(input);
      if (result instanceof Promise) await result;
    }
  }
  return (performance.now() - start) / repeats;
}

/** The median microseconds an input for each contestant, from warmed-up rounds that take turns. */
export async function race(contestants, inputs, rounds) {
  const entries = [];
  for (const [name, work] of Object.entries(contestants)) {
    await pass(work, inputs, 1);
    const repeats = Math.ceil(ROUND_MS / (await pass(work, inputs, 1)));
    entries.push({ name, work, repeats: Math.ceil(ROUND_MS / (await pass(work, inputs, repeats))), times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { work, repeats, times } of entries) times.push(await pass(work, inputs, repeats));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, (median(times) * 1000) / inputs.length]));
}

function settledHeap() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The heap bytes that stay in use while the results of some work are held, for each input. */
export async function retainedBytes(work, inputs) {
  const held = [];
  const before = settledHeap();
  for (const input of inputs) held.push(await work(input));
  return (settledHeap() - before) / held.length;
}
