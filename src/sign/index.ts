import type { JsonWebKey, KeyObject, webcrypto } from "node:crypto";
import type { JsonObject } from "../graph/json.js";
import type { Document } from "../view/document.js";
import type { Input } from "../view/engine.js";
import type { View } from "../view/types.js";
import type { HttpScheme, ReadOptions, Signer, SigningKey, VerifiedDocument, VerifyDocumentOptions, VerifyOptions } from "./types.js";

export type * from "./types.js";

// The signatures below are final; the bodies follow. Every verifier resolves to who signed, or rejects
// with an ActivityGraphError: "signature-missing" when there is nothing to verify, "key-unavailable"
// (with the loader's error as its cause) when the loader failed, and other codes for a bad signature.

export declare function generateKeyPair(algorithm: "rsa" | "ed25519"): Promise<{ privateKey: KeyObject; publicKey: KeyObject }>;
/** PEM, multibase, did:key, JWK or CryptoKey; public or private. */
export declare function importKey(source: string | JsonWebKey | webcrypto.CryptoKey): KeyObject;
/** Writes the public half of either half. */
export declare function exportPublicKey(key: KeyObject, format?: "pem" | "multibase"): string;
export declare function exportPrivateKey(key: KeyObject, format?: "pem" | "multibase"): string;
/** Sets `publicKey` (the first RSA key) and `assertionMethod` (the others) on an actor that has an id. */
export declare function publishKeys<Actor extends View>(actor: Actor, keys: readonly (SigningKey | { id: string; publicKey: KeyObject })[]): Actor;

/** A signed copy; the given request stays readable. The default scheme is draft-cavage for RSA and rfc9421 for Ed25519. */
export declare function signRequest(request: Request, key: SigningKey, options?: { scheme?: HttpScheme | undefined; now?: Date | undefined }): Promise<Request>;

export interface VerifyRequestOptions extends VerifyOptions {
  /** The body, if the caller has read it already. Otherwise a clone of the request is read, up to `maxBytes`. */
  readonly body?: Uint8Array | undefined;
  readonly maxBytes?: number | undefined;
  /** The public origin of this server. Pass it behind a proxy, and to refuse requests signed for another host. */
  readonly origin?: string | undefined;
  /** Milliseconds by which the signature's time may differ from `now`. One hour by default. */
  readonly clockSkew?: number | undefined;
}
export interface VerifiedRequest extends Signer {
  readonly scheme: HttpScheme;
}
/** Does not read the body as an activity: compare `owner` with its actor. */
export declare function verifyRequest(request: Request, options: VerifyRequestOptions): Promise<VerifiedRequest>;

export type Send = (request: Request) => Promise<Response>;
/** Which scheme each origin accepts. A Map will do. */
export interface SchemeMemory {
  get(origin: string): HttpScheme | undefined | Promise<HttpScheme | undefined>;
  set(origin: string, scheme: HttpScheme): unknown;
}
export interface SigningSenderOptions {
  /** Sends one request. It must not follow redirects: a redirect comes back as the response. */
  readonly send: Send;
  readonly memory?: SchemeMemory | undefined;
  /** The scheme to try first on an unknown host. */
  readonly prefer?: HttpScheme | undefined;
}
/** Signs and sends; on a refusal tries the other scheme, and remembers what worked. One sender serves any number of keys. */
export declare function createSigningSender(options: SigningSenderOptions): (request: Request, key: SigningKey) => Promise<Response>;

export interface SignDocumentOptions extends ReadOptions {
  readonly now?: Date | undefined;
}
/** FEP-8b32, with an Ed25519 key. Takes a document, a view or JSON; send the result as it is. */
export declare function addProof(input: Input | Document | View, key: SigningKey, options?: SignDocumentOptions): Promise<JsonObject>;
/**
 * Takes the JSON as it was received. The signer must be the document's actor (or else its attributedTo, or itself),
 * or the DID that is the origin of its ap:// id. A did:key needs no loader. Refuses restructuring keywords.
 */
export declare function verifyProof(input: Input, options?: VerifyDocumentOptions): Promise<VerifiedDocument>;
/** RsaSignature2017, with an RSA key. Add it after any proof. */
export declare function addLinkedDataSignature(input: Input | Document | View, key: SigningKey, options?: SignDocumentOptions): Promise<JsonObject>;
export declare function verifyLinkedDataSignature(input: Input, options: VerifyDocumentOptions): Promise<VerifiedDocument>;

/** Throws "restructuring-keyword" if a parsed document uses @graph, @included or @reverse, under any alias. */
export declare function refuseRestructuring(document: Document): void;
