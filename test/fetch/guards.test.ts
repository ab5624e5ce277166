import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { createDereferencer } from "../../src/fetch/index.js";
import { ActivityGraphError } from "../../src/index.js";
import {
  A,
  ACTIVITY_JSON,
  AS,
  activity,
  B,
  codeOf,
  failureOf,
  fakeWeb,
  json,
  note,
  PUBLIC_ADDRESS,
  redirect,
  reply,
} from "./fake-web.js";

const SPECIAL =
  `0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 127.9.9.9 169.254.169.254 172.16.0.1 192.0.0.1 192.0.2.1 192.168.1.1
  198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:10.0.0.1 ::ffff:7f00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1
  2001::1 2001:db8::1 2002:a00:1:: fc00::1 fd00:ec2::254 fe80::1 fe80::1%eth0 fec0::1 ff02::1 0x7f.1 nonsense`.split(
    /\s+/,
  );

/** Sends the same chunk for as long as anyone listens, and resolves `closed` when nobody does. */
function endless(chunk, { headers = {}, pause = 0, start = "" } = {}) {
  let onClose = () => {};
  const closed = new Promise((resolve) => (onClose = resolve));
  const handler = (_, response) => {
    response
      .writeHead(200, { "content-type": ACTIVITY_JSON, ...headers })
      .on("close", onClose)
      .write(start);
    const more = () => response.destroyed || response.write(chunk, () => setTimeout(more, pause));
    more();
  };
  return { handler, closed };
}

describe("addresses", () => {
  it.each(SPECIAL)("refuses a name that resolves to %s, before connecting", async (address) => {
    const { web, destinations } = await fakeWeb({ addresses: { "a.example": [address] } });
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({
      code: "address-refused",
      isTransient: false,
      url: `${A}/1`,
    });
    expect(destinations).toEqual([]);
  });

  it.each([
    "10.0.0.1",
    "2130706433",
    "0x7f.1",
    "017700000001",
    "127.1",
    "[::1]",
    "[::ffff:169.254.169.254]",
    "①⓪.0.0.1",
  ])("refuses the literal host %s", async (host) => {
    const { web, destinations } = await fakeWeb();
    expect(await codeOf(web.get(`https://${host}/1`))).toBe("address-refused");
    expect(destinations).toEqual([]);
  });

  it.each([PUBLIC_ADDRESS, "2606:2800:21f:cb07::1", `::ffff:${PUBLIC_ADDRESS}`, `64:ff9b::${PUBLIC_ADDRESS}`])(
    "hands the public address %s to the connector",
    async (address) => {
      const { web, publish, destinations } = await fakeWeb({ addresses: { "a.example": [address] } });
      publish(note(`${A}/1`));
      await web.get(`${A}/1`);
      expect(destinations).toMatchObject([{ hostname: "a.example", addresses: [address], port: 443, secure: true }]);
    },
  );

  it("refuses a name if any one of its addresses is private", async () => {
    const { web } = await fakeWeb({ addresses: { "a.example": [PUBLIC_ADDRESS, "10.0.0.1"] } });
    expect(await codeOf(web.get(`${A}/1`))).toBe("address-refused");
  });

  it("sends nothing over a socket that turns out to have reached a private address", async () => {
    const { web, requests, destinations } = await fakeWeb({ peer: "10.0.0.1" });
    expect(await codeOf(web.get(`${A}/1`))).toBe("address-refused");
    expect([destinations.length, requests.length]).toEqual([1, 0]);
  });

  it("guards every kind of request", async () => {
    const { web, destinations } = await fakeWeb({ addresses: { "a.example": ["10.0.0.1"] } });
    const codes = await Promise.all(
      [
        web.actor("@x@a.example"),
        web.nodeInfo(A),
        web.instanceActor(A),
        web.media(`${A}/m`),
        web.post(`${A}/inbox`, {}),
        web.documentLoader(`${A}/c`),
        web.load(`${A}/k`, { fresh: false }),
        web.items(`${A}/c`).next(),
        web.get("ap://did:key:zX/1", { gateways: [A] }),
      ].map(codeOf),
    );
    expect(new Set(codes)).toEqual(new Set(["address-refused"]));
    expect(destinations).toEqual([]);
  });

  it("allows just the ranges that it is told to", async () => {
    const addresses = { "a.example": ["10.1.2.3"], "b.example": ["10.2.0.1"], "c.example": ["127.0.0.1"] };
    const { web, publish } = await fakeWeb({ addresses, allow: { ranges: ["10.1.0.0/16"], loopback: true } });
    publish(note(`${A}/1`), note("https://c.example/1"));
    expect((await web.get(`${A}/1`)).id).toBe(`${A}/1`);
    expect((await web.get("https://c.example/1")).id).toBe("https://c.example/1");
    expect(await codeOf(web.get(`${B}/1`))).toBe("address-refused");
  });

  it("calls a failed look-up a passing failure", async () => {
    const { web } = await fakeWeb({ resolver: () => Promise.reject(new Error("ENOTFOUND")) });
    const error = await failureOf(web.get(`${A}/1`));
    expect(error).toBeInstanceOf(ActivityGraphError);
    expect(error).toMatchObject({
      code: "network-error",
      isTransient: true,
      message: expect.stringContaining("ENOTFOUND"),
    });
  });
});

