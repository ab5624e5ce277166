import { generateKeyPairSync } from "node:crypto";
import { describe, expect, it } from "vitest";
import { addLinkedDataSignature, addProof } from "../../../src/sign/index.js";
import { AS, LD_JSON } from "../support/peer.js";
import { anotherPeer, PUBLIC, startWorld } from "../support/world.js";

/** Checks the status of each request, and that no row of the database has changed. */
async function expectNoChange(world, status, ...requests) {
  const before = await world.snapshot();
  for (const request of requests) {
    const response = await request();
    expect(response.status, await response.text()).toBe(status);
  }
  expect(await world.snapshot()).toEqual(before);
}

const unsigned = (url, body, type = LD_JSON) =>
  fetch(url, { method: "POST", body, headers: { "Content-Type": type }, duplex: "half" });

describe("an inbox", () => {
  it.each(["draft-cavage", "rfc9421"])("takes an activity signed by %s", async (scheme) => {
    const { alice, remote, items } = await startWorld();
    const activity = remote.activity("Listen");
    expect((await remote.post(alice.inbox, activity, { scheme })).status).toBe(202);
    expect(await items(alice.inbox)).toEqual([activity.id]);
  });

  it("answers an unsigned activity with 401, even if it has a proof", async () => {
    const world = await startWorld();
    const { alice, remote, sharedInbox } = world;
    const follow = await addProof(remote.activity("Follow", { object: alice.id }), remote.proofKey);
    const body = JSON.stringify(follow);
    await expectNoChange(world, 401, ...[alice.inbox, sharedInbox].map((url) => () => unsigned(url, body)));
  });

  it("answers a wrong key, an unknown key, a changed body and a changed path with 401", async () => {
    const world = await startWorld();
    const { alice, bob, remote } = world;
    const follow = remote.activity("Follow", { object: alice.id });
    const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    for (const scheme of ["draft-cavage", "rfc9421"]) {
      const { headers } = await remote.sign(alice.inbox, follow, { scheme });
      await expectNoChange(
        world,
        401,
        () => remote.post(alice.inbox, follow, { scheme, key: { id: remote.key.id, privateKey } }),
        () => remote.post(alice.inbox, follow, { scheme, key: { id: `${remote.id}-not#key`, privateKey } }),
        () => fetch(alice.inbox, { method: "POST", headers, body: JSON.stringify({ ...follow, object: bob.id }) }),
        () => fetch(bob.inbox, { method: "POST", headers, body: JSON.stringify(follow) }),
      );
    }
  });

  it("answers a request that was signed for another server with 401", async () => {
    const world = await startWorld();
    const { alice, remote, peer, federation } = world;
    const follow = remote.activity("Follow", { object: alice.id });
    await expectNoChange(world, 401, async () => federation.handle(await remote.sign(`${peer.origin}/inbox`, follow)));
  });

  it("answers a replay with 202 while its signature is fresh, and with 401 afterwards", async () => {
    const world = await startWorld();
    const { alice, remote, drain, items } = world;
    const follow = remote.activity("Follow", { object: alice.id });
    const request = await remote.sign(alice.inbox, follow);
    await fetch(request.clone());
    await remote.post(alice.inbox, remote.activity("Undo", { object: follow.id }));
    await drain();
    await expectNoChange(world, 202, () => fetch(request.clone()));
    await expectNoChange(world, 401, () => remote.post(alice.inbox, follow, { now: new Date(Date.now() - 7_200_000) }));
    expect(await items(alice.followers)).toEqual([]);
  });

  it("answers cross-origin activities with 403", async () => {
    const world = await startWorld();
    const { alice, remote } = world;
    const other = await (await anotherPeer()).actor("other");
    const [note, own] = [other.note({ to: PUBLIC }), await alice.publish()];
    const like = other.activity("Like", { object: own.id });
    await other.post(alice.inbox, other.activity("Create", { object: note }));
    await other.post(alice.inbox, like);
    const forgeries = [
      other.activity("Follow", { object: alice.id }),
      remote.activity("Follow", { object: alice.id, id: other.newId() }),
      remote.activity("Like", { object: own.id, id: like.id }),
      remote.activity("Listen", { attributedTo: other.id }),
      remote.activity("Create", { object: other.note() }),
      remote.activity("Create", { object: remote.note({ attributedTo: other.id }) }),
      remote.activity("Create", { object: { ...own, attributedTo: remote.id } }),
      remote.activity("Update", { object: { ...note, attributedTo: remote.id } }),
      remote.activity("Update", { object: { id: alice.id, type: "Person", name: "Changed" } }),
      remote.activity("Delete", { object: note.id }),
      remote.activity("Delete", { object: own.id }),
      remote.activity("Delete", { object: other.id }),
      remote.activity("Undo", { object: { ...like, actor: remote.id } }),
      remote.activity("Add", { object: remote.id, target: alice.followers }),
      remote.activity("Move", { object: other.id, target: remote.id }),
      remote.activity("Like", { object: own.id, actor: alice.id, id: `${world.origin}/activities/1` }),
    ];
    await expectNoChange(world, 403, ...forgeries.map((activity) => () => remote.post(alice.inbox, activity)));
  });

  it("keeps the actors of one server from changing each other's objects", async () => {
    const world = await startWorld();
    const { alice, remote, peer } = world;
    const neighbour = await peer.actor("neighbour");
    const note = remote.note({ attributedTo: undefined });
    await remote.post(alice.inbox, remote.activity("Create", { object: note }));
    const follow = await world.follow(remote, alice);
    const forgeries = [
      neighbour.activity("Update", { object: { ...note, content: "Changed" } }),
      neighbour.activity("Delete", { object: note.id }),
      neighbour.activity("Delete", { object: remote.id }),
      neighbour.activity("Undo", { object: follow.id }),
      remote.activity("Listen"),
    ];
    await expectNoChange(world, 403, ...forgeries.map((activity) => () => neighbour.post(alice.inbox, activity)));
  });

  it("answers a body over the limit with 413, whether or not its length is declared", async () => {
    const world = await startWorld({ limits: { bytes: 2000 } });
    const { alice, remote } = world;
    await expectNoChange(
      world,
      413,
      () => remote.post(alice.inbox, remote.activity("Listen", { name: "x".repeat(2000) })),
      () => unsigned(alice.inbox, new Blob(["x".repeat(300_000)]).stream()),
    );
  });

  it("stops reading an endless body", async () => {
    const { alice, federation } = await startWorld();
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536)) });
    const init = { method: "POST", body, headers: { "Content-Type": LD_JSON }, duplex: "half" };
    expect((await federation.handle(new Request(alice.inbox, init))).status).toBe(413);
  });

  it("answers another media type with 415", async () => {
    const world = await startWorld();
    await expectNoChange(world, 415, () => unsigned(world.alice.inbox, "{}", "text/plain"));
  });

  it("answers what is not one activity of one actor with 400", async () => {
    const world = await startWorld();
    const { alice, remote } = world;
    const bodies = [
      ...["", "{", "null", "[]", new Uint8Array([0x7b, 0xff, 0x7d])],
      remote.note(),
      [remote.activity("Listen"), remote.activity("Listen")],
      { "@context": AS, "@graph": [remote.activity("Listen")] },
      remote.activity("Listen", { actor: [remote.id, alice.id] }),
      remote.activity("Listen", { actor: { type: "Person" } }),
      remote.activity("Like"),
      remote.activity("Add", { object: remote.id }),
      remote.activity("Follow", { object: alice.id, id: undefined }),
      remote.activity("Like", { object: Array.from({ length: 101 }, remote.newId) }),
      remote.activity("Listen", { id: `${remote.newId()}\u0000` }),
      remote.activity("Listen", { id: Array.from({ length: 300 }, remote.newId).join("") }),
    ];
    await expectNoChange(world, 400, ...bodies.map((body) => () => remote.post(alice.inbox, body)));
  });

  it("answers a blocked sender with 403, without asking its server for a key", async () => {
    const world = await startWorld({ isBlocked: async (url) => url.origin === world.peer.origin });
    const { alice, remote, peer } = world;
    const other = await (await anotherPeer()).actor("other");
    const proved = await addProof(other.activity("Listen"), other.proofKey);
    await expectNoChange(
      world,
      403,
      ...[remote.activity("Listen"), proved].map((a) => () => remote.post(alice.inbox, a)),
    );
    expect(peer.gets).toEqual([]);
  });

  it("asks the sender to try again when its key cannot be had just now", async () => {
    const world = await startWorld();
    const { alice, remote, peer } = world;
    peer.documents.set(remote.id, 502);
    await expectNoChange(world, 503, () => remote.post(alice.inbox, remote.activity("Listen")));
  });

  it("fetches no key from loopback unless that is allowed", async () => {
    const world = await startWorld({ fetch: undefined });
    await expectNoChange(world, 401, () => world.remote.post(world.alice.inbox, world.remote.activity("Listen")));
    expect(world.peer.gets).toEqual([]);
  });

  it("answers 403 when the app does not authorise an activity", async () => {
    const world = await startWorld({
      authorize: ({ action, activity }) => action !== "receive" || !activity.is("Offer"),
    });
    const { alice, remote } = world;
    await expectNoChange(world, 403, () => remote.post(alice.inbox, remote.activity("Invite")));
    expect((await remote.post(alice.inbox, remote.activity("Listen"))).status).toBe(202);
  });

  it("does not acknowledge an activity that it could not store, and keeps no part of it", async () => {
    const world = await startWorld();
    const { alice, remote, storage, failures, items } = world;
    const { transaction } = storage;
    const addJobs = () => Promise.reject(new Error("The disk is full."));
    storage.transaction = (lock, work) => transaction(lock, (records) => work({ ...records, addJobs }));
    const follow = remote.activity("Follow", { object: alice.id });
    await expectNoChange(world, 500, () => remote.post(alice.inbox, follow));
    expect(failures).toMatchObject([{ during: "request", error: { message: "The disk is full." } }]);
    storage.transaction = transaction;
    await remote.post(alice.inbox, follow);
    expect(await items(alice.followers)).toEqual([remote.id]);
  });

  it.each([
    ["a proof", (activity, author) => addProof(activity, author.proofKey)],
    ["a Linked Data signature", (activity, author) => addLinkedDataSignature(activity, author.key)],
  ])("takes an activity that another actor forwards with %s, unless it was changed", async (_, sign) => {
    const world = await startWorld();
    const { alice, remote, federation } = world;
    const author = await (await anotherPeer()).actor("author");
    const signed = await sign(author.activity("Create", { object: author.note() }), author);
    const changed = { ...signed, object: { ...signed.object, content: "Changed" } };
    await expectNoChange(world, 403, () => remote.post(alice.inbox, changed));
    expect((await remote.post(alice.inbox, signed)).status).toBe(202);
    expect((await federation.get(signed.object.id)).content).toBe("Hello");
  });

  it("takes a forwarded activity without a proof as its own server gives it", async () => {
    const { alice, remote, federation } = await startWorld();
    const home = await anotherPeer();
    const author = await home.actor("author");
    const create = author.activity("Create", { object: author.note() });
    home.documents.set(create.id, create);
    await remote.post(alice.inbox, { ...create, object: { ...create.object, content: "Changed" } });
    expect((await federation.get(create.object.id)).content).toBe("Hello");
  });

  it("believes the Delete of an account whose key is gone only because its server says 410", async () => {
    const world = await startWorld();
    const { alice, remote, peer, federation, items } = world;
    await world.follow(remote, alice);
    const farewell = remote.activity("Delete", { object: remote.id });
    peer.documents.set(`${remote.id}-old`, 410);
    await expectNoChange(world, 401, () =>
      remote.post(alice.inbox, farewell, { key: { ...remote.key, id: `${remote.id}-old#key` } }),
    );
    peer.documents.set(remote.id, 410);
    await federation.dereferencer.forget(remote.id);
    expect((await remote.post(alice.inbox, farewell)).status).toBe(202);
    expect(await items(alice.followers)).toEqual([]);
    await expectNoChange(world, 202, () => remote.post(alice.inbox, farewell));
  });

  it("answers 405 on a server that does not federate", async () => {
    const world = await startWorld({ serverToServer: false });
    const { alice, remote, sharedInbox } = world;
    await expectNoChange(
      world,
      405,
      ...[alice.inbox, sharedInbox].map((url) => () => remote.post(url, remote.activity("Listen"))),
    );
  });
});
