// Fedify 2.4 as the other side. Its loaders are offline.
import { webcrypto } from "node:crypto";
import * as fedify from "@fedify/fedify";
import { Create, CryptographicKey, Multikey, Note, Person } from "@fedify/vocab";
import { preloadedContexts } from "@fedify/vocab-runtime";
import { describe, expect, it } from "vitest";
import * as ours from "../../src/sign/index.js";
import { ALICE, activity, alice, altered, ed25519, INBOX, outcome, post, rsa, serving } from "./support.js";

function loadersFor(actor) {
  const documentLoader = async (url) => {
    const document = url.split("#")[0] === ALICE ? actor : preloadedContexts[url];
    if (document === undefined) throw new Error(`No offline copy of ${url}`);
    return { contextUrl: null, documentUrl: url, document: structuredClone(document) };
  };
  return { documentLoader, contextLoader: documentLoader };
}
const loaders = loadersFor(alice);

async function webKeys({ privateKey, publicKey }, algorithm) {
  const convert = (key, use) =>
    webcrypto.subtle.importKey("jwk", key.export({ format: "jwk" }), algorithm, true, [use]);
  return { privateKey: await convert(privateKey, "sign"), publicKey: await convert(publicKey, "verify") };
}
const webRsa = await webKeys(rsa, { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" });
const webEd25519 = await webKeys(ed25519, "Ed25519");

const id = new URL(ALICE);
const RSA_MULTIKEY = `${ALICE}#multikey`;
const theirActor = await new Person({
  id,
  publicKey: new CryptographicKey({ id: new URL(rsa.id), owner: id, publicKey: webRsa.publicKey }),
  assertionMethods: [
    new Multikey({ id: new URL(RSA_MULTIKEY), controller: id, publicKey: webRsa.publicKey }),
    new Multikey({ id: new URL(ed25519.id), controller: id, publicKey: webEd25519.publicKey }),
  ],
}).toJsonLd(loaders);
const load = serving({ [ALICE]: theirActor });

const SCHEMES = [
  ["draft-cavage", "draft-cavage-http-signatures-12"],
  ["rfc9421", "rfc9421"],
];

describe("Fedify verifies our", () => {
  it.each(SCHEMES)("%s signatures, by the keys that we publish", async (scheme) => {
    for (const request of [post(), new Request(INBOX)]) {
      const signed = await ours.signRequest(request, rsa, { scheme });
      expect((await fedify.verifyRequest(signed, loaders))?.ownerId.href).toBe(ALICE);
      expect(await fedify.verifyRequest(await altered(signed, { url: `${INBOX}2` }), loaders)).toBeNull();
    }
  });

  it("RFC 9421 signatures with Ed25519, which it finds only under publicKey", async () => {
    const publicKey = { id: ed25519.id, owner: ALICE, publicKeyPem: ours.exportPublicKey(ed25519.publicKey) };
    const actor = { ...alice, publicKey: { ...alice.publicKey, ...publicKey }, assertionMethod: [] };
    const key = await fedify.verifyRequest(await ours.signRequest(post(), ed25519), loadersFor(actor));
    expect(key?.id.href).toBe(ed25519.id);
  });

  it("requests with a query, once the sender has fallen back", async () => {
    const memory = new Map();
    const send = async (request) =>
      new Response("", { status: (await fedify.verifyRequest(request, loaders)) ? 200 : 401 });
    const response = await ours.createSigningSender({ send, memory })(new Request(`${INBOX}?page=2`), rsa);
    expect([response.status, ...memory.values()]).toEqual([200, "rfc9421"]);
  });

  it("proofs", async () => {
    const json = await ours.addProof(activity(), ed25519);
    expect((await fedify.verifyObject(Create, json, loaders))?.actorId.href).toBe(ALICE);
    expect(await fedify.verifyObject(Create, { ...json, summary: "forged" }, loaders)).toBeNull();
  });

  it("Linked Data signatures, also over a proof", async () => {
    for (const input of [activity(), await ours.addProof(activity(), ed25519)]) {
      const json = await ours.addLinkedDataSignature(input, rsa);
      expect(await fedify.verifyJsonLd(json, loaders)).toBe(true);
      expect(await fedify.verifyJsonLd({ ...json, summary: "forged" }, loaders)).toBe(false);
    }
  });
});

describe("we verify Fedify's", () => {
  const create = new Create({
    id: new URL(activity().id),
    actor: id,
    object: new Note({ id: new URL("https://a.example/notes/1"), content: "héllo\t🌍\n", sensitive: true }),
  });
  const proved = async () =>
    (await fedify.signObject(create, webEd25519.privateKey, new URL(ed25519.id), loaders)).toJsonLd({
      format: "compact",
      ...loaders,
    });

  it.each(SCHEMES)("%s signatures, by the keys that it publishes", async (scheme, spec) => {
    for (const keyId of [rsa.id, RSA_MULTIKEY]) {
      for (const request of [post(), new Request(`${INBOX}?page=2`)]) {
        const signed = await fedify.signRequest(request, webRsa.privateKey, new URL(keyId), { spec });
        expect(await ours.verifyRequest(signed, { load })).toMatchObject({ scheme, keyId, owner: ALICE });
      }
    }
  });

  it("proofs", async () => {
    const json = await proved();
    expect((await ours.verifyProof(json, { load })).document.root.object.content).toBe("héllo\t🌍\n");
    expect(await outcome(ours.verifyProof({ ...json, summary: "forged" }, { load }))).toBe("signature-invalid");
  });

  it("Linked Data signatures, also over a proof", async () => {
    const signed = (json) => fedify.signJsonLd(json, webRsa.privateKey, new URL(rsa.id), loaders);
    const both = await signed(await proved());
    for (const json of [await signed(await create.toJsonLd(loaders)), both]) {
      const { object } = (await ours.verifyLinkedDataSignature(json, { load })).document.root;
      expect([object.content, object.sensitive]).toEqual(["héllo\t🌍\n", true]);
    }
    expect((await ours.verifyProof(both, { load })).owner).toBe(ALICE);
  });
});
