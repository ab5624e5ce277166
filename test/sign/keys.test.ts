import { generateKeyPairSync, webcrypto } from "node:crypto";
import { describe, expect, it } from "vitest";
import { create, parse, serialize } from "../../src/index.js";
import { exportPrivateKey, exportPublicKey, generateKeyPair, importKey, publishKeys } from "../../src/sign/index.js";
import { ALICE, alice, ed25519, outcome, rsa } from "./support.js";

describe.each([
  ["RSA", rsa],
  ["Ed25519", ed25519],
])("an %s key", (_name, { privateKey, publicKey }) => {
  it.each(["pem", "multibase"])("gives only its public half as %s, and reads it back", (format) => {
    expect(importKey(exportPublicKey(privateKey, format)).equals(publicKey)).toBe(true);
  });

  it("comes back from private PEM and from JWK", () => {
    expect(importKey(exportPrivateKey(privateKey)).equals(privateKey)).toBe(true);
    expect(importKey(privateKey.export({ format: "jwk" })).equals(privateKey)).toBe(true);
    expect(importKey(publicKey.export({ format: "jwk" })).equals(publicKey)).toBe(true);
  });

  it.each([" ", "\r\n", "\\n", ""])("is read from PEM whose line breaks became %j", (separator) => {
    expect(importKey(exportPublicKey(publicKey).replaceAll("\n", separator)).equals(publicKey)).toBe(true);
  });
});

describe("importKey", () => {
  it("reads PKCS #1, and SPKI under the label of PKCS #1", () => {
    for (const key of [rsa.publicKey, rsa.privateKey])
      expect(importKey(key.export({ type: "pkcs1", format: "pem" })).equals(key)).toBe(true);
    expect(importKey(exportPublicKey(rsa.publicKey).replaceAll("PUBLIC", "RSA PUBLIC")).equals(rsa.publicKey)).toBe(
      true,
    );
  });

  it.each(["utf8", "utf16le"])("reads the bytes of a file in %s", (encoding) => {
    const bytes = Buffer.from(`\uFEFF${exportPrivateKey(rsa.privateKey)}`, encoding);
    expect(importKey(bytes).equals(rsa.privateKey)).toBe(true);
  });

  it("reads a CryptoKey, a did:key and a private Multikey", async () => {
    const jwk = ed25519.publicKey.export({ format: "jwk" });
    const webKey = await webcrypto.subtle.importKey("jwk", jwk, "Ed25519", true, ["verify"]);
    expect(importKey(webKey).equals(ed25519.publicKey)).toBe(true);
    expect(importKey(`did:key:${exportPublicKey(ed25519.publicKey, "multibase")}`).equals(ed25519.publicKey)).toBe(
      true,
    );
    expect(importKey(exportPrivateKey(ed25519.privateKey, "multibase")).equals(ed25519.privateKey)).toBe(true);
  });

  const pem = (...settings) => generateKeyPairSync(...settings).publicKey.export({ type: "spki", format: "pem" });
  const encrypted = rsa.privateKey.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "x" });
  it.each([
    ["other text", "PEM", /not PEM, multibase/],
    ["cut PEM", exportPublicKey(rsa.publicKey).slice(0, 200), /incomplete/],
    ["encrypted PEM", encrypted, /encrypted/],
    ["a short RSA key", pem("rsa", { modulusLength: 1024 }), /1024 bits/],
    ["another curve", pem("ec", { namedCurve: "P-256" }), /Only RSA and Ed25519/],
    ["endless base58", `z${"2".repeat(1_000_000)}`, /not PEM, multibase/],
    ["an empty setting", "", /empty/],
    ["nothing", undefined, /expected text/],
  ])("says what is wrong with %s", (_name, source, message) => {
    expect(() => importKey(source)).toThrow(
      expect.objectContaining({ code: "key-invalid", message: expect.stringMatching(message) }),
    );
  });
});

it("refuses algorithms, formats and halves that cannot serve", async () => {
  expect(await outcome(generateKeyPair("dsa"))).toBe("invalid-option");
  expect(await outcome(() => exportPublicKey(rsa.publicKey, "der"))).toBe("invalid-option");
  expect(await outcome(() => exportPrivateKey(rsa.publicKey))).toBe("key-invalid");
  expect(await outcome(() => exportPrivateKey(rsa.privateKey, "multibase"))).toBe("key-invalid");
});

describe("publishKeys", () => {
  it("writes the shapes that servers look for", () => {
    expect(alice.publicKey).toMatchObject({ id: rsa.id, owner: ALICE, publicKeyPem: exportPublicKey(rsa.publicKey) });
    expect(alice.assertionMethod).toEqual([
      {
        id: ed25519.id,
        type: "Multikey",
        controller: ALICE,
        publicKeyMultibase: exportPublicKey(ed25519.publicKey, "multibase"),
      },
    ]);
  });

  it("replaces the earlier keys, and never writes a private half", async () => {
    const { root } = await parse(alice);
    const json = await serialize(publishKeys(root, [{ id: `${ALICE}#next`, privateKey: rsa.privateKey }]));
    expect(json.publicKey).toMatchObject({ id: `${ALICE}#next`, publicKeyPem: exportPublicKey(rsa.publicKey) });
    expect(json).not.toHaveProperty("assertionMethod");
  });

  it("needs an actor with an id, and keys with ids of their own", async () => {
    const actor = create("Person", { id: ALICE });
    expect(await outcome(() => publishKeys(create("Person"), [rsa]))).toBe("invalid-input");
    expect(await outcome(() => publishKeys(actor, rsa))).toBe("invalid-input");
    expect(await outcome(() => publishKeys(actor, [{ ...rsa, id: "#main-key" }]))).toBe("key-invalid");
    expect(await outcome(() => publishKeys(actor, [rsa, { ...ed25519, id: rsa.id }]))).toBe("key-invalid");
  });
});
