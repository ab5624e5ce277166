import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "../../src/index.js";
import {
  addLinkedDataSignature,
  addProof,
  refuseRestructuring,
  verifyLinkedDataSignature,
  verifyProof,
} from "../../src/sign/index.js";
import { hashedProof } from "./hashed-proof.js";
import { AS2, activity, ed25519, load, outcome, rsa } from "./support.js";

const note = { id: "https://a.example/notes/2", type: "Note" };
const defining = (terms, changes) => activity({ "@context": [AS2, terms], ...changes });
const { signature } = await addLinkedDataSignature(activity(), rsa);

describe.each([
  ["@graph", activity({ "@graph": [note] })],
  ["@included", activity({ "@included": [note] })],
  ["@reverse", activity({ "@reverse": { object: note } })],
  ["an alias of @graph", defining({ extra: "@graph" }, { extra: [note] })],
  [
    "an alias of @included",
    JSON.parse(readFileSync(new URL("../cases/documents/restructuring-keywords.json", import.meta.url))),
  ],
  ["an alias of @reverse", defining({ extra: { "@id": "@reverse" } }, { extra: { object: note } })],
  ["a reverse property", defining({ undoneBy: { "@reverse": "as:object" } }, { undoneBy: note })],
  ["a graph container", defining({ extra: { "@id": "as:tag", "@container": "@graph" } }, { extra: note })],
  ["an alias in a nested context", activity({ object: { "@context": { extra: "@included" }, extra: note } })],
  [
    "an alias in a scoped context",
    defining({ part: { "@id": "as:tag", "@context": { extra: "@included" } } }, { part: { extra: note } }),
  ],
  ["a keyword inside a list", activity({ orderedItems: [{ "@included": note }] })],
  ["a keyword under @nest", activity({ "@nest": { "@included": note } })],
])("a document with %s", (_name, json) => {
  it("is parsed, and then refused", async () => {
    const document = await parse(json);
    expect(await outcome(() => refuseRestructuring(document))).toBe("restructuring-keyword");
  });

  it("is neither signed nor verified", async () => {
    const attempts = [
      addProof(json, ed25519),
      addLinkedDataSignature(json, rsa),
      verifyProof(hashedProof(json, {}), { load }),
      verifyLinkedDataSignature({ ...json, signature }, { load }),
    ];
    expect(await Promise.all(attempts.map(outcome))).toEqual(attempts.map(() => "restructuring-keyword"));
  });
});

it("refuses an array of nodes, and a keyword inside a proof", async () => {
  const proved = await addProof(activity(), ed25519);
  for (const json of [[activity(), note], { ...proved, proof: { ...proved.proof, "@included": note } }]) {
    const document = await parse(json);
    expect(await outcome(() => refuseRestructuring(document))).toBe("restructuring-keyword");
  }
});

it("lets a proof, an unused alias and the words in text pass", async () => {
  const json = await addProof(defining({ extra: "@included" }, { summary: "@graph" }), ed25519);
  const document = await parse(json);
  expect(await outcome(() => refuseRestructuring(document))).toBe("accepted");
});
