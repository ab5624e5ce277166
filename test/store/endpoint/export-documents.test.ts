import { inspect } from "node:util";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { ActivityGraphError, create, parse } from "../../../src/index.js";
import { exportDocuments, readFromEndpoint } from "../../../src/store/index.js";
import { ask, note, parseAll } from "./helpers.js";
import { type Store, startOxigraph } from "./oxigraph-server.js";

let store: Store;
beforeEach(async () => {
  store = await startOxigraph();
});
afterEach(() => {
  vi.unstubAllEnvs();
  return store.stop();
});

const notes = (count) => parseAll(Array.from({ length: count }, (_, index) => note(index)));
const run = (documents, options) => exportDocuments(documents, { endpoint: store.sparql, retryDelay: 1, ...options });
const contents = async () =>
  (await ask(store, "SELECT ?text { GRAPH ?g { ?s as:content ?text } } ORDER BY ?text")).map(({ text }) => text);
/** Makes the store answer with a status whenever a test of the request passes. */
const answer = (status, when, text = "", headers = {}) => {
  store.intercept = (call) => when(call) && Boolean(call.response.writeHead(status, headers).end(text));
};

describe("batches", () => {
  it("sends several documents at once, and never more triples than the batch size", async () => {
    const summary = await run(await notes(20), { batchSize: 100 });
    const sizes = store.requests.map(({ body }) => body.match(/ \.$/gm).length);
    expect(summary).toEqual({ documents: 20, triples: sizes.reduce((a, b) => a + b), leftOut: 0, problems: [] });
    expect(Math.max(...sizes)).toBeLessThanOrEqual(100);
    expect(sizes.length).toBeLessThan(10);
  });

  it("keeps only the last of several versions", async () => {
    await run(await parseAll([note(1), note(1, { content: "second" }), note(1, { content: "third" })]));
    expect(await contents()).toEqual(["third"]);
  });

  it("reads no further ahead of the store than the next batch", async () => {
    let taken = 0;
    const leads = [];
    store.intercept = () => void leads.push(taken - store.requests.length);
    async function* source() {
      for (const document of await notes(20)) {
        taken++;
        yield document;
      }
    }
    await run(source(), { endpoint: store.graphStore, protocol: "graph-store" });
    expect([leads.length, Math.max(...leads)]).toEqual([20, 2]);
  });

  it("takes views, and the results of readDocuments with their problems", async () => {
    const error = new ActivityGraphError("invalid-json", "Bad.");
    const summary = await run([
      create("Note", { content: "built" }),
      { place: "a", error },
      { place: "b", document: await parse(note(1)) },
    ]);
    expect([summary.problems, await contents()]).toEqual([[{ place: "a", error }], ["Note 1", "built"]]);
  });

  it("splits what is too large for the store", async () => {
    answer(413, ({ body }) => body.length > 1500);
    expect((await run(await notes(5))).problems).toEqual([]);
    store.intercept = undefined;
    expect((await readFromEndpoint(note(4).id, { endpoint: store.sparql })).toJSON()).toEqual(note(4));
  });
});

