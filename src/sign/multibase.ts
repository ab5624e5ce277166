// https://www.w3.org/TR/cid-1.0/#multibase-0
import { base58, base64urlnopad } from "@scure/base";

/** Base58 takes quadratic time. This is enough for an RSA key of 8192 bits. */
const LONGEST = 2000;

export function toMultibase(bytes: Uint8Array): string {
  return `z${base58.encode(bytes)}`;
}

export function fromMultibase(text: string): Buffer | undefined {
  const codec = text.startsWith("z") ? base58 : text.startsWith("u") ? base64urlnopad : undefined;
  if (codec === undefined || text.length > LONGEST) return undefined;
  try {
    return Buffer.from(codec.decode(text.slice(1)));
  } catch {
    return undefined;
  }
}
