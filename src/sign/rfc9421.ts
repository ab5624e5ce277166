// https://www.rfc-editor.org/rfc/rfc9421
import {
  type InnerList,
  type Item,
  isInnerList,
  serializeDictionary,
  serializeInnerList,
  serializeItem,
} from "structured-headers";
import { quoted } from "../graph/errors.js";
import { type Algorithm, algorithmFor, algorithmsNamed, signBytes } from "./algorithms.js";
import { malformed, unsupported } from "./failures.js";
import { bytesOfLines, type HttpMessage, type HttpSignature, headerValue, targetOf } from "./http-message.js";
import { dictionaryIn } from "./structured-fields.js";
import { secondsToTime } from "./time.js";
import type { SigningKey } from "./types.js";

const REGISTERED: Algorithm[] = ["rsa-v1_5-sha256", "ed25519", "rsa-pss-sha512"];
const ALGORITHMS = new Map<unknown, Algorithm[]>([
  [undefined, REGISTERED],
  ...REGISTERED.map((name): [string, Algorithm[]] => [name, [name]]),
]);

/** Section 2.2. */
const DERIVED = new Map<string, (message: HttpMessage) => string>([
  ["@method", ({ method }) => method],
  ["@target-uri", ({ url }) => url.href],
  ["@authority", ({ url }) => url.host],
  ["@scheme", ({ url }) => url.protocol.slice(0, -1)],
  ["@request-target", ({ url }) => targetOf(url)],
  ["@path", ({ url }) => url.pathname],
  ["@query", ({ url }) => url.search || "?"],
]);

/** Section 2.2.8: form encoding, with `%20` for a space. */
function queryParameter({ url }: HttpMessage, name: unknown): string {
  const encode = (text: string): string => new URLSearchParams({ "": text }).toString().slice(1).replaceAll("+", "%20");
  const [only, ...others] = [...url.searchParams].filter(([key]) => encode(key) === name);
  if (only !== undefined && others.length === 0) return encode(only[1]);
  throw malformed(`The signature covers the query parameter ${quoted(String(name))}, which must occur exactly once.`);
}

function componentValue(message: HttpMessage, component: Item): string {
  const [name, parameters] = component;
  if (typeof name !== "string" || name !== name.toLowerCase())
    throw malformed("Each component of Signature-Input must be a lower-case name in double quotes.");
  if (name === "@query-param" && parameters.size === 1) return queryParameter(message, parameters.get("name"));
  const derive = DERIVED.get(name);
  if (parameters.size > 0 || (name.startsWith("@") && derive === undefined))
    throw unsupported(`The component ${quoted(serializeItem(component))} is not supported.`);
  return derive === undefined ? headerValue(message, name) : derive(message);
}

/** Section 2.5. */
function signatureBase(message: HttpMessage, input: InnerList): Buffer {
  const [components] = input;
  const names = components.map((component) => serializeItem(component));
  if (new Set(names).size < names.length) throw malformed("The signature covers a component twice.");
  const lines = components.map((component, index) => `${names[index]}: ${componentValue(message, component)}`);
  return bytesOfLines([...lines, `"@signature-params": ${serializeInnerList(input)}`]);
}

export async function signRfc9421(
  message: HttpMessage,
  headerNames: readonly string[],
  key: SigningKey,
  now: Date,
): Promise<void> {
  const input: InnerList = [
    ["@method", "@target-uri", "@authority", ...headerNames].map((name) => [name, new Map()]),
    new Map<string, string | number>([
      ["created", Math.floor(now.getTime() / 1000)],
      ["keyid", key.id],
      ["alg", algorithmFor(key.privateKey)],
    ]),
  ];
  const signature = await signBytes(signatureBase(message, input), key.privateKey);
  message.headers.set("signature-input", serializeDictionary({ sig1: input }));
  message.headers.set("signature", serializeDictionary({ sig1: signature }));
}

/** A reader for each signature of a request, so that one bad signature does not spoil the others. */
export function rfc9421Readers(message: HttpMessage): (() => HttpSignature)[] {
  const inputs = dictionaryIn(message.headers.get("signature-input") ?? "", "Signature-Input");
  const signatures = dictionaryIn(message.headers.get("signature") ?? "", "Signature");
  if (inputs.size === 0) throw malformed("The Signature-Input header is empty.");
  return [...inputs].map(([label, input]) => () => {
    const [signature] = signatures.get(label) ?? [];
    if (!(signature instanceof ArrayBuffer)) throw malformed(`The Signature header has no bytes for ${quoted(label)}.`);
    if (!isInnerList(input)) throw malformed(`Signature-Input has no list of components for ${quoted(label)}.`);
    const [components, parameters] = input;
    const keyId = parameters.get("keyid");
    if (typeof keyId !== "string") throw malformed(`Signature-Input has no keyid for ${quoted(label)}.`);
    return {
      keyId,
      algorithms: algorithmsNamed(parameters.get("alg"), ALGORITHMS),
      signature: new Uint8Array(signature),
      messages: [signatureBase(message, input)],
      covered: new Set(components.map(([name]) => String(name))),
      created: secondsToTime(parameters.get("created"), "created"),
      expires: secondsToTime(parameters.get("expires"), "expires"),
    };
  });
}
