import { domainToASCII } from "node:url";
import { originOf } from "../graph/origin.js";
import { oneLine } from "../social/lines.js";
import { focusOn } from "../social/nodes.js";
import { mainVersion } from "../social/text.js";
import type { View } from "../view/types.js";

export interface Mailbox {
  readonly name: string;
  readonly address: string;
}

const FOLLOWERS = /\+followers(?=@[^@]*$)/i;
const DOT_ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(?:\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*$/u;
const HOST = /^[a-z\d_-]+(?:\.[a-z\d_-]+)*$/;
const MAX_ADDRESS_LENGTH = 254;
const MAX_NAME_LENGTH = 200;

/** An actor's address, `"Name" <user@host>`. Undefined if it has no usable user name or host. */
export function actorAddress(actor: View): string | undefined {
  const mailbox = mailboxOf(actor);
  return (
    mailbox && (mailbox.name ? `"${mailbox.name.replace(/["\\]/g, "\\$&")}" <${mailbox.address}>` : mailbox.address)
  );
}

/** The address of an actor's followers, `user+followers@host`. */
export function followersAddress(actor: View): string | undefined {
  const mailbox = mailboxOf(actor);
  return mailbox && followersOf(mailbox).address;
}

export function mailboxOf(actor: View): Mailbox | undefined {
  focusOn(actor);
  const { id = "" } = actor;
  const user = actor.get("preferredUsername");
  const address =
    addressInMailto(id) ??
    handleOn(actor.get("webfinger"), id) ??
    (typeof user === "string" ? handleOn(user.includes("@") ? undefined : user, id) : undefined);
  return address === undefined ? undefined : { name: displayName(mainVersion(actor, "name")?.source ?? ""), address };
}

export function followersOf({ address }: Mailbox): Mailbox {
  return { name: "", address: address.replace("@", "+followers@") };
}

/** The address of the actor whose followers an address stands for, if it does. */
export function followedAt(address: string): string | undefined {
  return FOLLOWERS.test(address) ? address.replace(FOLLOWERS, "") : undefined;
}

/**
 * The address for a handle, `user` or `user@host`, of the actor with some IRI. A handle is a
 * claim, so its host must be the IRI's host or the domain directly above it.
 */
export function handleOn(handle: unknown, iri: string): string | undefined {
  // Not the IRI's own host: anyone can make a portable id under any server's gateway path.
  const origin = originOf(iri);
  if (typeof handle !== "string" || !origin?.startsWith("http")) return undefined;
  const home = new URL(origin).hostname;
  const bare = handle.replace(/^(?:acct:|@)/, "");
  const address = checkedAddress(bare.includes("@") ? bare : `${bare}@${home}`);
  if (address === undefined || FOLLOWERS.test(address)) return undefined;
  const host = address.slice(address.indexOf("@") + 1);
  return host === home || (host.includes(".") && host === home.slice(home.indexOf(".") + 1)) ? address : undefined;
}

/** One plain `user@host` with an ASCII host, or undefined. Nothing else may reach a header or an envelope. */
export function checkedAddress(text: string): string | undefined {
  const [user = "", domain = "", ...others] = text.split("@");
  if (text.length > MAX_ADDRESS_LENGTH || others.length > 0 || /[\s/\\?#%]/.test(domain)) return undefined;
  // A leading hyphen would be an option to sendmail, and "=?" starts an encoded word.
  if (!DOT_ATOM.test(user) || /^-|=\?/.test(user)) return undefined;
  const host = domainToASCII(domain);
  return HOST.test(host) ? `${user}@${host}` : undefined;
}

export function mailtoOf(address: string): string {
  return `mailto:${escapeInUri(address)}`;
}

export function addressInMailto(iri: string): string | undefined {
  return /^mailto:/i.test(iri)
    ? checkedAddress(unescapeUri(iri.slice("mailto:".length).replace(/\?.*/s, "")))
    : undefined;
}

export function escapeInUri(text: string): string {
  return encodeURIComponent(text.toWellFormed())
    .replaceAll("%2B", "+")
    .replace(/%40(?!.*%40)/, "@");
}

/** Empty if the escapes are malformed. */
export function unescapeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return "";
  }
}

/** Mail programs decode encoded words even inside quotes, so a name may not seem to hold one. */
function displayName(name: string): string {
  return oneLine(name).slice(0, MAX_NAME_LENGTH).toWellFormed().replaceAll("=?", "= ?");
}
