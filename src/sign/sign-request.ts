import { ActivityGraphError } from "../graph/errors.js";
import { digestValue, readBody } from "./body.js";
import { signDraftCavage } from "./draft-cavage.js";
import { messageOfRequest } from "./http-message.js";
import { typeOfSigningKey } from "./keys.js";
import { signRfc9421 } from "./rfc9421.js";
import { presentOf } from "./time.js";
import type { HttpScheme, SigningKey } from "./types.js";

export interface SignRequestOptions {
  /** By default `draft-cavage` for an RSA key, since every server takes it, and `rfc9421` for Ed25519. */
  readonly scheme?: HttpScheme | undefined;
  /** The time of signing. By default, the present. */
  readonly now?: Date | undefined;
}

/** Headers that change what a request means, and are signed if it has them. */
const MEANINGFUL_HEADERS = ["content-type", "collection-synchronization"];

export function checkScheme(scheme: HttpScheme): HttpScheme {
  if (scheme === "rfc9421" || scheme === "draft-cavage") return scheme;
  throw new ActivityGraphError("invalid-option", 'The scheme must be "rfc9421" or "draft-cavage".');
}

/** Gives a signed copy of a request, in place of any earlier signature. The original stays readable. */
export function signRequest(request: Request, key: SigningKey, options: SignRequestOptions = {}): Promise<Request> {
  return signedCopy(request, key, { scheme: options.scheme, now: options.now });
}

export async function signedCopy(
  request: Request,
  key: SigningKey,
  options: SignRequestOptions & { readonly withoutQuery?: boolean; readonly redirect?: Request["redirect"] },
): Promise<Request> {
  const scheme = checkScheme(options.scheme ?? (typeOfSigningKey(key) === "rsa" ? "draft-cavage" : "rfc9421"));
  typeOfSigningKey(key, scheme === "draft-cavage" ? { type: "rsa", scheme } : undefined);
  const now = presentOf(options);
  const message = messageOfRequest(request);
  const { headers, method, url } = message;
  const body = method === "GET" || method === "HEAD" ? null : await readBody(request);

  const names = MEANINGFUL_HEADERS.filter((name) => headers.has(name));
  if (body !== null) {
    const header = scheme === "rfc9421" ? "content-digest" : "digest";
    headers.set(header, digestValue(header, body));
    names.unshift(header);
  }
  headers.set("host", url.host);
  headers.set("date", now.toUTCString());
  headers.delete("signature-input");
  if (scheme === "rfc9421") await signRfc9421(message, names, key, now);
  else await signDraftCavage(message, names, key, !options.withoutQuery);
  return new Request(request, { headers, body, redirect: options.redirect ?? request.redirect });
}
