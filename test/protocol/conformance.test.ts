import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const rows = read("../../docs/activitypub-conformance.md")
  .split("\n")
  .filter((line) => /^\| \d/.test(line))
  .map((row) => ({ row, tests: [...row.matchAll(/`([\w/-]+)`: "([^"]+)"/g)] }));

/** The names of the tests in a file. A skipped one, or a describe, does not count. */
function testsIn(file) {
  expect(read("server.test.ts")).toContain(`import "./${file}.suite.js";`);
  const names = read(`${file}.suite.ts`).matchAll(/^ *(?:it|it\.each\(.*\)|\]\))\("([^"]+)"/gm);
  return [...names].map(([, name]) => name);
}

describe("the table of MUSTs", () => {
  it("gives each a test, or says that it is the app's job", () => {
    expect(rows.length).toBeGreaterThan(45);
    expect(rows.filter(({ row, tests }) => tests.length === 0 && !row.includes("app's job"))).toEqual([]);
  });

  it("names only tests that exist", () => {
    for (const [, file, name] of rows.flatMap(({ tests }) => tests)) expect(testsIn(file), file).toContain(name);
  });
});
