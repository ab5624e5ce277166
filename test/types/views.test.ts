import { cpSync } from "node:fs";
import { expect, it } from "vitest";
import { compile, userProject } from "./compile.js";

// Each line of the programs must compile, unless it is marked @ts-expect-error; then it must not.
it.each([
  ["strict", {}],
  ["strict with exact optional properties", { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
])(
  "narrows views and checks builders in %s mode",
  async (_, options) => {
    const project = userProject();
    cpSync(new URL("programs", import.meta.url), project, { recursive: true });
    expect(await compile(project, { ...options, noEmit: true })).toEqual({ status: 0, output: "" });
  },
  180_000,
);
