import type * as RDF from "@rdfjs/types";
import { RDF_TYPE } from "../graph/namespaces.js";
import { distinctQuads, namedNode, quad } from "../graph/rdf-terms.js";
import { eachField, type Item, itemOf, List, Literal, Node, Reference, valuesOf } from "../graph/values.js";
import { type Axiom, axiomsOnTheWay } from "../ontology/hierarchy.js";
import { RdfValues } from "../write/rdf-values.js";
import { itemIn, statedTypes } from "./reading.js";
import { descriptionsOf, type Focus } from "./scope.js";
import { linksTo, statementsOf } from "./statements.js";

/** Why a node has a type, or why a property has its values. */
export interface Explanation {
  /** Whether the node has the type, or the property any value. */
  readonly holds: boolean;
  /** The document's statements that it follows from. */
  readonly quads: RDF.Quad[];
  /** The ontology's axioms that lead from those to it; none if it is stated outright. */
  readonly axioms: RDF.Quad[];
}

/** One statement about a node, and a type that follows from it. */
interface Ground {
  readonly type: string;
  readonly iri: string;
  readonly other: Item;
  readonly incoming: boolean;
  readonly axioms: readonly Axiom[];
}

/** The types that domains and ranges give a node, except those that its stated types rule out. */
function inferredGrounds(focus: Focus, stated: readonly string[]): Ground[] {
  const { ontology } = focus.scope;
  const grounds: Ground[] = [];
  const seen = [new Set<string>(), new Set<string>()] as const;
  const consider = (iri: string, other: Item, incoming: boolean): void => {
    const side = seen[incoming ? 1 : 0];
    if (side.size === side.add(iri).size) return;
    for (const { type, of, axioms } of ontology.impliedTypes(iri)) {
      if (incoming !== (of === "object") || stated.some((own) => ontology.areDisjoint(type, own))) continue;
      grounds.push({ type, iri, other, incoming, axioms });
    }
  };
  for (const description of descriptionsOf(focus)) {
    eachField(description, (term, values, reverse) => {
      const [value] = valuesOf(values);
      if (term.keyword === undefined && value !== undefined) consider(term.iri, itemOf(term, value), reverse);
    });
  }
  for (const { iri, from, reverse, listed } of linksTo(focus)) if (!listed) consider(iri, from, !reverse);
  return grounds;
}

export function isInstance(focus: Focus, name: string): boolean {
  const { iri, members, isInferable } = focus.scope.ontology.class(name);
  const stated = statedTypes(focus);
  if (stated.some((type) => members.has(type))) return true;
  if (!isInferable || stated.some((type) => focus.scope.ontology.areDisjoint(iri, type))) return false;
  return inferredGrounds(focus, stated).some(({ type }) => members.has(type));
}

/** Every class that a node belongs to without stating it. */
export function inferredTypes(focus: Focus): string[] {
  const stated = statedTypes(focus);
  const grounds = [...stated, ...inferredGrounds(focus, stated).map(({ type }) => type)];
  const types = new Set(grounds.flatMap((type) => focus.scope.ontology.hierarchy.up.from(type).map(({ iri }) => iri)));
  for (const type of stated) types.delete(type);
  return [...types];
}

export function explain(focus: Focus, name: string): Explanation {
  const { ontology, graph } = focus.scope;
  const pathTo = (from: string, to: string, inverted: boolean): Axiom[] => {
    const reached = ontology.hierarchy.up.from(from).find((step) => step.iri === to && step.inverted === inverted);
    return reached === undefined ? [] : axiomsOnTheWay(reached);
  };
  const target = ontology.resolve(name);
  const stated = statedTypes(focus);
  const { members } = ontology.class(name);
  const grounds: Ground[] = [
    ...stated.map((type) => ({ type, iri: RDF_TYPE, other: new Reference(type), incoming: false, axioms: [] })),
    ...inferredGrounds(focus, stated),
  ]
    .filter(({ type }) => members.has(type))
    .map((ground) => ({ ...ground, axioms: [...ground.axioms, ...pathTo(ground.type, target, false)] }));
  // The shortest reason for a type is enough; a property has a reason for each value.
  const isStated = (ground: Ground): number => Number(ground.iri === RDF_TYPE);
  const reasons: Omit<Ground, "type">[] =
    grounds.length > 0
      ? grounds.sort((a, b) => isStated(b) - isStated(a) || a.axioms.length - b.axioms.length).slice(0, 1)
      : statementsOf(focus, ontology.property(name)).map((found) => ({
          ...found,
          other: itemIn(found),
          axioms: pathTo(found.iri, target, found.incoming),
        }));

  const values = new RdfValues(graph);
  const termOf = (item: Item): RDF.Term | undefined => {
    if (item instanceof List) return undefined;
    return item instanceof Literal
      ? values.literal(item)
      : item instanceof Node
        ? values.node(item)
        : values.id(item.id);
  };
  const self = termOf(focus.node ?? new Reference(focus.id as string));
  const quads = reasons.flatMap(({ iri, other, incoming }) => {
    const [predicate, value] = [values.id(iri), termOf(other) ?? values.auxiliary("_list", 0)];
    return self && predicate ? [incoming ? quad(value, predicate, self) : quad(self, predicate, value)] : [];
  });
  const axioms = reasons
    .flatMap((reason) => reason.axioms)
    .map(([subject, predicate, object]) => quad(namedNode(subject), namedNode(predicate), namedNode(object)));
  return { holds: reasons.length > 0, quads: distinctQuads(quads), axioms: distinctQuads(axioms) };
}
