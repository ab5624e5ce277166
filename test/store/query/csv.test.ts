import { expect, it } from "vitest";
import { XSD } from "../../../src/graph/namespaces.js";
import { csvLines } from "../../../src/store/query/csv.js";

const cell = (value, datatype) =>
  [...csvLines({ variables: ["v"], rows: [{ v: { type: "literal", value, datatype } }] })][1].slice(0, -2);

it.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@example", "'@example"],
  ["  =1", "'  =1"],
  ["\t=1", '"\'\t=1"'],
  ["a;=1", '"a;=1"'],
  ['a,"b"\nc', '"a,""b""\nc"'],
  ["\u001b[2J", "\\u001b[2J"],
  ["", '""'],
])("keeps %j as text", (value, expected) => {
  expect(cell(value)).toBe(expected);
});

it("leaves a negative number a number, but not a formula that claims to be one", () => {
  expect(cell("-5", `${XSD}integer`)).toBe("-5");
  expect(cell("-5+A1", `${XSD}integer`)).toBe("'-5+A1");
});
