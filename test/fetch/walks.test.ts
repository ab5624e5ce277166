import { describe, expect, it } from "vitest";
import { A, activity, B, C, codeOf, collect, failureOf, fakeWeb, idsOf, note, reply } from "./fake-web.js";

const COLLECTION = `${A}/c`;
const posts = (...numbers) => numbers.map((number) => note(`${A}/${number}`));
const ids = (...numbers) => numbers.map((number) => `${A}/${number}`);
const page = (number, orderedItems, next) => ({
  id: `${COLLECTION}?p=${number}`,
  type: "OrderedCollectionPage",
  orderedItems,
  next: next && `${COLLECTION}?p=${next}`,
});
const collection = (more) => ({ id: COLLECTION, type: "OrderedCollection", ...more });
const FIRST = { first: `${COLLECTION}?p=1` };

/** Answers `?p=N` with what `make(N)` gives. */
const numbered = (make) => (request, response) =>
  activity(make(Number(request.url.split("=")[1] ?? 0)))(request, response);

describe("collections", () => {
  it.each([
    ["items of its own", [collection({ orderedItems: posts(1, 2, 3) })]],
    ["linked pages", [collection(FIRST), page(1, posts(1, 2), 2), page(2, posts(3))]],
    ["an empty page between", [collection(FIRST), page(1, posts(1), 2), page(2, [], 3), page(3, posts(2, 3))]],
    ["an item on two pages", [collection(FIRST), page(1, posts(1, 2), 2), page(2, posts(2, 3))]],
    [
      "an embedded page without an id",
      [collection({ first: { ...page(1, posts(1), 2), id: undefined } }), page(2, posts(2, 3))],
    ],
    ["a page that is embedded in brief", [collection({ first: page(1) }), page(1, posts(1, 2, 3))]],
    ["a Link to its page", [collection({ first: { type: "Link", href: FIRST.first } }), page(1, posts(1, 2, 3))]],
    ["itself as its first page", [collection({ first: COLLECTION, orderedItems: posts(1, 2, 3) })]],
    ["references", [collection({ orderedItems: ids(1, 2, 3) }), ...posts(1, 2, 3)]],
  ])("reads a collection with %s", async (_, objects) => {
    const { web, publish } = await fakeWeb();
    publish(...objects);
    expect((await collect(web.items(COLLECTION))).map(({ content }) => content)).toEqual(
      posts(1, 2, 3).map(({ content }) => content),
    );
  });

  it("reads pages that all bear the id of the collection", async () => {
    const { web, route } = await fakeWeb();
    route(
      COLLECTION,
      numbered((number) =>
        number === 0
          ? collection(FIRST)
          : { ...page(number, posts(number), (number < 2 && 2) || undefined), id: COLLECTION },
      ),
    );
    expect(await idsOf(web.items(COLLECTION))).toEqual(ids(1, 2));
  });

  it("asks for a page only when it is needed, and can start at any", async () => {
    const { web, publish, requests } = await fakeWeb();
    publish(collection(FIRST), page(1, posts(1), 2), { ...page(2, posts(2), 3), ...FIRST }, page(3, posts(3)));
    await web.items(COLLECTION).next();
    expect(requests).toHaveLength(2);
    expect(await idsOf(web.pages(page(2).id))).toEqual([page(2).id, page(3).id]);
  });

  it("fetches foreign items from their own origins, or leaves them as references", async () => {
    const { web, publish, requests } = await fakeWeb();
    publish(collection({ orderedItems: [note(`${B}/1`, { content: "forged" }), ...posts(2)] }), note(`${B}/1`));
    const unresolved = await collect(web.items(COLLECTION, { resolve: false }));
    expect([unresolved.map(({ isReference }) => isReference), requests.length]).toEqual([[true, false], 1]);
    expect((await web.items(COLLECTION).next()).value.content).toBe(`Text of ${B}/1`);
  });

  it("passes over missing items, and over failing ones only if someone listens", async () => {
    const { web, publish, route } = await fakeWeb();
    publish(
      collection({ orderedItems: [`${A}/1`, { id: `${A}/2`, type: "Tombstone" }, ...posts(3), `${A}/4`, ...posts(5)] }),
    );
    route(`${A}/4`, reply(500));
    const [before, heard] = [[], []];
    expect([await codeOf(collect(web.items(COLLECTION), before)), before.map(String)]).toEqual([
      "server-error",
      ids(3),
    ]);
    expect(await idsOf(web.items(COLLECTION, { onError: ({ code }) => heard.push(code) }))).toEqual(ids(3, 5));
    expect(heard).toEqual(["not-found", "gone", "server-error"]);
  });

  it("fails on a missing page and on what is no collection", async () => {
    const { web, publish } = await fakeWeb();
    publish({ ...collection({ first: `${A}/lost` }) }, ...posts(1));
    expect([await codeOf(collect(web.items(COLLECTION))), await codeOf(collect(web.items(`${A}/1`)))]).toEqual([
      "not-found",
      "wrong-type",
    ]);
  });

  it("ends a loop of pages with an error, after giving each item once", async () => {
    const { web, publish } = await fakeWeb();
    publish(collection(FIRST), page(1, posts(1), 2), page(2, posts(2), 1));
    const items = [];
    expect([await codeOf(collect(web.items(COLLECTION), items)), items.map(String)]).toEqual(["loop", ids(1, 2)]);
  });

  it.each([
    [{ pages: 7 }, 7],
    [{ items: 5 }, 5],
  ])("ends an endless collection at %j", async (limits, count) => {
    const { web, route } = await fakeWeb({ limits });
    route(
      COLLECTION,
      numbered((number) => (number === 0 ? collection(FIRST) : page(number, posts(number), number + 1))),
    );
    const items = [];
    const error = await failureOf(collect(web.items(COLLECTION), items));
    expect([error.code, items.length]).toEqual(["walk-too-long", count]);
    expect(error.message).toContain(`limits.${Object.keys(limits)}`);
  });
});

