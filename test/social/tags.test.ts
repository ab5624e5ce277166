import { expect, it } from "vitest";
import { customEmoji, hashtags, mentions } from "../../src/social/index.js";
import { ALICE, BOB, view } from "./support.js";

const tagged = (type, ...tags) => view({ tag: tags.map((tag) => ({ type, ...tag })) });

it("tells mentions apart by href, else by name", async () => {
  const note = await tagged(
    "Mention",
    { name: "@Bob" },
    { href: BOB, name: "@bob" },
    { href: BOB, name: "@b" },
    { href: ALICE, name: "@bob" },
    { name: "@c@example.org" },
    { name: "C@example.org" },
    { href: "javascript:x" },
    { href: "ap://did:key:z6/actor" },
  );
  expect(mentions(note)).toEqual([
    { id: BOB, name: "bob" },
    { id: ALICE, name: "bob" },
    { name: "c@example.org" },
    { id: "ap://did:key:z6/actor" },
  ]);
});

it("gives each hashtag once, with or without its sign or link", async () => {
  const url = "https://example.com/t/1";
  const note = await tagged(
    "Hashtag",
    { name: "#Café", href: url },
    { name: "cafe\u0301" },
    { name: "tea", href: "javascript:x" },
    { name: "#" },
  );
  expect(hashtags(note)).toEqual([{ name: "Café", url }, { name: "tea" }]);
});

it("gives the custom emoji that have a web image", async () => {
  const url = "https://example.com/e.png";
  const note = await tagged(
    "Emoji",
    { name: ":a:", icon: { type: "Image", mediaType: "image/png", url } },
    { name: "b", icon: url },
    { name: ":c:", icon: "javascript:x" },
    { name: ":d:" },
  );
  expect(customEmoji(note)).toEqual([
    { shortcode: "a", url, mediaType: "image/png" },
    { shortcode: "b", url },
  ]);
});
