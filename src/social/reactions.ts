import type { View } from "../view/types.js";
import { oneLine } from "./lines.js";
import { targetsOf } from "./nodes.js";
import { type CustomEmoji, customEmoji } from "./tags.js";
import { safeId } from "./urls.js";

export interface Reaction {
  readonly kind: "like" | "dislike" | "emoji";
  /** For the kind `emoji`: a Unicode emoji, or a short code between colons. */
  readonly emoji: string | undefined;
  /** The image for a short code, if the activity defines it. */
  readonly customEmoji: CustomEmoji | undefined;
  readonly actor: string | undefined;
  readonly object: string | undefined;
}

const SHORTCODE = /^:([^\s:<>"'&]+):$/;
const PICTOGRAPH = /^(?:\p{Extended_Pictographic}|\p{Regional_Indicator}|[\d#*]\ufe0f?\u20e3)/u;
const MAX_EMOJI_LENGTH = 32;

/** The names that Misskey sent before it sent emoji. */
const NAMED = new Map(
  Object.entries({
    like: "👍",
    love: "❤️",
    laugh: "😆",
    hmm: "🤔",
    surprise: "😮",
    congrats: "🎉",
    angry: "💢",
    confused: "😥",
    rip: "😇",
    pudding: "🍮",
    star: "⭐",
  }),
);

let graphemes: Intl.Segmenter | undefined;

/** What a Like, Dislike or EmojiReact says. A Like that carries an emoji reads the same as an EmojiReact. */
export function reaction(activity: View): Reaction | undefined {
  const [actor, object] = ["actor", "object"].map((name) => safeId(targetsOf(activity, name)[0]));
  const plainKind = activity.is("Dislike") ? "dislike" : activity.is("Like") ? "like" : undefined;
  if (plainKind === undefined && !activity.is("EmojiReact")) return undefined;
  const misskey = activity.get("_misskey_reaction");
  const texts = [typeof misskey === "string" ? (NAMED.get(misskey) ?? misskey) : "", activity.content ?? ""];
  // Some servers put a sentence in the content of a Like.
  const emoji = texts
    .map((text) => emojiIn(oneLine(text), activity, plainKind === undefined))
    .find((found) => found !== undefined);
  const kind = emoji === undefined ? plainKind : "emoji";
  return kind && { kind, emoji, customEmoji: imageFor(emoji, activity), actor, object };
}

/** An EmojiReact can mean nothing else by its text, so there any one character will do, such as a heart in outline. */
function emojiIn(text: string, activity: View, isEmojiReact: boolean): string | undefined {
  if (SHORTCODE.test(text) || (isOneCharacter(text) && (isEmojiReact || PICTOGRAPH.test(text)))) return text;
  return imageFor(`:${text}:`, activity) && `:${text}:`;
}

function isOneCharacter(text: string): boolean {
  if (text.length > MAX_EMOJI_LENGTH) return false;
  graphemes ??= new Intl.Segmenter();
  return [...graphemes.segment(text)].length === 1;
}

/** A short code may name the emoji's server, as in `:blob@example.com:`, where its tag does not. */
function imageFor(emoji: string | undefined, activity: View): CustomEmoji | undefined {
  const code = SHORTCODE.exec(emoji ?? "")?.[1];
  if (code === undefined) return undefined;
  return customEmoji(activity).find(({ shortcode }) => shortcode === code || shortcode === code.split("@")[0]);
}
