// What the two schemes of HTTP signature share.
import { ActivityGraphError, quoted } from "../graph/errors.js";
import type { Claim } from "./algorithms.js";
import { malformed } from "./failures.js";

export interface HttpMessage {
  readonly method: string;
  /** Where the sender addressed it, without a fragment. */
  readonly url: URL;
  readonly headers: Headers;
}

/** A signature in either scheme, with what it says that it covers. */
export interface HttpSignature extends Claim {
  /** Header names, and the derived components of RFC 9421. Any message but the first leaves out the query. */
  readonly covered: ReadonlySet<string>;
  /** Signed times, in milliseconds. */
  readonly created: number | undefined;
  readonly expires: number | undefined;
}

export function messageOfRequest(request: Request, origin?: string): HttpMessage {
  if (typeof request?.headers?.get !== "function" || !/^https?:/.test(request.url))
    throw new ActivityGraphError("invalid-input", "Expected a Web Request with an http or https URL.");
  const url = new URL(request.url);
  url.hash = "";
  return {
    method: request.method,
    url: origin === undefined ? url : new URL(origin + targetOf(url)),
    headers: new Headers(request.headers),
  };
}

export function targetOf(url: URL): string {
  return url.href.slice(url.origin.length);
}

export function headerValue({ url, headers }: HttpMessage, name: string): string {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw malformed(`The signature covers ${quoted(name)}, which is no header.`);
  const value = headers.get(name);
  // The URL decides, so that a signature for another host never verifies here.
  if (name === "host") return value?.toLowerCase().replace(/:(?:80|443)$/, "") === url.host ? value : url.host;
  if (value === null) throw malformed(`The signature covers the header ${quoted(name)}, which the request lacks.`);
  return value;
}

/** `Headers` holds one byte in each character. */
export function bytesOfLines(lines: readonly string[]): Buffer {
  return Buffer.from(lines.join("\n"), "latin1");
}
