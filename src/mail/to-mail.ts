import { randomUUID } from "node:crypto";
import MailComposer from "nodemailer/lib/mail-composer";
import { encodeWord } from "nodemailer/lib/mime-funcs";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { pageUrl } from "../social/media.js";
import { focusOn, targetOf } from "../social/nodes.js";
import { mainVersion } from "../social/text.js";
import type { View } from "../view/types.js";
import { checkedAddress } from "./addresses.js";
import { bodiesOf } from "./bodies.js";
import { isMessageId, messageIdOf } from "./message-ids.js";
import { type ActorLookup, type Awaitable, participantsOf } from "./participants.js";
import { subjectOf } from "./subjects.js";

export interface Envelope {
  readonly from: string;
  readonly to: string[];
}

export interface ToMailOptions {
  /** Finds the actor with an IRI. Without it, only embedded actors and mentions give addresses. */
  readonly actor?: ActorLookup | undefined;
  /** Where the message really goes, and where bounces go, as bare addresses. The headers stay as they are. */
  readonly envelope?: { readonly from?: string | undefined; readonly to?: readonly string[] | undefined } | undefined;
  /** The reader's languages, for a post that comes in several. */
  readonly languages?: readonly string[] | undefined;
  /** Gives the original Message-ID of a post that came from mail and got an IRI of yours. */
  readonly messageIdFor?: ((iri: string) => Awaitable<string | undefined>) | undefined;
}

export interface Mail {
  /** The RFC 5322 message, with CRLF line ends. */
  readonly raw: string;
  /** In angle brackets. */
  readonly messageId: string;
  /** The recipients include `bto` and `bcc`, which the message does not show. */
  readonly envelope: Envelope;
  /** The IRIs of the recipients for which no address was found. */
  readonly unresolved: string[];
}

const MAX_REFERENCES = 20;
const MAX_URL_IN_HEADER = 900;

/** Writes a post, or the post in a Create, as an email message. */
export async function toMail(subject: View, options: ToMailOptions = {}): Promise<Mail> {
  const post = postIn(subject);
  const { languages } = options;
  const { from, to, cc, bcc, unresolved } = await participantsOf(
    post,
    post === subject ? undefined : subject,
    options.actor,
  );
  const envelope = envelopeOf(options.envelope, {
    from: from.address,
    to: [...to, ...cc, ...bcc].map(({ address }) => address),
  });
  const messageId = await idFor(post.id ?? `urn:uuid:${randomUUID()}`, options);
  const references = await Promise.all(ancestorsOf(post).map((iri) => idFor(iri, options)));
  const { html, text } = bodiesOf(post, languages);
  const message = new MailComposer({
    from,
    to,
    cc,
    subject: encodedSubject(subjectOf(post, languages)),
    date: post.published ?? subject.published,
    messageId,
    inReplyTo: references.at(-1),
    references,
    headers: optionalHeaders(post, languages),
    text,
    html,
    newline: "windows",
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return { raw: (await message.compile().build()).toString(), messageId, envelope, unresolved };
}

function postIn(subject: View): View {
  focusOn(subject);
  const post = subject.is("Create") ? subject.object : subject;
  // A poll is an activity too.
  if (post !== undefined && !post.isReference && (!post.is("Activity") || post.is("Question"))) return post;
  throw new ActivityGraphError(
    "mail-not-a-post",
    "Only a post, or a Create that embeds one, can become a message. Pass the object itself, fetched if need be.",
  );
}

function envelopeOf(given: ToMailOptions["envelope"], derived: Envelope): Envelope {
  const checked = (text: string): string => {
    const address = typeof text === "string" ? checkedAddress(text) : undefined;
    if (address !== undefined) return address;
    throw new ActivityGraphError(
      "invalid-option",
      `The envelope takes bare addresses such as user@example.com, not ${quoted(String(text))}.`,
    );
  };
  const to = given?.to === undefined ? derived.to : [given.to].flat().map(checked);
  return { from: given?.from === undefined ? derived.from : checked(given.from), to: [...new Set(to)] };
}

async function idFor(iri: string, { messageIdFor }: ToMailOptions): Promise<string> {
  const messageId = (await messageIdFor?.(iri)) ?? messageIdOf(iri);
  if (isMessageId(messageId)) return messageId;
  throw new ActivityGraphError(
    "invalid-option",
    `messageIdFor must give an id such as <1@example.com>, not ${quoted(String(messageId))}.`,
  );
}

/** The posts above this one in its thread, as far as they are embedded, the oldest first. */
function ancestorsOf(post: View): string[] {
  const iris: string[] = [];
  for (let parent = post.inReplyTo; parent && iris.length < MAX_REFERENCES; parent = parent.inReplyTo) {
    const iri = targetOf(parent);
    if (iri === undefined || iri === post.id || iris.includes(iri)) break;
    iris.unshift(iri);
  }
  return iris;
}

/** Encoding keeps what looks like an encoded word as it is, and lets a very long word be folded. */
function encodedSubject(subject: string): string {
  return /=\?|\S{70}|[^ -~]/.test(subject) ? encodeWord(subject, "B", 52) : subject;
}

function optionalHeaders(post: View, languages: readonly string[] | undefined): Record<string, string> {
  const language = mainVersion(post, "content", languages)?.language;
  const page = pageUrl(post);
  const archive = page && new URL(page).href;
  return {
    ...(language && { "Content-Language": language }),
    ...(archive && archive.length <= MAX_URL_IN_HEADER && { "Archived-At": `<${archive}>` }),
  };
}
