// A request's body and its digests: RFC 3230 for Digest, RFC 9530 for Content-Digest.
import { createHash } from "node:crypto";
import { serializeDictionary } from "structured-headers";
import { ActivityGraphError } from "../graph/errors.js";
import { sha256 } from "./algorithms.js";
import { unsupported } from "./failures.js";
import { dictionaryIn } from "./structured-fields.js";

export const DIGEST_HEADERS = ["content-digest", "digest"] as const;
export type DigestHeader = (typeof DIGEST_HEADERS)[number];

/** Reads a copy of the body, so that the caller can still read the request. */
export async function readBody(request: Request, maxBytes = Number.POSITIVE_INFINITY): Promise<Buffer> {
  if (request.bodyUsed || request.body?.locked) {
    const message = "The request's body was already read. Pass an unread request or, to verify, the body option.";
    throw new ActivityGraphError("invalid-input", message);
  }
  const reader = request.clone().body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.done === false; next = await reader?.read()) {
    size += next.value.byteLength;
    if (size > maxBytes) {
      // A copy's cancellation settles only once the original is cancelled too.
      reader?.cancel().catch(() => {});
      throw new ActivityGraphError(
        "limit-exceeded",
        `The body exceeds ${maxBytes} bytes. Raise maxBytes if you trust its source.`,
      );
    }
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

export function digestValue(header: DigestHeader, body: Uint8Array): string {
  const hash = sha256(body);
  return header === "digest" ? `SHA-256=${hash.toString("base64")}` : serializeDictionary({ "sha-256": hash });
}

function digestsIn(header: DigestHeader, text: string): [algorithm: string, digest: Buffer][] {
  if (header === "content-digest") {
    return [...dictionaryIn(text, "Content-Digest")].map(([name, [value]]) => [
      name,
      value instanceof ArrayBuffer ? Buffer.from(value) : Buffer.alloc(0),
    ]);
  }
  return text.split(",").map((entry) => {
    const [name = "", value = ""] = entry.trim().split("=");
    return [name.toLowerCase(), Buffer.from(value, "base64")];
  });
}

export function checkDigest(header: DigestHeader, text: string, body: Uint8Array): void {
  const known = [...new Map(digestsIn(header, text))].filter(([name]) => name === "sha-256" || name === "sha-512");
  if (known.length === 0) throw unsupported(`The ${header} header has neither a SHA-256 nor a SHA-512 digest.`);
  if (known.every(([name, digest]) => createHash(name.replace("-", "")).update(body).digest().equals(digest))) return;
  throw new ActivityGraphError(
    "digest-mismatch",
    `The body does not match its ${header} header. Verify the bytes as they arrived, not JSON that was written again.`,
  );
}
