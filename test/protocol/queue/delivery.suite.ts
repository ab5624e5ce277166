import { describe, expect, it } from "vitest";
import { FetchError } from "../../../src/fetch/index.js";
import { delayAfter } from "../../../src/protocol/queue/retries.js";
import { verifyProof, verifyRequest } from "../../../src/sign/index.js";
import { LD_JSON } from "../support/peer.js";
import { anotherPeer, PUBLIC, startWorld } from "../support/world.js";

const inboxesOf = (peer) => peer.posts.map(({ url }) => url).sort();
const AT_ONCE = { firstDelay: 0, attempts: 3 };

describe("delivery", () => {
  it("posts to each kind of addressee, signed, with the ActivityStreams media type and an id", async () => {
    const { alice, peer, federation, drain } = await startWorld();
    const properties = ["audience", "bcc", "bto", "cc", "to"];
    const actors = await Promise.all(properties.map((name) => peer.actor(name)));
    const addressing = Object.fromEntries(properties.map((name, index) => [name, actors[index].id]));
    const id = (await alice.post({ type: "Listen", ...addressing })).headers.get("Location");
    expect(await drain()).toBe(0);
    expect(inboxesOf(peer)).toEqual(actors.map(({ inbox }) => inbox));
    for (const { request, headers, json } of peer.posts) {
      expect([headers.get("Content-Type"), json.id]).toEqual([LD_JSON, id]);
      expect((await verifyRequest(request, { load: federation.dereferencer.load })).owner).toBe(alice.id);
    }
    expect(peer.gets.map(({ headers }) => headers.get("Accept"))).toEqual(
      actors.map(() => expect.stringContaining(LD_JSON)),
    );
  });

  it("removes bto and bcc at every depth, and delivers to them at their own inboxes", async () => {
    const { alice, peer, json, drain } = await startWorld();
    const endpoints = { sharedInbox: `${peer.origin}/inbox` };
    const [one, two] = [await peer.actor("hidden1", { endpoints }), await peer.actor("hidden2", { endpoints })];
    const note = await alice.publish({
      bto: one.id,
      bcc: two.id,
      attachment: { type: "Note", "as:bcc": { id: two.id } },
    });
    await drain();
    expect(inboxesOf(peer)).toEqual([one.inbox, two.inbox]);
    const shown = [peer.posts.map(({ text }) => text), await json(note.id), await json(`${alice.outbox}?page=first`)];
    expect(JSON.stringify(shown)).not.toMatch(/hidden|"bto"|bcc"/);
  });

  it("posts once to a shared inbox, and to each recipient that has none", async () => {
    const world = await startWorld();
    const { alice, remote, peer, drain } = world;
    const endpoints = { sharedInbox: `${peer.origin}/inbox` };
    const sharing = await Promise.all(["one", "two", "three"].map((name) => peer.actor(name, { endpoints })));
    for (const follower of [remote, sharing[0], sharing[1]]) await world.follow(follower, alice);
    const direct = await peer.actor("direct");
    await alice.publish({ cc: [alice.followers, sharing[2].id, direct.id] });
    await drain();
    expect(inboxesOf(peer)).toEqual([endpoints.sharedInbox, direct.inbox, remote.inbox]);
  });

  it("posts once to an actor who is addressed many times, and never to the sender", async () => {
    const world = await startWorld();
    const { alice, remote, peer, items, drain } = world;
    await world.follow(remote, alice);
    const { id } = await alice.send({ type: "Listen", to: [remote.id, alice.id], cc: alice.followers, bcc: remote.id });
    await drain();
    expect(inboxesOf(peer)).toEqual([remote.inbox]);
    expect(await items(alice.inbox)).not.toContain(id);
  });

  it("queues nothing for Public, under any spelling", async () => {
    const { alice, storage } = await startWorld();
    for (const to of [PUBLIC, "as:Public", "Public"]) await alice.publish({ to });
    expect(await storage.countJobs()).toBe(0);
  });

  it("opens a remote collection with the sender's key", async () => {
    const { alice, remote, peer, drain } = await startWorld();
    const [list, second] = [remote.newId(), await peer.actor("second")];
    peer.documents.set(list, { id: list, type: "Collection", first: `${list}/1` });
    peer.documents.set(`${list}/1`, {
      id: `${list}/1`,
      type: "CollectionPage",
      items: [remote.id, second.id, alice.id],
    });
    await alice.publish({ to: list });
    await drain();
    expect(inboxesOf(peer)).toEqual([remote.inbox, second.inbox]);
    for (const { headers } of peer.gets) expect(headers.get("Signature")).toContain(`keyId="${alice.id}#main-key"`);
  });

  it.each([
    [1, 1],
    [2, 2],
    [50, 3],
  ])("opens collections only %i deep, and ends on a cycle", async (recipientDepth, reached) => {
    const { alice, remote, peer, drain } = await startWorld({ limits: { recipientDepth } });
    const lists = [0, 1, 2].map(remote.newId);
    for (const [index, id] of lists.entries()) {
      const items = [(await peer.actor(`member${index}`)).id, lists[(index + 1) % 3]];
      peer.documents.set(id, { id, type: "Collection", items });
    }
    await alice.publish({ to: lists[0] });
    await drain();
    expect(peer.posts).toHaveLength(reached);
  });

  it("takes only so many members of a remote collection", async () => {
    const { alice, remote, peer, drain } = await startWorld({ limits: { remoteMembers: 1 } });
    const id = remote.newId();
    peer.documents.set(id, { id, type: "Collection", items: [remote.id, (await peer.actor("second")).id] });
    await alice.publish({ to: id });
    await drain();
    expect(inboxesOf(peer)).toEqual([remote.inbox]);
  });

  it("opens the sender's own list, and not the followers of another local actor", async () => {
    const world = await startWorld();
    const { alice, bob, remote, peer, drain } = world;
    await world.follow(remote, bob);
    const listed = await peer.actor("listed", { endpoints: { sharedInbox: `${peer.origin}/inbox` } });
    const list = await alice.publish({ type: "Collection", to: [], items: [listed.id] });
    await alice.publish({ to: [list.id, bob.followers] });
    await drain();
    expect(inboxesOf(peer)).toEqual([listed.inbox]);
  });

  it("adds a proof to a public activity only", async () => {
    const { alice, remote, peer, federation, drain } = await startWorld();
    await alice.publish({ cc: remote.id });
    await alice.publish({ to: remote.id });
    await drain();
    expect((await verifyProof(peer.posts[0].text, { load: federation.dereferencer.load })).owner).toBe(alice.id);
    expect(peer.posts[1].json.proof).toBeUndefined();
  });

  it("leaves out blocked servers", async () => {
    const { alice, remote, peer, drain } = await startWorld({ isBlocked: (url) => url.origin === peer.origin });
    await alice.publish({ to: remote.id });
    await drain();
    expect([peer.gets, peer.posts]).toEqual([[], []]);
  });

  it("keeps the order of one actor's activities to an inbox", async () => {
    const { alice, remote, peer, drain } = await startWorld();
    const names = Array.from({ length: 8 }, (_, index) => String(index));
    peer.answer = ({ json }) => new Promise((resolve) => setTimeout(resolve, 40 - 5 * json.name, 202));
    for (const name of names) await alice.send({ type: "Listen", name, to: remote.id });
    await drain();
    expect(peer.posts.map(({ json }) => json.name)).toEqual(names);
  });

  it("uses the new inbox of an actor who has updated it", async () => {
    const world = await startWorld();
    const { alice, remote, peer, drain } = world;
    await world.follow(remote, alice);
    const object = { ...peer.documents.get(remote.id), inbox: `${peer.origin}/moved` };
    await remote.post(alice.inbox, remote.activity("Update", { object }));
    await alice.publish({ to: alice.followers });
    await drain();
    expect(inboxesOf(peer)).toEqual([object.inbox]);
  });
});

describe("a failed delivery", () => {
  it.each([
    [
      [503, 500, 202],
      [true, true],
    ],
    [
      [503, 503, 503],
      [true, true, false],
    ],
    [[422], [false]],
    [[410], [false]],
  ])("is tried again only while there is hope: %j", async (statuses, retries) => {
    const { alice, remote, peer, failures, drain } = await startWorld({ queue: AT_ONCE });
    peer.answer = () => statuses[peer.posts.length];
    const { id } = await alice.send({ type: "Listen", to: remote.id });
    expect(await drain()).toBe(0);
    expect(peer.posts.map(({ status }) => status)).toEqual(statuses);
    expect(failures).toMatchObject(retries.map((willRetry) => ({ during: "delivery", activity: id, willRetry })));
  });

  it("waits for its retry without holding up the next", async () => {
    const { alice, remote, peer, drain } = await startWorld({ queue: { firstDelay: 3_600_000 } });
    peer.answer = ({ json }) => Number(json.name);
    for (const name of ["500", "202"]) await alice.send({ type: "Listen", name, to: remote.id });
    expect([await drain(), await drain()]).toEqual([1, 1]);
    expect(peer.posts.map(({ status }) => status)).toEqual([500, 202]);
  });

  it("looks up again an addressee whose server was down, and serves the others once", async () => {
    const home = await anotherPeer();
    const late = await home.actor("late");
    const { alice, remote, peer, drain } = await startWorld({ queue: AT_ONCE, onError: () => home.actor("late") });
    home.documents.set(late.id, 503);
    await alice.publish({ to: [late.id, remote.id, remote.newId()] });
    expect(await drain()).toBe(0);
    expect([inboxesOf(peer), inboxesOf(home)]).toEqual([[remote.inbox], [late.inbox]]);
  });

  it("waits three times as long after each failure, or as long as the server asks, up to a limit", () => {
    const queue = { firstDelay: 1000, longestDelay: 60_000 };
    for (const [attempt, least] of [
      [1, 1000],
      [2, 3000],
      [4, 27_000],
    ]) {
      expect(delayAfter(attempt, queue)).toBeGreaterThanOrEqual(least);
      expect(delayAfter(attempt, queue)).toBeLessThanOrEqual(least * 1.25);
    }
    expect(delayAfter(5000, queue)).toBe(60_000);
    expect(delayAfter(1, queue, new FetchError("rate-limited", "", "", { retryAfter: 45_000 }))).toBe(45_000);
  });
});
