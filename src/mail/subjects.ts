import { oneLine } from "../social/lines.js";
import { text } from "../social/text.js";
import type { View } from "../view/types.js";

const MAX_OPENING_LENGTH = 72;
const REPLY_PREFIX = /^(?:re: *)+/i;

/** A post's name, else its summary, else its opening words; after `Re:` if it is a reply. */
export function subjectOf(post: View, languages: readonly string[] | undefined): string {
  const plain = (property: "name" | "summary" | "content"): string => text(post, property, { languages })?.plain ?? "";
  const subject = oneLine(plain("name")) || oneLine(plain("summary")) || openingOf(plain("content"));
  return post.inReplyTo === undefined || subject === "" || REPLY_PREFIX.test(subject) ? subject : `Re: ${subject}`;
}

/** Whether a subject only repeats the opening of the body, as one that `subjectOf` made up does. */
export function repeatsOpening(subject: string, body: string): boolean {
  return [subject, subject.replace(REPLY_PREFIX, "")].includes(openingOf(body));
}

function openingOf(body: string): string {
  const line = oneLine(body.trimStart().split("\n", 1)[0] as string);
  let opening = "";
  // Each segment costs time in the length of the whole text.
  for (const { segment } of new Intl.Segmenter().segment(line.slice(0, 2 * MAX_OPENING_LENGTH))) {
    if (opening.length + segment.length > MAX_OPENING_LENGTH) return `${opening.trimEnd()}…`;
    opening += segment;
  }
  return opening;
}
