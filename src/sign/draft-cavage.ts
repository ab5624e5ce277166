// https://datatracker.ietf.org/doc/html/draft-cavage-http-signatures-12
import { type Algorithm, algorithmsNamed, signBytes } from "./algorithms.js";
import { malformed } from "./failures.js";
import { bytesOfLines, type HttpMessage, type HttpSignature, headerValue, targetOf } from "./http-message.js";
import { dictionaryIn } from "./structured-fields.js";
import { secondsToTime } from "./time.js";
import type { SigningKey } from "./types.js";

const REQUEST_TARGET = "(request-target)";
const BY_KEY: Algorithm[] = ["rsa-v1_5-sha256", "ed25519", "rsa-v1_5-sha512", "rsa-pss-sha512"];
const ALGORITHMS = new Map<unknown, Algorithm[]>([
  [undefined, BY_KEY],
  ["hs2019", BY_KEY],
  ["rsa-sha256", ["rsa-v1_5-sha256"]],
  ["rsa-sha512", ["rsa-v1_5-sha512"]],
  ["ed25519", ["ed25519"]],
]);

type Parameters = ReadonlyMap<string, unknown>;

function signingString(
  message: HttpMessage,
  names: readonly string[],
  target: string,
  parameters?: Parameters,
): Buffer {
  const lineValue = (name: string): string => {
    if (name === REQUEST_TARGET) return `${message.method.toLowerCase()} ${target}`;
    if (name !== "(created)" && name !== "(expires)") return headerValue(message, name);
    const value = parameters?.get(name.slice(1, -1));
    if (value === undefined) throw malformed(`The signature covers ${name}, but has no such parameter.`);
    return String(value);
  };
  return bytesOfLines(names.map((name) => `${name}: ${lineValue(name)}`));
}

export async function signDraftCavage(
  message: HttpMessage,
  headerNames: readonly string[],
  key: SigningKey,
  withQuery: boolean,
): Promise<void> {
  const names = [REQUEST_TARGET, "host", "date", ...headerNames];
  const target = withQuery ? targetOf(message.url) : message.url.pathname;
  const signature = await signBytes(signingString(message, names, target), key.privateKey);
  // Some servers split at commas and allow no space after them.
  message.headers.set(
    "signature",
    `keyId="${key.id}",algorithm="rsa-sha256",headers="${names.join(" ")}",signature="${signature.toString("base64")}"`,
  );
}

export function draftCavageHeader(headers: Headers): string | undefined {
  const scheme = /^Signature\s+/i;
  const authorization = headers.get("authorization") ?? "";
  return (headers.get("signature") ?? (scheme.test(authorization) ? authorization : undefined))?.replace(scheme, "");
}

/** The header is a structured dictionary, but for the capitals in its names. */
function parametersIn(header: string): Parameters {
  const lowered = header.replace(/"(?:[^"\\]|\\.)*"?|[A-Z]/g, (part) =>
    part.length === 1 ? part.toLowerCase() : part,
  );
  return new Map([...dictionaryIn(lowered, "Signature")].map(([name, [value]]) => [name, value]));
}

export function readDraftCavage(message: HttpMessage, header: string): HttpSignature {
  const parameters = parametersIn(header);
  const text = (name: string, fallback?: string): string => {
    const value = parameters.get(name.toLowerCase()) ?? fallback;
    if (typeof value !== "string") throw malformed(`The Signature header needs ${name}, in double quotes.`);
    return value;
  };
  const names = text("headers", "date").toLowerCase().trim().split(/ +/);
  if (new Set(names).size < names.length) throw malformed("The signature covers a header twice.");
  const time = (name: string): number | undefined => {
    const value = names.includes(`(${name})`) ? parameters.get(name) : undefined;
    return secondsToTime(typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value, name);
  };
  // Fedify and older Mastodon sign the path without its query.
  const targets = new Set([targetOf(message.url), message.url.pathname]);
  return {
    keyId: text("keyId"),
    algorithms: algorithmsNamed(parameters.has("algorithm") ? text("algorithm").toLowerCase() : undefined, ALGORITHMS),
    signature: Buffer.from(text("signature"), "base64"),
    messages: [...targets].map((target) => signingString(message, names, target, parameters)),
    covered: new Set(names.flatMap((name) => (name === REQUEST_TARGET ? ["@method", "@request-target"] : name))),
    created: time("created"),
    expires: time("expires"),
  };
}
