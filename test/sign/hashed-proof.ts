import { createHash, sign } from "node:crypto";
import { base58 } from "@scure/base";
import { canonicalJson } from "../../src/graph/json.js";
import { ed25519 } from "./support.js";

/** Adds a proof that addProof would not make. */
export function hashedProof(json, changes) {
  const settings = {
    type: "DataIntegrityProof",
    cryptosuite: "eddsa-jcs-2022",
    verificationMethod: ed25519.id,
    proofPurpose: "assertionMethod",
    ...changes,
  };
  const hashes = [settings, json].map((part) => createHash("sha256").update(canonicalJson(part)).digest());
  const proofValue = `z${base58.encode(sign(null, Buffer.concat(hashes), ed25519.privateKey))}`;
  return { ...json, proof: { ...settings, proofValue } };
}
