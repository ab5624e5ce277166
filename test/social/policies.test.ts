import { expect, it } from "vitest";
import { PUBLIC } from "../../src/index.js";
import { interactionPolicy, permission } from "../../src/social/index.js";
import { ALICE, BOB, view } from "./support.js";

const FOLLOWERS = `${ALICE}/followers`;
const post = (json) =>
  view({
    "@context": ["https://www.w3.org/ns/activitystreams", "https://gotosocial.org/ns"],
    attributedTo: ALICE,
    to: PUBLIC,
    ...json,
  });
const replies = (automaticApproval, manualApproval = []) => ({
  interactionPolicy: { canReply: { automaticApproval, manualApproval } },
});

it("reads old and new names of rules, and fills in the defaults", async () => {
  const stated = {
    canLike: { always: ALICE, approvalRequired: "Public" },
    canReply: { automaticApproval: FOLLOWERS },
    canAnnounce: {},
  };
  expect(interactionPolicy(await post({ interactionPolicy: stated }))).toEqual({
    like: { automatic: [ALICE], manual: [PUBLIC] },
    reply: { automatic: [FOLLOWERS], manual: [] },
    announce: { automatic: [PUBLIC], manual: [] },
    quote: { automatic: [ALICE], manual: [] },
  });
});

it.each([
  ["anybody by default", {}, "reply", [], "automatic"],
  ["nobody to quote by default", {}, "quote", [], "denied"],
  ["the author always", { attributedTo: BOB, ...replies(ALICE) }, "reply", [], "automatic"],
  ["nobody outside the rule", replies(FOLLOWERS), "reply", [], "denied"],
  ["a member before the public", replies(FOLLOWERS, PUBLIC), "reply", [FOLLOWERS], "automatic"],
  ["the public after approval", replies(FOLLOWERS, PUBLIC), "reply", [], "manual"],
  ["a named actor before a collection", replies(FOLLOWERS, BOB), "reply", [FOLLOWERS], "manual"],
  ["the wider of two equal entries", replies(BOB, BOB), "reply", [], "automatic"],
  ["a mentioned actor to reply", { ...replies(ALICE), tag: { type: "Mention", href: BOB } }, "reply", [], "automatic"],
  ["an answered actor to reply", { ...replies(ALICE), inReplyTo: { attributedTo: BOB } }, "reply", [], "automatic"],
  ["nobody outside the audience", { to: FOLLOWERS }, "like", [], "denied"],
  ["a follower to like a private post", { to: FOLLOWERS }, "like", [FOLLOWERS], "automatic"],
  ["no follower to announce a private post", { to: FOLLOWERS }, "announce", [FOLLOWERS], "denied"],
  ["nobody when comments are off", { commentsEnabled: false }, "reply", [], "denied"],
  ["moderated comments", { commentsEnabled: false, commentsPolicy: 3 }, "reply", [], "manual"],
])("permits %s", async (_, json, interaction, memberOf, expected) => {
  expect(permission(await post(json), interaction, { actor: BOB, memberOf })).toBe(expected);
});

it("refuses an unknown interaction", async () => {
  const note = await post();
  expect(() => permission(note, "boost", { actor: BOB })).toThrow(/"announce"/);
});
