export { exportPrivateKey, exportPublicKey, generateKeyPair, importKey, type KeyFormat } from "./keys.js";
export { addLinkedDataSignature, verifyLinkedDataSignature } from "./linked-data-signature.js";
export { addProof, verifyProof } from "./proof.js";
export { publishKeys } from "./publishing.js";
export { refuseRestructuring } from "./restructuring.js";
export { createSigningSender, type Send, type SigningSenderOptions } from "./sender.js";
export { type SignRequestOptions, signRequest } from "./sign-request.js";
export type * from "./types.js";
export { type VerifiedRequest, type VerifyRequestOptions, verifyRequest } from "./verify-request.js";
