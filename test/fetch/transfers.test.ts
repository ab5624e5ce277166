import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { create, parse } from "../../src/index.js";
import { generateKeyPair } from "../../src/sign/index.js";
import { A, AS, B, codeOf, failureOf, fakeWeb, inTurn, json, note, person, redirect, reply } from "./fake-web.js";

const viewOf = async (object) => (await parse(object)).root;

describe("media", () => {
  const FILE = `${B}/file`;
  const chunked = (size) => (_, response) => {
    response.writeHead(200, { "content-type": "image/png; x=1" }).write("x".repeat(size));
    response.end();
  };

  it.each([
    { type: "Image", url: FILE },
    { type: "Link", href: FILE },
    { id: `${A}/e`, type: "Emoji", icon: { type: "Image", url: FILE } },
    {
      type: "Video",
      url: [
        { type: "Link", href: `${A}/w`, mediaType: "text/html" },
        { type: "Link", href: FILE, mediaType: "video/mp4" },
      ],
    },
  ])("streams the file of a $type", async (object) => {
    const { web, route } = await fakeWeb();
    route(FILE, chunked(3));
    const { url, mediaType, body } = await web.media(await viewOf(object));
    expect([url, mediaType, await text(body)]).toEqual([FILE, "image/png", "xxx"]);
  });

  it("fails the stream at the cap, which is lower for an emoji", async () => {
    const { web, route } = await fakeWeb();
    route(FILE, chunked(2 ** 20 + 1));
    const size = async (target, options) => (await text((await web.media(target, options)).body)).length;
    expect(await size(FILE)).toBe(2 ** 20 + 1);
    expect(await codeOf(size(FILE, { limits: { mediaBytes: 1000 } }))).toBe("reply-too-large");
    expect(await codeOf(size(await viewOf({ type: "Emoji", icon: FILE })))).toBe("reply-too-large");
  });

  it("fails a stream that stalls, and hangs up on one that is cancelled", async () => {
    const { web, route } = await fakeWeb({ limits: { perHost: 1 } });
    const hangUps = [];
    route(FILE, (_, response) => {
      hangUps.push(new Promise((resolve) => response.on("close", resolve)));
      response.writeHead(200).write("x");
    });
    const unread = await web.media(FILE);
    expect(await codeOf(web.media(FILE, { limits: { mediaTime: 300 } }).then(({ body }) => text(body)))).toBe(
      "timeout",
    );
    await unread.body.cancel();
    await Promise.all(hangUps);
  });

  it("reports a file that is not there", async () => {
    const { web } = await fakeWeb();
    expect([await codeOf(web.media(FILE)), await codeOf(web.media(create("Image")))]).toEqual([
      "not-found",
      "unsupported-id",
    ]);
  });
});

describe("remote contexts", () => {
  const document = note(`${A}/1`, { "@context": [AS, `${B}/context`], content: undefined, body: "hello" });
  const context = json({ "@context": { body: `${AS}#content` } }, "application/ld+json");

  it("serves parse as a documentLoader, with a cache", async () => {
    const { web, route, asked } = await fakeWeb();
    route(`${B}/context`, context);
    for (const _ of [1, 2])
      expect((await parse(document, { documentLoader: web.documentLoader })).root.content).toBe("hello");
    expect(asked()).toEqual([`${B}/context`]);
  });

  it("fetches the contexts of fetched documents only when asked to", async () => {
    const { web, another, route, publish, asked } = await fakeWeb();
    route(`${B}/context`, context);
    publish(document);
    expect([(await web.get(`${A}/1`)).content, asked()]).toEqual([undefined, [`${A}/1`]]);
    expect((await another({ remoteContexts: true }).get(`${A}/1`)).content).toBe("hello");
  });

  it("never passes off what was cached as a context for an object", async () => {
    const { web, route } = await fakeWeb();
    route(`${A}/upload`, json(note(`${A}/upload`)));
    await web.documentLoader(`${A}/upload`);
    expect(await codeOf(web.get(`${A}/upload`))).toBe("wrong-content-type");
  });
});

describe("post", async () => {
  const INBOX = `${A}/inbox`;
  const key = { id: `${B}/u#key`, privateKey: (await generateKeyPair("rsa")).privateKey };

  it("sends text as it is, with further headers, and gives the receipt", async () => {
    const { web, route, requests } = await fakeWeb();
    route(INBOX, async (request, response) => response.writeHead(201, { location: await text(request) }).end());
    const receipt = await web.post(INBOX, '{ "a":  1 }', { headers: { "Collection-Synchronization": "x" } });
    expect(receipt).toEqual({ status: 201, location: '{ "a":  1 }' });
    expect(requests).toMatchObject([
      { method: "POST", headers: { "content-type": "application/activity+json", "collection-synchronization": "x" } },
    ]);
    expect(await codeOf(web.post(INBOX, "{}", { headers: { x: "a\r\nb: c" } }))).toBe("invalid-option");
  });

  it("falls back to the other signature scheme, and remembers it", async () => {
    const { web, route, requests } = await fakeWeb({ key, limits: { perHost: 1 } });
    route(INBOX, (request, response) =>
      reply(request.headers["signature-input"] ? 202 : 401, {}, "x")(request, response),
    );
    for (const _ of [1, 2]) await web.post(INBOX, create("Like"));
    expect(requests.map(({ headers }) => "signature-input" in headers)).toEqual([false, true, true]);
  });

  it("follows a 307 within the origin with a new signature, and no other redirect", async () => {
    const { web, route, requests } = await fakeWeb({ key });
    route(INBOX, inTurn(redirect("/new", 307), redirect(`${B}/inbox`, 308), redirect("/new", 302)));
    route(`${A}/new`, reply(202));
    expect((await web.post(INBOX, {})).status).toBe(202);
    expect(requests[1].headers.signature).not.toBe(requests[0].headers.signature);
    expect([await codeOf(web.post(INBOX, {})), await codeOf(web.post(INBOX, {})), requests.length]).toEqual([
      "http-error",
      "http-error",
      4,
    ]);
  });

  it("passes on a long Retry-After", async () => {
    const { web, route } = await fakeWeb();
    route(INBOX, reply(429, { "retry-after": "60" }));
    expect(await failureOf(web.post(INBOX, {}))).toMatchObject({
      code: "rate-limited",
      retryAfter: 60_000,
      isTransient: true,
    });
  });
});

describe("the key loader", () => {
  it("passes over the cache for a fresh key, but not for every bad signature", async () => {
    const { web, publish, requests, clock } = await fakeWeb();
    publish(person(`${A}/u`));
    const counts = [];
    for (const [fresh, step] of [
      [false, 0],
      [false, 0],
      [true, 0],
      [true, 4999],
      [true, 1],
    ]) {
      clock.now += step;
      await web.load(`${A}/u`, { fresh });
      counts.push(requests.length);
    }
    expect(counts).toEqual([1, 1, 2, 2, 3]);
  });

  it("refuses a redirect to another origin's document", async () => {
    const { web, publish, route } = await fakeWeb();
    route(`${A}/u`, redirect(`${B}/u`));
    publish(person(`${B}/u`));
    expect(await codeOf(web.load(`${A}/u`, { fresh: false }))).toBe("origin-mismatch");
  });
});
