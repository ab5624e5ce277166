import { describe, expect, it } from "vitest";
import { anotherPeer, PUBLIC, startWorld } from "../support/world.js";

describe("a received Create, Update or Delete", () => {
  it("stores an object, and lists a reply with its parent", async () => {
    const { alice, remote, federation, items } = await startWorld();
    const parent = await alice.publish();
    const note = remote.note({ inReplyTo: parent.id, "https://example.com/ns#mood": "calm" });
    await remote.post(alice.inbox, remote.activity("Create", { object: note }));
    expect((await federation.get(note.id)).toJSON()).toMatchObject(note);
    expect(await items(parent.replies)).toEqual([note.id]);
  });

  it("replaces the whole object, but not with an older version", async () => {
    const { alice, remote, federation } = await startWorld();
    const note = remote.note({ summary: "Warning" });
    const update = (content, updated) =>
      remote.post(alice.inbox, remote.activity("Update", { object: remote.note({ id: note.id, content, updated }) }));
    await remote.post(alice.inbox, remote.activity("Create", { object: note }));
    await update("Third", "2025-03-01T00:00:00Z");
    await update("Second", "2025-02-01T00:00:00Z");
    const { content, summary } = await federation.get(note.id);
    expect({ content, summary }).toEqual({ content: "Third", summary: undefined });
  });

  it("leaves a Tombstone and no copy of the content, even if the Delete comes first", async () => {
    const { alice, remote, federation, items, drain, snapshot } = await startWorld();
    const parent = await alice.publish();
    for (const order of [
      ["Create", "Delete", "Update"],
      ["Delete", "Create"],
    ]) {
      const note = remote.note({ content: "Regretted", inReplyTo: parent.id });
      for (const type of order)
        await remote.post(alice.inbox, remote.activity(type, { object: type === "Delete" ? note.id : note }));
      expect((await federation.get(note.id)).is("Tombstone")).toBe(true);
    }
    await drain();
    expect(await items(parent.replies)).toEqual([]);
    expect(JSON.stringify(await snapshot())).not.toContain("Regretted");
  });

  it("removes a deleted actor with all that it made", async () => {
    const world = await startWorld();
    const { alice, bob, remote, federation, items } = world;
    const [own, note] = [await alice.publish(), remote.note()];
    await world.follow(remote, alice);
    await world.beFollowing(alice, remote);
    await remote.post(alice.inbox, remote.activity("Like", { object: own.id }));
    await remote.post(alice.inbox, remote.activity("Create", { object: note }));
    await bob.send({ type: "Block", object: remote.id });
    await remote.post(world.sharedInbox, remote.activity("Delete", { object: remote.id, to: PUBLIC }));
    expect(await Promise.all([alice.followers, alice.following, own.likes].map(items))).toEqual([[], [], []]);
    expect((await federation.get(note.id)).is("Tombstone")).toBe(true);
    expect(await items(`${bob.id}/blocked`)).toEqual([remote.id]);
  });

  it("lets the app say who owns an object", async () => {
    const owns = (actor, object) =>
      actor.endsWith("/moderator") ? true : object.name === "Locked" ? false : undefined;
    const { alice, remote, federation } = await startWorld({ owns });
    const moderator = await (await anotherPeer()).actor("moderator");
    const note = remote.note({ name: "Locked" });
    await remote.post(alice.inbox, remote.activity("Create", { object: note }));
    expect((await remote.post(alice.inbox, remote.activity("Delete", { object: note.id }))).status).toBe(403);
    await moderator.post(alice.inbox, moderator.activity("Delete", { object: note.id }));
    expect((await federation.get(note.id)).is("Tombstone")).toBe(true);
  });

  it("keeps only the id of what is embedded from another origin", async () => {
    const { alice, remote, federation, drain } = await startWorld();
    const own = await alice.publish();
    const seen = [];
    federation.on("Announce", ({ object }) => seen.push(object.isReference));
    const announce = remote.activity("Announce", { object: { ...own, content: "Forged" } });
    await remote.post(alice.inbox, announce);
    await drain();
    expect(seen).toEqual([true]);
    expect(JSON.stringify(await federation.get(announce.id))).not.toContain("Forged");
  });
});

