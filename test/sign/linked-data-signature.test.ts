import { createHash, sign } from "node:crypto";
import jsonld from "jsonld";
import { describe, expect, it } from "vitest";
import { bundledContext } from "../../src/context/bundled.js";
import { PUBLIC, parse, serialize } from "../../src/index.js";
import { addLinkedDataSignature, addProof, verifyLinkedDataSignature } from "../../src/sign/index.js";
import { ALICE, AS2, activity, BOB, ed25519, load, outcome, rsa, SECURITY } from "./support.js";

const signed = await addLinkedDataSignature(activity(), rsa);
const verdict = async (json, options = {}) => outcome(verifyLinkedDataSignature(await json, { load, ...options }));
const verified = async (json) => (await verifyLinkedDataSignature(await json, { load })).document;
const withObject = (json, changes) => ({ ...json, object: { ...json.object, ...changes } });
const withSettings = (changes, json = signed) => ({ ...json, signature: { ...json.signature, ...changes } });

/** Signs with jsonld.js, as another server would, and with none of our checks. */
async function signedElsewhere(json, changes = {}) {
  const documentLoader = (url) => ({ documentUrl: url, document: { "@context": bundledContext(url).context } });
  const hash = async (part) =>
    createHash("sha256")
      .update(await jsonld.canonize(part, { documentLoader, safe: false }))
      .digest("hex");
  const settings = { creator: rsa.id, created: "2024-01-01T00:00:00Z", ...changes };
  const message = (await hash({ "@context": "https://w3id.org/identity/v1", ...settings })) + (await hash(json));
  const signatureValue = sign("sha256", Buffer.from(message), rsa.privateKey).toString("base64");
  return { ...json, signature: { type: "RsaSignature2017", ...settings, signatureValue } };
}

describe("a Linked Data signature", () => {
  it("gives the signer and the signed statements", async () => {
    const { owner, document } = await verifyLinkedDataSignature(JSON.stringify(signed), { load });
    expect([owner, await serialize(document)]).toEqual([ALICE, activity()]);
  });

  it("holds after the same graph is written with other keys", async () => {
    const object = { ...signed.object, content: undefined, body: signed.object.content };
    const document = await verified({ ...signed, "@context": [AS2, { body: "as:content" }], object });
    expect(await serialize(document)).toEqual(activity());
  });

  it("covers a proof, and a root without an id", async () => {
    const json = await addLinkedDataSignature(await addProof(activity({ id: undefined }), ed25519), rsa);
    expect(await serialize(await verified(json))).toEqual(activity({ id: undefined }));
    const proof = { ...json.proof, created: "2020-01-01T00:00:00Z" };
    expect(await verdict({ ...json, proof })).toBe("signature-invalid");
  });

  it("covers an actor whose key shares its id", async () => {
    const publicKey = { id: ALICE, owner: ALICE, publicKeyPem: "PEM" };
    const { root } = await verified(
      signedElsewhere({ "@context": [AS2, SECURITY], id: ALICE, type: "Person", publicKey }),
    );
    expect([root.id, root.publicKey.id, root.publicKey.publicKeyPem]).toEqual([ALICE, ALICE, "PEM"]);
  });

  it("keeps the order of a poll's options, which look alike below", async () => {
    const names = ["c", "a", "d", "b"];
    const oneOf = names.map((name) => ({ type: "Note", name, replies: { type: "Collection", totalItems: 0 } }));
    const { root } = await verified(signedElsewhere(withObject(activity(), { type: "Question", oneOf })));
    expect(root.object.oneOf.map(({ name }) => name)).toEqual(names);
  });

  it("verifies under a server's own context, by the stand-in or the caller's loader", async () => {
    const json = await signedElsewhere(activity({ "@context": [AS2, "https://a.example/apschema/v1.9"] }));
    expect(await verdict(json)).toBe("accepted");
    const documentLoader = () => ({ document: { "@context": { content: "as:summary" } } });
    expect(await verdict(json, { documentLoader })).toBe("signature-invalid");
  });
});

