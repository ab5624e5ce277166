import { describe, expect, it } from "vitest";
import { attachments, bestRendition, pageUrl, renditions } from "../../src/social/index.js";
import { caseView, view } from "./support.js";

const at = (path) => `https://example.com/${path}`;
const link = (path, mediaType, others) => ({ type: "Link", href: at(path), mediaType, ...others });
const video = await view({
  type: "Video",
  mediaType: "text/markdown",
  icon: [100, 800].map((width) => ({ type: "Image", url: at(`${width}.jpg`), width })),
  url: [
    link("watch", "text/html"),
    link("480.webm", "video/webm; codecs=vp9", { height: 480 }),
    link("a.torrent", "application/x-bittorrent"),
    link("announce", undefined, { rel: ["tracker", "http"] }),
    link("a.m3u8", "application/x-mpegURL", {
      tag: [
        { type: "Infohash", name: "00" },
        link("meta", "application/json", { rel: ["metadata", "video/mp4"] }),
        ...[720, 1080, 360].map((height) => link(`${height}.mp4`, "video/mp4", { height })),
      ],
    }),
  ],
});

describe("renditions", () => {
  it.each([[at("a")], [link("a")], [[at("a"), link("a")]]])(
    "reads the url %j, with its object's type and size",
    async (url) => {
      const [only, ...others] = renditions(await view({ type: "Image", mediaType: "image/png", url }));
      expect([only.url, only.mediaType, others]).toEqual([at("a"), "image/png", []]);
    },
  );

  it("takes the size of an object that has one url", async () => {
    const image = await view({ type: "Document", url: at("a"), width: 4, height: -3 });
    expect(renditions(image)).toEqual([{ url: at("a"), width: 4 }]);
  });

  it("includes nested files, and leaves out pages, torrents and metadata", () => {
    expect(renditions(video).map(({ url }) => url)).toEqual(
      ["480.webm", "a.m3u8", "720.mp4", "1080.mp4", "360.mp4"].map(at),
    );
  });

  it("reads an icon that is a string", async () => {
    expect(renditions(await caseView("icon-as-string"), { of: "icon" })).toEqual([{ url: at("a.png") }]);
  });

  it("does not take a post's page for a file", async () => {
    expect(renditions(await view({ url: at("page") }))).toEqual([]);
  });

  it.each(["javascript:alert(1)", "data:image/svg+xml,x", "file:///a"])("leaves out %s", async (url) => {
    const image = await view({
      type: "Image",
      id: url,
      url: [url, { href: url, mediaType: "text/html" }],
      attachment: url,
    });
    expect([renditions(image), pageUrl(image), attachments(image)]).toEqual([[], undefined, []]);
  });

  it("escapes what could end an attribute", async () => {
    expect(pageUrl(await view({ url: at("a\"b'c<") }))).toBe(at("a%22b%27c%3C"));
  });
});

describe("bestRendition", () => {
  it.each([
    [{}, "1080.mp4"],
    [{ height: 400 }, "480.webm"],
    [{ height: 720 }, "720.mp4"],
    [{ height: 4000 }, "1080.mp4"],
    [{ height: 400, mediaTypes: ["video/ogg", "VIDEO/MP4", "video/*"] }, "720.mp4"],
    [{ mediaTypes: ["application/x-mpegURL"] }, "a.m3u8"],
    [{ of: "icon", width: 64, mediaTypes: ["image/*"] }, "100.jpg"],
    [{ of: "icon", width: 101 }, "800.jpg"],
  ])("for %j is %s", (options, path) => {
    expect(bestRendition(video, options).url).toBe(at(path));
  });

  it("is undefined if no type will do", () => {
    expect(bestRendition(video, { mediaTypes: ["audio/*"] })).toBeUndefined();
    expect(bestRendition(video, { of: "icon", mediaTypes: ["image/avif"] })).toBeUndefined();
  });
});

describe("pageUrl", () => {
  it.each([
    [{ url: [at("other"), link("page", "text/html")] }, "page"],
    [{ url: at("page"), mediaType: "text/markdown", content: "a" }, "page"],
    [{ type: "Page", url: at("page") }, "page"],
    [{ type: "Person", url: link("feed", "application/rss+xml") }, "id"],
    [{ type: "Image", url: at("a.png") }, "id"],
    [{ type: "Audio", url: { href: at("page"), mimeType: "text/html" } }, "page"],
    [{}, "id"],
  ])("of %j is its %s", async (json, path) => {
    expect(pageUrl(await view({ id: at("id"), ...json }))).toBe(at(path));
  });
});

describe("attachments", () => {
  it("gives files and links in order, without profile fields", async () => {
    const attachment = [
      { type: "Document", mediaType: "image/png", url: at("1"), name: "a <cat>" },
      { type: "PropertyValue", name: "a", value: "b" },
      { type: "Document", mediaType: "application/pdf", url: at("2") },
      link("3", "text/html"),
      { type: "Audio", url: at("4"), content: "<p>song</p>" },
    ];
    expect(
      attachments(await view({ attachment })).map(({ kind, url, description }) => [kind, url, description]),
    ).toEqual([
      ["image", at("1"), "a <cat>"],
      ["file", at("2"), undefined],
      ["link", at("3"), undefined],
      ["audio", at("4"), "song"],
    ]);
  });
});

it("does not compare one rendition's width with another's height", async () => {
  const url = [link("small", "video/mp4", { width: 1280 }), link("big", "video/mp4", { width: 1920, height: 1080 })];
  const film = await view({ type: "Video", url });
  expect([bestRendition(film).url, bestRendition(film, { width: 640 }).url]).toEqual([at("big"), at("small")]);
});
