import { AG } from "./namespaces.js";

const UNDEFINED_TERM = `${AG}term:`;
const ENCODED_IRI = `${AG}iri:`;
export const SKOLEM_IRI = `${AG}blank:`;

const SCHEME = /^[A-Za-z][A-Za-z0-9+.-]*:/;
const PLAIN_WEB_IRI = /^https?:\/\/[\w.-]+(?::\d+)?(?:[/?][\w./~:@!$&'()*+,;=?-]*)?(?:#[\w./~:@!$&'()*+,;=?-]*)?$/;
const USUAL_IRI =
  /^[a-z]+:(?:\/\/[\w.-]+(?::\d+)?(?=[/?#]|$)|(?!\/\/))[\w./~:@!$&'()*+,;=?-]*(?:%[0-9A-Fa-f]{2}[\w./~:@!$&'()*+,;=?-]*)*(?:#[\w./~:@!$&'()*+,;=?-]*)?$/;
/** Each percent sign takes room on the stack of the pattern above. */
const LONGEST_USUAL_IRI = 8192;
const COMPONENTS = /^([A-Za-z][A-Za-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;
const VALID_AUTHORITY = /^\/\/(?:[^@[\]]*@)?(?:\[[0-9A-Fa-f:.]+\]|[^:@[\]]*)(?::\d*)?$/;
/** `ap://` and `at://` identifiers put a DID there. RFC 3987 reads its colons as a bad port. */
const DID_AUTHORITY = /^\/\/did:[\w.:%-]+$/;
// Whatever RFC 3987 allows nowhere, Unicode spaces (which parsers trim), and a stray percent sign.
const ILLEGAL =
  /[^\w.~:/?#[\]@!$&'()*+,;=%\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef\u{10000}-\u{dfffd}-]|[\s\p{Noncharacter_Code_Point}]|%(?![0-9A-Fa-f]{2})/gu;

/** The quick test that nearly every real IRI passes: absolute, valid, and not a compact IRI. */
export function isPlainWebIri(text: string): boolean {
  return PLAIN_WEB_IRI.test(text);
}

export function hasScheme(text: string): boolean {
  return SCHEME.test(text);
}

export function isBlankId(id: string): boolean {
  return id.charCodeAt(0) === 95 && id.charCodeAt(1) === 58;
}

/** RFC 3986, section 5.2. Unlike `URL`, it normalises nothing and knows every scheme. */
export function resolveIri(reference: string, base: string): string {
  if (hasScheme(reference)) return reference;
  const [, scheme = "", baseAuthority, basePath = "", baseQuery] = COMPONENTS.exec(base) ?? [];
  const [, , authority, path = "", query, fragment = ""] = COMPONENTS.exec(reference) ?? [];
  if (authority !== undefined) return scheme + authority + removeDots(path) + (query ?? "") + fragment;
  const start = scheme + (baseAuthority ?? "");
  if (path === "") return start + basePath + (query ?? baseQuery ?? "") + fragment;
  const folder =
    baseAuthority !== undefined && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  return start + removeDots(path.startsWith("/") ? path : folder + path) + (query ?? "") + fragment;
}

function removeDots(path: string): string {
  const segments = path.split("/");
  const kept: string[] = [];
  const floor = path.startsWith("/") ? 1 : 0;
  segments.forEach((segment, index) => {
    if (segment === ".." && kept.length > floor) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  });
  return kept.join("/");
}

function percentEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** Percent-encodes what RFC 3987 forbids in an absolute IRI. A valid one comes back unchanged. */
export function escapeIri(iri: string): string {
  if (iri.length <= LONGEST_USUAL_IRI && USUAL_IRI.test(iri)) return iri;
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] =
    COMPONENTS.exec(iri.replace(ILLEGAL, percentEncode)) ?? [];
  const isKept = authority === "" || VALID_AUTHORITY.test(authority) || DID_AUTHORITY.test(authority);
  const host = isKept ? authority : authority.replace(/[:@[\]]/g, percentEncode);
  const end = fragment && `#${fragment.slice(1).replaceAll("#", "%23")}`;
  return scheme + host + (path + query + end).replace(/[[\]]/g, percentEncode);
}

export function undefinedTermIri(name: string): string {
  return UNDEFINED_TERM + percentEncode(name);
}

/** The name behind an IRI that `undefinedTermIri` made. */
export function undefinedTermName(iri: string): string | undefined {
  return decodeAfter(UNDEFINED_TERM, iri);
}

function decodeAfter(prefix: string, iri: string): string | undefined {
  if (!iri.startsWith(prefix)) return undefined;
  try {
    const text = decodeURIComponent(iri.slice(prefix.length));
    return prefix + percentEncode(text) === iri ? text : undefined;
  } catch {
    return undefined;
  }
}

/** A sender must not be able to forge the quads that record layout, or another node's skolem IRI. */
function isReserved(iri: string): boolean {
  return iri.startsWith(AG) && /^(?:layout|blank|iri):/.test(iri.slice(AG.length));
}

/** A valid absolute IRI for any identifier that lenient reading lets through. */
export function exportIri(id: string): string {
  if (isPlainWebIri(id)) return id;
  return hasScheme(id) && !isReserved(id) ? escapeIri(id) : ENCODED_IRI + percentEncode(id);
}

/** For stores that check every rule of RFC 3987: wraps an exported IRI whose authority is a DID. */
export function withoutDidAuthority(iri: string): string {
  const authority = iri.startsWith("http") && isPlainWebIri(iri) ? undefined : COMPONENTS.exec(iri)?.[2];
  return authority === undefined || VALID_AUTHORITY.test(authority) ? iri : ENCODED_IRI + percentEncode(iri);
}

/** Undoes the wrapping of `exportIri`. */
export function importIri(iri: string): string {
  return decodeAfter(ENCODED_IRI, iri) ?? iri;
}
