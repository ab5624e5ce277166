import { originOf, sameOrigin } from "../graph/origin.js";
import { invalidOption, shown } from "./errors.js";

export { originOf, sameOrigin };

const GATEWAY_PATH = "/.well-known/apgateway/";
const PORTABLE =
  /^(?:ap(?:\+ef61)?:\/\/|(https?:\/\/[^\s\\/?#]+)\/\.well-known\/apgateway\/)did(?::|%3A)[\w.:%-]+(\/[^?#]*)?(?:\?([^#]*))?(#.*)?$/is;
const HINT = /^@?gateways?=/;

/** The parts of a portable id (FEP-ef61), in either of its forms. */
export interface PortableId {
  readonly did: string;
  /** The path, with any query but the location hints. */
  readonly resource: string;
  readonly fragment: string;
  /** Where the id itself says that the object can be had. */
  readonly gateways: string[];
}

export function parsePortable(id: string): PortableId | undefined {
  const [whole, gateway, path = "", query = "", fragment = ""] = PORTABLE.exec(id) ?? [];
  const did = whole && originOf(id);
  if (did === undefined) return undefined;
  const parameters = query.split("&").filter(Boolean);
  const rest = parameters.filter((parameter) => !HINT.test(parameter)).join("&");
  const hints = [...new URLSearchParams(parameters.filter((parameter) => HINT.test(parameter)).join("&")).values()];
  return {
    did,
    resource: rest ? `${path}?${rest}` : path,
    fragment,
    gateways: [...(gateway ? [gateway] : []), ...hints.flatMap((list) => list.split(","))],
  };
}

/** One spelling for each place to ask. Unlike a canonical id, it keeps the query that tells pages apart. */
export function addressOf(id: string): string {
  const portable = parsePortable(id);
  if (portable !== undefined) return `ap://${portable.did}${portable.resource}${portable.fragment}`;
  const normal = isWebUrl(id) ? new URL(id).href : id;
  // With "../", a server could otherwise spell a web id whose normal form is someone's portable id.
  return PORTABLE.test(normal) ? id : normal;
}

/** The form in which ids are compared: `ap://DID/path` for a portable one, the normal form of a URL, or else the id itself. */
export function canonicalId(id: string): string {
  const address = addressOf(id);
  return address.startsWith("ap://") ? address.replace(/^([^?#]*)\?[^#]*/, "$1") : address;
}

export function sameId(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && canonicalId(one) === canonicalId(other);
}

/** The URL of a portable object on a gateway, such as `https://example.com`. */
export function gatewayUrl(id: string, gateway: string): string {
  const portable = parsePortable(id);
  if (portable === undefined) throw invalidOption(`${shown(id)} is not a portable id, such as ap://did:key:.../path.`);
  if (!isWebUrl(gateway)) throw invalidOption(`The gateway ${shown(gateway)} must be an HTTP(S) URL.`);
  return new URL(gateway).origin + GATEWAY_PATH + portable.did + portable.resource + portable.fragment;
}

export function isWebUrl(text: string): boolean {
  // URL parsers disagree about backslashes and white space in an authority.
  return /^https?:\/\/[^\s\\/?#]+(?:[/?#]|$)/i.test(text) && URL.canParse(text);
}

export function withoutFragment(id: string): string {
  return id.replace(/#.*/s, "");
}

/** The parts of an actor-relative id (FEP-e3e9). */
export interface ActorRelativeId {
  readonly actor: string;
  readonly service: string;
  readonly relativeRef: string;
}

export function parseActorRelative(id: string): ActorRelativeId | undefined {
  if (!isWebUrl(id)) return undefined;
  const url = new URL(withoutFragment(id));
  const [service, relativeRef] = [url.searchParams.get("service"), url.searchParams.get("relativeRef")];
  if (service === null || relativeRef === null) return undefined;
  url.searchParams.delete("service");
  url.searchParams.delete("relativeRef");
  return { actor: url.href, service, relativeRef };
}
