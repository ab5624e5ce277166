import { expect, it } from "vitest";
import { createProcessor } from "../../src/index.js";
import { GraphDocument } from "../../src/view/document.js";

const OPENING = ["https://www.w3.org/ns/activitystreams", "https://w3id.org/security/v1"];
const iriOf = (number) => `https://a.example/${number}#mood`;
const sent = (number) => ({ "@context": [...OPENING, { mood: iriOf(number) }], mood: "calm" });
const contextsOf = (doc) => GraphDocument.scopeOf(doc).graph.tops.map(({ context }) => context);

it("tells many contexts of one outline apart, and keeps those that come again through a flood", async () => {
  const { parse } = await createProcessor();
  const read = async (number) => {
    const doc = await parse(sent(number));
    expect(doc.root.get(iriOf(number))).toBe("calm");
    return contextsOf(doc)[0];
  };
  const regulars = Array.from({ length: 20 }, (_, number) => number);
  for (const number of regulars) await read(number);
  const kept = [];
  for (const number of regulars) kept.push(await read(number));
  for (let number = 100; number < 700; number++) await read(number);
  for (const number of regulars) expect((await read(number)) === kept[number]).toBe(true);
  expect(new Set(contextsOf(await parse([sent(999), sent(999)]))).size).toBe(1);
});

it("keeps a document's definitions out of the bundled ones that it shares with others", async () => {
  const { parse } = await createProcessor();
  const predicateWith = async (...more) =>
    (await parse({ "@context": [...OPENING, ...more], nonce: "1" })).quads()[0].predicate.value;
  expect([await predicateWith({ nonce: iriOf(1) }), await predicateWith()]).toEqual([
    iriOf(1),
    "https://w3id.org/security#nonce",
  ]);
});

it("lets go of a context that many texts repeated, once others have pushed it out", async () => {
  const { parse } = await createProcessor();
  const read = async () => contextsOf(await parse(JSON.stringify(sent(0))))[0];
  const first = await read();
  expect((await read()) === first).toBe(true);
  for (let number = 0; number < 600; number++) await parse({ "@context": { [`term${number}`]: iriOf(number) } });
  expect((await read()) === first).toBe(false);
});
