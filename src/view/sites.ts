import type { Term } from "../graph/term.js";
import { KeyedValues, List, type Node, type Value, type Values, valuesOf } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { descriptionsOf, type Focus } from "./scope.js";

/** A field of a description, by position. */
export interface Site {
  readonly node: Node;
  readonly index: number;
}

export const termAt = ({ node, index }: Site): Term => node.terms[index] as Term;
export const valuesAt = ({ node, index }: Site): Values => node.values[index] as Values;

/** The fields that hold a property under any of its spellings. */
export function sitesOf(focus: Focus, property: Property): Site[] {
  const sites: Site[] = [];
  const search = (node: Node): void => {
    node.terms.forEach((term, index) => {
      if (term.keyword === "@nest") for (const part of valuesOf(node.values[index] as Values)) search(part as Node);
      else if (!term.reverse && property.spellings.has(term.iri)) sites.push({ node, index });
    });
  };
  for (const description of descriptionsOf(focus)) search(description);
  return sites;
}

/** Some values without those that `drop` picks, which go into `dropped`; undefined if none is left. */
export function without(values: Values, drop: (value: Value) => boolean, dropped: Value[]): Values | undefined {
  const filter = (all: Value[]): Value[] =>
    all.flatMap((value) => (without(value, drop, dropped) as Value | undefined) ?? []);
  if (values instanceof List) return new List(filter(values.items));
  if (Array.isArray(values)) return filter(values);
  if (values instanceof KeyedValues) {
    const kept = new KeyedValues([], []);
    values.keys.forEach((key, index) => {
      const inner = without(values.values[index] as Values, drop, dropped);
      if (inner === undefined || valuesOf(inner).length === 0) return;
      kept.keys.push(key);
      kept.values.push(inner);
    });
    return kept.keys.length > 0 ? kept : undefined;
  }
  if (!drop(values)) return values;
  dropped.push(values);
  return undefined;
}

export function deleteSites(sites: readonly Site[]): void {
  for (const { node, index } of [...sites].sort((a, b) => b.index - a.index)) {
    node.ownTerms().splice(index, 1);
    node.values.splice(index, 1);
  }
}