describe("URLs and redirects", () => {
  const REFUSED = [
    ["http://b.example/1", "insecure-url"],
    ["file:///nothing", "unsupported-id"],
    ["data:application/activity+json,{}", "unsupported-id"],
    ["https://user:secret@b.example/1", "unsupported-id"],
    ["https://inside.example/1", "address-refused"],
    ["https://blocked.example/1", "blocked"],
  ];
  const options = {
    addresses: { "inside.example": ["192.168.0.1"] },
    isBlocked: (url) => url.host === "blocked.example",
  };

  it.each(REFUSED)("refuses %s, directly and after a redirect", async (url, code) => {
    const { web, route, asked } = await fakeWeb(options);
    route(`${A}/1`, redirect(url));
    for (const start of [url, `${A}/1`]) {
      const error = await failureOf(web.get(start));
      expect(error.code).toBe(code);
      expect(error.message).not.toContain("secret");
    }
    expect(asked()).toEqual([`${A}/1`]);
  });

  it("follows relative redirects and those to other origins", async () => {
    const { web, route, publish } = await fakeWeb();
    route(`${A}/x/1`, redirect("../2", 301));
    route(`${A}/2`, redirect(`${B}/3`, 308));
    publish(note(`${B}/3`));
    expect((await web.get(`${A}/x/1`)).id).toBe(`${B}/3`);
  });

  it("follows a web page's Link header to its ActivityPub twin", async () => {
    const { web, route, publish } = await fakeWeb();
    route(
      `${A}/page`,
      reply(200, {
        "content-type": "text/html",
        link: `</feed>; rel=alternate; type="application/rss+xml", </1>; rel="alternate"; type="${ACTIVITY_JSON}"`,
      }),
    );
    publish(note(`${A}/1`));
    expect((await web.get(`${A}/page`)).id).toBe(`${A}/1`);
  });

  it("ends a loop of redirects at the limit", async () => {
    const { web, route, requests } = await fakeWeb();
    route(`${A}/1`, redirect(`${B}/1`));
    route(`${B}/1`, redirect(`${A}/1`));
    expect(await codeOf(web.get(`${A}/1`))).toBe("too-many-redirects");
    expect(requests).toHaveLength(6);
  });
});

describe("time", () => {
  const limits = { time: 200 };
  const never = () => new Promise(() => {});

  it.each([
    ["a resolver", { resolver: never }],
    ["a connector", { connector: never }],
    ["a server", {}],
  ])("gives up on %s that never answers", async (_, options) => {
    const { web, route } = await fakeWeb({ limits, ...options });
    route(`${A}/1`, () => {});
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({
      code: "timeout",
      isTransient: true,
      message: expect.stringContaining("200 ms"),
    });
  });

  it("gives up on a body that drips, and hangs up", async () => {
    const { web, route } = await fakeWeb({ limits: { time: 1000 } });
    const { handler, closed } = endless(" ", { pause: 10 });
    route(`${A}/1`, handler);
    expect(await codeOf(web.get(`${A}/1`))).toBe("timeout");
    await closed;
  });

  it("counts all redirects against one limit", async () => {
    const { web, route } = await fakeWeb({ limits: { ...limits, redirects: 1e9 } });
    route(`${A}/1`, redirect(`${A}/1`));
    expect(await codeOf(web.get(`${A}/1`))).toBe("timeout");
  });

  it("rejects with the reason of the caller's signal, and hangs up", async () => {
    const { web, route } = await fakeWeb();
    const controller = new AbortController();
    const closed = new Promise((resolve) =>
      route(`${A}/1`, (_, response) => {
        response.on("close", resolve);
        controller.abort("enough");
      }),
    );
    expect(await failureOf(web.get(`${A}/1`, { signal: controller.signal }))).toBe("enough");
    await closed;
  });

  it("ends what is under way when it is closed, and starts nothing more", async () => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, () => web.close());
    expect(await codeOf(web.get(`${A}/1`))).toBe("closed");
    expect(await codeOf(web.get(`${A}/2`))).toBe("closed");
  });
});

