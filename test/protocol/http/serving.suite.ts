import { Hono } from "hono";
import { describe, expect, it, onTestFinished } from "vitest";
import { validate } from "../../../src/index.js";
import { createFederation, toNodeListener } from "../../../src/protocol/index.js";
import { listen } from "../../support/http-server.js";
import { AS, LD_JSON } from "../support/peer.js";
import { PUBLIC, startWorld } from "../support/world.js";

describe("serving", () => {
  it("answers the ActivityStreams media types, and passes on the others", async () => {
    const { alice, federation } = await startWorld();
    const typeFor = async (Accept) =>
      (await federation.handle(new Request(alice.id, { headers: { Accept } })))?.headers.get("Content-Type");
    const expected = [
      [LD_JSON, LD_JSON],
      ["Application/Activity+JSON", "application/activity+json"],
      [`text/html;q=0.1, application/activity+json;q=0.5, ${LD_JSON}`, LD_JSON],
      ["text/html,application/xhtml+xml,*/*;q=0.8", undefined],
      ["text/html, application/activity+json;q=0.9", undefined],
      ["application/activity+json;q=0", undefined],
      ["*/*", undefined],
    ];
    for (const [accept, type] of expected) expect(await typeFor(accept), accept).toBe(type);
  });

  it("gives an actor an id, a type, and ordered collections for its inbox, outbox, followers, following and liked", async () => {
    const { alice, json, sharedInbox } = await startWorld();
    const actor = await json(alice.id);
    expect(actor).toMatchObject({
      id: alice.id,
      type: "Person",
      preferredUsername: "alice",
      endpoints: { sharedInbox },
    });
    expect(JSON.stringify(actor)).not.toContain("PRIVATE");
    for (const name of ["inbox", "outbox", "followers", "following", "liked"])
      expect(await json(actor[name], alice.id)).toMatchObject({
        id: actor[name],
        type: "OrderedCollection",
        totalItems: 0,
      });
  });

  it("gives an object ordered collections for its likes and shares", async () => {
    const { alice, remote, json } = await startWorld();
    const note = await alice.publish();
    for (const type of ["Like", "Announce"])
      await remote.post(alice.inbox, remote.activity(type, { object: note.id, to: PUBLIC }));
    for (const id of [note.likes, note.shares])
      expect(await json(id)).toMatchObject({ type: "OrderedCollection", totalItems: 1 });
  });

  it("serves only valid ActivityStreams", async () => {
    const { alice, origin, json } = await startWorld();
    const [kept, deleted] = [await alice.publish(), await alice.publish()];
    await alice.send({ type: "Delete", object: deleted.id });
    for (const id of [alice.id, `${origin}/actor`, kept.id, deleted.id, alice.outbox, `${alice.outbox}?page=first`])
      expect(
        (await validate(await json(id))).problems.filter(({ severity }) => severity === "error"),
        id,
      ).toEqual([]);
  });

  it("pages a collection from the newest item, and new items shift no page", async () => {
    const { alice, get, json } = await startWorld({ limits: { pageSize: 2 } });
    for (const content of "12345") await alice.publish({ content });
    const pages = [];
    for (let { first: next } = await json(alice.outbox); next; await alice.publish()) {
      const page = await json(next);
      expect(page).toMatchObject({ id: next, type: "OrderedCollectionPage", partOf: alice.outbox });
      pages.push(page.orderedItems.map(({ object }) => object.content).join(""));
      next = page.next;
    }
    expect(pages).toEqual(["54", "32", "1"]);
    for (const page of ["x", "-1", "9".repeat(30)])
      expect((await get(`${alice.outbox}?page=${page}`)).status).toBe(404);
  });

  it("answers 410 with a Tombstone, to those who could read the object", async () => {
    const { alice, bob, get } = await startWorld();
    const note = await alice.publish({ to: bob.id });
    await alice.send({ type: "Delete", object: note.id });
    const response = await get(note.id, bob.id);
    expect([response.status, await response.json()]).toMatchObject([410, { id: note.id, type: "Tombstone" }]);
    expect((await get(note.id)).status).toBe(404);
  });

  it("shows a private object only to its audience, alone or in a collection", async () => {
    const world = await startWorld();
    const { alice, bob, remote, peer, get } = world;
    const [blind, stranger] = [await peer.actor("blind"), await peer.actor("stranger")];
    const follow = await world.follow(remote, alice);
    const parent = await alice.publish();
    const { id, object } = await alice.send({ type: "Note", inReplyTo: parent.id, to: alice.followers, bcc: blind.id });
    const sees = async (read) => {
      const alone = await Promise.all([id, object.id, object.likes].map(async (url) => (await read(url)).ok));
      const pages = [alice.outbox, parent.replies].map(async (url) => (await read(`${url}?page=first`)).text());
      const { totalItems } = await (await read(parent.replies)).json();
      return [
        ...new Set([...alone, totalItems === 1, ...(await Promise.all(pages)).map((text) => text.includes(object.id))]),
      ];
    };
    for (const read of [remote.get, blind.get, (url) => get(url, alice.id)]) expect(await sees(read)).toEqual([true]);
    for (const read of [stranger.get, get, (url) => get(url, bob.id)]) expect(await sees(read)).toEqual([false]);
    expect((await remote.get(object.id)).headers.get("Cache-Control")).toBe("private, no-store");
    await remote.post(alice.inbox, remote.activity("Undo", { object: follow.id }));
    expect(await sees(remote.get)).toEqual([false]);
  });

  it("shows an inbox only to its owner", async () => {
    const { alice, bob, remote, get, json } = await startWorld();
    await remote.post(alice.inbox, remote.activity("Create", { object: remote.note() }));
    for (const url of [alice.inbox, `${alice.inbox}?page=first`, `${alice.id}/blocked`])
      expect([(await get(url)).status, (await get(url, bob.id)).status, (await remote.get(url)).status]).toEqual([
        401, 403, 403,
      ]);
    expect((await json(`${alice.inbox}?page=first`, alice.id)).orderedItems).toMatchObject([
      { object: { content: "Hello" } },
    ]);
  });

  it("shows nobody else's private object through an activity that was edited to name it", async () => {
    const { alice, bob, remote, json } = await startWorld();
    const secret = remote.note({ content: "Secret", to: bob.id });
    await remote.post(bob.inbox, remote.activity("Create", { object: secret }));
    const { id } = await alice.send({ type: "Note", to: PUBLIC });
    expect((await alice.post({ type: "Update", object: { id, object: secret.id } })).status).toBe(201);
    expect(JSON.stringify(await json(`${alice.outbox}?page=first`, alice.id))).not.toContain("Secret");
  });

  it("presents nothing at the shared inbox", async () => {
    const { alice, remote, get, sharedInbox } = await startWorld();
    await remote.post(sharedInbox, remote.activity("Listen", { to: alice.id }));
    expect((await get(sharedInbox, alice.id)).status).toBe(405);
  });

  it("with signed fetch, serves only the server's own actor to an unsigned request", async () => {
    const { alice, remote, peer, origin, get } = await startWorld({
      signedFetch: true,
      isBlocked: (url) => url.pathname.endsWith("/blocked"),
    });
    const blocked = await peer.actor("blocked");
    for (const url of [alice.id, alice.outbox, (await alice.publish()).id])
      expect([(await get(url)).status, (await remote.get(url)).status, (await blocked.get(url)).status]).toEqual([
        401, 200, 403,
      ]);
    expect((await get(`${origin}/actor`)).status).toBe(200);
  });

  it("federates between two servers that both want signed fetch", async () => {
    const [one, two] = [await startWorld({ signedFetch: true }), await startWorld({ signedFetch: true })];
    await one.alice.send({ type: "Follow", object: two.bob.id });
    for (const { drain } of [one, two]) await drain();
    expect([await one.items(one.alice.following), one.failures, two.failures]).toEqual([[two.bob.id], [], []]);
  });

  it("lets the app hide more", async () => {
    const { alice, get } = await startWorld({
      authorize: ({ id, actor }) => !id.endsWith("/followers") || actor !== undefined,
    });
    expect([(await get(alice.followers)).status, (await get(alice.followers, alice.id)).status]).toEqual([403, 200]);
  });

  it("answers HEAD without a body", async () => {
    const { alice, federation } = await startWorld();
    const response = await federation.handle(new Request(alice.id, { method: "HEAD", headers: { Accept: LD_JSON } }));
    expect([response.status, response.body, response.headers.get("Vary")]).toEqual([
      200,
      null,
      expect.stringContaining("Accept"),
    ]);
  });
});

