import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { runCli } from "../support/cli.js";

const document = (properties) =>
  JSON.stringify({ "@context": "https://www.w3.org/ns/activitystreams", type: "Note", ...properties }, null, 2);

describe("activitygraph validate", () => {
  let cwd: string;
  const run = (args, input = "") => runCli(["validate", ...args], { cwd, input });

  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), "activitygraph-validate-"));
    writeFileSync(join(cwd, "good.json"), document({ content: "hi" }));
    writeFileSync(join(cwd, "bad.json"), document({ mood: "fine", content: 42 }));
    writeFileSync(join(cwd, "ex.ttl"), "<urn:ex:legs> a <http://www.w3.org/2002/07/owl#FunctionalProperty> .");
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  it("says that a document is valid", async () => {
    expect(await run(["good.json"])).toEqual({ status: 0, stdout: "good.json: valid\n", stderr: "" });
  });

  it("checks profiles, given apart or with commas", async () => {
    const { status, stdout } = await run(["--profile", "mastodon,lemmy", "--profile", "gotosocial", "good.json"]);
    expect(status).toBe(1);
    for (const code of ["mastodon-post-author", "lemmy-post", "gotosocial-post"])
      expect(stdout).toContain(`error ${code}:`);
    expect(await run(["--profile", "pleroma", "good.json"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("activitypub, mastodon"),
    });
  });

  it("checks the shapes of several files together, with lines", async () => {
    const prefixes =
      "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix as: <https://www.w3.org/ns/activitystreams#> .";
    writeFileSync(join(cwd, "a.ttl"), `${prefixes} [] sh:targetClass as:Note ; sh:property <urn:ex:long> .`);
    writeFileSync(join(cwd, "b.ttl"), `${prefixes} <urn:ex:long> sh:path as:content ; sh:minLength 5 .`);
    const { status, stdout } = await run(["--shapes", "a.ttl", "--shapes", "b.ttl", "good.json"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^good\.json:4:3: error shape-min-length at \/content: /);
  });

  it.each([
    ["validate", "good.json"],
    ["inspect", "good.json"],
    ["survey", "good.json"],
    ["term", "Note"],
  ])("says, in %s, that shapes given as an ontology were ignored", async (command, subject) => {
    writeFileSync(join(cwd, "shapes.ttl"), "<urn:ex:shape> a <http://www.w3.org/ns/shacl#NodeShape> .");
    const { stderr } = await runCli([command, "--ontology", "shapes.ttl", subject], { cwd });
    expect(stderr).toMatch(/^activitygraph: --ontology: .*SHACL.*--shapes/);
  });

  it.each(["absent.ttl", "good.json", "ex.ttl"])(
    "stops at the unusable shapes %s, and names the file",
    async (file) => {
      expect(await run(["--shapes", file, "good.json"])).toEqual({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining(`${file}: `),
      });
    },
  );

  it("gives each problem its line, column, pointer and mend", async () => {
    const { status, stdout } = await run(["bad.json"]);
    expect(status).toBe(1);
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^bad\.json:4:3: warning term-undefined at \/mood: /),
      'bad.json:5:3: error value-ill-typed at /content: "content" cannot be 42. Write a string.',
      "bad.json: invalid, 1 error, 1 warning",
      "",
    ]);
  });

  it("writes a line of JSON for each file, and goes on after one that is missing", async () => {
    const { status, stdout } = await run(["--json", "--quiet", "none.json", "bad.json", "good.json"]);
    expect(status).toBe(1);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { file: "none.json", valid: false, problems: [{ message: "There is no such file." }] },
      { file: "bad.json", valid: false, problems: [{ code: "value-ill-typed", path: "/content", line: 5, column: 3 }] },
      { file: "good.json", valid: true, problems: [] },
    ]);
  });

  it("fails on warnings only if asked, and takes rules from --ontology", async () => {
    const input = document({ "urn:ex:legs": [2, 4] });
    const lenient = await run(["--ontology", "ex.ttl"], input);
    expect(lenient).toMatchObject({ status: 0, stdout: expect.stringContaining("warning too-many-values") });
    expect((await run(["--ontology", "ex.ttl", "--fail-on-warning"], input)).status).toBe(1);
  });

  it("folds a repeated problem, and keeps control characters off the terminal", async () => {
    const { stdout } = await run([], document({ tag: Array(10).fill({ "\u001b[2J\u009b": 1 }) }));
    expect(stdout.trim().split("\n")).toHaveLength(4);
    expect(stdout).toContain("(And in 7 more places.)");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  it("exits with 2 for an unknown option", async () => {
    expect(await run(["--strict", "good.json"])).toMatchObject({ status: 2, stdout: "" });
  });
});
