// A Mastodon account archive of any size, the same on every run.
import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";

const ACTOR = "https://social.example/users/example";
const PUBLIC = "https://www.w3.org/ns/activitystreams#Public";
const WORDS = "the a of linked data graph post reply garden river coffee train music über café 今日 🌱".split(" ");

const toot = (names: string): object => Object.fromEntries(names.split(" ").map((name) => [name, `toot:${name}`]));
const link = (iri: string): object => ({ "@id": iri, "@type": "@id" });

/** Mastodon puts every term that it knows at the top of an archive's outbox. */
export const CONTEXT = [
  "https://www.w3.org/ns/activitystreams",
  "https://w3id.org/security/v1",
  {
    toot: "http://joinmastodon.org/ns#",
    schema: "http://schema.org#",
    ostatus: "http://ostatus.org#",
    manuallyApprovesFollowers: "as:manuallyApprovesFollowers",
    sensitive: "as:sensitive",
    Hashtag: "as:Hashtag",
    movedTo: link("as:movedTo"),
    alsoKnownAs: link("as:alsoKnownAs"),
    featured: link("toot:featured"),
    featuredTags: link("toot:featuredTags"),
    attributionDomains: link("toot:attributionDomains"),
    PropertyValue: "schema:PropertyValue",
    value: "schema:value",
    atomUri: "ostatus:atomUri",
    inReplyToAtomUri: "ostatus:inReplyToAtomUri",
    conversation: "ostatus:conversation",
    focalPoint: { "@container": "@list", "@id": "toot:focalPoint" },
    ...toot("Emoji blurhash discoverable indexable memorial votersCount suspended"),
  },
];

function note(number: number, id: string, shared: object): object {
  const words = Array.from(
    { length: 8 + (number % 40) },
    (_, index) => WORDS[(number * 7 + index ** 2) % WORDS.length],
  );
  const content = `<p>${words.join(" ")} <a href="https://social.example/tags/n${number % 97}">#n${number % 97}</a></p>`;
  const inReplyTo = number % 3 === 0 ? `https://other.example/notes/${number}` : null;
  const image = {
    type: "Document",
    mediaType: "image/jpeg",
    url: `https://social.example/media_attachments/files/${number}.jpg`,
    name: words.slice(0, 5).join(" "),
    blurhash: "U00000fQfQfQfQfQfQfQfQfQfQfQfQfQfQfQ",
    focalPoint: [0, 0.5],
    width: 1200,
    height: 800,
  };
  const page = { type: "CollectionPage", next: `${id}/replies?page=true`, partOf: `${id}/replies`, items: [] };
  return {
    id,
    type: "Note",
    summary: null,
    inReplyTo,
    ...shared,
    url: `https://social.example/@example/${number}`,
    attributedTo: ACTOR,
    sensitive: false,
    atomUri: id,
    inReplyToAtomUri: inReplyTo,
    conversation: `tag:social.example,2020-01-01:objectId=${number}:objectType=Conversation`,
    content,
    contentMap: { en: content },
    attachment: number % 7 === 0 ? [image] : [],
    tag: [{ type: "Hashtag", href: `https://social.example/tags/n${number % 97}`, name: `#n${number % 97}` }],
    replies: { id: `${id}/replies`, type: "Collection", first: page },
  };
}

/** One in five is a boost, and the rest are posts. */
export function activity(number: number): object {
  const id = `${ACTOR}/statuses/${number}`;
  const published = new Date(Date.UTC(2020, 0, 1) + number * 300_000).toISOString().replace(".000", "");
  const shared = { published, to: [PUBLIC], cc: [`${ACTOR}/followers`] };
  const isBoost = number % 5 === 4;
  const object = isBoost ? `https://other.example/notes/${number}` : note(number, id, shared);
  return { id: `${id}/activity`, type: isBoost ? "Announce" : "Create", actor: ACTOR, ...shared, object };
}

export function* outbox(size: number): Generator<Buffer> {
  const head = { "@context": CONTEXT, id: "outbox.json", type: "OrderedCollection", totalItems: size };
  let text = `${JSON.stringify(head).slice(0, -1)},"orderedItems":[`;
  for (let number = 0; number < size; number++) {
    text += (number === 0 ? "" : ",") + JSON.stringify(activity(number));
    if (text.length < 1 << 18) continue;
    yield Buffer.from(text);
    text = "";
  }
  yield Buffer.from(`${text}]}`);
}

export async function writeArchive(path: string, size: number): Promise<void> {
  const zip = new ZipFile();
  const actor = { "@context": CONTEXT, id: ACTOR, type: "Person", inbox: `${ACTOR}/inbox`, outbox: "outbox.json" };
  zip.addReadStream(Readable.from(outbox(size), { objectMode: false }), "outbox.json");
  zip.addBuffer(Buffer.from(JSON.stringify(actor)), "actor.json");
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path));
}
