import { describe, expect, it } from "vitest";
import { checkOwnership, ownersOf } from "../../src/fetch/index.js";
import { parse } from "../../src/index.js";
import { A, B, note, person } from "./fake-web.js";

const [ME, NEIGHBOUR, STRANGER] = [`${A}/me`, `${A}/neighbour`, `${B}/stranger`];
const KNOWN = [
  note(`${A}/mine`, { attributedTo: ME }),
  note(`${A}/theirs`, { attributedTo: NEIGHBOUR }),
  person(NEIGHBOUR),
  person(STRANGER),
  person(`${B}/new`, { alsoKnownAs: ME }),
  { id: `${A}/like`, type: "Like", actor: NEIGHBOUR },
  { id: `${A}/album`, type: "Collection", attributedTo: NEIGHBOUR },
  { id: `${B}/follow-me`, type: "Follow", actor: STRANGER, object: ME },
  { id: `${B}/follow-them`, type: "Follow", actor: STRANGER, object: NEIGHBOUR },
];
const viewOf = async (json) => json && (await parse(json)).root;
const find = (id) => viewOf(KNOWN.find((object) => object.id === id));

async function verdict(activity, options = { find }) {
  const view = await viewOf({ id: `${A}/activity`, actor: ME, ...activity });
  return checkOwnership(view, options).then(
    () => "ok",
    ({ code }) => code,
  );
}

describe("checkOwnership", () => {
  it.each([
    ["Create", { object: note(`${A}/new`, { attributedTo: ME }) }, "ok"],
    ["Create", { object: note(`${A}/new`, { attributedTo: [NEIGHBOUR, ME] }) }, "ok"],
    ["Create", { object: note(`${A}/new`, { attributedTo: NEIGHBOUR }) }, "not-owner"],
    ["Create", { object: note(`${A}/new`, { attributedTo: [ME, STRANGER] }) }, "not-owner"],
    ["Create", { object: note(`${B}/new`, { attributedTo: ME }) }, "not-owner"],
    ["Create", { object: note(undefined, { attributedTo: STRANGER }) }, "not-owner"],
    ["Create", { object: note(`${A}/theirs`, { attributedTo: ME }) }, "not-owner"],
    ["Update", { object: note(`${A}/mine`, { attributedTo: ME }) }, "ok"],
    ["Update", { object: note(`${A}/mine`, { attributedTo: NEIGHBOUR }) }, "not-owner"],
    ["Update", { object: note(`${A}/theirs`, { attributedTo: ME }) }, "not-owner"],
    ["Update", { object: person(ME, { attributedTo: STRANGER }) }, "ok"],
    ["Update", { object: person(NEIGHBOUR, { attributedTo: ME }) }, "not-owner"],
    ["Delete", { object: { id: `${A}/mine`, type: "Tombstone" } }, "ok"],
    ["Delete", { object: `${A}/unknown` }, "ok"],
    ["Delete", { object: [`${A}/mine`, `${A}/theirs`] }, "not-owner"],
    ["Delete", { object: NEIGHBOUR }, "not-owner"],
    ["Delete", { object: `${B}/unknown` }, "not-owner"],
    ["Delete", {}, "ownership-unknown"],
    ["Undo", { object: { type: "Like", actor: ME, object: `${B}/1` } }, "ok"],
    ["Undo", { object: { id: `${A}/like`, type: "Like", actor: ME } }, "not-owner"],
    ["Add", { object: `${B}/1`, target: `${ME}/featured` }, "ok"],
    ["Add", { object: `${A}/mine`, target: `${A}/album` }, "not-owner"],
    ["Remove", { object: `${A}/mine`, target: `${STRANGER}/featured` }, "not-owner"],
    ["Accept", { object: `${B}/follow-me` }, "ok"],
    ["Accept", { object: { id: `${B}/follow-them`, type: "Follow", object: ME } }, "not-owner"],
    ["Accept", { object: `${B}/unknown` }, "ownership-unknown"],
    ["Accept", { object: { type: "Join", actor: STRANGER, object: `${A}/mine` } }, "ok"],
    ["Accept", { object: { type: "Join", actor: STRANGER, object: `${A}/theirs` } }, "not-owner"],
    ["Accept", { object: { type: "Invite", actor: STRANGER, object: `${B}/event`, target: ME } }, "ok"],
    ["TentativeReject", { object: `${B}/follow-them` }, "not-owner"],
    ["Move", { object: ME, target: `${B}/new` }, "ok"],
    ["Move", { object: ME, target: person(STRANGER, { alsoKnownAs: ME }) }, "not-owner"],
    ["Move", { object: ME, target: `${B}/unknown` }, "ownership-unknown"],
    ["Move", { object: NEIGHBOUR, target: `${B}/new` }, "not-owner"],
    ["Like", { object: `${B}/1` }, "ok"],
    ["Announce", { object: `${B}/1` }, "ok"],
    ["Like", { id: `${B}/activity`, object: `${B}/1` }, "not-owner"],
    ["Like", { actor: [ME, STRANGER], object: `${B}/1` }, "not-owner"],
    ["Like", { actor: undefined, object: `${B}/1` }, "ownership-unknown"],
    [["Like", "Delete"], { object: `${B}/1` }, "not-owner"],
  ])("judges %s %j as %s", async (type, rest, expected) => {
    expect(await verdict({ type, ...rest })).toBe(expected);
  });

  it("lets a moderator of the same server act, if asked to", async () => {
    const options = { find, match: "origin" };
    expect(await verdict({ type: "Delete", object: `${A}/theirs` }, options)).toBe("ok");
    expect(await verdict({ type: "Delete", object: `${B}/1` }, options)).toBe("not-owner");
  });

  it("compares portable ids in their canonical form", async () => {
    const object = note("ap://did:key:zX/1", { attributedTo: "ap+ef61://did%3Akey%3AzX/actor?gateways=x" });
    const actor = `${A}/.well-known/apgateway/did:key:zX/actor`;
    expect(await verdict({ id: undefined, type: "Create", actor, object }, {})).toBe("ok");
    expect(await verdict({ id: undefined, type: "Delete", actor, object: `${A}/mine` }, {})).toBe("not-owner");
  });

  it("names the owners of each kind of object", async () => {
    const objects = [
      person(ME),
      { type: "Like", actor: ME },
      note(`${A}/1`, { attributedTo: ME }),
      { id: `${ME}#key`, owner: ME },
    ];
    for (const object of objects) expect(ownersOf(await viewOf(object))).toEqual([ME]);
  });
});