describe("threads", () => {
  const post = (id, inReplyTo, ...items) =>
    note(id, { inReplyTo, replies: { type: "Collection", first: { type: "CollectionPage", items } } });
  const THREAD = [
    post(`${A}/0`, undefined, `${B}/1`, `${A}/3`),
    post(`${B}/1`, `${A}/0`, `${C}/2`),
    post(`${C}/2`, `${B}/1`),
    post(`${A}/3`, `${A}/0`),
  ];

  it("walks up and down across servers, also from an Announce", async () => {
    const { web, publish } = await fakeWeb({ limits: { pages: 1 } });
    publish(...THREAD, { id: `${A}/b`, type: "Announce", object: `${C}/2` });
    expect(await idsOf(web.ancestors(`${A}/b`))).toEqual([`${B}/1`, `${A}/0`]);
    expect(await idsOf(web.descendants(`${A}/0`))).toEqual([`${B}/1`, `${C}/2`, `${A}/3`]);
  });

  it("stops at a missing parent, and goes on through a Tombstone that knows its own", async () => {
    const { web, publish } = await fakeWeb();
    publish(
      post(`${A}/3`, `${A}/2`),
      { id: `${A}/2`, type: "Tombstone", inReplyTo: `${A}/1` },
      post(`${A}/1`, `${A}/0`),
    );
    expect(await idsOf(web.ancestors(`${A}/3`))).toEqual([`${A}/1`]);
  });

  it("is safe against posts that reply to each other", async () => {
    const { web, publish } = await fakeWeb();
    publish(post(`${A}/1`, `${B}/2`, `${B}/2`), post(`${B}/2`, `${A}/1`, `${A}/1`, `${B}/2`));
    expect(await codeOf(collect(web.ancestors(`${A}/1`)))).toBe("loop");
    expect(await idsOf(web.descendants(`${A}/1`))).toEqual([`${B}/2`]);
  });

  it("takes for replies only posts that say they are, under comments and in Creates too", async () => {
    const { web, publish } = await fakeWeb();
    const items = [`${B}/unrelated`, { type: "Create", object: `${B}/1` }, `${B}/2`];
    publish(
      note(`${A}/0`, { url: `${A}/page`, comments: { type: "Collection", items } }),
      note(`${B}/unrelated`),
      post(`${B}/1`, `${A}/0`),
      post(`${B}/2`, `${A}/page`),
    );
    expect(await idsOf(web.descendants(`${A}/0`))).toEqual([`${B}/1`, `${B}/2`]);
  });

  it("loses only one branch to a server that is down, unless the listener throws", async () => {
    const { web, publish, route } = await fakeWeb();
    publish(...THREAD, note(`${B}/1`, { inReplyTo: `${A}/0`, replies: `${B}/replies` }));
    route(`${B}/replies`, reply(503));
    const heard = [];
    expect(await idsOf(web.descendants(`${A}/0`, { onError: ({ url }) => heard.push(url) }))).toEqual([
      `${B}/1`,
      `${A}/3`,
    ]);
    expect(heard).toEqual([`${B}/replies`]);
    const onError = (error) => {
      throw error;
    };
    expect(await codeOf(collect(web.descendants(`${A}/0`, { onError })))).toBe("server-error");
  });

  it.each(["ancestors", "descendants"])("ends endless %s at the limit, even with a listener", async (direction) => {
    const { web, route } = await fakeWeb({ limits: { depth: 6 } });
    route(
      `${A}/n`,
      numbered((number) => post(`${A}/n?p=${number}`, `${A}/n?p=${number - 1}`, `${A}/n?p=${number + 1}`)),
    );
    const found = [];
    expect([await codeOf(collect(web[direction](`${A}/n?p=0`, { onError() {} }), found)), found.length]).toEqual([
      "walk-too-long",
      6,
    ]);
  });

  it("unwraps a forum's Announce of a Create, and refuses Announces in a ring", async () => {
    const { web, publish } = await fakeWeb();
    const wrap = (type, id, object) => ({ id, type, object });
    publish(
      wrap("Announce", `${A}/b`, `${B}/c`),
      wrap("Create", `${B}/c`, note(`${B}/1`)),
      wrap("Announce", `${A}/x`, `${B}/y`),
      wrap("Announce", `${B}/y`, `${A}/x`),
    );
    expect([(await web.original(`${A}/b`)).id, await codeOf(web.original(`${A}/x`))]).toEqual([`${B}/1`, "loop"]);
  });
});

it("lets no reply draw another thread in by naming a post of it as its own page", async () => {
  const { web, publish } = await fakeWeb();
  const replies = (...items) => ({ type: "Collection", items });
  publish(
    note(`${A}/start`, { replies: replies(`${B}/reply`) }),
    note(`${B}/reply`, { inReplyTo: `${A}/start`, url: `${A}/elsewhere`, replies: replies(`${A}/unrelated`) }),
    note(`${A}/unrelated`, { inReplyTo: `${A}/elsewhere` }),
  );
  expect(await idsOf(web.descendants(`${A}/start`))).toEqual([`${B}/reply`]);
});
