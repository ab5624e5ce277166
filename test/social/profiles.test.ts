import { expect, it } from "vitest";
import { movedTo, profileFields } from "../../src/social/index.js";
import { BOB, caseView, view } from "./support.js";

const AS = "https://www.w3.org/ns/activitystreams";
const rows = (actor) => profileFields(actor).map(({ name, plain }) => [name, plain]);

it("reads fields in each spelling of the schema.org namespace", async () => {
  expect(rows(await caseView("schema-namespace"))).toEqual([
    ["One", "1"],
    ["Two", "2"],
  ]);
});

it("reads a field that is named with schema:name, and sanitises its value", async () => {
  const attachment = { type: "PropertyValue", "http://schema.org/name": "<a>", value: "<b onclick=x>b" };
  expect(profileFields(await view({ type: "Person", attachment }))).toEqual([
    { name: "<a>", html: "<b>b</b>", plain: "b" },
  ]);
});

it("reads Notes and Links as fields, unless they repeat one", async () => {
  const attachment = [
    { type: "Link", name: "Blog", href: BOB },
    { type: "PropertyValue", name: "Blog", value: "mine" },
    { type: "Note", name: "Tea", content: "<p>green</p>" },
    { type: "Link", name: "Site", href: BOB },
    { type: "Link", name: "Bad", href: "javascript:x" },
  ];
  expect(rows(await view({ type: "Person", attachment }))).toEqual([
    ["Blog", "mine"],
    ["Tea", "green"],
    ["Site", BOB],
  ]);
});

it.each([
  [{ movedTo: BOB }, BOB],
  [{ "@context": [AS, { movedToUri: "as:movedTo" }], movedToUri: BOB }, BOB],
  [{ movedToUri: BOB }, BOB],
  [{ movedTo: "javascript:x" }, undefined],
  [{}, undefined],
])("finds where %j has moved", async (json, expected) => {
  expect(movedTo(await view({ type: "Person", ...json }))).toBe(expected);
});
