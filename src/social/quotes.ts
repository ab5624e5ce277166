import { AS_CONTEXT } from "../graph/namespaces.js";
import type { View } from "../view/types.js";
import { mediaTypeOf } from "./media-types.js";
import { distinctBy, focusOn, nodesOf, targetOf } from "./nodes.js";
import { safeId } from "./urls.js";

export interface Quote {
  /** The IRI of the quoted post. */
  readonly id: string;
  /** The quoted post, if the sender embedded it. It is the sender's claim until fetched from `id`. */
  readonly post: View | undefined;
  /** The IRI of the quoted author's approval (FEP-044f). It has not been checked. */
  readonly authorization: string | undefined;
}

/** The distinct posts that a post quotes, by any quote property or by an object link (FEP-e232). */
export function quotes(view: View): Quote[] {
  const stated = nodesOf(view, "quote");
  const all = [...stated, ...nodesOf(view, "tag").filter(isQuoteLink)].flatMap((node, index) => {
    const id = safeId(targetOf(node));
    if (id === undefined) return [];
    const post = node.isReference || node.href !== undefined ? undefined : node;
    // A post has one approval, which is for its first quote.
    return [{ id, post, authorization: index === 0 ? safeId(view.quoteAuthorization?.id) : undefined }];
  });
  return distinctBy(all, ({ id }) => id);
}

function isQuoteLink(tag: View): boolean {
  if (tag.href === undefined || tag.is("Mention") || tag.is("Hashtag")) return false;
  const relations = tag.all("rel").map(String);
  // A relation is the IRI of a quote property, in any of its spellings.
  const { spellings } = focusOn(tag).scope.ontology.property("quote");
  if (relations.length > 0) return relations.some((relation) => spellings.has(relation));
  const type = mediaTypeOf(tag);
  return (
    type === "application/activity+json" ||
    (type === "application/ld+json" && tag.mediaType?.includes(AS_CONTEXT) === true)
  );
}
