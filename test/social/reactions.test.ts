import { expect, it } from "vitest";
import { reaction } from "../../src/social/index.js";
import { caseView, view } from "./support.js";

it("reads a Like with an emoji as the same reaction as an EmojiReact", async () => {
  const like = await caseView("like-as-reaction");
  const parties = { actor: "https://example.com/u/a", object: "https://example.net/n/9" };
  expect(reaction(like)).toEqual({ kind: "emoji", emoji: "🌱", ...parties });
  expect(reaction(await view({ type: "EmojiReact", content: "🌱", ...parties }))).toEqual(reaction(like));
  expect(like.is("EmojiReact")).toBe(false);
});

it.each([
  [{ type: "Like" }, { kind: "like" }],
  [{ type: "Dislike" }, { kind: "dislike" }],
  [{ type: "Like", content: "🎉 Alice likes this" }, { kind: "like" }],
  [{ type: "Like", content: "1" }, { kind: "like" }],
  [
    { type: "Like", _misskey_reaction: "🇫🇷" },
    { kind: "emoji", emoji: "🇫🇷" },
  ],
  [
    { type: "Like", _misskey_reaction: "pudding" },
    { kind: "emoji", emoji: "🍮" },
  ],
  [
    { type: "EmojiReaction", content: "👩🏽‍🚀" },
    { kind: "emoji", emoji: "👩🏽‍🚀" },
  ],
  [
    { type: "EmojiReact", content: "1️⃣" },
    { kind: "emoji", emoji: "1️⃣" },
  ],
  [{ type: "EmojiReact", content: "<script>" }, undefined],
  [{ type: "Note", content: "🌱", _misskey_reaction: "🌱" }, undefined],
])("reads %j as %j", async (json, expected) => {
  expect(reaction(await view(json))).toEqual(expected);
});

it.each([":cat:", ":cat@example.com:"])("finds the image for %s", async (content) => {
  const url = "https://example.com/c.png";
  const like = await view({ type: "Like", content, tag: { type: "Emoji", name: ":cat:", icon: url } });
  expect(reaction(like)).toEqual({ kind: "emoji", emoji: content, customEmoji: { shortcode: "cat", url } });
});

it.each([
  ["EmojiReact", "♡", "♡"],
  ["EmojiReact", "blob", ":blob:"],
  ["Like", "blob", ":blob:"],
  ["Like", "k", undefined],
  ["EmojiReact", "other", undefined],
])("reads a %s with the content %s as %s", async (type, content, emoji) => {
  const tag = { type: "Emoji", name: "blob", icon: { url: "https://example.com/blob.png" } };
  expect(reaction(await view({ type, content, tag }))?.emoji).toBe(emoji);
});
