import { expect, it } from "vitest";
import { fromQuads, parse } from "../../src/index.js";
import { poll } from "../../src/social/index.js";
import { caseText, caseView, view } from "./support.js";

const question = (json) => view({ type: "Question", oneOf: { name: "a" }, ...json });
const [PAST, NOW, FUTURE] = ["2020", "2021", "2022"].map((year) => new Date(year));

it("keeps the order of choices, also through reordered quads", async () => {
  const document = await parse(caseText("order-of-options"));
  const again = await fromQuads(document.quads({ order: true }).reverse());
  for (const { root } of [document, again])
    expect(poll(root).choices.map(({ name }) => name)).toEqual(["red", "green", "blue"]);
});

it("reads either form of tally, and counts voters where each has one vote", async () => {
  const choices = [
    { name: "a", replies: { totalItems: 2 } },
    { name: "b", _misskey_votes: 3 },
  ];
  const expected = {
    choices: [
      { name: "a", votes: 2 },
      { name: "b", votes: 3 },
    ],
    closed: false,
  };
  expect(poll(await question({ oneOf: choices }))).toEqual({ ...expected, multiple: false, voters: 5 });
  expect(poll(await question({ oneOf: [], anyOf: choices }))).toEqual({ ...expected, multiple: true });
  expect(poll(await question({ oneOf: [], anyOf: choices, votersCount: 4 })).voters).toBe(4);
});

it("does not take a hidden tally for zero", async () => {
  expect(poll(await question())).toEqual({ choices: [{ name: "a" }], multiple: false, closed: false });
});

it.each([
  [{ closed: true }, true, undefined],
  [{ closed: false }, false, undefined],
  [{ closed: { type: "Note" } }, true, undefined],
  [{ closed: PAST.toJSON(), endTime: FUTURE.toJSON() }, true, PAST],
  [{ closed: FUTURE.toJSON() }, false, FUTURE],
  [{ endTime: PAST.toJSON() }, true, PAST],
])("with %j, closed is %s", async (json, closed, endsAt) => {
  expect(poll(await question(json), { now: NOW })).toMatchObject({ closed, endsAt });
});

it("reads a closed Question that has no choices", async () => {
  expect(poll(await caseView("closed-boolean"))).toEqual({ choices: [], multiple: false, closed: true });
});

it("finds no poll in a Note", async () => {
  expect(poll(await view({ closed: true }))).toBeUndefined();
});