describe("what a forwarder adds without breaking the signature", () => {
  it.each([
    ["an undefined term that lenient reading assumes", { sensitive: true, quoteUrl: `${BOB}/1` }],
    ["an undefined term", { mood: "angry" }],
    ["a relative IRI that lenient reading takes for Public", { to: "Public" }],
    ["a relative IRI that lenient reading resolves", { inReplyTo: "/notes/2" }],
    ["a text with a language tag that lenient reading repairs", { summaryMap: { en_US: "forged" } }],
    ["a term that the context sets to null", { "@context": { summary: null }, summary: "forged" }],
    ["a direction", { content: { "@value": "héllo 🌍", "@direction": "rtl" } }],
  ])("is not in the result: %s", async (_name, changes) => {
    const tampered = withObject(signed, changes);
    expect(await serialize(await parse({ ...tampered, signature: undefined }))).not.toEqual(activity());
    expect(await serialize(await verified(tampered))).toEqual(activity());
  });

  it("cannot name a type that the signer left undefined", async () => {
    const json = await signedElsewhere(activity({ type: "Wave" }));
    const { root } = await verified({ ...json, type: "EmojiReact" });
    expect([root.types, root.is("EmojiReact"), root.toJSON().type]).toEqual([[], false, undefined]);
  });

  it("cannot attach what the signer had under an undefined term", async () => {
    const { extra, ...json } = await signedElsewhere(activity({ extra: { type: "Note", content: "aside" } }));
    expect(await serialize(await verified({ ...json, quote: extra }))).toEqual(activity());
  });

  it("cannot lift an activity out of its Undo", async () => {
    const follow = { id: "https://a.example/follows/1", type: "Follow", actor: ALICE, object: BOB };
    for (const id of ["https://a.example/undos/1", undefined]) {
      const undo = JSON.parse(JSON.stringify(activity({ id, type: "Undo", object: follow })));
      const { signature } = await signedElsewhere(undo);
      expect(await verdict({ ...undo, signature })).toBe("accepted");
      const lifted = { "@context": AS2, ...follow, hidden: { ...undo, object: follow.id }, signature };
      expect(await verdict(lifted)).toBe("restructuring-keyword");
    }
  });

  it("cannot turn a cycle around", async () => {
    const json = await signedElsewhere(withObject(activity({ type: "Delete" }), { context: activity().id }));
    const { signature, object, ...deletion } = json;
    expect(await verdict(json)).toBe("accepted");
    const turned = { "@context": AS2, ...object, context: { ...deletion, object: object.id }, signature };
    expect(await verdict(turned)).toBe("restructuring-keyword");
  });

  it("cannot hide an expiry under another key", async () => {
    const expires = "2024-01-03T00:00:00Z";
    const json = await signedElsewhere(activity(), { expires });
    const hidden = withSettings(
      { expires: undefined, "sec:expiration": { "@value": expires, "@type": "xsd:dateTime" } },
      json,
    );
    for (const each of [json, hidden]) {
      expect(await verdict(each, { now: new Date("2024-01-02") })).toBe("accepted");
      expect(await verdict(each, { now: new Date("2024-01-04") })).toBe("signature-expired");
    }
  });
});

it("takes no layout instructions from the signer", async () => {
  const json = await signedElsewhere(activity({ "urn:activitygraph:layout:id": JSON.stringify({ text: BOB }) }));
  expect(await serialize(await verified(json))).toEqual(activity());
});

it("leaves out what has an undefined prefix, and keeps IRIs of other schemes", async () => {
  const kept = activity({ context: "tag:a.example,2024:1", url: ["at://did:plc:abc/post/1", "urn:uuid:1"] });
  const json = await signedElsewhere({ ...kept, type: ["Create", "litepub:EmojiReact"], "toot:discoverable": true });
  expect(await serialize(await verified(json))).toEqual(kept);
});

describe("a Linked Data signature is refused", () => {
  const labels = Array.from({ length: 12 }, (_, index) => `_:n${index}`);
  const clique = labels.map((id) => ({ id, tag: labels }));
  const langString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
  it.each([
    ["if there is none", activity(), "signature-missing"],
    ["after an edit", withObject(signed, { content: "bye" }), "signature-invalid"],
    ["after a recipient is added", { ...signed, to: PUBLIC }, "signature-invalid"],
    ["with another time", withSettings({ created: "2020-01-01T00:00:00Z" }), "signature-invalid"],
    ["of another type", withSettings({ type: "Ed25519Signature2018" }), "signature-unsupported"],
    ["without a creator", withSettings({ creator: undefined }), "signature-malformed"],
    ["without a value", withSettings({ signatureValue: 1 }), "signature-malformed"],
    ["over no statements, as when the context is missing", { ...signed, "@context": undefined }, "signature-malformed"],
    [
      "with a datatype that the hash ignores",
      withObject(signed, { content: { "@value": "héllo 🌍", "@type": langString } }),
      "signature-malformed",
    ],
    ["with half a surrogate pair", withObject(signed, { content: "\ud83c" }), "signature-malformed"],
    [
      "under an unknown context",
      { ...signed, "@context": [AS2, "https://a.example/ns"] },
      "loading remote context failed",
    ],
    ["over blank nodes that are built to be slow", { ...signed, tag: clique }, "limit-exceeded"],
    ["by somebody other than the actor", addLinkedDataSignature(activity({ actor: BOB }), rsa), "signer-not-author"],
  ])("%s", async (_name, json, code) => {
    expect(await verdict(json)).toBe(code);
  });
});
