/** Anyone can put a DID under any host's gateway path, so the host is not its origin. */
const PORTABLE_ID = /^(?:ap(?:\+ef61)?:\/\/|https?:\/\/[^\s\\/?#]+\/\.well-known\/apgateway\/)(did(?::|%3A)[^/?#]+)/i;
/** An origin that `URL` would leave as it is. */
const PLAIN_ORIGIN = /^https?:\/\/(?!.*xn--)(?:[a-z0-9-]+\.)+[a-z]+(?=\/|$)/;

/**
 * Who controls an identifier (FEP-fe34): the scheme, host and port of a web IRI, or the DID of a
 * portable one (FEP-ef61). Undefined for any other, which shares an origin with nothing.
 */
export function originOf(id: string): string | undefined {
  const did = PORTABLE_ID.exec(id)?.[1] ?? /^did:[a-z0-9]+:[^/?#]+/.exec(id)?.[0];
  if (did !== undefined) return did.replace(/%3A/gi, ":");
  const plain = PLAIN_ORIGIN.exec(id)?.[0];
  if (plain !== undefined) return plain;
  // URL parsers disagree about backslashes and white space in an authority.
  if (!/^https?:\/\/[^\s\\/?#]+(?:[/?#]|$)/i.test(id) || !URL.canParse(id)) return undefined;
  return new URL(id).origin;
}

export function sameOrigin(one: string | undefined, other: string | undefined): boolean {
  const origin = one === undefined ? undefined : originOf(one);
  return origin !== undefined && other !== undefined && origin === originOf(other);
}
