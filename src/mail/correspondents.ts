import type { Address, Email } from "postal-mime";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { oneLine } from "../social/lines.js";
import { nodesOf } from "../social/nodes.js";
import type { NestedProperties, View } from "../view/types.js";
import { checkedAddress, followedAt, type Mailbox, mailtoOf } from "./addresses.js";
import type { Awaitable } from "./participants.js";

export type AddressLookup = (address: string) => Awaitable<View | undefined>;

export interface Correspondents {
  readonly attributedTo: string | NestedProperties;
  readonly to: string[];
  readonly cc: string[];
  readonly bcc: string[];
  /** Mentions of the visible recipients that are actors. Servers show a private post only to those it mentions. */
  readonly tag: NestedProperties[];
}

/** The author and recipients of a message: actors where the lookup knows them, else `mailto:` IRIs. */
export async function correspondentsOf(email: Email, lookup: AddressLookup | undefined): Promise<Correspondents> {
  const [from] = mailboxesIn(email.from && [email.from]);
  if (from === undefined || checkedAddress(from.address) === undefined) {
    const problem =
      from === undefined ? "has no From address" : `has the malformed From address ${quoted(from.address)}`;
    throw new ActivityGraphError(
      "mail-invalid",
      `The message ${problem}. Pass a whole RFC 5322 message, with its headers.`,
    );
  }
  // Programs disagree on which of two counts, so a sender could show one to a filter and another to us.
  if (email.headers.filter(({ key }) => key === "from").length > 1)
    throw new ActivityGraphError("mail-invalid", "The message has several From headers, and may have only one.");

  const seen = new Set<string>();
  const tag: NestedProperties[] = [];
  const irisOf = async (addresses: Address[] | undefined, isVisible: boolean): Promise<string[]> => {
    const iris: string[] = [];
    for (const { address } of mailboxesIn(addresses)) {
      const followed = followedAt(address);
      const actor = await lookup?.(followed ?? address);
      const known = actor && (followed === undefined ? actor.id : nodesOf(actor, "followers")[0]?.id);
      const iri = known ?? mailtoOf(address);
      if (seen.has(iri)) continue;
      seen.add(iri);
      iris.push(iri);
      if (isVisible && known !== undefined && followed === undefined)
        tag.push({ type: "Mention", href: iri, name: `@${address}` });
    }
    return iris;
  };
  const author = (await lookup?.(from.address))?.id;
  return {
    attributedTo: author ?? { type: "Person", id: mailtoOf(from.address), name: from.name || undefined },
    to: await irisOf(email.to, true),
    cc: await irisOf(email.cc, true),
    bcc: await irisOf(email.bcc, false),
    tag,
  };
}

function mailboxesIn(addresses: readonly Address[] = []): Mailbox[] {
  return addresses
    .flatMap((entry) => entry.group ?? [entry])
    .flatMap(({ name, address }) =>
      address ? [{ name: oneLine(name), address: checkedAddress(address) ?? oneLine(address) }] : [],
    );
}
