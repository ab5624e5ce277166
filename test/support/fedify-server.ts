// A real Fedify server on loopback, as the peer in interoperability tests.
import { generateKeyPairSync, webcrypto } from "node:crypto";
import { createFederation, MemoryKvStore } from "@fedify/fedify";
import { Activity, Create, Endpoints, Group, Note, Person, PUBLIC_COLLECTION } from "@fedify/vocab";
import { serve } from "./http-server.js";

const RSA = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };

async function keyPair(type, algorithm) {
  const pair = generateKeyPairSync(type, { modulusLength: 2048 });
  const convert = (key, format, type, use) =>
    webcrypto.subtle.importKey(format, key.export({ type, format: "der" }), algorithm, true, [use]);
  return {
    privateKey: await convert(pair.privateKey, "pkcs8", "pkcs8", "sign"),
    publicKey: await convert(pair.publicKey, "spki", "spki", "verify"),
  };
}

/**
 * Serves the Persons `alice` and `bob`, the Group `club`, and `guarded`, whose outbox needs a signed
 * request. Each has an RSA and an Ed25519 key, an outbox of `posts` notes in pages of `pageSize`,
 * followers, and an inbox. Other options, such as `firstKnock`, go to `createFederation`.
 *
 * Resolves to { origin, host, port, close } and:
 * - `actorId(name)`, `noteId(name, number)`, `keyPairs(name)` (Fedify's, with `keyId` and `multikey`);
 * - `received`: each { recipient, activity, json } that passed Fedify's verification;
 * - `requests`: each { method, path, headers, status };
 * - `followers`: a Map from a name to its array of { id: URL, inboxId: URL }, for tests to fill;
 * - `send(name, inboxUrl, activity)`: signs and delivers a Fedify activity, and resolves when it is accepted;
 * - `context` and `federation`: Fedify's own.
 */
export async function startFedifyServer({ posts = 25, pageSize = 10, ...options } = {}) {
  const classes = new Map([
    ["alice", Person],
    ["bob", Person],
    ["club", Group],
    ["guarded", Person],
  ]);
  const followers = new Map([...classes.keys()].map((name) => [name, []]));
  const keys = new Map();
  const received = [];
  const requests = [];
  const federation = createFederation({ kv: new MemoryKvStore(), allowPrivateAddress: true, ...options });

  const note = (context, identifier, number) =>
    new Note({
      id: context.getObjectUri(Note, { identifier, number }),
      attribution: context.getActorUri(identifier),
      to: PUBLIC_COLLECTION,
      content: `Post ${number} of ${identifier}`,
      replyTarget: number > 1 ? context.getObjectUri(Note, { identifier, number: String(number - 1) }) : null,
    });
  const pageOf = (all, cursor) => {
    if (cursor === null) return { items: all };
    const end = Number(cursor) + pageSize;
    return { items: all.slice(Number(cursor), end), nextCursor: end < all.length ? String(end) : null };
  };

  federation
    .setActorDispatcher("/users/{identifier}", async (context, identifier) => {
      const Class = classes.get(identifier);
      if (Class === undefined) return null;
      const pairs = await context.getActorKeyPairs(identifier);
      return new Class({
        id: context.getActorUri(identifier),
        preferredUsername: identifier,
        inbox: context.getInboxUri(identifier),
        outbox: context.getOutboxUri(identifier),
        followers: context.getFollowersUri(identifier),
        endpoints: new Endpoints({ sharedInbox: context.getInboxUri() }),
        publicKey: pairs[0].cryptographicKey,
        assertionMethods: pairs.map(({ multikey }) => multikey),
      });
    })
    .setKeyPairsDispatcher((_, identifier) => {
      if (!classes.has(identifier)) return [];
      if (!keys.has(identifier))
        keys.set(identifier, Promise.all([keyPair("rsa", RSA), keyPair("ed25519", "Ed25519")]));
      return keys.get(identifier);
    });
  federation.setObjectDispatcher(Note, "/users/{identifier}/notes/{number}", (context, { identifier, number }) =>
    classes.has(identifier) && number >= 1 && number <= posts ? note(context, identifier, number) : null,
  );
  federation
    .setOutboxDispatcher("/users/{identifier}/outbox", (context, identifier, cursor) => {
      const activities = Array.from({ length: posts }, (_, index) => {
        const object = note(context, identifier, String(posts - index));
        return new Create({ id: new URL("#create", object.id), actor: context.getActorUri(identifier), object });
      });
      return pageOf(activities, cursor);
    })
    .setFirstCursor(() => "0")
    .setCounter(() => posts)
    .authorize(async (context, identifier) => identifier !== "guarded" || (await context.getSignedKeyOwner()) !== null);
  federation
    .setFollowersDispatcher("/users/{identifier}/followers", (_, identifier, cursor) =>
      pageOf(followers.get(identifier) ?? [], cursor),
    )
    .setFirstCursor(() => "0");
  federation.setInboxListeners("/users/{identifier}/inbox", "/inbox").on(Activity, async (context, activity) => {
    received.push({ recipient: context.recipient, activity, json: await activity.toJsonLd() });
  });
  federation.setNodeInfoDispatcher("/nodeinfo/2.1", () => ({
    software: { name: "fedify-peer", version: "2.4.0" },
    protocols: ["activitypub"],
    usage: { users: { total: classes.size }, localPosts: posts * classes.size, localComments: 0 },
  }));

  const server = await serve(async (request) => {
    const response = await federation.fetch(request, { contextData: undefined });
    const { pathname, search } = new URL(request.url);
    requests.push({
      method: request.method,
      path: pathname + search,
      headers: request.headers,
      status: response.status,
    });
    return response;
  });
  const context = federation.createContext(new URL(server.origin), undefined);
  return {
    ...server,
    federation,
    context,
    followers,
    received,
    requests,
    actorId: (name) => context.getActorUri(name).href,
    noteId: (identifier, number) => context.getObjectUri(Note, { identifier, number: String(number) }).href,
    keyPairs: (name) => context.getActorKeyPairs(name),
    send: (identifier, inbox, activity) =>
      context.sendActivity({ identifier }, { id: new URL(inbox), inboxId: new URL(inbox) }, activity),
  };
}
