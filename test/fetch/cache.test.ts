import { describe, expect, it, vi } from "vitest";
import { generateKeyPair } from "../../src/sign/index.js";
import { A, activity, B, codeOf, failureOf, fakeWeb, inTurn, note, person, redirect, reply } from "./fake-web.js";

const [MINUTE, HOUR] = [60_000, 3_600_000];
const ID = `${A}/1`;
const version = (content, headers) => activity(note(ID, { content }), headers);

/** A handler that keeps its requests waiting until `release` is called. */
function held(handler) {
  const waiting = [];
  const release = () => {
    for (const answer of waiting.splice(0)) answer();
  };
  return { waiting, release, handler: (request, response) => waiting.push(() => handler(request, response)) };
}

describe("freshness", () => {
  it.each([
    ["an actor", activity(person(ID)), undefined, 6 * HOUR],
    ["a post", version("x"), undefined, 2 * HOUR],
    ["a collection", activity({ id: ID, type: "Collection" }), undefined, 5 * MINUTE],
    ["a 404", reply(404), undefined, MINUTE],
    ["a 410", reply(410), undefined, 2 * HOUR],
    ["an actor, if recent", activity(person(ID)), "recent", 5 * MINUTE],
    ["an actor, if live", activity(person(ID)), "live", 5000],
    ["a post, with its own window", version("x"), { posts: 9 * HOUR }, 9 * HOUR],
  ])("keeps %s for its window and no longer", async (_, handler, freshness, window) => {
    const { web, route, requests, clock } = await fakeWeb();
    route(ID, handler);
    const counts = [];
    for (const step of [0, window - 1, 1]) {
      clock.now += step;
      await Promise.allSettled([web.get(ID, { freshness })]);
      counts.push(requests.length);
    }
    expect(counts).toEqual([1, 1, 2]);
  });

  it("revalidates with both validators, and a 304 starts the window again", async () => {
    const { web, route, requests, clock } = await fakeWeb();
    const modified = "Mon, 01 Jan 2024 00:00:00 GMT";
    route(ID, inTurn(version("one", { etag: 'W/"1"', "last-modified": modified }), reply(304)));
    await web.get(ID);
    clock.now += 3 * HOUR;
    expect([(await web.get(ID)).content, (await web.get(ID)).content]).toEqual(["one", "one"]);
    expect(requests).toHaveLength(2);
    expect(requests[1].headers).toMatchObject({ "if-none-match": 'W/"1"', "if-modified-since": modified });
  });

  it("lets no other origin confirm a copy", async () => {
    const { web, route, requests } = await fakeWeb({ freshness: 0 });
    route(ID, inTurn(version("one", { etag: '"1"' }), redirect(`${B}/1`)));
    route(`${B}/1`, reply(304));
    await web.get(ID);
    expect(await codeOf(web.get(ID))).toBe("http-error");
    expect(requests.at(-1).headers["if-none-match"]).toBeUndefined();
  });

  it("does not keep passing failures", async () => {
    const { web, route } = await fakeWeb();
    route(ID, inTurn(reply(502), version("back")));
    expect(await codeOf(web.get(ID))).toBe("server-error");
    expect((await web.get(ID)).content).toBe("back");
  });

  it("keeps a reply under the URL that was asked, never under the id that it claims", async () => {
    const { web, route } = await fakeWeb();
    route(`${A}/other`, version("claimed"));
    route(ID, version("real"));
    await web.get(`${A}/other`);
    expect((await web.get(ID)).content).toBe("real");
  });

  it("shows no caller the edits of another", async () => {
    const { web, route } = await fakeWeb();
    route(ID, version("one"));
    const [first, second] = await Promise.all([web.get(ID), web.get(ID)]);
    first.set("content", "edited");
    expect([second.content, (await web.get(ID)).content]).toEqual(["one", "one"]);
  });

  it("serves what was fetched with a key to that key alone", async () => {
    const { web, route } = await fakeWeb();
    const { privateKey } = await generateKeyPair("ed25519");
    route(ID, (request, response) => (request.headers.signature ? version("private") : reply(403))(request, response));
    expect((await web.get(ID, { key: { id: `${B}/u#key`, privateKey } })).content).toBe("private");
    expect(await codeOf(web.get(ID))).toBe("unauthorized");
  });
});

