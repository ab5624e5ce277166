import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../src/codegen/index.js";
import { KITCHEN } from "../codegen/kitchen.js";
import { PREFIXES } from "../ontology/support.js";
import { compile, userProject } from "./compile.js";

it("generated types narrow and check an added vocabulary, and leave the rest", { timeout: 180_000 }, async () => {
  const project = userProject({
    "kitchen.generated.ts": (await generate({ ontologies: [KITCHEN] })).types,
    // A second vocabulary, whose types need no import.
    "tools.generated.ts": (await generate({ ontologies: [`${PREFIXES} ex:Whisk a owl:Class .`] })).types,
    "tools.ts": 'import { create } from "activitygraph"; create("Whisk", { name: "Small" });',
  });
  cpSync(new URL("programs", import.meta.url), project, { recursive: true });
  cpSync(new URL("augmented/kitchen.ts", import.meta.url), join(project, "kitchen.ts"));
  const options = { noEmit: true, noUnusedLocals: true, verbatimModuleSyntax: true };
  expect(await compile(project, options)).toEqual({ status: 0, output: "" });
});
