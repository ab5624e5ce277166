import { describe, expect, it } from "vitest";
import { PUBLIC } from "../../src/index.js";
import { recipients, visibility } from "../../src/social/index.js";
import { ALICE, BOB, caseView, view } from "./support.js";

const FANS = "https://example.com/fans/1";
const NAMESAKE = "https://example.com/u/followers";

describe("visibility", () => {
  it.each([
    [{ to: "Public" }, "public"],
    [{ audience: "as:Public" }, "public"],
    [{ to: `${ALICE}/followers`, cc: PUBLIC }, "unlisted"],
    [{ to: `${ALICE}/followers`, cc: BOB }, "followers"],
    [{ cc: "https://example.com/followers/alice" }, "followers"],
    [{ to: `${ALICE}/subscribers` }, "followers"],
    [{ to: FANS, attributedTo: { id: ALICE, followers: FANS } }, "followers"],
    [{ to: BOB }, "direct"],
    [{ to: `${BOB}/followers` }, "direct"],
    [{ to: NAMESAKE, tag: { type: "Mention", href: NAMESAKE } }, "direct"],
    [{ to: `${ALICE}/followers`, directMessage: true }, "direct"],
    [{}, "direct"],
  ])("of %j is %s", async (json, expected) => {
    expect(visibility(await view({ attributedTo: ALICE, ...json }))).toBe(expected);
  });

  it("goes by the followers collection that the caller knows", async () => {
    expect(visibility(await view({ to: FANS }), { followers: FANS })).toBe("followers");
    expect(visibility(await view({ to: `${ALICE}/followers` }), { followers: FANS })).toBe("direct");
  });
});

describe("recipients", () => {
  it("gives each once, and the blind ones unless told not to", async () => {
    const note = await view({
      to: [PUBLIC, BOB],
      cc: [
        { id: BOB, type: "Person" },
        { type: "Link", href: ALICE },
      ],
      bcc: FANS,
      bto: BOB,
    });
    expect(recipients(note)).toEqual([BOB, ALICE, FANS]);
    expect(recipients(note, { blind: false })).toEqual([BOB, ALICE]);
  });

  it("leaves out every spelling of Public", async () => {
    expect(recipients(await caseView("public-spellings"))).toEqual([]);
  });
});

it.each([
  [{ to: "https://example.com/?rest_route=/actors/1/followers" }, "followers"],
  [{ to: `${ALICE}/followers.json` }, "followers"],
  [{ to: [ALICE, `${ALICE}/followers`] }, "followers"],
  [{ to: "https://example.com/u/carol/followers" }, "direct"],
  [{ to: ["https://example.com/c/club", "https://example.com/c/club/followers"] }, "direct"],
])("tells the author's followers from those of others on its server, in %j", async (addressing, expected) => {
  expect(visibility(await view({ attributedTo: ALICE, ...addressing }))).toBe(expected);
});