describe("a received Follow", () => {
  it("is accepted by default, and again when it is repeated", async () => {
    const { alice, remote, peer, items, drain, sharedInbox } = await startWorld();
    const follows = [0, 1].map(() => remote.activity("Follow", { object: alice.id }));
    for (const follow of follows) await remote.post(sharedInbox, follow);
    await drain();
    expect(await items(alice.followers)).toEqual([remote.id]);
    expect(peer.posts.map(({ json }) => json)).toMatchObject(
      follows.map(({ id }) => ({ type: "Accept", actor: alice.id, object: { id, type: "Follow", actor: remote.id } })),
    );
  });

  it("is rejected if the app says so", async () => {
    const { alice, remote, peer, items, drain } = await startWorld({ answerFollow: () => "reject" });
    await remote.post(alice.inbox, remote.activity("Follow", { object: alice.id }));
    await drain();
    expect(await items(alice.followers)).toEqual([]);
    expect(peer.posts).toMatchObject([{ url: remote.inbox, json: { type: "Reject" } }]);
  });

  it("waits for an actor who approves followers by hand", async () => {
    const { local, bob, remote, peer, items, drain } = await startWorld();
    const carol = await local("carol", { type: "Person", manuallyApprovesFollowers: true });
    const follow = remote.activity("Follow", { object: carol.id });
    await remote.post(carol.inbox, follow);
    await drain();
    expect([peer.posts, await items(carol.followers)]).toEqual([[], []]);
    expect(await items(`${carol.id}/follow-requests`)).toEqual([follow.id]);
    await expect(bob.send({ type: "Accept", object: follow.id })).rejects.toMatchObject({ code: "not-owner" });
    await carol.send({ type: "Accept", object: follow.id });
    await drain();
    expect([await items(carol.followers), await items(`${carol.id}/follow-requests`)]).toEqual([[remote.id], []]);
    expect(peer.posts).toMatchObject([{ json: { type: "Accept" } }]);
  });

  it("cannot be accepted once it is undone", async () => {
    const { alice, remote } = await startWorld({ answerFollow: () => "pending" });
    const follow = remote.activity("Follow", { object: alice.id });
    await remote.post(alice.inbox, follow);
    await remote.post(alice.inbox, remote.activity("Undo", { object: follow }));
    await expect(alice.send({ type: "Accept", object: follow.id })).rejects.toMatchObject({ code: "unknown-object" });
  });
});

describe("a received Accept or Reject", () => {
  it("adds to following only on an Accept by the actor who was asked", async () => {
    const { alice, remote, peer, items } = await startWorld();
    const follow = await alice.send({ type: "Follow", object: remote.id });
    const neighbour = await peer.actor("neighbour");
    const forged = neighbour.activity("Accept", { object: { ...follow, object: neighbour.id } });
    expect((await neighbour.post(alice.inbox, forged)).status).toBe(403);
    await remote.post(alice.inbox, remote.activity("TentativeAccept", { object: follow.id }));
    expect(await items(alice.following)).toEqual([]);
    await remote.post(alice.inbox, remote.activity("Accept", { object: follow.id }));
    expect(await items(alice.following)).toEqual([remote.id]);
  });

  it("does not add to following after a Reject", async () => {
    const { alice, remote, items } = await startWorld();
    const follow = await alice.send({ type: "Follow", object: remote.id });
    for (const type of ["Reject", "Accept"]) {
      expect((await remote.post(alice.inbox, remote.activity(type, { object: follow.id }))).status).toBe(202);
      expect(await items(alice.following)).toEqual([]);
    }
  });

  it("finds the Follow from a copy without its id, if there was one", async () => {
    const { alice, remote, items } = await startWorld();
    const answer = (type) =>
      remote.post(
        alice.inbox,
        remote.activity(type, { object: { type: "Follow", actor: alice.id, object: remote.id } }),
      );
    expect((await answer("Accept")).status).toBe(403);
    await alice.send({ type: "Follow", object: remote.id });
    await answer("Accept");
    expect(await items(alice.following)).toEqual([remote.id]);
    await answer("Reject");
    expect(await items(alice.following)).toEqual([]);
  });
});

