import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterEach, beforeEach, expect, it } from "vitest";
import { readFromEndpoint } from "../../src/store/index.js";
import { ask, dump, note } from "../store/endpoint/helpers.js";
import { type Store, startOxigraph } from "../store/endpoint/oxigraph-server.js";
import { CLI, runCli } from "../support/cli.js";

let store: Store;
beforeEach(async () => {
  store = await startOxigraph();
});
afterEach(() => store.stop());

const lines = (...documents) =>
  documents.map((json) => `${typeof json === "string" ? json : JSON.stringify(json)}\n`).join("");
const many = lines(...Array.from({ length: 60 }, (_, index) => note(index)));
const run = (args, input, env) => runCli(["export", "--endpoint", store.sparql, ...args], { input, env });

it("loads a document, and says so", async () => {
  const { status, stdout, stderr } = await run([], JSON.stringify(note(1)));
  expect([status, stdout, stderr]).toEqual([0, "", `Exported 1 document (${(await dump(store)).length} triples).\n`]);
});

it("reports bad items and refused documents with their places, and goes on", async () => {
  store.intercept = ({ body, response }) => body.includes("Note 2") && response.writeHead(400).end("No \u001b[2J");
  const { status, stdout, stderr } = await run(["--json"], lines(note(1), "{broken}", note(2), note(3)));
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { documents: 2, skipped: 2 }]);
  expect(stderr).toMatch(/line 2.*\n.*line 3.*refused it with status 400: No \[2J\nExported 2 documents.*skipped 2/);
});

it("leaves out what is private unless told otherwise", async () => {
  const input = lines(note(1, { bcc: "https://secret.example/" }), note(2, { to: "https://a.example/followers" }));
  expect((await run(["--public-only"], input)).stderr).toContain("left out 1 non-public document");
  expect((await dump(store)).join()).not.toMatch(/secret|Note 2/);
  await run(["--keep-blind", "--with-ontology"], input);
  expect((await dump(store)).join()).toMatch(/secret.*Note 2.*ontology/s);
});

it.each([[[]], [["--exact"]]])(
  "stores what --derive adds, and reads the document back without it, with %j",
  async (flags) => {
    await run(["--derive", ...flags], JSON.stringify(note(1)));
    const positions =
      "SELECT ?name { GRAPH ?g { ?s a <urn:activitygraph:Post> ; as:attachment [ as:name ?name ; <urn:activitygraph:position> 2 ] } }";
    expect(await ask(store, positions)).toEqual([{ name: "a" }]);
    expect((await readFromEndpoint(note(1).id, { endpoint: store.sparql })).toJSON()).toEqual(note(1));
  },
);

it("with --current, takes out of the store what has since been undone, and does not count it", async () => {
  const like = { id: "https://a.example/like", type: "Like", actor: "https://a.example/me", object: note(1).id };
  await run(["--current"], lines(note(1), like));
  expect(await dump(store, like.id)).not.toEqual([]);
  const { stdout } = await run(
    ["--current", "--json"],
    lines(note(1), like, { ...like, id: "https://a.example/undo", type: "Undo", object: like }),
  );
  expect([await dump(store, like.id), JSON.parse(stdout).documents]).toEqual([[], 1]);
});

it("with --current and --public-only, takes out a post that was made private, and no other", async () => {
  const actor = "https://a.example/me";
  const version = (type, number, to, updated) => ({
    id: `https://a.example/${type}/${number}`,
    type,
    actor,
    to,
    object: { id: `https://a.example/post/${number}`, type: "Note", attributedTo: actor, content: type, to, updated },
  });
  const [open, closed] = ["as:Public", `${actor}/followers`];
  const created = [open, open, closed].map((to, number) => version("Create", number, to));
  const updated = [closed, open, closed].map((to, number) => version("Update", number, to, "2026-01-01T00:00:00Z"));
  await run(["--current"], lines(...created));
  await run(["--current", "--public-only"], lines(...created, ...updated));
  const texts = await Promise.all(created.map(async ({ object }) => (await dump(store, object.id)).join()));
  expect(texts.map((text) => /Create|Update/.exec(text)?.[0])).toEqual([undefined, "Update", "Create"]);
});

it("gives the same store by either protocol, and with threads", async () => {
  await run([], many);
  const other = await startOxigraph();
  try {
    await runCli(["export", "--endpoint", other.graphStore, "--protocol", "graph-store", "--jobs", "2"], {
      input: many,
    });
    expect(other.requests.map(({ method }) => method)).toEqual(Array(60).fill("PUT"));
    expect(await dump(other)).toEqual(await dump(store));
  } finally {
    await other.stop();
  }
});

it("reaches the same end state when a killed run is repeated", async () => {
  const child = spawn(process.execPath, [CLI, "export", "--endpoint", store.sparql, "--batch-size", "10"]);
  store.intercept = () => store.requests.length === 5 && child.kill("SIGKILL");
  child.stdin.end(many);
  await once(child, "close");
  expect((await dump(store)).join()).toContain("unfinished");
  const { triples } = JSON.parse((await run(["--json"], many)).stdout);
  expect(await dump(store)).toHaveLength(triples);
  expect(await ask(store, "SELECT ?s { GRAPH ?g { ?s a as:Note } }")).toHaveLength(60);
});

it("sends the credentials of the environment, and never prints them", async () => {
  store.intercept = ({ request, response }) =>
    response.writeHead(store.requests.length === 1 ? 503 : 401).end(request.headers.authorization);
  const { status, stderr } = await run([], many, { ACTIVITYGRAPH_SPARQL_TOKEN: "s3cret" });
  expect([status, store.requests[0].headers.authorization]).toEqual([1, "Bearer s3cret"]);
  expect(stderr).toMatch(/503: Bearer \*\*\*. Trying again.*\n.*401: Bearer \*\*\*.*safe to run it again/);
});

it.each([[[]], [["--endpoint", "store"]], [["--endpoint", "http://127.0.0.1/", "--protocol", "put"]]])(
  "exits with 2 for the usage %j",
  async (args) => {
    expect(await runCli(["export", ...args], { input: "" })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/endpoint|protocol/),
    });
  },
);
