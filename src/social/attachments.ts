import type { View } from "../view/types.js";
import { bestRendition, type MediaKind, pageUrl, statedKind } from "./media.js";
import { mediaTypeOf } from "./media-types.js";
import { nodesOf } from "./nodes.js";
import { text } from "./text.js";

export interface Attachment {
  readonly kind: MediaKind | "file" | "link";
  /** The largest rendition, or else the page. */
  readonly url: string;
  readonly mediaType: string | undefined;
  /** The alternative text or title, as plain text. */
  readonly description: string | undefined;
  /** The attachment itself, for `renditions`, `blurhash` and the like. */
  readonly view: View;
}

/** The files and links that are attached to a post, in order. */
export function attachments(post: View): Attachment[] {
  const attached = nodesOf(post, "attachment").filter((view): boolean => !view.is("PropertyValue"));
  return attached.flatMap((view) => {
    const file = bestRendition(view);
    const url = file?.url ?? pageUrl(view);
    if (url === undefined) return [];
    const mediaType = file?.mediaType ?? (view.href === undefined ? undefined : mediaTypeOf(view));
    const description = (text(view, "name") ?? text(view, "summary") ?? text(view, "content"))?.plain;
    return [{ kind: file === undefined ? "link" : kindOf(view, mediaType), url, mediaType, description, view }];
  });
}

function kindOf(view: View, mediaType: string | undefined): Attachment["kind"] {
  const kind =
    statedKind(view) ?? (["image", "audio", "video"] as const).find((top) => mediaType?.startsWith(`${top}/`));
  return kind ?? (mediaType !== undefined || view.is("Document") ? "file" : "link");
}
