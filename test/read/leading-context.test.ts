import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createProcessor, parse, serialize } from "../../src/index.js";
import { LeadingContexts } from "../../src/read/leading-context.js";

const AS = "https://www.w3.org/ns/activitystreams";
const LEAD = `{"@context":["${AS}",{"mood":"https://example.com/ns#mood"}],`;
const codes = ({ diagnostics }) => diagnostics.map(({ code, path }) => `${code} ${path}`);

describe("a context at the start of a text", () => {
  it("is parsed once for all the documents that begin with it", () => {
    const leads = new LeadingContexts();
    const [one, other] = [leads.split(`${LEAD}"mood":1}`), leads.split(`${LEAD}"name":"b"}`)];
    expect([one.json, other.json]).toEqual([{ mood: 1 }, { name: "b" }]);
    expect(one.context).toBe(other.context);
  });

  it("is split off only where JSON.parse gives the same value", () => {
    const pieces = ["[", "]", "{", "}", ",", ":", '"', "\\", " ", "\n", "\u00a0", "0", '"a"', '"@context"', '"b":[1],'];
    const whole = `${LEAD} "a" : ["]"], "b":2}`;
    const edits = fc.array(fc.tuple(fc.nat(whole.length), fc.nat(2), fc.constantFrom("", ...pieces)), { maxLength: 3 });
    const leads = new LeadingContexts();
    let splits = 0;
    for (const changes of fc.sample(edits, { seed: 19, numRuns: 20_000 })) {
      const text = changes.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), whole);
      const split = leads.split(text);
      if (split === undefined) continue;
      splits++;
      expect({ "@context": split.context.json, ...split.json }, text).toEqual(JSON.parse(text));
    }
    expect(splits).toBeGreaterThan(5000);
  });

  it.each([
    [`${LEAD}"name":"a","name":"b"}`, "duplicate-key /name"],
    [`${LEAD}"@context":"${AS}","name":"a"}`, "duplicate-key /@context"],
    [`{"@context":["${AS}",{"a":"as:name","a":"as:summary"}],"a":"b"}`, "duplicate-key /@context/1/a"],
  ])("does not hide a repeated key in %s", async (text, expected) => {
    for (let time = 0; time < 3; time++) expect(codes(await parse(text))).toEqual([expected]);
  });

  it("leaves the place of a syntax error as it is in the text", async () => {
    await parse(`${LEAD}"name":"a"}`);
    await expect(parse(`${LEAD}"name":}`)).rejects.toThrow(`line 1, column ${LEAD.length + 8}`);
  });

  it("is not changed by changes to a document's output", async () => {
    const text = `${LEAD}"mood":"calm"}`;
    for (const form of ["original", "exact"])
      (await serialize(await parse(text), { form }))["@context"][1].mood = "x:y";
    expect(await serialize(await parse(text), { form: "exact" })).toEqual(JSON.parse(text));
  });

  it("is read anew under another base, mode or limit", async () => {
    const { parse: read } = await createProcessor();
    const text = `{"@context":[{"@vocab":"#","b":"x:b"}],"a":1}`;
    const predicate = async (base) => (await read(text, { mode: "strict", base })).quads()[0].predicate.value;
    for (const base of ["x:1", "x:1", "x:1", "x:2"]) expect(await predicate(base)).toBe(`${base}#a`);
    await expect(read(text, { mode: "strict", base: "x:2", limits: { depth: 2 } })).rejects.toThrow(/depth/);
  });
});
