import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { Parser } from "n3";
import { describe, expect, it } from "vitest";
import { AS, PUBLIC } from "../../src/graph/namespaces.js";
import {
  AS_CONTEXT,
  CONTEXT,
  folderWith,
  idOf,
  jsonLines,
  note,
  notes,
  outbox,
  zipOf,
} from "../bulk/input/fixtures.js";
import { CLI, runCli } from "../support/cli.js";
import { differences } from "../support/lossless.js";
import { describeWith, findProgram } from "../support/requirements.js";
import { SHARED } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const CASES = fileURLToPath(new URL("../cases/documents", import.meta.url));
const SYNTAXES = ["nquads", "ntriples", "turtle", "trig"];

const tags = ["z", "a", "m"].map((name) => ({ type: "Mention", name }));
const ACTIVITY = {
  "@context": [...CONTEXT, { body: "as:content" }],
  id: idOf(0),
  type: "Create",
  to: [PUBLIC, idOf("b"), idOf("a")],
  object: { id: idOf(1), type: "Note", body: 'é "🌱"\n\u001b[0m', mood: "calm", tag: tags },
};
const signed = (number) => ({
  "@context": [AS_CONTEXT, "https://w3id.org/security/data-integrity/v1"],
  ...note(number),
  proof: { type: "DataIntegrityProof", proofValue: `z${number}` },
});
const textOf = (...documents) => documents.map((json) => `${JSON.stringify(json)}\n`).join("");

const convert = (input, ...args) => runCli(["convert", ...args], { input });
const quadsIn = ({ stdout }) => new Parser().parse(stdout);
const linesIn = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const thereAndBack = async (input, ...args) => convert((await convert(input, ...args)).stdout, "--to", "as2");

describe.concurrent("converting one document", () => {
  it.each([...SYNTAXES, "nquads --skolemize", "trig --graph urn:example:g"])(
    "brings it back from %s as it was",
    async (to) => {
      const back = await thereAndBack(textOf(ACTIVITY), "--to", ...to.split(" "));
      expect([JSON.parse(back.stdout), back.stderr, back.status]).toEqual([ACTIVITY, "", 0]);
    },
  );

  it("brings it back from sorted lines", async () => {
    const { stdout } = await convert(textOf(ACTIVITY), "--to", "nquads");
    const back = await convert(stdout.split("\n").sort().join("\n"), "--to", "as2");
    expect(JSON.parse(back.stdout)).toEqual(ACTIVITY);
  });

  it("brings it back from expanded form as plain AS2", async () => {
    const expanded = await convert(textOf(ACTIVITY), "--to", "expanded");
    expect(JSON.parse(expanded.stdout)).toMatchObject([{ "@type": [`${AS}Create`] }]);
    const back = await convert(expanded.stdout, "--to", "as2");
    expect(JSON.parse(back.stdout)).toMatchObject({
      type: "Create",
      to: ACTIVITY.to,
      object: { content: ACTIVITY.object.body, tag: tags },
    });
    expect(back.stderr).toBe("");
  });

  it("writes Turtle with the prefixes that it uses, and no layout with --no-order", async () => {
    const { stdout } = await convert(textOf(note(1)), "--to", "turtle", "--no-order");
    expect(stdout).toBe(`@prefix as: <${AS}> .\n\n<${idOf(1)}>\n  a as:Note ;\n  as:content "post 1" .\n`);
  });

  it("adds no layout to RDF that had none, and keeps its graph", async () => {
    const { stdout } = await convert(
      `<urn:g> { <a> <${AS}name> "x" }`,
      "--from",
      "trig",
      "--to",
      "nquads",
      "--base",
      idOf(""),
    );
    expect(stdout).toBe(`<${idOf("a")}> <${AS}name> "x" <urn:g> .\n`);
  });

  it("honours --form, --root and --infer", async () => {
    const rooted = await convert(textOf(ACTIVITY), "--to", "as2", "--form", "iri", "--root", idOf(1));
    expect(JSON.parse(rooted.stdout)).toMatchObject({ id: idOf(1), "https://example.com/ns#mood": "calm", tag: tags });
    const inferred = await convert(textOf(ACTIVITY), "--to", "ntriples", "--infer");
    expect(inferred.stdout).toContain(`#type> <${AS}Activity> .`);
    expect(inferred.stdout).not.toContain(AS.replace("https:", "http:"));
  });

  it.each(["nquads", "trig"])("keeps a proof's graph in %s", async (to) => {
    expect(JSON.parse((await thereAndBack(textOf(signed(1)), "--to", to)).stdout)).toEqual(signed(1));
  });

  it.each(["ntriples", "turtle"])("merges a proof's graph in %s, and says so", async (to) => {
    const result = await convert(textOf(signed(1)), "--to", to);
    expect(new Parser({ format: "Turtle" }).parse(result.stdout).map(({ object }) => object.value)).toContain("z1");
    expect(result.stderr).toContain("graph-flattened");
  });

  it.each([
    ['{"type":', "--to nquads", 1, "standard input: The input is not valid JSON"],
    ["<a:s> <a:p> .", "--to as2", 1, "line 1"],
    ["<a:s> <a:p> <<( <a:s> <a:p> 1 )>> .", "--to as2", 1, "a statement about a statement"],
    ["<a:s> a <a:T> .", "--to as2 --from nquads", 1, "not valid N-Quads"],
    [textOf(ACTIVITY), "--to as2 --root urn:nothing", 1, "does not describe"],
    ["", "no-such.json --to as2", 1, "no-such.json: There is no such file."],
    ["{}", "--quiet", 2, "--to"],
    ["{}", "--to turtle --graph urn:g", 2, "--graph works only with"],
    ["{}", "--to nquads --jobs 0", 2, "--jobs"],
  ])("answers %j with %s by one message", async (input, args, status, message) => {
    const result = await convert(input, ...args.split(" "));
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^activitygraph: .*\n$/) });
    expect(result.stderr).toContain(message);
  });
});

