import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createProcessor, parse, serialize } from "../../src/index.js";
import { SharedContexts } from "../../src/read/shared-context.js";

const AS = "https://www.w3.org/ns/activitystreams";
const CONTEXT = `["${AS}",{"mood":"https://example.com/ns#mood"}]`;
const LEAD = `{"@context":${CONTEXT},`;
const codes = ({ diagnostics }) => diagnostics.map(({ code, path }) => `${code} ${path}`);

describe("a context that many texts repeat", () => {
  it("is parsed once, wherever it stands in the top object", () => {
    const shared = new SharedContexts();
    const texts = [`${LEAD}"mood":1}`, `{"a":[1],"@context":${CONTEXT},"b":2}`, `{"a":1, "@context" : ${CONTEXT}\n}`];
    const parsed = texts.map((text) => shared.parse(text).json);
    expect(parsed).toEqual(texts.map((text) => JSON.parse(text)));
    expect(new Set(parsed.map((json) => json["@context"])).size).toBe(1);
  });

  it.each([
    `${LEAD} "a" : ["]"], "b":2}`,
    `{"a":["]"],"b":{"c":0}, "@context": ${CONTEXT}}`,
    `{"a":{"@context":${CONTEXT}},"@context":0}`,
  ])("is split off only where JSON.parse gives the same value, in changes of %s", (whole) => {
    const pieces = [...'[]{},:"\\ \n\u00a00', ".0", '"a"', '"@context"', '"b":[1],'];
    const edits = fc.array(fc.tuple(fc.nat(whole.length), fc.nat(2), fc.constantFrom("", ...pieces)), { maxLength: 3 });
    const shared = new SharedContexts();
    let splits = 0;
    for (const changes of fc.sample(edits, { seed: 19, numRuns: 10_000 })) {
      const text = changes.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), whole);
      const parsed = shared.parse(text);
      if (parsed === undefined) continue;
      splits++;
      expect(JSON.stringify(parsed.json), text).toBe(JSON.stringify(JSON.parse(text)));
    }
    // The first context of the last text is not the top's.
    if (whole.endsWith(":0}")) expect(splits).toBeLessThan(100);
    else expect(splits).toBeGreaterThan(2500);
  });

  it.each([
    [`${LEAD}"name":"a","name":"b"}`, "duplicate-key /name"],
    [`${LEAD}"@context":"${AS}","name":"a"}`, "duplicate-key /@context"],
    [`{"name":"a","name":"b","@context":${CONTEXT}}`, "duplicate-key /name"],
    [`{"\\u0040context":0,"@context":${CONTEXT}}`, "duplicate-key /@context"],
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
