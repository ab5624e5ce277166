// The rules that AS2 gives only in prose, and that no axiom of the supported kinds can state.
import { quoted } from "../graph/errors.js";
import { AS } from "../graph/namespaces.js";
import type { Description } from "./outline.js";
import { type Fault, warning } from "./report.js";
import type { Rules } from "./rules.js";

const MEDIA_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+\s*(?:;|$)/;

export function checkProse(node: Description, rules: Rules, add: (path: string, fault: Fault) => void): void {
  const entry = (name: string) =>
    node.entries.find(({ term, members }) => term.iri === AS + name && members.length > 0);
  const typeUnder = (name: string) => [...node.types].find((type) => rules.isCore(type) && rules.isA(type, AS + name));
  const [anyOf, object, total, mediaType] = ["anyOf", "object", "totalItems", "mediaType"].map(entry);

  if (anyOf && entry("oneOf"))
    add(anyOf.path, {
      code: "options-conflict",
      message: 'A question cannot have both "oneOf" and "anyOf". Keep one.',
    });

  if (object && typeUnder("IntransitiveActivity"))
    add(
      object.path,
      warning("domain-mismatch", 'An intransitive activity has no "object". Remove it, or use "target".'),
    );

  const count = (total && entry("items")?.members.length) ?? 0;
  if (typeof total?.json === "number" && total.json >= 0 && total.json < count) {
    const message = `The total is ${total.json}, but the collection holds ${count}. Count all its items.`;
    add(total.path, warning("total-too-small", message));
  }

  if (typeof mediaType?.json === "string" && !MEDIA_TYPE.test(mediaType.json)) {
    const message = `${quoted(mediaType.json)} is not a media type. Write one such as "text/html".`;
    add(mediaType.path, warning("media-type-invalid", message));
  }

  if (typeUnder("Link") && !entry("href"))
    add(node.path, warning("href-missing", 'The link points at nothing. Give its target as "href".'));
}
