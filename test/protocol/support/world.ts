// A federation on loopback, with two local actors and a peer. The tests share one PGlite, each in a schema of its own.
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { createFederation, toNodeListener } from "../../../src/protocol/index.js";
import { openPglite } from "../../../src/protocol/storage/pglite.js";
import { sqlStorage } from "../../../src/protocol/storage/sql-storage.js";
import { listen } from "../../support/http-server.js";
import { AS, LD_JSON, startPeer } from "./peer.js";

// Making RSA keys would be most of the suite's time, so a few take turns.
vi.mock("../../../src/sign/keys.js", async (original) => {
  const real = await original();
  const pool = [];
  let turn = 0;
  const nextRsa = () => {
    turn = (turn + 1) % 3;
    pool[turn] ??= real.generateKeyPair("rsa");
    return pool[turn];
  };
  return { ...real, generateKeyPair: (type) => (type === "rsa" ? nextRsa() : real.generateKeyPair(type)) };
});

export const PUBLIC = `${AS}#Public`;

const TABLES = ["objects", "accounts", "peers", "collections", "entries", "marks", "bodies", "jobs"];
const database = openPglite();
let schemas = 0;
beforeAll(async () => void (await database), 300_000);
afterAll(async () => (await database).close());

export async function anotherPeer() {
  const peer = await startPeer();
  onTestFinished(peer.close);
  return peer;
}

/** Jobs run only on `drain`. A client's token is the id of its actor. */
export async function startWorld(options = {}) {
  const driver = await database;
  const schema = `world_${++schemas}`;
  const storage = await sqlStorage(driver, schema);
  const server = await listen((request, response) => toNodeListener(federation)(request, response));
  const failures = [];
  const settings = {
    origin: server.origin,
    storage,
    clientToServer: { authenticate: (request) => /^Bearer (.+)/.exec(request.headers.get("Authorization"))?.[1] },
    fetch: { allow: { http: true, loopback: true }, limits: { wait: 0 }, resolver: async () => [] },
    onError: (error, failure) => failures.push({ error, ...failure }),
    ...options,
  };
  const federation = await createFederation(settings);
  onTestFinished(async () => {
    await federation.close();
    await server.close();
    // A fault of the library's own must fail the test that met it.
    expect(failures.filter(({ error }) => error instanceof TypeError)).toEqual([]);
  });

  const headersOf = (reader) => ({ Accept: LD_JSON, ...(reader ? { Authorization: `Bearer ${reader}` } : {}) });
  const get = (url, reader) => fetch(String(url), { headers: headersOf(reader) });
  const json = async (url, reader) => (await get(url, reader)).json();
  const items = async (collection) => {
    const all = [];
    for await (const id of federation.items(collection)) all.push(id);
    return all;
  };
  const local = async (name, profile) => {
    const { id, inbox, outbox, followers, following, liked } = (await federation.setActor(name, profile)).toJSON();
    const post = (body, headers) =>
      fetch(outbox, {
        method: "POST",
        body: typeof body === "string" ? body : JSON.stringify({ "@context": AS, ...body }),
        headers: { ...headersOf(id), "Content-Type": LD_JSON, ...headers },
      });
    const send = async (activity) => (await federation.send(id, activity)).toJSON();
    const publish = async (more) => (await send({ type: "Note", content: "Hello", to: PUBLIC, ...more })).object;
    return { id, inbox, outbox, followers, following, liked, post, send, publish };
  };

  const peer = await anotherPeer();
  const sharedInbox = `${server.origin}/inbox`;
  const drain = federation.drain;
  return {
    ...{ federation, settings, storage, origin: server.origin, sharedInbox, peer, failures },
    ...{ get, json, items, local, drain },
    alice: await local("alice"),
    bob: await local("bob"),
    remote: await peer.actor("remote"),
    /** Every row of the database. */
    snapshot: () => Promise.all(TABLES.map((table) => driver.query(`SELECT * FROM ${schema}.${table} ORDER BY 1, 2`))),
    /** Makes a remote actor a follower, and forgets the Accept. */
    async follow(follower, followed, server = peer) {
      const follow = follower.activity("Follow", { object: followed.id });
      expect((await follower.post(followed.inbox, follow)).status).toBe(202);
      await drain();
      server.posts.length = 0;
      return follow;
    },
    /** Makes a local actor follow a remote one. */
    async beFollowing(follower, followed) {
      const follow = await follower.send({ type: "Follow", object: followed.id });
      await followed.post(follower.inbox, followed.activity("Accept", { object: follow.id }));
      await drain();
      peer.posts.length = 0;
      return follow;
    },
  };
}
