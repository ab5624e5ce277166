import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { apiSurfaces } from "../../scripts/api-surface.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const HINT = 'The public API has changed. If that is intended, run "npm run api:update" and commit api/';

describe("the public API", () => {
  const surfaces = apiSurfaces(root);

  it("has the recorded entry points", () => {
    expect(surfaces.map(({ name }) => `${name}.txt`).sort(), HINT).toEqual(readdirSync(join(root, "api")).sort());
  });

  for (const { name, text, untyped } of surfaces) {
    it(`of ${name} is as recorded`, () => {
      expect(text, HINT).toBe(readFileSync(join(root, "api", `${name}.txt`), "utf8"));
    });
    it(`of ${name} has no any`, () => expect(untyped).toEqual([]));
  }
});

describe("the record of an API", () => {
  function surfaceWith(inner) {
    const folder = mkdtempSync(join(tmpdir(), "activitygraph-api-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "package.json"), JSON.stringify({ exports: { ".": { types: "./index.d.ts" } } }));
    writeFileSync(
      join(folder, "index.d.ts"),
      'export declare const run: (options: import("./inner.js").Options) => void;',
    );
    writeFileSync(join(folder, "inner.d.ts"), inner);
    return apiSurfaces(folder)[0];
  }
  const plain = "export interface Options { depth: number }";

  it("changes with a type that is reached but not exported", () => {
    expect(surfaceWith(plain.replace("number", "string")).text).not.toBe(surfaceWith(plain).text);
  });

  it("does not change with comments or internals", () => {
    expect(surfaceWith(`/** How to run. */ ${plain} export type Internal = any;`)).toEqual(surfaceWith(plain));
  });

  it("names the declaration that has an any", () => {
    expect(surfaceWith(plain.replace("number", "any[]")).untyped).toEqual(["Options"]);
  });
});
