import { constants, createHash, type KeyObject, sign, verify } from "node:crypto";
import { promisify } from "node:util";
import { quoted } from "../graph/errors.js";
import { unsupported } from "./failures.js";

const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_AUTO };

/** Under the names of RFC 9421, where it has one. */
const ALGORITHMS = {
  "rsa-v1_5-sha256": { keyType: "rsa", hash: "sha256", settings: {} },
  "rsa-v1_5-sha512": { keyType: "rsa", hash: "sha512", settings: {} },
  "rsa-pss-sha512": { keyType: "rsa", hash: "sha512", settings: PSS },
  ed25519: { keyType: "ed25519", hash: null, settings: {} },
} as const;

export type Algorithm = keyof typeof ALGORITHMS;

/** A signature, with each way in which it may have been made. */
export interface Claim {
  readonly keyId: string;
  readonly algorithms: readonly Algorithm[];
  readonly messages: readonly Uint8Array[];
  readonly signature: Uint8Array;
}

export function algorithmFor(key: KeyObject): Algorithm {
  return key.asymmetricKeyType === "rsa" ? "rsa-v1_5-sha256" : "ed25519";
}

export function signBytes(message: Uint8Array, privateKey: KeyObject): Promise<Buffer> {
  return promisify(sign)(ALGORITHMS[algorithmFor(privateKey)].hash, message, privateKey);
}

/** The message of a claim that a key signed, if any. The key's type limits the algorithms. */
export function signedMessage({ algorithms, messages, signature }: Claim, key: KeyObject): Uint8Array | undefined {
  const fitting = algorithms.map((name) => ALGORITHMS[name]).filter(({ keyType }) => keyType === key.asymmetricKeyType);
  return messages.find((message) =>
    fitting.some(({ hash, settings }) => verify(hash, message, { key, ...settings }, signature)),
  );
}

export function sha256(data: string | Uint8Array): Buffer {
  return createHash("sha256").update(data).digest();
}

export function algorithmsNamed(
  name: unknown,
  known: ReadonlyMap<unknown, readonly Algorithm[]>,
): readonly Algorithm[] {
  const algorithms = known.get(name);
  if (algorithms !== undefined) return algorithms;
  const names = [...known.keys()].filter(Boolean).join(", ");
  throw unsupported(`The algorithm ${quoted(String(name))} is not supported. Use one of ${names}.`);
}