describe("WebFinger", () => {
  it("finds an actor by handle or id, and the server's own", async () => {
    const { alice, origin, federation } = await startWorld();
    const { host, hostname } = new URL(origin);
    const look = (resource) =>
      federation.handle(new Request(`${origin}/.well-known/webfinger?${new URLSearchParams({ resource })}`));
    const self = { rel: "self", type: "application/activity+json", href: alice.id };
    for (const resource of [`acct:alice@${host}`, `ALICE@${host}`, alice.id])
      expect(await (await look(resource)).json()).toEqual({
        subject: `acct:alice@${host}`,
        aliases: [alice.id],
        links: [self],
      });
    for (const resource of [origin, `acct:${hostname}@${host}`])
      expect((await (await look(resource)).json()).aliases).toEqual([`${origin}/actor`]);
    for (const resource of [`acct:nobody@${host}`, "acct:alice@example.com", `acct:a\0@${host}`, "'"])
      expect(await look(resource)).toBeUndefined();
    expect((await (await look(`${origin}/`)).json()).links[1].rel).toBe(`${AS}#Service`);
    expect((await look("")).status).toBe(400);
    expect(await federation.dereferencer.handleOf(alice.id)).toBe(`@alice@${host}`);
  });
});

describe("mounting", () => {
  const paths = ["/form", "/inbox", "/mail/inbox"];
  const form = { method: "POST", body: "x".repeat(200_000) };

  it("in Hono passes on other requests with their bodies", async () => {
    const { alice, remote, origin, federation } = await startWorld();
    const app = new Hono().use(async (c, next) => (await federation.handle(c.req.raw)) ?? next());
    app.all("*", async (c) => c.text(`app ${(await c.req.text()).length}`));
    expect((await app.request(await remote.sign(alice.inbox, remote.activity("Listen")))).status).toBe(202);
    expect(await (await app.request(alice.id)).text()).toBe("app 0");
    for (const path of paths) expect(await (await app.request(origin + path, form)).text()).toBe("app 200000");
  });

  it("in node:http passes on other requests with their bodies, and works behind a proxy", async () => {
    const { alice, remote, federation } = await startWorld();
    const server = await listen((request, response) =>
      toNodeListener(federation)(request, response, async () =>
        response.end(`app ${Buffer.concat(await request.toArray()).length}`),
      ),
    );
    onTestFinished(server.close);
    for (const path of paths) expect(await (await fetch(server.origin + path, form)).text()).toBe("app 200000");
    const signed = await remote.sign(alice.inbox, remote.activity("Listen"));
    const init = { method: "POST", headers: signed.headers, body: await signed.text() };
    expect((await fetch(`${server.origin}/users/alice/inbox`, init)).status).toBe(202);
  });

  it("behind a body parser tells the app what is wrong", async () => {
    const { remote, federation, failures } = await startWorld();
    const server = await listen((request, response) =>
      request.toArray().then(() => toNodeListener(federation)(request, response)),
    );
    onTestFinished(server.close);
    expect((await remote.post(`${server.origin}/inbox`, remote.activity("Listen"))).status).toBe(500);
    expect(failures).toMatchObject([{ error: { code: "body-used" } }]);
  });
});