describe("size", () => {
  const encoded = (encoding, body) => reply(200, { "content-type": ACTIVITY_JSON, "content-encoding": encoding }, body);
  const ENCODINGS = [
    ["gzip", gzipSync],
    ["br", (bytes) => brotliCompressSync(bytes, { params: { 1: 1 } })],
  ];

  it("stops reading an endless body at the limit, and hangs up", async () => {
    const { web, route } = await fakeWeb();
    const { handler, closed } = endless(" ".repeat(65536));
    route(`${A}/1`, handler);
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({
      code: "reply-too-large",
      message: expect.stringContaining("4194304 bytes"),
    });
    await closed;
  });

  it("refuses a declared size without waiting for the body", async () => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, (_, response) =>
      response.writeHead(200, { "content-type": ACTIVITY_JSON, "content-length": 1e10 }).flushHeaders(),
    );
    expect(await codeOf(web.get(`${A}/1`))).toBe("reply-too-large");
  });

  it("takes a reply of exactly the limit, and not one byte more", async () => {
    const { web, publish } = await fakeWeb({ freshness: 0 });
    publish(note(`${A}/1`));
    const bytes = (await web.served(`${A}/1`)).text.length;
    expect((await web.get(`${A}/1`, { limits: { bytes } })).id).toBe(`${A}/1`);
    expect(await codeOf(web.get(`${A}/1`, { limits: { bytes: bytes - 1 } }))).toBe("reply-too-large");
  });

  it.each(ENCODINGS)("reads %s, caps what it expands to, and reports damage", async (encoding, compress) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, encoded(encoding, compress(JSON.stringify(note(`${A}/1`)))));
    route(`${A}/bomb`, encoded(encoding, compress(Buffer.alloc(20e6, " "))));
    route(`${A}/damaged`, encoded(encoding, "not compressed at all"));
    expect((await web.get(`${A}/1`)).content).toBe(`Text of ${A}/1`);
    expect(await codeOf(web.get(`${A}/bomb`))).toBe("reply-too-large");
    expect(await codeOf(web.get(`${A}/damaged`))).toBe("invalid-reply");
  });

  it("stops endless compressed data that expands to nothing", async () => {
    const { web, route } = await fakeWeb({ limits: { bytes: 100_000 } });
    const emptyBlocks = Buffer.from("000000ffff".repeat(2000), "hex");
    route(
      `${A}/1`,
      endless(emptyBlocks, { headers: { "content-encoding": "gzip" }, start: gzipSync("").subarray(0, 10) }).handler,
    );
    expect(await codeOf(web.get(`${A}/1`))).toBe("reply-too-large");
  });

  it("calls a body that is cut off a passing failure", async () => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, (_, response) =>
      response.writeHead(200, { "content-type": ACTIVITY_JSON }).write("{", () => response.destroy()),
    );
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({ code: "network-error", isTransient: true });
  });
});

describe("content", () => {
  it.each([
    `${ACTIVITY_JSON}; charset=utf-8`,
    "Application/Activity+JSON",
    `application/ld+json; profile="${AS}"`,
    `application/ld+json;profile="urn:x ${AS}"`,
  ])("takes %s", async (type) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, json(note(`${A}/1`), type));
    expect((await web.get(`${A}/1`)).is("Note")).toBe(true);
  });

  it.each([
    "application/json",
    "application/ld+json",
    `text/plain; x="${ACTIVITY_JSON}"`,
    `application/ld+json; profile="${AS}x"`,
    `image/png, ${ACTIVITY_JSON}`,
    "",
  ])("refuses %j", async (type) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, json(note(`${A}/1`), type));
    expect(await codeOf(web.get(`${A}/1`))).toBe("wrong-content-type");
  });

  it.each(
    [
      "",
      "<html>",
      "null",
      "[]",
      '{"error":"oops"}',
      Buffer.from([0x7b, 0xff, 0x7d]),
      "[".repeat(9999) + "]".repeat(9999),
    ].map((body, index) => [index, body]),
  )("refuses unreadable body %i", async (_, body) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, reply(200, { "content-type": ACTIVITY_JSON }, body));
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({ code: "invalid-reply", isTransient: false });
  });

  it.each([
    [404, "not-found", false],
    [410, "gone", false],
    [401, "unauthorized", false],
    [403, "unauthorized", false],
    [406, "http-error", false],
    [304, "http-error", false],
    [302, "http-error", false],
    [408, "server-error", true],
    [429, "rate-limited", true],
    [500, "server-error", true],
    [503, "server-error", true],
  ])("reports HTTP %i as %s", async (status, code, isTransient) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, reply(status));
    expect(await failureOf(web.get(`${A}/1`))).toMatchObject({ code, status, isTransient });
  });

  it.each([200, 410])("reports a Tombstone sent with HTTP %i as gone, and hands it over", async (status) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, activity({ id: `${A}/1`, type: "Tombstone", deleted: "2024-01-01T00:00:00Z" }, {}, status));
    const error = await failureOf(web.get(`${A}/1`));
    expect([error.code, error.isTransient, error.tombstone.deleted]).toEqual(["gone", false, new Date("2024-01-01")]);
  });
});

describe("options", () => {
  it.each([
    { limits: { tiem: 1 } },
    { limits: { time: -1 } },
    { limits: { perHost: 0 } },
    { freshness: "new" },
    { freshness: { actors: "6h" } },
    { stale: true },
    { gateways: A },
    { gateways: ["a.example"] },
    { allow: { ranges: ["private"] } },
  ])("refuses %j", (options) => {
    expect(() => createDereferencer(options)).toThrow(expect.objectContaining({ code: "invalid-option" }));
  });

  it("says what is wrong with a target that is absent", async () => {
    const { web } = await fakeWeb();
    await expect(web.get(undefined)).rejects.toThrow(/property may be absent/);
  });
});
