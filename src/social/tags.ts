import type { View } from "../view/types.js";
import { oneLine } from "./lines.js";
import { bestRendition } from "./media.js";
import { distinctBy, nodesOf, targetOf } from "./nodes.js";
import { safeId, webUrl } from "./urls.js";

/** It has an `id`, a `name`, or both. */
export interface Mention {
  /** The IRI of the actor. */
  readonly id: string | undefined;
  /** The sender's name for the actor, usually `user@host`, without the leading `@`. */
  readonly name: string | undefined;
}

export interface Hashtag {
  /** Without the `#`. */
  readonly name: string;
  readonly url: string | undefined;
}

export interface CustomEmoji {
  /** Without the colons. */
  readonly shortcode: string;
  /** The URL of its image. */
  readonly url: string;
  readonly mediaType: string | undefined;
}

/** The distinct actors that an object mentions, told apart by `href`, else by `name`. */
export function mentions(view: View): Mention[] {
  const all = tagsOf(view, "Mention").map((tag) => ({ id: safeId(targetOf(tag)), name: nameOf(tag, /^@/) }));
  const located = new Set(all.flatMap(({ id, name }) => (id === undefined ? [] : [name?.toLowerCase()])));
  const usable = all.filter(
    ({ id, name }) => id !== undefined || (name !== undefined && !located.has(name.toLowerCase())),
  );
  return distinctBy(usable, ({ id, name }) => id ?? `@${name?.toLowerCase()}`);
}

/** The distinct hashtags of an object. Case and Unicode form do not make one distinct. */
export function hashtags(view: View): Hashtag[] {
  const all = tagsOf(view, "Hashtag").flatMap((tag) => {
    const name = nameOf(tag, /^[#＃]/);
    return name === undefined ? [] : [{ name, url: webUrl(targetOf(tag)) }];
  });
  return distinctBy(all, ({ name }) => name.normalize("NFKC").toLowerCase());
}

/** The custom emoji that an object defines for its text. */
export function customEmoji(view: View): CustomEmoji[] {
  const all = tagsOf(view, "Emoji").flatMap((tag) => {
    const shortcode = nameOf(tag, /^:|:$/g);
    const image = bestRendition(tag, { of: "icon" });
    return shortcode === undefined || image === undefined
      ? []
      : [{ shortcode, url: image.url, mediaType: image.mediaType }];
  });
  return distinctBy(all, ({ shortcode }) => shortcode);
}

function tagsOf(view: View, type: string): View[] {
  return nodesOf(view, "tag").filter((tag) => tag.is(type));
}

function nameOf(tag: View, sigils: RegExp): string | undefined {
  return oneLine(tag.name ?? "").replace(sigils, "") || undefined;
}
