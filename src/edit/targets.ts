// The descriptions that an edit must change: every copy of what the view shows, and no other.

import { flatMap } from "../graph/collections.js";
import type { Shown } from "../graph/description-set.js";
import { ActivityGraphError } from "../graph/errors.js";
import { FEW } from "../graph/field-index.js";
import { type Field, predicateOf, subjectOf } from "../graph/fields.js";
import { fingerprintOf } from "../graph/fingerprint.js";
import type { Graph } from "../graph/graph.js";
import { membersOf, Node, ownArrayOf, type Value } from "../graph/values.js";
import type { Focus } from "../lookup/focus.js";
import { shownBy } from "../lookup/shown.js";

export function detachedView({ id }: Focus): ActivityGraphError {
  return new ActivityGraphError(
    "detached-view",
    `The document no longer has this view's node${id === undefined ? "" : `, ${id}`}: it was replaced or removed. Get a new view from the document, or edit a clone().`,
  );
}

/** Whether the description, or the nearest one around it that has an identifier, is one of several. */
export function mayHaveCopies(graph: Graph, node: Node | undefined): boolean {
  let named = node;
  while (named !== undefined && named.id === undefined) named = named.parent;
  return graph.several(named?.id) !== undefined;
}

/** A description and those that say the same. Without an identifier, those are in the copies of its parent. */
export function copiesOf(graph: Graph, node: Node, spansVersions: boolean): Node[] {
  const { id, parent, via } = node;
  if (!mayHaveCopies(graph, node)) return [node];
  if (id !== undefined) return [...new Set([node, ...(graph.several(id)?.copiesOf(node) ?? [])])];
  if (parent === undefined || via === undefined) return [node];
  const subject = subjectOf(parent);
  const predicates = new Set([predicateOf(parent, via)]);
  const holders =
    subject.id === undefined
      ? copiesOf(graph, subject, spansVersions)
      : holdersIn(graph, graph.shown(subject.id, spansVersions ? undefined : subject) as Shown, predicates);
  const others = holders.filter((holder) => holder !== subject);
  if (others.length === 0) return [node];

  const valuesIn = (holder: Node): Value[] => membersIn(graph.fields.find(holder, predicates));
  const fingerprint = fingerprintOf(node, via);
  const position = valuesIn(subject).indexOf(node);
  const isCopy = (value: Value | undefined): value is Node =>
    value instanceof Node && value.id === undefined && fingerprintOf(value, via) === fingerprint;
  const copies = others
    .map(valuesIn)
    .map((values) => (isCopy(values[position]) ? values[position] : values.find(isCopy)));
  return [node, ...(copies.filter((copy) => copy !== undefined) as Node[])];
}

/** Spares a large collection the copy of its items. */
function membersIn(fields: readonly Field[]): Value[] {
  const array = fields.length === 1 ? ownArrayOf((fields[0] as Field).values) : undefined;
  return array?.[0] instanceof Node && array.length > FEW ? array : fields.flatMap(({ values }) => membersOf(values));
}

function holdersIn(graph: Graph, { first, rest }: Shown, predicates: ReadonlySet<string>): Node[] {
  if (rest !== undefined) return [...predicates].flatMap((predicate) => rest.holders(predicate));
  return graph.fields.find(first, predicates).length === 0 ? [] : copiesOf(graph, first, false);
}

/** Every description that a view shows, or that is a copy of one, and has any of some predicates. The view's own comes first. */
export function holdersOf(focus: Focus, predicates: ReadonlySet<string>): Node[] {
  const { graph } = focus.scope;
  const holders = flatMap(shownBy(focus), (shown) => {
    const has = graph.fields.find(shown.first, predicates).length > 0;
    if (shown.rest === undefined) return has ? copiesOf(graph, shown.first, focus.spansVersions) : [];
    return [...(has ? [shown.first] : []), ...holdersIn(graph, shown, predicates)];
  });
  return holders.length > 1 ? [...new Set(holders)] : holders;
}

/** Whether a view shows several versions together, each of which an edit changes by itself. */
export function showsVersions(focus: Focus): boolean {
  return shownBy(focus).some(({ rest }) => rest?.differ);
}
