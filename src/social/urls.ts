import { UNSAFE_IN_LINE } from "./lines.js";

const WEB = new Set(["http:", "https:"]);

/** Schemes that a reader may follow. None of them runs code or carries a document of its own. */
const FOLLOWABLE = new Set([
  ...WEB,
  ...["mailto:", "xmpp:", "matrix:", "tel:", "geo:", "magnet:", "gemini:", "gopher:", "ipfs:", "ipns:"],
]);

/** Identifiers that `URL` cannot parse, or that only an app can resolve. */
const IDENTIFIER = /^(?:ap|ap\+ef61|at|did|acct|tag|urn|mid):[^\s"'<>`\\\p{Cc}]+$/u;

const AS_WRITTEN = /^https?:\/\/[^\s"'<>`\\]+$/;

function checked(text: string | undefined, schemes: ReadonlySet<string>, base?: string): string | undefined {
  if (text === undefined || !URL.canParse(text, base)) return undefined;
  const url = new URL(text, base);
  if (!schemes.has(url.protocol)) return undefined;
  if (AS_WRITTEN.test(text) && text.search(UNSAFE_IN_LINE) < 0) return text;
  return url.href.replace(/[ "'<>`\\]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** An http or https URL, as written unless it has characters that need escaping. */
export function webUrl(text: string | undefined, base?: string): string | undefined {
  return checked(text, WEB, base);
}

/** A URL that is safe as the target of a link. */
export function linkUrl(text: string | undefined, base?: string): string | undefined {
  return checked(text, FOLLOWABLE, base);
}

/** The identifier of an actor or a post, if it would do no harm as the target of a link. */
export function safeId(text: string | undefined): string | undefined {
  return text !== undefined && IDENTIFIER.test(text) ? text : linkUrl(text);
}
