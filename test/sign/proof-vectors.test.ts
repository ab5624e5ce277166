// The vectors of FEP-8b32 (fep-8b32.feature), and of W3C Data Integrity EdDSA Cryptosuites v1.0, appendix B.3.
import { describe, expect, it } from "vitest";
import { addProof, exportPublicKey, importKey, verifyProof } from "../../src/sign/index.js";
import { AS2, serving } from "./support.js";

const PUBLIC_KEY = "z6MkrJVnaZkeFzdQyMZu1cgjg7k1pZZ6pvBQ7XJPt4swbTQ2";
const privateKey = importKey("z3u2en7t5LR2WtQH5PfFqMqwVHBeXouLzo6haApm8XHqvjxq");
const created = "2023-02-24T23:36:38Z";

const secured = (json, verificationMethod, proofValue) => ({
  ...json,
  proof: {
    "@context": json["@context"],
    type: "DataIntegrityProof",
    cryptosuite: "eddsa-jcs-2022",
    verificationMethod,
    proofPurpose: "assertionMethod",
    proofValue,
    created,
  },
});

it("derives the published public key", () => {
  expect(exportPublicKey(privateKey, "multibase")).toBe(PUBLIC_KEY);
});

describe("FEP-8b32", () => {
  const actor = "https://server.example/users/alice";
  const id = `${actor}#ed25519-key`;
  const context = [AS2, "https://w3id.org/security/data-integrity/v2"];
  const json = {
    "@context": context,
    id: "https://server.example/activities/1",
    type: "Create",
    actor,
    object: {
      id: "https://server.example/objects/1",
      type: "Note",
      attributedTo: actor,
      content: "Hello world",
      location: { type: "Place", longitude: -71.184902, latitude: 25.273962 },
    },
  };
  const signed = secured(
    json,
    id,
    "z42ffGu6AUKPCFcFPiabmUvnGLPJzC7e4DGWC52NUasSSH37UMa9c58tdgVszUcZfytxa4fQ5TYHaJENCxUDe9SdL",
  );

  it("signs the document", async () => {
    expect(await addProof(json, { id, privateKey }, { now: new Date(created) })).toEqual(signed);
  });

  it("verifies the signature", async () => {
    const load = serving({
      [actor]: {
        "@context": [...context, "https://w3id.org/security/multikey/v1"],
        type: "Person",
        id: actor,
        inbox: `${actor}/inbox`,
        outbox: `${actor}/outbox`,
        assertionMethod: [{ id, type: "Multikey", controller: actor, publicKeyMultibase: PUBLIC_KEY }],
      },
    });
    expect((await verifyProof(signed, { load })).owner).toBe(actor);
  });
});

it("verifies the W3C's credential", async () => {
  const credential = {
    "@context": ["https://www.w3.org/ns/credentials/v2", "https://www.w3.org/ns/credentials/examples/v2"],
    id: "urn:uuid:58172aac-d8ba-11ed-83dd-0b3aef56cc33",
    type: ["VerifiableCredential", "AlumniCredential"],
    name: "Alumni Credential",
    description: "A minimum viable example of an Alumni Credential.",
    issuer: "https://vc.example/issuers/5678",
    validFrom: "2023-01-01T00:00:00Z",
    credentialSubject: { id: "did:example:abcdefgh", alumniOf: "The School of Examples" },
  };
  const did = `did:key:${PUBLIC_KEY}`;
  const value = "z2HnFSSPPBzR36zdDgK8PbEHeXbR56YF24jwMpt3R1eHXQzJDMWS93FCzpvJpwTWd3GAVFuUfjoJdcnTMuVor51aX";
  expect((await verifyProof(secured(credential, `${did}#${PUBLIC_KEY}`, value), { anySigner: true })).owner).toBe(did);
});
