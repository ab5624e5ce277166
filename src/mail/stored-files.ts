import type { Attachment } from "postal-mime";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { oneLine } from "../social/lines.js";
import { essenceOf } from "../social/media-types.js";
import { webUrl } from "../social/urls.js";
import type { Awaitable } from "./participants.js";

/** A file in a message. Its name and media type are the sender's claims. */
export interface MailFile {
  /** One line, without folders. */
  readonly name: string | undefined;
  readonly mediaType: string;
  readonly content: Uint8Array;
}

export type FileStore = (file: MailFile) => Awaitable<string | URL | null>;

export interface StoredFile {
  readonly url: string;
  readonly name: string | undefined;
  readonly mediaType: string;
  /** What `cid:` URLs in the HTML call it. */
  readonly contentId: string | undefined;
}

/** Hands each file to the caller's store, in order. */
export async function storeFiles(parts: readonly Attachment[], store: FileStore | undefined): Promise<StoredFile[]> {
  const stored: StoredFile[] = [];
  for (const { filename, mimeType, content, contentId } of parts) {
    if (store === undefined) {
      throw new ActivityGraphError(
        "mail-attachment-not-stored",
        "The message has attachments, which a Note can only link to. Give storeAttachment, which returns each file's URL, or null to leave it out.",
      );
    }
    const name = oneLine(filename?.split(/[/\\]/).at(-1) ?? "").replace(/^\.+$/, "") || undefined;
    const mediaType = essenceOf(mimeType) ?? "application/octet-stream";
    const answer = await store({ name, mediaType, content: new Uint8Array(content as ArrayBuffer) });
    if (answer === null) continue;
    const url = webUrl(String(answer));
    if (url === undefined) {
      throw new ActivityGraphError(
        "mail-attachment-not-stored",
        `storeAttachment must return an http(s) URL or null, not ${quoted(String(answer))}.`,
      );
    }
    stored.push({ url, name, mediaType, contentId: contentId?.replace(/^<|>$/g, "") });
  }
  return stored;
}