describe("a federation", () => {
  it("keeps an actor's keys, and sends an Update only when its profile changes", async () => {
    const world = await startWorld();
    const { alice, remote, peer, federation, json, drain } = world;
    await world.follow(remote, alice);
    const { publicKey } = await json(alice.id);
    const profile = {
      type: "Service",
      name: "New",
      discoverable: true,
      icon: { type: "Image", url: `${alice.id}.png` },
    };
    for (const given of [undefined, profile, profile, { ...profile, updated: "2020-01-01T00:00:00Z" }])
      expect((await federation.setActor("Alice", given)).id).toBe(alice.id);
    await drain();
    expect(peer.posts).toMatchObject([
      { json: { type: "Update", object: { ...profile, publicKey, preferredUsername: "alice" } } },
    ]);
    expect((await federation.getActor("alice")).name).toBe("New");
  });

  it("makes one account of two that are asked for at once", async () => {
    const { federation } = await startWorld();
    const [one, two] = await Promise.all([federation.setActor("carol"), federation.setActor("carol")]);
    expect(one.equals(two)).toBe(true);
  });

  it("refuses bad names and options, and a storage of another origin", async () => {
    const { federation, settings, origin, items } = await startWorld();
    for (const name of ["", "a/b", "..", "a@b", "é", undefined])
      await expect(federation.setActor(name)).rejects.toMatchObject({ code: "invalid-option" });
    const bad = [
      { origin: "example.com" },
      { origin: `${origin}/app` },
      { limits: { pageSize: 0 } },
      { queue: { retries: 1 } },
      { clientToServer: true },
      { storage: Promise.resolve() },
    ];
    for (const options of bad)
      await expect(createFederation({ ...settings, ...options })).rejects.toMatchObject({ code: "invalid-option" });
    await expect(createFederation({ ...settings, origin: "https://example.com" })).rejects.toMatchObject({
      code: "origin-changed",
    });
    await expect(items(`${origin}/none`)).rejects.toMatchObject({ code: "unknown-object" });
  });
});
