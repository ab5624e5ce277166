import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Chunker } from "../../src/cli/bulk-output.js";

it("hands on every piece whole and in order, to a receiver that reads late", async () => {
  const property = fc.asyncProperty(fc.array(fc.string({ unit: "grapheme" })), async (pieces) => {
    const received = [];
    const chunker = new Chunker(async (bytes) => {
      await setImmediate();
      received.push(new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
    }, 16);
    for (const piece of pieces) await chunker.write(piece);
    await chunker.flush();
    expect(received.join("")).toBe(pieces.join(""));
  });
  await fc.assert(property, { seed: 19 });
});
