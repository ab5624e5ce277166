import { createPrivateKey, createPublicKey, generateKeyPair as generate, KeyObject, type webcrypto } from "node:crypto";
import { promisify, types } from "node:util";
import { ActivityGraphError, messageOf, quoted } from "../graph/errors.js";
import { hasScheme } from "../graph/iri.js";
import { decodeText } from "../read/text.js";
import { fromMultibase, toMultibase } from "./multibase.js";
import type { SigningKey } from "./types.js";

export type KeyFormat = "pem" | "multibase";
export type KeyType = "rsa" | "ed25519";

const RSA_BITS = 2048;
const PEM = /-----BEGIN ([A-Z ]+)-----([\w+/=\s]+)-----END/;

/** The multicodec prefixes of Multikey. */
const ED25519_PUBLIC = "ed01";
const ED25519_PRIVATE = "8026";
const RSA_PUBLIC = "8524";
/** What stands before the 32 bytes of an Ed25519 key in DER (RFC 8410). */
const SPKI_HEAD = Buffer.from("302a300506032b6570032100", "hex");
const PKCS8_HEAD = Buffer.from("302e020100300506032b657004220420", "hex");

const invalidKey = (message: string, cause?: unknown) => new ActivityGraphError("key-invalid", message, { cause });

/** Makes a pair of keys. RSA keys have 2048 bits, as Mastodon's do. */
export async function generateKeyPair(
  algorithm: "rsa" | "ed25519",
): Promise<{ privateKey: KeyObject; publicKey: KeyObject }> {
  if (algorithm === "rsa") return promisify(generate)("rsa", { modulusLength: RSA_BITS });
  if (algorithm === "ed25519") return promisify(generate)("ed25519");
  throw new ActivityGraphError("invalid-option", 'The algorithm must be "rsa" or "ed25519".');
}

/** Reads a public or private key from PEM, multibase or a `did:key` (as text or its bytes), a JSON Web Key or a `CryptoKey`. */
export function importKey(source: string | Uint8Array | webcrypto.JsonWebKey | webcrypto.CryptoKey): KeyObject {
  const key = readKey(source);
  typeOfKey(key);
  return key;
}

/** Reads a key of any type and size. */
export function readKey(source: Parameters<typeof importKey>[0]): KeyObject {
  try {
    const given = source instanceof Uint8Array ? decodeText(source) : source;
    return typeof given === "string" ? fromText(given.trim()) : fromObject(given);
  } catch (cause) {
    throw invalidKey(`The key cannot be read: ${messageOf(cause).replace(/\.$/, "")}.`, cause);
  }
}

function fromObject(source: webcrypto.JsonWebKey | webcrypto.CryptoKey): KeyObject {
  if (types.isCryptoKey(source)) return KeyObject.from(source);
  if (source?.kty === undefined) throw new Error("expected text, a JSON Web Key or a CryptoKey");
  return (source.d === undefined ? createPublicKey : createPrivateKey)({ key: { ...source }, format: "jwk" });
}

