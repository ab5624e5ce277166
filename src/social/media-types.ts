import { undefinedTermIri } from "../graph/iri.js";
import type { View } from "../view/types.js";

const MIME_TYPE = undefinedTermIri("mimeType");

/** A media type without its parameters, in lower case. Undefined if it is malformed. */
export function essenceOf(mediaType: string | undefined): string | undefined {
  return /^\s*([\w.+-]+\/[\w.+-]+)\s*(?:;|$)/.exec(mediaType ?? "")?.[1]?.toLowerCase();
}

/** The essence of a node's media type, under today's key or the one that older servers use. */
export function mediaTypeOf(view: View): string | undefined {
  const stated = view.mediaType ?? view.get(MIME_TYPE);
  return typeof stated === "string" ? essenceOf(stated) : undefined;
}

/** Whether a media type is in a range such as `image/*`. */
export function inRange(mediaType: string, range: string): boolean {
  const wanted = range.replace(/;.*/s, "").trim().toLowerCase();
  return wanted === "*/*" || wanted === mediaType || wanted === mediaType.replace(/\/.*/, "/*");
}
