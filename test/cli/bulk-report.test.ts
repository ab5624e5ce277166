import { expect, it, onTestFinished, vi } from "vitest";
import { BulkReport } from "../../src/cli/bulk-report.js";

function reported(isTTY, options = {}) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let text = "";
  const report = new BulkReport(options, { isTTY, columns: 40, write: (piece) => (text += piece) });
  report.good("a.jsonl, line 1", []);
  vi.advanceTimersByTime(1000);
  report.good("a.jsonl, line 2, and a place too long for the terminal", []);
  report.bad("a\u001b.jsonl, line 3", { code: "invalid-json", path: "", message: "Bad." });
  report.finish("Read");
  return text;
}

const LINES = "activitygraph: Skipped a\\u001b.jsonl, line 3: Bad.\nRead 2 documents; skipped 1 bad item.\n";

it("shows progress on one line of a terminal, and clears it for a message", () => {
  expect(reported(true)).toBe(`\r\u001b[K2 documents, 2 a second: a.jsonl, line \r\u001b[K${LINES}`);
});

it("shows no progress in a log or when asked to be quiet", () => {
  expect(reported(false)).toBe(LINES);
  expect(reported(true, { quiet: true })).toBe(LINES);
});