describe("a received Like, Announce or Undo", () => {
  it.each([
    ["Like", "likes"],
    ["Announce", "shares"],
  ])("counts a %s once for each actor, until it is undone", async (type, collection) => {
    const { alice, remote, items, sharedInbox } = await startWorld();
    const note = await alice.publish();
    const [first, second] = [0, 1].map(() => remote.activity(type, { object: note.id }));
    for (const activity of [first, second]) await remote.post(sharedInbox, activity);
    expect(await items(note[collection])).toEqual([second.id]);
    await remote.post(sharedInbox, remote.activity("Undo", { object: second.id }));
    expect(await items(note[collection])).toEqual([]);
  });

  it("does not count for an object that the actor may not read", async () => {
    const { alice, bob, remote, items } = await startWorld();
    const note = await alice.publish({ to: bob.id });
    await remote.post(alice.inbox, remote.activity("Like", { object: note.id }));
    expect(await items(note.likes)).toEqual([]);
  });

  it("ignores an activity whose Undo came first", async () => {
    const { alice, remote, items } = await startWorld();
    const follow = remote.activity("Follow", { object: alice.id });
    await remote.post(alice.inbox, remote.activity("Undo", { object: follow }));
    expect((await remote.post(alice.inbox, follow)).status).toBe(202);
    expect(await items(alice.followers)).toEqual([]);
  });

  it("undoes a Follow that is given without its id", async () => {
    const world = await startWorld();
    const { alice, remote, items } = world;
    const follow = await world.follow(remote, alice);
    await remote.post(alice.inbox, remote.activity("Undo", { object: { ...follow, id: undefined } }));
    expect(await items(alice.followers)).toEqual([]);
  });

  it("ends a following whose Accept is undone", async () => {
    const { alice, remote, items } = await startWorld();
    const accept = remote.activity("Accept", { object: (await alice.send({ type: "Follow", object: remote.id })).id });
    await remote.post(alice.inbox, accept);
    await remote.post(alice.inbox, remote.activity("Undo", { object: accept.id }));
    expect(await items(alice.following)).toEqual([]);
  });
});

describe("a received Add or Remove", () => {
  it("changes a local collection only with the app's permission", async () => {
    const asked = [];
    const mayChange = (change) => asked.push(change) && change.actor.endsWith("/remote");
    const { alice, remote, peer, items } = await startWorld({ mayChange });
    const stranger = await peer.actor("stranger");
    const [wall, item] = [await alice.publish({ type: "OrderedCollection" }), remote.newId()];
    const change = (actor, type) => actor.post(alice.inbox, actor.activity(type, { object: item, target: wall.id }));
    await change(remote, "Add");
    expect(asked).toEqual([{ action: "add", actor: remote.id, item, collection: wall.id, owner: alice.id }]);
    expect((await change(stranger, "Remove")).status).toBe(403);
    expect(await items(wall.id)).toEqual([item]);
    await change(remote, "Remove");
    expect(await items(wall.id)).toEqual([]);
  });

  it("is refused by default, and taken as news if the collection is the sender's", async () => {
    const { alice, remote } = await startWorld();
    const wall = await alice.publish({ type: "Collection" });
    const add = async (target) =>
      (await remote.post(alice.inbox, remote.activity("Add", { object: remote.id, target }))).status;
    expect([await add(wall.id), await add(`${remote.id}/featured`)]).toEqual([403, 202]);
  });
});

describe("a received Move", () => {
  it("makes local followers follow the new account, if that names the old one", async () => {
    const world = await startWorld();
    const { alice, remote, peer, items, drain } = world;
    const follow = await world.beFollowing(alice, remote);
    const home = await anotherPeer();
    const { id: target } = await home.actor("new");
    const move = () => remote.post(alice.inbox, remote.activity("Move", { object: remote.id, target }));
    expect((await move()).status).toBe(403);
    await home.actor("new", { alsoKnownAs: remote.id });
    expect((await move()).status).toBe(202);
    await drain();
    expect(home.posts).toMatchObject([{ json: { type: "Follow", actor: alice.id, object: target } }]);
    expect(peer.posts).toMatchObject([{ json: { type: "Undo", object: { id: follow.id } } }]);
    expect(await items(alice.following)).toEqual([]);
  });
});
