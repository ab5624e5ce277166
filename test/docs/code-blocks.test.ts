import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { blocksOf, compile, ROOT } from "./code-blocks.js";

const pages = [
  ...readdirSync(ROOT).filter((name) => name === "README.md"),
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) => blocksOf(page, readFileSync(join(ROOT, page), "utf8")));

const fence = (code) => `\`\`\`ts\nimport { parse } from "activitygraph";\n${code}\n\`\`\`\n`;
const [illTyped, failing] = blocksOf("broken.md", fence("parse(42);") + fence('await parse("{");'));

let project: ReturnType<typeof compile>;
beforeAll(() => {
  project = compile([...blocks, illTyped, failing]);
});
afterAll(() => project?.remove());

describe("the code in the README and the docs", () => {
  it("is found", () => expect(blocks.filter(({ runs }) => runs)).not.toEqual([]));

  for (const block of blocks) {
    it(`${block.name} ${block.runs ? "compiles and runs" : "compiles"}`, async () => {
      expect(project.typeErrors(block)).toEqual([]);
      if (block.runs) expect(await project.failure(block)).toBeUndefined();
    });
  }
});

describe("a broken block", () => {
  it("fails to compile, at its line of the page", () => {
    expect(project.typeErrors(illTyped)).toEqual([expect.stringMatching(/^broken\.md:3: Argument of type 'number'/)]);
  });

  it("fails to run, with its error", async () => {
    expect(await project.failure(failing)).toContain("not valid JSON");
  });
});
