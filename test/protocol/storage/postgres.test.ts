import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { PUBLIC } from "../../../src/index.js";
import { createFederation, openStorage } from "../../../src/protocol/index.js";
import { openPostgres } from "../../../src/protocol/storage/postgres.js";
import { sqlStorage } from "../../../src/protocol/storage/sql-storage.js";
import { describeWithPostgres, startPostgres } from "../../support/postgres.js";
import { startPeer } from "../support/peer.js";
import { startScript } from "../support/process.js";
import { itKeepsTheContract } from "./contract.js";
import { itOpensEveryVersion } from "./frozen.js";

const ORIGIN = "https://example.com";
const NODE = new URL("../support/cluster-node.mjs", import.meta.url);

describeWithPostgres("storage on PostgreSQL", () => {
  const shared = { server: undefined, driver: undefined, schemas: 0 };
  beforeAll(async () => {
    shared.server = await startPostgres();
    shared.driver = await openPostgres(shared.server.url);
  }, 300_000);
  afterAll(async () => {
    await shared.driver?.close();
    await shared.server?.stop();
  });
  const openEmpty = () => sqlStorage(shared.driver, `test_${++shared.schemas}`);

  itKeepsTheContract(openEmpty);
  itOpensEveryVersion(() => shared.driver);

  it("creates its tables once when many start at the same time", async () => {
    const all = await Promise.all(Array.from({ length: 5 }, () => sqlStorage(shared.driver, "crowd")));
    expect((await Promise.all(all.map((storage) => storage.addMark("a", "")))).filter(Boolean)).toHaveLength(1);
  });

  it("runs a transaction again after a deadlock", async () => {
    const storage = await openEmpty();
    let runs = 0;
    let holding = 0;
    const write = (first, second) =>
      storage.transaction(first, async (records) => {
        runs++;
        await records.putEntry({ collection: "c", key: first, item: "" });
        for (holding++; holding < 2; ) await sleep(5);
        await records.putEntry({ collection: "c", key: second, item: "" });
      });
    await Promise.all([write("a", "b"), write("b", "a")]);
    expect([runs > 2, await storage.countEntries("c")]).toEqual([true, 2]);
  });

  it("keeps a password out of its error", async () => {
    const url = `${shared.server.url.replace("postgres@", "postgres:secret@")}_none`;
    const error = await openStorage(url).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "storage-unavailable", message: expect.stringContaining("does not exist") });
    expect(error.message).not.toContain("secret");
  });

  it("carries on after the database has crashed", async () => {
    const storage = await openEmpty();
    await storage.addMark("mark", "kept");
    await expect(storage.transaction("a", shared.server.restart)).rejects.toThrow();
    await vi.waitFor(async () => expect(await storage.getMark("mark")).toBe("kept"), 30_000);
  });

  it("loses and repeats nothing of 1,000 activities while one of two processes is killed", {
    timeout: 900_000,
  }, async () => {
    const peer = await startPeer();
    const env = { ORIGIN, STORAGE: shared.server.url };
    const started = await Promise.all([startScript(NODE, env), startScript(NODE, env)]);
    const nodes = [...started];
    const observer = await createFederation({ origin: ORIGIN, storage: shared.server.url });
    onTestFinished(() => Promise.all([...started.map(({ stop }) => stop("SIGKILL")), observer.close(), peer.close()]));
    // One delivery in twenty fails at its first try.
    const tried = new Set();
    peer.answer = ({ json }) => (!tried.has(json.id) && tried.add(json.id).size % 20 === 0 ? 503 : 202);

    const alice = await observer.getActor("alice");
    const post = (await observer.send(alice, { type: "Note", to: PUBLIC })).object;
    const work = [];
    for (let n = 0; n < 250; n++) {
      const actor = await peer.actor(`user${n}`);
      const objects = {
        Follow: alice.id,
        Like: post.id,
        Announce: post.id,
        Create: actor.note({ inReplyTo: post.id }),
      };
      for (const [type, object] of Object.entries(objects))
        work.push({ actor, activity: actor.activity(type, { object }) });
    }

    // As a real sender does, it tries again only what was not acknowledged.
    let cutOff = 0;
    async function deliver({ actor, activity }, turn) {
      const request = await actor.sign(alice.inbox.id, activity);
      const init = { method: "POST", headers: request.headers, body: await request.text() };
      const node = nodes[turn % 2];
      const response = node && (await fetch(`${node.line}/users/alice/inbox`, init).catch(() => void cutOff++));
      if (response === undefined) return deliver({ actor, activity }, turn + 1);
      expect(response.status, await response.text()).toBe(202);
    }
    async function killAndRestart() {
      const killed = nodes[1].stop("SIGKILL");
      nodes[1] = undefined;
      await killed;
      nodes[1] = await startScript(NODE, env);
      started.push(nodes[1]);
    }
    let restarts = Promise.resolve();
    const waiting = work.entries();
    const sender = async () => {
      for (const [index, job] of waiting) {
        if (index % 300 === 150) restarts = restarts.then(killAndRestart);
        // Every seventh goes to both processes at once.
        await Promise.all([deliver(job, index), index % 7 === 0 && deliver(job, index + 1)]);
      }
    };
    await Promise.all(Array.from({ length: 16 }, sender));
    await restarts;
    const storage = await sqlStorage(shared.driver, "activitygraph");
    await vi.waitFor(async () => expect(await storage.countJobs()).toBe(0), { timeout: 800_000, interval: 250 });

    const list = async (id) => (await storage.listEntries(String(id), { limit: 9999 })).map(({ item }) => item).sort();
    const sent = (type, pick = ({ id }) => id) =>
      work.flatMap(({ activity }) => (type === undefined || activity.type === type ? pick(activity) : [])).sort();
    expect([started.length, cutOff > 0]).toEqual([5, true]);
    expect(await list(alice.inbox)).toEqual(sent());
    expect(await list(alice.followers)).toEqual(sent("Follow", ({ actor }) => actor));
    expect([await list(post.likes), await list(post.shares)]).toEqual([sent("Like"), sent("Announce")]);
    expect(await list(post.replies)).toEqual(sent("Create", ({ object }) => object.id));
    // A side effect that happened twice would have made a second activity, with an id of its own.
    const arrived = [
      ...new Map(peer.posts.flatMap(({ status, json }) => (status === 202 ? [[json.id, json]] : []))).values(),
    ];
    const answers = (type, pick) => arrived.flatMap((json) => (json.type === type ? pick(json.object) : [])).sort();
    expect(answers("Accept", ({ id }) => id)).toEqual(sent("Follow"));
    expect(answers("Create", ({ name }) => name)).toEqual(sent());
    expect(await list(alice.outbox)).toHaveLength(1 + 250 + 1000);
    expect(await shared.driver.query("SELECT id FROM activitygraph.bodies")).toEqual([]);
    expect(started.map(({ errors }) => errors()).join("")).toBe("");
  });
});
