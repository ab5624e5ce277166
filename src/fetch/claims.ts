// What a server says of objects that are not its own is only a claim (FEP-fe34).
import { isBlankId } from "../graph/iri.js";
import { eachMember, Node } from "../graph/values.js";
import { focusOf } from "../view/focus.js";
import type { Scope } from "../view/scope.js";
import type { View } from "../view/types.js";
import { originOf } from "./ids.js";
import { idsIn } from "./ownership.js";

/** What the source of a document can vouch for. */
export interface Authority {
  /** Whether it may describe the object with this id. */
  describes(id: string): boolean;
  /** Whether it may name this actor as an author. */
  speaksFor(actor: string): boolean;
}

export function authorityOver(origin: string | undefined): Authority {
  const isOwn = (id: string): boolean => origin !== undefined && originOf(id) === origin;
  return { describes: isOwn, speaksFor: isOwn };
}

/** Such an id names no origin, and is as good as none. */
export function isNobodys(id: string | undefined): boolean {
  return id === undefined || isBlankId(id) || /^(?:urn|tag):/i.test(id);
}

/** An author that the source cannot speak for. An actor is its own author, whomever it lists as moderators. */
export function foreignAuthor(view: View, authority: Authority): string | undefined {
  if (view.is("Actor") && !view.is("Activity") && view.get("content") === undefined) return undefined;
  return idsIn(view, "attributedTo").find((author) => !authority.speaksFor(author));
}

export function isVouchedFor(view: View, authority: Authority): boolean {
  return (isNobodys(view.id) || authority.describes(view.id as string)) && foreignAuthor(view, authority) === undefined;
}

/** Emoji, pictures and links often have a file server's URL as their id, where no description is to be had. */
function isDecoration(view: View): boolean {
  const isPointer = view.is("Emoji") || view.is("Link") || (view.is("Document") && view.get("url") !== undefined);
  return isPointer && idsIn(view, "attributedTo").length === 0 && view.get("content") === undefined;
}

/** Turns each embedded object that the source cannot vouch for into a reference. A decoration loses its id instead. */
export function dropClaims(root: View, authority: Authority): void {
  const scope = focusOf(root)?.scope as Scope;
  const claims: { node: Node; isKept: boolean }[] = [];
  // A node may be described many times over, and its view reads all those descriptions at once.
  const verdicts = new Map<string, "vouched" | "decoration" | "claim">();
  const verdictOn = (id: string, node: Node) => {
    const view = new scope.View(scope, id, node) as unknown as View;
    const verdict =
      verdicts.get(id) ?? (isVouchedFor(view, authority) ? "vouched" : isDecoration(view) ? "decoration" : "claim");
    verdicts.set(id, verdict);
    return verdict;
  };
  const visit = (node: Node): void => {
    const verdict = isNobodys(node.id) || node.terms.length === 0 ? "vouched" : verdictOn(node.id as string, node);
    if (verdict !== "vouched") claims.push({ node, isKept: verdict === "decoration" });
    if (verdict === "claim") return;
    for (const values of node.values) eachMember(values, (value) => value instanceof Node && visit(value));
  };
  scope.graph.tops.forEach(visit);
  if (claims.length === 0) return;
  scope.graph.detach(scope.graph.tops);
  for (const { node, isKept } of claims) {
    if (isKept) Object.assign(node, { id: undefined, idKey: undefined, idText: undefined });
    else Object.assign(node, { terms: [], values: [] });
  }
  scope.graph.attach(scope.graph.tops);
}
