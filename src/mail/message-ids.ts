// A Message-ID holds its post's IRI, so that threads survive in both directions without a database.
import { createHash } from "node:crypto";
import { safeId } from "../social/urls.js";
import { escapeInUri, unescapeUri } from "./addresses.js";

const MESSAGE_ID = /^<[!-;=?-~]{1,900}>$/;
const ENCODED = /^<ap\.([\w-]+)@[^@]+>$/;
const MAX_ENCODED_LENGTH = 600;

export function isMessageId(text: string): boolean {
  return MESSAGE_ID.test(text) && !text.includes("=?");
}

/** The Message-ID, in angle brackets, for the post with an IRI. */
export function messageIdOf(iri: string): string {
  const original = iri.startsWith("mid:") ? `<${unescapeUri(iri.slice("mid:".length))}>` : "";
  if (isMessageId(original)) return original;
  const hostname = URL.canParse(iri) ? new URL(iri).hostname : "";
  const host = /^[a-z\d-]+(?:\.[a-z\d-]+)*$/.test(hostname) && hostname.length < 254 ? hostname : "activitypub.invalid";
  const encoded = Buffer.from(iri).toString("base64url");
  if (encoded.length <= MAX_ENCODED_LENGTH) return `<ap.${encoded}@${host}>`;
  return `<sha256.${createHash("sha256").update(iri).digest("base64url")}@${host}>`;
}

/** The IRI of the post that a Message-ID refers to. */
export function iriOf(messageId: string): string {
  const encoded = ENCODED.exec(messageId)?.[1];
  return safeId(encoded && Buffer.from(encoded, "base64url").toString()) ?? midOf(messageId);
}

/** The `mid:` URI of a message (RFC 2392). */
export function midOf(messageId: string): string {
  return `mid:${escapeInUri(messageId.slice(1, -1))}`;
}

/** The Message-IDs in a header. Some programs leave the brackets off a lone one. */
export function messageIdsIn(header: string | undefined): string[] {
  return (header?.match(/<[^<>\s]+>/g) ?? [`<${header?.trim() ?? ""}>`]).filter(isMessageId);
}
