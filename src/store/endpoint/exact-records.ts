// The records by which a document's exact quads come back from a store. They are a stored format: see
// `docs/triple-stores.md`.
import type * as RDF from "@rdfjs/types";
import { termFromId } from "n3";
import { groupBy } from "../../graph/collections.js";
import { isObject } from "../../graph/json.js";
import { LAYOUT, LAYOUT_NAMESPACE } from "../../graph/layout-terms.js";
import { DEFAULT_GRAPH, namedNode, quad, quadKey, termKey, typedLiteral } from "../../graph/rdf-terms.js";
import { mayBeRewritten, measure, portableTerm, wrappedIri } from "./portable-terms.js";

const EXACT = `${LAYOUT_NAMESPACE}exact`;
/** Marks a graph while it is loaded in several requests. */
export const UNFINISHED = `${LAYOUT_NAMESPACE}unfinished`;

const PLACES = ["subject", "predicate", "object", "graph"] as const;
/** These are read as numbers, in whatever form they come back. */
const POSITIONS = new Set<string>([LAYOUT.index, LAYOUT.root]);

/** A triple as it was sent to the store, and the quad that it stands for. */
interface Pair {
  readonly sent: RDF.Quad;
  readonly exact: RDF.Quad;
}

const slotOf = ({ subject, predicate }: RDF.Quad): string => `${subject.value} ${predicate.value}`;

function portableTriple({ subject, predicate, object }: RDF.Quad): RDF.Quad {
  // Strict reading lets a document use any predicate, but only the export may write records.
  const isReserved = predicate.value === EXACT || predicate.value === UNFINISHED;
  const property = isReserved ? namedNode(wrappedIri(predicate.value)) : portableTerm(predicate);
  return quad(portableTerm(subject), property, portableTerm(object));
}

function changesIn({ sent, exact }: Pair): [string, string][] {
  return PLACES.filter((place) => !sent[place].equals(exact[place])).map((place) => [place, termKey(exact[place])]);
}

function needsRecord(pair: Pair): boolean {
  const { predicate, object } = pair.sent;
  return (mayBeRewritten(object) && !POSITIONS.has(predicate.value)) || !pair.sent.equals(pair.exact);
}

function recordOf(pair: Pair): RDF.Literal {
  const { subject, predicate, object } = pair.sent;
  const changes = changesIn(pair);
  const triple = [subject, predicate, object].map(termKey);
  return typedLiteral(JSON.stringify(changes.length === 0 ? triple : [...triple, Object.fromEntries(changes)]));
}

/** The triples of the one graph that holds a document's skolemized quads. */
export function toStored(quads: readonly RDF.Quad[], graphName: string): RDF.Quad[] {
  const pairs = quads.map((exact): Pair => ({ sent: portableTriple(exact), exact }));
  const triples: RDF.Quad[] = [];
  const records: RDF.Quad[] = [];
  for (const same of groupBy(pairs, ({ sent }) => quadKey(sent)).values()) {
    triples.push((same[0] as Pair).sent);
    // A record replaces its triple, so all that the triple stands for need one.
    if (!same.some(needsRecord)) continue;
    for (const pair of same) records.push(quad(namedNode(graphName), namedNode(EXACT), recordOf(pair)));
  }
  return triples.concat(records);
}

function pairIn(record: string): Pair | undefined {
  try {
    const [subject, predicate, object, changes = {}] = JSON.parse(record);
    if (!isObject(changes)) return undefined;
    const quadOf = (keys: Record<string, unknown>): RDF.Quad => {
      const [s, p, o, g] = PLACES.map((place) => termFromId(keys[place] as string));
      return quad(s as RDF.Term, p as RDF.Term, o as RDF.Term, keys.graph === undefined ? DEFAULT_GRAPH : g);
    };
    const sent = { subject, predicate, object };
    if (!Object.values({ ...sent, ...changes }).every((key) => typeof key === "string" && key !== "")) return undefined;
    return { sent: quadOf(sent), exact: quadOf({ ...sent, ...changes }) };
  } catch {
    return undefined;
  }
}

/** The stored triples that may be what became of one that was sent. */
function counterparts(sent: RDF.Term, stored: Slot): RDF.Quad[] {
  const same = stored.byObject.get(termKey(sent)) ?? [];
  if (same.length > 0 || !mayBeRewritten(sent)) return same;
  const wanted = measure(sent);
  if (wanted === undefined) return stored.unmeasured;
  const near = stored.measured.filter(
    ({ scale, amount, slack }) =>
      scale === wanted.scale && Math.abs(amount - wanted.amount) <= Math.max(slack, wanted.slack),
  );
  return near.map(({ triple }) => triple);
}

type Slot = ReturnType<typeof indexSlot>;

/** Indexes the stored values of one subject and predicate. */
function indexSlot(triples: readonly RDF.Quad[]) {
  const typed = triples.flatMap((triple) =>
    mayBeRewritten(triple.object) ? [{ triple, measured: measure(triple.object) }] : [],
  );
  return {
    byObject: groupBy(triples, ({ object }) => termKey(object)),
    measured: typed.flatMap(({ triple, measured }) => (measured ? [{ triple, ...measured }] : [])),
    unmeasured: typed.flatMap(({ triple, measured }) => (measured ? [] : [triple])),
  };
}

/**
 * Undoes `toStored` and the store's rewriting. A record counts only while the store still has its
 * value, so what was edited in the store comes back as edited.
 */
export function fromStored(triples: readonly RDF.Quad[]): RDF.Quad[] {
  const isRecord = ({ predicate }: RDF.Quad): boolean => predicate.value === EXACT;
  const statements = triples.filter((triple) => !isRecord(triple));
  const slots = groupBy(statements, slotOf);
  const pairs = triples.filter(isRecord).flatMap(({ object }) => pairIn(object.value) ?? []);
  const replaced = new Set<RDF.Quad>();
  const restored: RDF.Quad[] = [];
  for (const [key, group] of groupBy(pairs, ({ sent }) => slotOf(sent))) {
    const stored = indexSlot(slots.get(key) ?? []);
    for (const { sent, exact } of group) {
      const found = counterparts(sent.object, stored);
      for (const triple of found) replaced.add(triple);
      if (found.length > 0) restored.push(exact);
    }
  }
  return statements.filter((triple) => !replaced.has(triple)).concat(restored);
}