describe("stale copies", () => {
  it("answers at once and refreshes in the background", async () => {
    const { web, route, clock } = await fakeWeb({ stale: "while-refreshing" });
    const second = held(version("two"));
    route(ID, inTurn(version("one"), second.handler));
    await web.get(ID);
    clock.now += 3 * HOUR;
    expect([(await web.get(ID)).content, (await web.get(ID)).content]).toEqual(["one", "one"]);
    await vi.waitUntil(() => second.waiting.length === 1, 20_000);
    second.release();
    await vi.waitUntil(async () => (await web.get(ID, { offline: true })).content === "two", 20_000);
  });

  it.each(["while-refreshing", "on-failure"])("with %s, outlives a passing failure and reports it", async (stale) => {
    const heard = [];
    const { web, route } = await fakeWeb({ stale, freshness: 0, onRefreshError: ({ code }) => heard.push(code) });
    route(ID, inTurn(version("one"), reply(500)));
    await web.get(ID);
    expect((await web.get(ID)).content).toBe("one");
    await vi.waitUntil(() => heard.length > 0, 20_000);
    expect(heard).toEqual(["server-error"]);
  });

  it("drops a copy once a refresh in the background is refused", async () => {
    const heard = [];
    const { web, route } = await fakeWeb({ freshness: 0, onRefreshError: ({ code }) => heard.push(code) });
    route(ID, inTurn(version("one"), reply(403)));
    const get = () => web.get(ID, { stale: "while-refreshing" });
    expect([(await get()).content, (await get()).content]).toEqual(["one", "one"]);
    await vi.waitUntil(() => heard.length > 0, 20_000);
    expect(await codeOf(get())).toBe("unauthorized");
  });

  it("never outlives a deletion", async () => {
    const { web, route } = await fakeWeb({ stale: "on-failure", freshness: 0 });
    route(ID, inTurn(version("one"), reply(410), reply(500)));
    await web.get(ID);
    expect([await codeOf(web.get(ID)), await codeOf(web.get(ID))]).toEqual(["gone", "server-error"]);
  });

  it("works offline from a store that was saved as JSON", async () => {
    const store = new Map();
    const { web, another, route, requests, clock } = await fakeWeb({ store });
    route(ID, version("one"));
    await web.get(ID);
    const saved = new Map(JSON.parse(JSON.stringify([...store])));
    const offline = another({ offline: true, store: { get: async (key) => saved.get(key), set() {}, delete() {} } });
    clock.now += 1000 * HOUR;
    expect((await offline.get(ID)).content).toBe("one");
    const attempts = [offline.get(`${A}/2`), offline.media(`${A}/m`), offline.post(`${A}/inbox`, {})];
    expect(await Promise.all(attempts.map(codeOf))).toEqual(["offline", "offline", "offline"]);
    expect(requests).toHaveLength(1);
  });
});

describe("requests in flight", () => {
  it("makes one request for many callers, however they spell the IRI", async () => {
    const { web, publish, requests } = await fakeWeb({ freshness: 0 });
    publish(person(ID, { publicKey: { id: `${ID}#key`, publicKeyPem: "x" } }));
    const views = await Promise.all(
      [ID, `${ID}#key`, "https://A.example:443/1", new URL(ID)].map((iri) => web.get(iri)),
    );
    expect(views.map(String)).toEqual([ID, `${ID}#key`, ID, ID]);
    expect(requests).toHaveLength(1);
  });

  it("goes on for the others when one caller aborts", async () => {
    const { web, route } = await fakeWeb();
    const { handler, waiting, release } = held(version("one"));
    route(ID, handler);
    const controller = new AbortController();
    const [leaver, stayer] = [failureOf(web.get(ID, { signal: controller.signal })), web.get(ID)];
    await vi.waitUntil(() => waiting.length === 1, 20_000);
    controller.abort();
    expect((await leaver).name).toBe("AbortError");
    release();
    expect((await stayer).content).toBe("one");
  });

  it("forgets a copy, and also a reply that is still on its way", async () => {
    const { web, route } = await fakeWeb();
    const { handler, waiting, release } = held(version("two"));
    route(ID, inTurn(version("one"), handler, version("three")));
    await web.forget(await web.get(ID));
    const early = web.get(ID);
    await vi.waitUntil(() => waiting.length === 1, 20_000);
    await web.forget(ID);
    release();
    expect([(await early).content, (await web.get(ID)).content]).toEqual(["two", "three"]);
  });
});