describe("converting many documents", () => {
  it("gives each its own graph and its own blank nodes, and no layout", async () => {
    const result = await convert(jsonLines([...notes(2, { tag: tags }), note(2, { tag: tags })]), "--to", "nquads");
    const quads = quadsIn(result);
    expect(new Set(quads.map(({ graph }) => graph.value))).toEqual(
      new Set([1, 2].map((n) => `urn:activitygraph:document:${idOf(n)}`)),
    );
    expect(
      new Set(quads.filter(({ subject }) => subject.termType === "BlankNode").map(({ subject }) => subject.value)).size,
    ).toBe(9);
    expect([result.stdout.includes("layout"), result.stderr]).toEqual([false, "Converted 3 documents.\n"]);
  });

  it("keeps the blank nodes of separate runs apart", async () => {
    const runs = await Promise.all(
      [1, 2].map((number) => convert(textOf(note(number, { tag: tags[0] })), "--to", "nquads")),
    );
    const labels = runs.map(({ stdout }) => stdout.match(/_:\S+/)[0]);
    expect(labels[0]).not.toBe(labels[1]);
  });

  it.each(SYNTAXES)("brings them back from %s with --order, even two of one id", async (to) => {
    const documents = [ACTIVITY, { ...ACTIVITY, to: [PUBLIC] }, { "@context": AS_CONTEXT, type: "Note", tag: tags }];
    expect(linesIn(await thereAndBack(textOf(...documents), "--to", to, "--order"))).toEqual(documents);
  });

  it.each(["nquads", "trig"])("brings each back from %s with its own proof", async (to) => {
    const back = linesIn(await thereAndBack(textOf(signed(1), signed(2)), "--to", to));
    expect(back.map((json) => [json.id, JSON.stringify(json).match(/"z\d"/g)])).toEqual(
      [1, 2].map((n) => [idOf(n), [`"z${n}"`]]),
    );
  });

  it("lets no document write into another's graph", async () => {
    const graph = `urn:activitygraph:document:${idOf(1)}`;
    const forger = note(2, { attachment: { id: graph, "@graph": [{ id: idOf(1), name: "forged" }] } });
    const quads = quadsIn(await convert(jsonLines([note(1), forger]), "--to", "nquads"));
    expect(quads.filter(({ object }) => object.value === "forged").map((quad) => quad.graph.value === graph)).toEqual([
      false,
    ]);
  });

  it("skips a bad item with the same output and report for any number of jobs", async () => {
    const items = notes(2500, { tag: tags, sensitive: true }).with(300, { "@context": 5, "@id": [] }).with(500, null);
    const zip = await zipOf({ "outbox.json": outbox(items) });
    const [one, ...more] = await Promise.all(
      ["1", "2", "3"].map((jobs) => convert(zip, "--to", "nquads", "--jobs", jobs)),
    );
    expect(more.map((run) => isDeepStrictEqual(run, one))).toEqual([true, true]);
    expect(one.status).toBe(1);
    expect(one.stderr).toContain("Skipped standard input: outbox.json, item 501: The document is null.");
    expect(one.stderr).toMatch(/item 1: term-assumed .* others of this kind/);
    expect(one.stderr).toMatch(/Converted 2,49\d documents; skipped \d bad items?\.\n$/);
  });

  it("does not read its own output from a folder", () => {
    const folder = folderWith({ "a.jsonl": jsonLines(notes(2000)) });
    const output = openSync(join(folder, "z.jsonl"), "w");
    const { stderr } = spawnSync(process.execPath, [CLI, "convert", folder, "--to", "as2"], {
      stdio: ["ignore", output, "pipe"],
      timeout: 50_000,
    });
    closeSync(output);
    expect(String(stderr)).toBe("Converted 2,000 documents.\n");
  });
});

describeWith("rapper", findProgram("rapper"))("rapper", () => {
  it.each(SYNTAXES)("reads every statement of the %s output", async (to) => {
    const result = await convert(textOf(ACTIVITY, signed(1)), CASES, "-", "--to", to, "--order");
    const { status, stderr } = spawnSync("rapper", ["-i", to, "-c", "-", idOf("")], {
      input: result.stdout,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([0, expect.stringContaining(`returned ${quadsIn(result).length} triples`)]);
    expect(result.status).toBe(0);
  });
});

describeWithShared("the corpus", () => {
  it("comes back from N-Quads as it is written straight from JSON", async () => {
    const corpus = join(SHARED, "corpus");
    const direct = linesIn(await convert("", corpus, "--to", "as2"));
    const back = linesIn(await thereAndBack("", corpus, "--to", "nquads", "--order"));
    expect(back).toHaveLength(direct.length);
    expect(back.flatMap((json, index) => differences(direct[index], json))).toEqual([]);
  });

  it("gives a Mastodon activity back", async () => {
    const file = join(SHARED, "corpus/lemmynet-lemmy/mastodon__activities__create_note.json");
    const back = await thereAndBack("", file, "--to", "nquads");
    expect(differences(JSON.parse(readFileSync(file, "utf8")), JSON.parse(back.stdout))).toEqual([]);
  });
});
