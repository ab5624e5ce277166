import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { exportPrivateKey, generateKeyPair } from "../../src/sign/index.js";
import { activity, note, redirect, reply } from "../fetch/fake-web.js";
import { dump } from "../store/endpoint/helpers.js";
import { startOxigraph } from "../store/endpoint/oxigraph-server.js";
import { runCli } from "../support/cli.js";
import { startFedifyServer } from "../support/fedify-server.js";
import { listen } from "../support/http-server.js";
import { describeWith, findProgram } from "../support/requirements.js";

const folder = mkdtempSync(join(tmpdir(), "activitygraph-fetch-"));
const fedify = await startFedifyServer({ posts: 5, pageSize: 2 });
const routes = new Map();
const site = await listen((request, response) => (routes.get(request.url) ?? reply(404))(request, response));
const at = (path) => site.origin + path;
afterAll(async () => {
  await Promise.all([fedify.close(), site.close()]);
  rmSync(folder, { recursive: true });
});

const fetchWith = (...args) => runCli(["fetch", "--allow-http", "--allow-loopback", ...args]);
const linesOf = ({ stdout }) =>
  stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

describe("activitygraph fetch", () => {
  it("prints an actor and its whole outbox, as lines that query takes", async () => {
    const fetched = await fetchWith(`@alice@${fedify.host}`, "--all-pages");
    expect([fetched.status, fetched.stderr]).toEqual([0, ""]);
    expect(linesOf(fetched).map(({ type }) => type)).toEqual(["Person", ...Array(5).fill("Create")]);
    const query = "SELECT ?text { ?create as:object/as:content ?text }";
    const { stdout } = await runCli(["query", query, "-"], { input: fetched.stdout });
    expect(new Set(stdout.match(/Post \d of alice/g)).size).toBe(5);
  });

  it("prints lines that export takes", async () => {
    const store = await startOxigraph();
    onTestFinished(() => store.stop());
    const { stdout: input } = await fetchWith(`@alice@${fedify.host}`, "--all-pages");
    const { status, stdout } = await runCli(["export", "--endpoint", store.sparql, "--json"], { input });
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { documents: 6, skipped: 0 }]);
    expect(new Set((await dump(store)).join().match(/Post \d of alice/g)).size).toBe(5);
  });

  it("stops at --limit", async () => {
    const result = await fetchWith(`${fedify.actorId("alice")}/outbox`, "--all-pages", "--limit", "3");
    expect([result.status, linesOf(result).length]).toEqual([0, 3]);
  });

  it("prints a thread from its start, and names the replies that it could not get", async () => {
    const replies = { type: "Collection", items: [at("/deleted"), at("/answer")] };
    routes.set("/post", activity(note(at("/post"), { inReplyTo: fedify.noteId("alice", 2), replies })));
    routes.set("/answer", activity(note(at("/answer"), { inReplyTo: at("/post") })));
    routes.set("/deleted", reply(410));
    const result = await fetchWith(at("/post"), "--thread");
    expect(linesOf(result).map(({ id }) => id)).toEqual([
      fedify.noteId("alice", 1),
      fedify.noteId("alice", 2),
      at("/post"),
      at("/answer"),
    ]);
    expect([result.status, result.stderr]).toEqual([
      0,
      `activitygraph: "${at("/deleted")}" has been deleted (HTTP 410).\n`,
    ]);
  });

  it("keeps a sender's control characters from the terminal, and the text whole", async () => {
    const content = "a\u001b[2J\u009b\u202e\u2028\nb";
    routes.set("/odd", activity(note(at("/odd"), { content })));
    const result = await fetchWith(at("/odd"));
    expect(result.stdout).toMatch(/^[ -~]+\n$/);
    expect(linesOf(result)[0].content).toBe(content);
  });

  it("goes on past slow, oversized and looping replies, and says which flag would help", async () => {
    routes.set("/slow", () => {});
    routes.set("/big", activity(note(at("/big"), { content: "x".repeat(2000) })));
    routes.set("/loop", redirect("/loop"));
    routes.set("/fine", activity(note(at("/fine"))));
    const result = await fetchWith(
      ...["/slow", "/big", "/loop", "/fine"].map(at),
      "--timeout",
      "3",
      "--max-bytes",
      "1000",
    );
    expect([result.status, linesOf(result).map(({ id }) => id)]).toEqual([1, [at("/fine")]]);
    expect(result.stderr).toMatch(
      /^.*3000 ms.*--timeout.*\n.*1000 bytes.*--max-bytes.*\n.*redirects more than 5 times.*\n$/,
    );
  });

  it("signs with --key", async () => {
    const file = join(folder, "key.pem");
    writeFileSync(file, exportPrivateKey((await generateKeyPair("ed25519")).privateKey));
    routes.set("/private", (request, response) =>
      (request.headers["signature-input"]?.includes(at("/me#key")) ? activity(note(at("/private"))) : reply(401))(
        request,
        response,
      ),
    );
    expect(linesOf(await fetchWith(at("/private"), "--key", file, "--key-id", at("/me#key")))).toHaveLength(1);
  });

  it.each([
    [[], "--allow-http"],
    [["--allow-http"], "--allow-loopback"],
  ])("with the flags %j asks for %s", async (flags, needed) => {
    expect(await runCli(["fetch", at("/fine"), ...flags])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(needed),
    });
  });

  it.each([
    [[]],
    [["nonsense"]],
    [[at("/"), "--timeout", "soon"]],
    [[at("/"), "--key", "x"]],
    [[at("/"), "--allow-range", "all"]],
  ])("exits with 2 for %j", async (args) => {
    expect(await runCli(["fetch", ...args])).toMatchObject({ status: 2, stdout: "" });
  });
});

describeWith("openssl", findProgram("openssl"))("activitygraph fetch over TLS", () => {
  it("needs a trusted certificate for the host that it asked for", async () => {
    const [key, cert] = [join(folder, "tls.key"), join(folder, "tls.crt")];
    const command =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=DNS:localhost";
    execFileSync("openssl", [...command.split(" "), "-keyout", key, "-out", cert], { stdio: "pipe" });
    const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (request, response) =>
      activity(note(`https://${request.headers.host}/1`))(request, response),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const attempt = (host, env) =>
      runCli(["fetch", "--allow-loopback", `https://${host}:${server.address().port}/1`], { env });
    const trusting = { NODE_EXTRA_CA_CERTS: cert };
    expect(linesOf(await attempt("localhost", trusting))).toMatchObject([{ type: "Note" }]);
    expect(await attempt("localhost")).toMatchObject({ status: 1, stderr: expect.stringMatching(/self.signed/) });
    expect(await attempt("127.0.0.1", trusting)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/altnames/),
    });
  });
});