function fromText(text: string): KeyObject {
  if (text === "") throw new Error("it is empty");
  if (text.includes("-----BEGIN")) return fromPem(text);
  const bytes = fromMultibase(text.replace(/^did:key:([^#]*)(?:#\1)?$/, "$1"));
  if (bytes === undefined) throw new Error("the text is not PEM, multibase or a did:key");
  const codec = bytes.toString("hex", 0, 2);
  const raw = bytes.subarray(2);
  if (codec === RSA_PUBLIC) return createPublicKey({ key: raw, format: "der", type: "pkcs1" });
  if (codec === ED25519_PUBLIC && raw.length === 32)
    return createPublicKey({ key: Buffer.concat([SPKI_HEAD, raw]), format: "der", type: "spki" });
  if (codec === ED25519_PRIVATE && raw.length === 32)
    return createPrivateKey({ key: Buffer.concat([PKCS8_HEAD, raw]), format: "der", type: "pkcs8" });
  throw new Error("the multibase text holds neither an Ed25519 key nor a public RSA key");
}

/** Goes by the bytes, because servers and settings files mangle the line breaks and mistake the label. */
function fromPem(text: string): KeyObject {
  if (text.includes("ENCRYPTED")) throw new Error("it is encrypted; open it with createPrivateKey of node:crypto");
  const [, label, body] = PEM.exec(text.replace(/\\[rn]/g, "")) ?? [];
  if (label === undefined || body === undefined) throw new Error("the PEM text is incomplete");
  const der = { key: Buffer.from(body, "base64"), format: "der" } as const;
  const isPrivate = label.includes("PRIVATE");
  try {
    return isPrivate ? createPrivateKey({ ...der, type: "pkcs8" }) : createPublicKey({ ...der, type: "spki" });
  } catch {
    return (isPrivate ? createPrivateKey : createPublicKey)({ ...der, type: "pkcs1" });
  }
}

/** Writes the public half of a key: SPKI for `publicKeyPem`, or Multikey for `publicKeyMultibase`. */
export function exportPublicKey(key: KeyObject, format: KeyFormat = "pem"): string {
  const type = typeOfKey(key);
  const publicKey = key.type === "public" ? key : createPublicKey(key);
  if (isPem(format)) return publicKey.export({ type: "spki", format: "pem" }) as string;
  return type === "rsa"
    ? multikey(RSA_PUBLIC, publicKey.export({ type: "pkcs1", format: "der" }))
    : multikey(ED25519_PUBLIC, publicKey.export({ type: "spki", format: "der" }).subarray(SPKI_HEAD.length));
}

/** Writes a private key, unencrypted: PKCS #8, or for Ed25519 also Multikey. */
export function exportPrivateKey(key: KeyObject, format: KeyFormat = "pem"): string {
  const type = typeOfPrivateKey(key);
  if (isPem(format)) return key.export({ type: "pkcs8", format: "pem" }) as string;
  if (type === "rsa") throw invalidKey("A private RSA key can be written only as PEM.");
  return multikey(ED25519_PRIVATE, key.export({ type: "pkcs8", format: "der" }).subarray(PKCS8_HEAD.length));
}

function isPem(format: KeyFormat): boolean {
  if (format === "pem" || format === "multibase") return format === "pem";
  throw new ActivityGraphError("invalid-option", 'The format must be "pem" or "multibase".');
}

function multikey(codec: string, bytes: Buffer): string {
  return toMultibase(Buffer.concat([Buffer.from(codec, "hex"), bytes]));
}

/** Refuses whatever is not a sound RSA or Ed25519 key. */
export function typeOfKey(key: KeyObject, minRsaBits = RSA_BITS): KeyType {
  if (!types.isKeyObject(key)) throw invalidKey("Expected a key from generateKeyPair or importKey.");
  const type = key.asymmetricKeyType;
  if (type !== "rsa" && type !== "ed25519")
    throw invalidKey(`The key is of type ${type ?? key.type}. Only RSA and Ed25519 are supported.`);
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
  if (type === "rsa" && bits < minRsaBits)
    throw invalidKey(`The RSA key has ${bits} bits. It needs ${minRsaBits} or more.`);
  return type;
}

function typeOfPrivateKey(key: KeyObject): KeyType {
  const type = typeOfKey(key);
  if (key.type !== "private") throw invalidKey("This is the public half of the key. Pass the private one.");
  return type;
}

export function checkKeyId(id: string): void {
  if (typeof id === "string" && hasScheme(id) && /^[!#-[\]-~]+$/.test(id)) return;
  throw invalidKey(
    `The key's id ${quoted(String(id))} must be an absolute IRI, as a string, with spaces, quotes and non-ASCII characters percent-encoded.`,
  );
}

/** Checks a caller's key, and that it is of the type that a scheme needs. */
export function typeOfSigningKey(key: SigningKey, need?: { type: KeyType; scheme: string }): KeyType {
  if (key?.privateKey === undefined) throw invalidKey("A signing key is an object with an id and a privateKey.");
  checkKeyId(key.id);
  const type = typeOfPrivateKey(key.privateKey);
  if (need !== undefined && need.type !== type)
    throw invalidKey(`${need.scheme} needs an ${need.type} key, and ${quoted(key.id)} is an ${type} key.`);
  return type;
}
