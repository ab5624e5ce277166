import { ActivityGraphError, quoted } from "../graph/errors.js";
import { PUBLIC } from "../graph/namespaces.js";
import { followersTest } from "../social/audience.js";
import { distinctBy, nodesOf, targetOf } from "../social/nodes.js";
import { mentions } from "../social/tags.js";
import type { View } from "../view/types.js";
import { addressInMailto, followersOf, handleOn, type Mailbox, mailboxOf } from "./addresses.js";

export type Awaitable<T> = T | Promise<T>;
export type ActorLookup = (iri: string) => Awaitable<View | undefined>;

export interface Participants {
  readonly from: Mailbox;
  readonly to: Mailbox[];
  readonly cc: Mailbox[];
  readonly bcc: Mailbox[];
  readonly unresolved: string[];
}

/** The mailboxes of a post's author and recipients. `wrapper` is the activity around it, if any. */
export async function participantsOf(
  post: View,
  wrapper: View | undefined,
  lookup?: ActorLookup,
): Promise<Participants> {
  const valuesOf = (...names: string[]): View[] =>
    [post, wrapper].flatMap((view) => (view ? names.flatMap((name) => nodesOf(view, name)) : []));
  const describe = async (node: View): Promise<View> => {
    const iri = targetOf(node);
    return (iri !== undefined && addressInMailto(iri) === undefined ? await lookup?.(iri) : undefined) ?? node;
  };

  const [credited] = valuesOf("attributedTo");
  const author = credited && (await describe(credited));
  const from = author && mailboxOf(author);
  if (author === undefined || from === undefined) throw unknownAuthor(credited);

  const statedFollowers = nodesOf(author, "followers")[0]?.id;
  const isFollowers = followersTest(post, statedFollowers);
  const handles = new Map(mentions(post).map(({ id, name }) => [id, name]));
  const seen = new Set([PUBLIC]);
  const unresolved: string[] = [];
  const mailboxes = async (...names: string[]): Promise<Mailbox[]> => {
    const found: Mailbox[] = [];
    for (const node of valuesOf(...names)) {
      const iri = targetOf(node);
      if (iri === undefined || seen.has(iri)) continue;
      seen.add(iri);
      const mailbox = isFollowers(iri)
        ? followersOf(from)
        : (mailboxOf(await describe(node)) ?? mentioned(iri, handles.get(iri)));
      if (mailbox === undefined) unresolved.push(iri);
      else found.push(mailbox);
    }
    return distinctBy(found, ({ address }) => address);
  };
  return {
    from,
    to: await mailboxes("to", "audience"),
    cc: await mailboxes("cc"),
    bcc: await mailboxes("bto", "bcc"),
    unresolved,
  };
}

/** A mention's name stands in for a missing actor only if it is a whole handle, and not a display name. */
function mentioned(iri: string, name: string | undefined): Mailbox | undefined {
  const address = addressInMailto(iri) ?? (name?.includes("@") ? handleOn(name, iri) : undefined);
  return address === undefined ? undefined : { name: "", address };
}

function unknownAuthor(author: View | undefined): ActivityGraphError {
  const message =
    author === undefined
      ? "The post has no author, and a message needs a From address. Set attributedTo."
      : `The author ${quoted(String(author))} has no mail address. Embed the actor, or return it from the actor option, with an http(s) id and a preferredUsername that is valid in an address.`;
  return new ActivityGraphError("mail-author-unknown", message);
}