describe("failures", () => {
  it.each([429, 500, 503])("outlasts some answers of %i", async (status) => {
    answer(status, () => store.requests.length <= 4);
    expect(await run(await notes(3))).toMatchObject({ documents: 3, problems: [] });
    expect(await contents()).toHaveLength(3);
  });

  it("repeats a write whose answer was lost, without doubling it", async () => {
    store.intercept = ({ request, apply }) =>
      store.requests.length === 1 && Boolean(apply() && request.socket.destroy());
    const { triples } = await run(await notes(3));
    expect(await ask(store, "SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }")).toEqual([{ n: String(triples) }]);
  });

  it("waits longer each time, and then gives up", async () => {
    answer(503, () => true, "Busy");
    const waits = [];
    const failing = run(await notes(1), { retries: 3, retryDelay: 8, onRetry: (_, wait) => waits.push(wait) });
    await expect(failing).rejects.toMatchObject({
      code: "endpoint-failed",
      message: expect.stringContaining("503: Busy"),
    });
    expect([store.requests.length, waits.map((wait) => Math.floor(Math.log2(wait)))]).toEqual([4, [3, 4, 5]]);
  });

  it("waits as long as Retry-After asks, unless it is aborted", async () => {
    answer(429, () => true, "", { "retry-after": "30" });
    const controller = new AbortController();
    const onRetry = (_, wait) => controller.abort(new Error(`waiting ${wait}`));
    await expect(run(await notes(1), { signal: controller.signal, onRetry })).rejects.toThrow("waiting 30000");
  });

  it("gives up on a store that stays silent", async () => {
    store.intercept = () => true;
    await expect(run(await notes(1), { timeout: 20, retries: 0 })).rejects.toMatchObject({
      code: "endpoint-unreachable",
    });
  });

  it.each(["update", "graph-store"])(
    "reports a document that the store refuses, and loads the rest, by %s",
    async (protocol) => {
      answer(500, ({ body }) => body.includes("Note 2"), "No.");
      const { documents, problems } = await run(await notes(5), {
        protocol,
        endpoint: protocol === "update" ? store.sparql : store.graphStore,
      });
      expect([documents, problems.map(({ place, error }) => [place, error.code])]).toEqual([
        4,
        [["item 3", "document-refused"]],
      ]);
      expect(await contents()).toEqual(["Note 0", "Note 1", "Note 3", "Note 4"]);
    },
  );

  it.each([307, 400, 404])("stops early at a server that answers everything with %i", async (status) => {
    answer(status, () => true, "", { location: store.graphStore });
    await expect(run(await notes(100))).rejects.toMatchObject({ code: "endpoint-failed" });
    expect(store.requests.length).toBeLessThan(10);
  });

  it("takes a web page for success only from a server that can also refuse", async () => {
    answer(200, () => true, "<html>Please log in</html>");
    await expect(run(await notes(1))).rejects.toThrow(/answers anything with a web page/);
    answer(200, ({ body }) => body.startsWith("DROP"), "<html>Committed</html>");
    expect(await run(await notes(1))).toMatchObject({ documents: 1 });
  });

  it("says so when a query service gives no results, or fewer than it has", async () => {
    await run(await notes(1));
    const read = () => readFromEndpoint(note(0).id, { endpoint: store.sparql });
    answer(200, () => true, "<html>");
    await expect(read()).rejects.toThrow(/did not answer with SPARQL results/);
    answer(200, ({ body }) => body.includes("OFFSET"), '{"results":{"bindings":[]}}');
    await expect(read()).rejects.toMatchObject({ code: "incomplete-graph" });
  });

  it.each([
    { endpoint: "localhost:8890" },
    { protocol: "put" },
    { batchSize: 0 },
    { retries: -1 },
    { credentials: {} },
  ])("refuses the option %j", async (options) => {
    await expect(run([], options)).rejects.toMatchObject({ code: "invalid-option" });
  });
});

describe("credentials", () => {
  const basic = { ACTIVITYGRAPH_SPARQL_USER: "loader", ACTIVITYGRAPH_SPARQL_PASSWORD: "s3cret é" };
  const bearer = { ACTIVITYGRAPH_SPARQL_TOKEN: "s3cret" };
  const encoded = Buffer.from("loader:s3cret é").toString("base64");
  const stub = (variables) => Object.entries(variables).map(([name, value]) => vi.stubEnv(name, value));

  it.each([
    [basic, undefined, `Basic ${encoded}`],
    [bearer, undefined, "Bearer s3cret"],
    [basic, { token: "given" }, "Bearer given"],
    [basic, null, undefined],
  ])("come from the environment %j unless given as %j", async (variables, credentials, header) => {
    stub(variables);
    await run(await notes(1), { credentials });
    await readFromEndpoint(note(0).id, { endpoint: store.sparql, credentials });
    expect(new Set(store.requests.map(({ headers }) => headers.authorization))).toEqual(new Set([header]));
  });

  it.each([
    ["that the server echoes", basic, (url) => url, "endpoint-denied"],
    ["in the query string", {}, (url) => `${url}?key=s3cret-key`, "endpoint-denied"],
    ["in the URL", {}, (url) => url.replace("//", "//loader:s3cret@"), "invalid-option"],
    ["that no header can hold", { ACTIVITYGRAPH_SPARQL_TOKEN: "s3cret\nx" }, (url) => url, "invalid-option"],
  ])("%s stay out of errors", async (_, variables, urlOf, code) => {
    stub(variables);
    store.intercept = ({ request: { url, headers }, response }) =>
      response.writeHead(401).end(`${url} ${headers.authorization} ${variables.ACTIVITYGRAPH_SPARQL_PASSWORD}`);
    const error = await run(await notes(1), { endpoint: urlOf(store.sparql) }).catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(inspect(error)).not.toMatch(new RegExp(`s3cret|${encoded}`));
  });
});
