import { vi } from "vitest";
import { create, parse, serialize } from "../../src/index.js";
import { generateKeyPair, publishKeys } from "../../src/sign/index.js";

export const AS2 = "https://www.w3.org/ns/activitystreams";
export const SECURITY = "https://w3id.org/security/v1";
export const ALICE = "https://a.example/users/alice";
export const BOB = "https://b.example/users/bob";
export const INBOX = `${BOB}/inbox`;

export const rsa = { id: `${ALICE}#main-key`, ...(await generateKeyPair("rsa")) };
export const ed25519 = { id: `${ALICE}#ed25519-key`, ...(await generateKeyPair("ed25519")) };

export const actorWith = (keys, id = ALICE) =>
  serialize(publishKeys(create("Person", { id, inbox: `${id}/inbox` }), keys));
export const alice = await actorWith([rsa, ed25519]);

/** A key loader over documents by URL, which records its calls. */
export const serving = (documents) =>
  vi.fn(async (iri) => (iri in documents ? (await parse(documents[iri])).root : undefined));
export const load = (iri) => serving({ [ALICE]: alice })(iri);

export const activity = (changes = {}) => ({
  "@context": AS2,
  id: "https://a.example/activities/1",
  type: "Create",
  actor: ALICE,
  object: { id: "https://a.example/notes/1", type: "Note", attributedTo: ALICE, content: "héllo 🌍" },
  ...changes,
});

export const post = (url = INBOX) =>
  new Request(url, {
    method: "POST",
    headers: { "content-type": "application/activity+json" },
    body: JSON.stringify(activity()),
  });

/** A request as it looks after changes on the way. A header set to null is removed. */
export async function altered(request, { url = request.url, method = request.method, headers = {}, body } = {}) {
  const changed = new Headers(request.headers);
  for (const [name, value] of Object.entries(headers)) value === null ? changed.delete(name) : changed.set(name, value);
  return new Request(url, { method, headers: changed, body: body ?? (request.body && (await request.clone().text())) });
}

/** The code with which some work fails, or "accepted". */
export const outcome = (work) =>
  Promise.resolve()
    .then(() => (typeof work === "function" ? work() : work))
    .then(
      () => "accepted",
      (error) => (error.name === "ActivityGraphError" ? error.code : Promise.reject(error)),
    );
