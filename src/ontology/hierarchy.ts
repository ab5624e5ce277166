import { pushTo, remember } from "../graph/collections.js";
import { OWL, RDFS } from "../graph/namespaces.js";
import type { Declaration } from "./declarations.js";

export type Axiom = readonly [subject: string, predicate: string, object: string];

/** A term that a walk of the hierarchy arrived at, and how. */
export interface Reached {
  readonly iri: string;
  /** Whether an odd number of `owl:inverseOf` lies on the way, so that subject and object swap. */
  readonly inverted: boolean;
  readonly axiom?: Axiom;
  readonly from?: Reached;
}

interface Edge {
  readonly to: string;
  readonly inverts: boolean;
  readonly axiom: Axiom;
}

export function axiomsOnTheWay(reached: Reached): Axiom[] {
  const axioms: Axiom[] = [];
  for (let step: Reached | undefined = reached; step?.axiom; step = step.from) axioms.push(step.axiom);
  return axioms.reverse();
}

/** Edges between terms, with the closure of each term remembered. Cycles are harmless. */
class Relation {
  readonly #edges = new Map<string, Edge[]>();
  readonly #closures = new Map<string, Reached[]>();

  link(from: string, to: string, axiom: Axiom, inverts = false): void {
    pushTo(this.#edges, from, { to, inverts, axiom });
  }

  /** The term itself and all that it leads to, nearest first. */
  from(iri: string): readonly Reached[] {
    // Senders choose the IRIs that are asked about, so only those with edges are remembered.
    if (!this.#edges.has(iri)) return [{ iri, inverted: false }];
    return remember(this.#closures, iri, () => {
      const found: Reached[] = [{ iri, inverted: false }];
      const seen = [new Set([iri]), new Set<string>()] as const;
      for (const from of found) {
        for (const { to, inverts, axiom } of this.#edges.get(from.iri) ?? []) {
          const inverted = from.inverted !== inverts;
          const side = seen[inverted ? 1 : 0];
          if (side.size !== side.add(to).size) found.push({ iri: to, inverted, axiom, from });
        }
      }
      return found;
    });
  }
}

/** The closures of the subclass, subproperty, equivalence, inverse and identity axioms. */
export class Hierarchy {
  /** From a class or property to those that it entails. */
  readonly up = new Relation();
  /** From a class or property to those that entail it. */
  readonly down = new Relation();
  readonly equivalent = new Relation();
  readonly same = new Relation();
  readonly disjoint = new Map<string, string[]>();
  hasSameAs = false;

  constructor(terms: Iterable<[string, Declaration]>) {
    for (const [iri, declaration] of terms) {
      const isProperty = declaration.kind === "property";
      for (const parent of declaration.parents ?? []) {
        this.#entails(iri, parent, [iri, isProperty ? SUB_PROPERTY : SUB_CLASS, parent]);
      }
      for (const other of declaration.equivalents ?? []) {
        this.#equate([iri, isProperty ? EQUIVALENT_PROPERTY : EQUIVALENT_CLASS, other]);
      }
      for (const other of declaration.inverses ?? []) {
        bothWays(iri, other, (from, to) => this.#entails(from, to, [iri, `${OWL}inverseOf`, other], true));
      }
      for (const other of declaration.sameAs ?? []) {
        const axiom: Axiom = [iri, `${OWL}sameAs`, other];
        this.hasSameAs = true;
        bothWays(iri, other, (from, to) => this.same.link(from, to, axiom));
        // Ontologies also say this of classes and properties, which makes them equivalent.
        this.#equate(axiom);
      }
      for (const other of declaration.disjoint ?? [])
        bothWays(iri, other, (from, to) => pushTo(this.disjoint, from, to));
    }
  }

  #equate(axiom: Axiom): void {
    bothWays(axiom[0], axiom[2], (from, to) => {
      this.#entails(from, to, axiom);
      this.equivalent.link(from, to, axiom);
    });
  }

  #entails(from: string, to: string, axiom: Axiom, inverts = false): void {
    this.up.link(from, to, axiom, inverts);
    this.down.link(to, from, axiom, inverts);
  }
}

const SUB_CLASS = `${RDFS}subClassOf`;
const SUB_PROPERTY = `${RDFS}subPropertyOf`;
const EQUIVALENT_CLASS = `${OWL}equivalentClass`;
const EQUIVALENT_PROPERTY = `${OWL}equivalentProperty`;

function bothWays(one: string, other: string, link: (from: string, to: string) => void): void {
  link(one, other);
  link(other, one);
}
