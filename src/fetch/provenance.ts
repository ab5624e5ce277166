// Whether a document may be believed, given where it came from.
import { messageOf } from "../graph/errors.js";
import { type ReadOptions, verifyProof } from "../sign/index.js";
import type { View } from "../view/types.js";
import { type Authority, authorityOver, foreignAuthor } from "./claims.js";
import { FetchError, shown } from "./errors.js";
import { addressOf, isWebUrl, originOf, parseActorRelative, parsePortable, sameId, withoutFragment } from "./ids.js";
import { nodesIn } from "./ownership.js";

export interface Arrival {
  readonly asked: string;
  /** Where the redirects ended. */
  readonly url: string;
  readonly text: string;
  readonly root: View;
}

export interface Witnesses {
  readonly reading: ReadOptions;
  /** Fetches the actor of an actor-relative id. */
  actor(id: string): Promise<View>;
  /** The gateways that an actor of a DID has named, under its proof. */
  gatewaysOf(did: string): readonly string[];
}

/** FEP-ef61. A collection needs no proof on its actor's own gateway, but then vouches for nothing in it. */
async function portableAuthority(
  { asked, url, text, root }: Arrival,
  did: string,
  witnesses: Witnesses,
): Promise<Authority> {
  if (root.get("proof") === undefined && root.is("Collection")) {
    const isPlain = !root.is("Actor") && !root.is("Activity") && root.get("content") === undefined;
    if (isPlain && witnesses.gatewaysOf(did).includes(new URL(url).origin)) {
      const own = addressOf(root.id as string);
      return { ...authorityOver(did), describes: (id) => addressOf(id) === own };
    }
    const problem =
      "is a portable collection without a proof, on a server that its actor is not known to use. Get the actor first.";
    throw new FetchError("invalid-proof", asked, problem);
  }
  const { owner } = await verifyProof(text, { ...witnesses.reading, anySigner: true }).catch((cause) => {
    throw new FetchError("invalid-proof", asked, `is a portable object without a valid proof. ${messageOf(cause)}`, {
      cause,
    });
  });
  if (owner !== did)
    throw new FetchError("invalid-proof", asked, `has a proof by ${shown(owner)}, which is not its DID.`);
  return authorityOver(did);
}

/** FEP-e3e9. The storage provider speaks for this one actor, and for no other on the actor's server. */
async function storageAuthority({ asked, url, root }: Arrival, witnesses: Witnesses): Promise<Authority | undefined> {
  const relative = parseActorRelative(asked);
  if (relative === undefined || !sameId(root.id, withoutFragment(asked))) return undefined;
  const actor = await witnesses.actor(relative.actor);
  const services = nodesIn(actor, "service").filter(({ id }) => sameId(id, `${relative.actor}#${relative.service}`));
  const endpoints = services.flatMap((service) => service.all("serviceEndpoint").map(String)).filter(isWebUrl);
  // The path must not be able to leave the endpoint, as "../" or "@other.example" would.
  const isStoredAt = (endpoint: string): boolean =>
    sameId(endpoint + relative.relativeRef, url) && url.startsWith(new URL(endpoint).href.replace(/\/?$/, "/"));
  if (!endpoints.some(isStoredAt))
    throw new FetchError(
      "origin-mismatch",
      asked,
      `came from ${shown(url)}, which its actor does not name as its storage.`,
    );
  return {
    speaksFor: (id) => sameId(id, relative.actor),
    describes(id) {
      const other = parseActorRelative(id);
      return other?.actor === relative.actor && other.service === relative.service;
    },
  };
}

async function authorityOf(arrival: Arrival, witnesses: Witnesses): Promise<Authority> {
  const { asked, url, root } = arrival;
  const { id } = root;
  if (parsePortable(asked) !== undefined && !sameId(id, withoutFragment(asked)))
    throw new FetchError("origin-mismatch", asked, `was answered with another object by ${shown(url)}.`);
  const did = id === undefined ? undefined : parsePortable(id)?.did;
  if (did !== undefined) return portableAuthority(arrival, did, witnesses);
  const { origin } = new URL(url);
  // Some servers give their pages no id.
  if (id === undefined ? root.is("Collection") : originOf(id) === origin) return authorityOver(origin);
  if (id === undefined) throw new FetchError("invalid-reply", asked, "was answered with a document that has no id.");
  const authority = await storageAuthority(arrival, witnesses);
  if (authority !== undefined) return authority;
  const problem = `came from ${origin} but claims the id ${shown(id)}. Fetch that id if it is what you want.`;
  throw new FetchError("origin-mismatch", asked, problem);
}

/** What the source of a document can vouch for. Rejects if that does not include the document's own root. */
export async function establishAuthority(arrival: Arrival, witnesses: Witnesses): Promise<Authority> {
  const authority = await authorityOf(arrival, witnesses);
  const author = foreignAuthor(arrival.root, authority);
  if (author === undefined) return authority;
  throw new FetchError(
    "owner-mismatch",
    arrival.asked,
    `is attributed to ${shown(author)}, for whom its server cannot speak.`,
  );
}
