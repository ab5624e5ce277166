import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { QueryStore } from "../../../src/store/query/query-store.js";
import { QueryText } from "../../../src/store/query/query-text.js";
import { CLI } from "../../support/cli.js";

const line = (index) => Buffer.from(`_:one <x:p> "${index} ${"a".repeat(600_000)}" .\n`);
const batches = Array.from({ length: 12 }, (_, index) => line(index));

it("claims memory in the middle of a load without adding or parting anything", () => {
  const store = new QueryStore();
  store.load(batches);
  const query = new QueryText("SELECT (COUNT(*) AS ?all) (COUNT(DISTINCT ?s) AS ?subjects) { ?s ?p ?o }", []);
  const [{ all, subjects }] = store.answer(query).rows;
  expect([all.value, subjects.value]).toEqual(["12", "1"]);
});

it("still reports a bad line that comes after the claim", () => {
  expect(() => new QueryStore().load([...batches, Buffer.from("<x:s> .\n")])).toThrow(/line 13/);
});

it("says that the store is full when the memory cannot be claimed", () => {
  const input = JSON.stringify({ type: "Note", content: "a".repeat(2_000_000) });
  const command = ["--wasm-max-mem-pages=200", CLI, "query", "ASK {}", "-q"];
  const { status, stderr } = spawnSync(process.execPath, command, { input, encoding: "utf8" });
  expect(stderr).toMatch(/^activitygraph: The embedded store gave up \(unreachable\), most likely for lack of memory/);
  expect(status).toBe(1);
});
