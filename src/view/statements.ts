import type { Link } from "../graph/graph.js";
import type { Term } from "../graph/term.js";
import { eachField, eachMember, List, type Value, type Values } from "../graph/values.js";
import type { Property } from "../ontology/ontology.js";
import { distinctDescriptionsOf } from "./repeats.js";
import { type Focus, identitiesOf, keyOfFocus } from "./scope.js";

/** A value of a node, with the property that was actually stated. */
export interface Statement {
  readonly iri: string;
  /** Absent when the value was found from the other end of the statement. */
  readonly term?: Term;
  readonly value: Value;
  /** The field that holds the value, and whether that is a list. */
  readonly field?: Values;
  readonly listed?: boolean;
  /** Whether the node is the object of the stated property, and the value its subject. */
  readonly incoming: boolean;
}

/** The statements that other descriptions make with this node as their value. */
export function linksTo(focus: Focus): readonly Link[] {
  const key = keyOfFocus(focus);
  const { graph } = focus.scope;
  return typeof key === "string" ? identitiesOf(focus.scope, key).flatMap((id) => graph.links(id)) : graph.links(key);
}

function pushMembers(found: Statement[], term: Term, field: Values, incoming: boolean): void {
  const listed = field instanceof List || (Array.isArray(field) && field[0] instanceof List);
  eachMember(field, (value) => found.push({ iri: term.iri, term, value, field, listed, incoming }));
}

/** The values of a property, with lists opened: first those stated as such, then the entailed ones. */
export function statementsOf(focus: Focus, property: Property): Statement[] {
  const { spellings, answeredBy, answeredInverselyBy } = property;
  const stated: Statement[] = [];
  const entailed: Statement[] = [];
  const visit = (term: Term, values: Values, incoming: boolean): void => {
    const { iri } = term;
    if (!(incoming ? answeredInverselyBy : answeredBy).has(iri)) return;
    const found = !incoming && (spellings.size === answeredBy.size || spellings.has(iri)) ? stated : entailed;
    if (typeof values !== "object") found.push({ iri, term, value: values, incoming });
    else pushMembers(found, term, values, incoming);
  };
  for (const description of distinctDescriptionsOf(focus)) eachField(description, visit);
  if (answeredInverselyBy.size > 0 || focus.scope.graph.hasReverse) {
    for (const { from, iri, reverse, listed } of linksTo(focus)) {
      if (listed || !(reverse ? answeredBy : answeredInverselyBy).has(iri)) continue;
      entailed.push({ iri, value: from, incoming: !reverse });
    }
  }
  return entailed.length === 0 ? stated : [...stated, ...entailed];
}
