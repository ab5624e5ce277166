import type { Json } from "../graph/json.js";
import { CONTEXT_TEXTS, CONTEXT_URLS, STAND_INS } from "./bundled.generated.js";
import { unpackContext } from "./packing.js";

export interface BundledContext {
  /** The name of the context in `contexts/`. */
  readonly name: string;
  readonly context: Json;
  /** `respelled` if the URL is a variant of the real one; `stand-in` if the real one varies by server, or is too large. */
  readonly match: "exact" | "respelled" | "stand-in";
}

const DATED_AS2 = /^https?:\/\/www\.w3\.org\/ns\/activitystreams-history\/v1\.\d+(?:\.jsonld)?$/;

const parsed = new Map<string, Json>();
const byUrl = new Map(Object.entries(CONTEXT_URLS));
const byLooseUrl = new Map([...byUrl].map(([url, name]) => [loosen(url), name]));
const standIns = STAND_INS.map(([pattern, name]) => [new RegExp(pattern), name] as const);

function loosen(url: string): string {
  return url
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/(?:www\.)?/, "")
    .replace(/(?:\.jsonld|\.json)?\/?#?$/, "");
}

function found(name: string, match: BundledContext["match"]): BundledContext {
  if (!parsed.has(name)) parsed.set(name, unpackContext(JSON.parse(CONTEXT_TEXTS[name] as string)));
  return { name, context: parsed.get(name) as Json, match };
}

export function bundledContext(url: string): BundledContext | undefined {
  // Each dated version of the AS2 context only added terms, so the latest serves for all.
  if (DATED_AS2.test(url)) return found("activitystreams", "exact");
  // Both schemes serve these contexts, and AS2 expressly allows either.
  const exact = byUrl.get(url) ?? byUrl.get(url.replace(/^http:/, "https:"));
  if (exact !== undefined) return found(exact, "exact");
  const respelled = byLooseUrl.get(loosen(url));
  if (respelled !== undefined) return found(respelled, "respelled");
  const standIn = standIns.find(([pattern]) => pattern.test(url));
  return standIn && found(standIn[1], "stand-in");
}