describe("hosts", () => {
  it("keeps to the cap for one host, without holding up another", async () => {
    const { web, route, publish, requests } = await fakeWeb({ limits: { perHost: 2, time: 50_000 } });
    const { handler, waiting, release } = held(version("x"));
    route(ID, handler);
    publish(note(`${B}/1`));
    const all = Promise.all([1, 2, 3, 4].map((number) => web.get(`${ID}?${number}`)));
    for (const total of [2, 4]) {
      await vi.waitUntil(() => waiting.length >= 2, 20_000);
      await web.get(`${B}/1`, { freshness: 0 });
      expect(requests.filter(({ url }) => url.startsWith(A))).toHaveLength(total);
      release();
    }
    await all;
  });

  it("gets its turn back from requests that fail or give up in the queue", async () => {
    const { web, route, publish } = await fakeWeb({ limits: { perHost: 1 } });
    route(`${A}/slow`, () => {});
    route(`${A}/page`, reply(200, { "content-type": "text/html" }, "x".repeat(1e6)));
    publish(note(ID));
    const slow = [1, 2, 3].map((number) =>
      codeOf(web.get(`${A}/slow?${number}`, { limits: { time: 200 - 50 * number } })),
    );
    expect(await Promise.all(slow)).toEqual(["timeout", "timeout", "timeout"]);
    expect(await codeOf(web.get(`${A}/page`))).toBe("wrong-content-type");
    expect((await web.get(ID)).id).toBe(ID);
  });

  it("waits out a short Retry-After and asks again", async () => {
    const { web, route } = await fakeWeb({ now: Date.now });
    route(ID, inTurn(reply(429, { "retry-after": "1" }), version("one")));
    const start = performance.now();
    expect((await web.get(ID)).content).toBe("one");
    expect(performance.now() - start).toBeGreaterThan(950);
  });

  it("stops asking a host that always says to come back at once", async () => {
    const { web, route, requests } = await fakeWeb();
    route(ID, reply(429, { "retry-after": "0" }));
    expect(await codeOf(web.get(ID))).toBe("rate-limited");
    expect(requests).toHaveLength(3);
  });

  const date = "Mon, 01 Jan 2024 00:00:00 GMT";
  it.each([
    [429, { "retry-after": "120" }, 2 * MINUTE],
    [503, { "retry-after": "120" }, 2 * MINUTE],
    [429, { date, "retry-after": "Mon, 01 Jan 2024 00:03:00 GMT" }, 3 * MINUTE],
    [429, { date, "x-ratelimit-reset": "2024-01-01T00:04:00.000Z" }, 4 * MINUTE],
    [429, { "retry-after": "99999999" }, HOUR],
  ])("leaves a host alone after HTTP %i with %j", async (status, headers, pause) => {
    const { web, route, publish, asked, clock } = await fakeWeb();
    route(ID, reply(status, headers));
    publish(note(`${A}/2`), note(`${B}/1`));
    expect(await failureOf(web.get(ID))).toMatchObject({ status, retryAfter: pause, isTransient: true });
    clock.now += MINUTE;
    expect(await failureOf(web.get(`${A}/2`))).toMatchObject({ code: "rate-limited", retryAfter: pause - MINUTE });
    await web.get(`${B}/1`);
    clock.now += pause - MINUTE;
    await web.get(`${A}/2`);
    expect(asked()).toEqual([ID, `${B}/1`, `${A}/2`]);
  });
});
