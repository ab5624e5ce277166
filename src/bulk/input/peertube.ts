// PeerTube addresses every comment to Public. One on a private or unlisted video gives away that video's address.
import { asArray, isObject } from "../../graph/json.js";
import { PUBLIC } from "../../graph/namespaces.js";
import { type ArchivePlace, type InputItem, jsonIn } from "./items.js";

/** A comment's id is below its video's. */
const VIDEO_OF_COMMENT = /"id"\s*:\s*"([^"]+)\/comments\/\d+"/;

/** Gives the place of each item of one file in turn. An outbox has its videos before its comments. */
export function withPrivateComments(archive: ArchivePlace): (item: InputItem) => ArchivePlace {
  const hidden = new Set<unknown>();
  return (item) => {
    if (!("text" in item)) return archive;
    // A search that begins with a quote would stop at every string.
    const activity = item.text.includes('Video"') ? jsonIn(item.text) : undefined;
    const video = isObject(activity) ? activity.object : undefined;
    if (isObject(video) && video.type === "Video" && !asArray(video.to ?? []).includes(PUBLIC))
      hidden.add(video.id ?? "");
    const isPrivate = hidden.size > 0 && hidden.has(VIDEO_OF_COMMENT.exec(item.text)?.[1]);
    return isPrivate ? { ...archive, part: "private" } : archive;
  };
}
