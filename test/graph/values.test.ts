import { describe, expect, it } from "vitest";
import { isWellTyped } from "../../src/graph/datatypes.js";
import { normalizeDateTime } from "../../src/graph/dates.js";
import { escapeIri } from "../../src/graph/iri.js";
import { XSD } from "../support/documents.js";

describe("a date", () => {
  it.each([1900, 2000, 2023, 2024])("of %i is accepted exactly if the calendar has it", (year) => {
    for (let month = 1; month <= 12; month++) {
      for (let day = 27; day <= 32; day++) {
        const text = `${year}-${String(month).padStart(2, "0")}-${day}T01:02:03Z`;
        const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
        expect(normalizeDateTime(text), text).toBe(exists ? text : undefined);
      }
    }
  });
});

describe("a number", () => {
  it.each([
    ["byte", 127, true],
    ["byte", 128, false],
    ["nonNegativeInteger", 0, true],
    ["nonNegativeInteger", -1, false],
    ["integer", 1.5, false],
    ["integer", 1e20, true],
    ["integer", 1e21, false],
  ])("as xsd:%s: %d is well-typed: %s", (type, value, expected) => {
    expect(isWellTyped(value, XSD + type)).toBe(expected);
  });
});

describe("an IRI", () => {
  it.each([
    ["tag:a%41#b", "tag:a%41#b"],
    ["tag:a%4#b", "tag:a%254#b"],
    ["tag:a#b#c", "tag:a#b%23c"],
    ["tag:a#%", "tag:a#%25"],
  ])("%s is exported as %s", (iri, expected) => {
    expect(escapeIri(iri)).toBe(expected);
  });

  it("may have millions of escapes", () => {
    const iri = `tag:${"%41".repeat(5_000_000)}`;
    expect(escapeIri(iri) === iri).toBe(true);
  });
});
