import { describe, expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { AS, ID, note } from "../support/documents.js";

const input = JSON.stringify(
  note({ content: "hi", mood: "calm", sensitive: true, tag: [{ href: "https://example.com/a" }] }),
);

describe("activitygraph inspect", () => {
  it("shows stated and inferred types, each term's IRI, and the diagnostics", async () => {
    const { status, stdout, stderr } = await runCli(["inspect"], { input });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout.split("\n").slice(0, 9)).toEqual([
      `Note (as:Note) ${ID} [inferred: Object]`,
      '├─ content (as:content): "hi"',
      '├─ mood (undefined term): "calm"',
      "├─ sensitive (as:sensitive): true",
      "└─ tag (as:tag): (no type) [inferred: Link]",
      "   └─ href (as:href): <https://example.com/a>",
      "",
      "Prefixes",
      `  as: ${AS}#`,
    ]);
    expect(stdout).toContain("term-assumed at /sensitive");
  });

  it("prints the same as JSON", async () => {
    const { roots, diagnostics } = JSON.parse((await runCli(["inspect", "-", "--json"], { input })).stdout);
    expect(roots[0]).toMatchObject({
      id: ID,
      types: [{ name: "Note", iri: `${AS}#Note` }],
      inferredTypes: [{ name: "Object" }],
    });
    expect([roots[0].properties[0], diagnostics[0].code]).toEqual([
      { name: "content", iri: `${AS}#content`, values: [{ kind: "literal", value: "hi" }] },
      "term-assumed",
    ]);
  });

  it("keeps a sender's text from steering the terminal or Mermaid", async () => {
    const hostile = '\u001b[2J"] --> x\n<script>`';
    const document = JSON.stringify(
      note({ content: hostile, [hostile]: { id: `https://example.com/${hostile}`, type: hostile } }),
    );
    const tree = await runCli(["inspect"], { input: document });
    expect(tree.stdout).not.toContain("\u001b");
    const lines = (await runCli(["inspect", "--format", "mermaid"], { input: document })).stdout.trim().split("\n");
    expect(lines).toHaveLength(4);
    for (const line of lines.slice(1))
      expect(line.replaceAll("<br>", "")).toMatch(/^ {2}n\d(?:\["[^"<>`[\]]*"\]| -->\|"[^"<>`|]*"\| n\d)$/);
  });
});

describe("the command line", () => {
  it.each([
    [["inspect"], "{", 1, /standard input: .*line 1, column 2/],
    [["inspect", "no-such-file.json"], "", 1, /no-such-file\.json: There is no such file/],
    [["inspect", "--max-bytes", "5"], input, 1, /--max-bytes/],
    [["inspect", "--strict"], '{"@id":1}', 1, /at \/@id/],
    [["inspect", "--format", "pdf"], input, 2, /--format must be one of/],
    [["inspect", "--nope"], input, 2, /--nope/],
    [["nope"], "", 2, /no command "nope"/],
  ])("%j gives one message and its exit status", async (args, text, status, message) => {
    const result = await runCli(args, { input: text });
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr.trim().split("\n")).toHaveLength(1);
  });

  it.each([["--help"], ["inspect", "--help"]])("%s %s prints the usage", async (...args) => {
    expect(await runCli(args)).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Usage: activitygraph/),
      stderr: "",
    });
  });
});
