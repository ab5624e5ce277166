import { ActivityGraphError, quoted } from "../graph/errors.js";
import { PUBLIC } from "../graph/namespaces.js";
import { namespaceOf } from "./declarations.js";
import type { Reached } from "./hierarchy.js";
import { nearestNames } from "./near-names.js";
import type { Ontology } from "./ontology.js";

/** What the ontology says of a class or property. The other terms are given as IRIs, the nearest first. */
export interface TermDescription {
  readonly iri: string;
  readonly kind: "class" | "property";
  /** What `is` and `get` know it by: a plain name if it has one, or else a compact or full IRI. */
  readonly name: string;
  /** The terms that mean the same. */
  readonly equivalents: string[];
  /** All its superclasses or superproperties. */
  readonly broader: string[];
  /** All its subclasses or subproperties. */
  readonly narrower: string[];
  /** The classes on which a property is expected, any one of which will do. */
  readonly domain: string[];
  /** The classes or datatypes of a property's values, any one of which will do. */
  readonly range: string[];
  /** The specification or server that defines it, such as "ActivityPub". Without a known name, an IRI. */
  readonly definedBy: string;
}

const SUGGESTIONS = 3;

function adviceOn(ontology: Ontology, name: string): string {
  if (/^(?:@?id|@?type|@context)$/.test(name)) return "It is a keyword of JSON-LD.";
  if (name === "Public" || ontology.resolve(name) === PUBLIC) return "It is the collection of everyone.";
  const meant = nearestNames(ontology, name).slice(0, SUGGESTIONS).map(quoted).join(" or ");
  return meant === "" ? "If it is your own, add its ontology." : `Did you mean ${meant}?`;
}

export function describeTerm(ontology: Ontology, name: string): TermDescription {
  if (typeof name !== "string")
    throw new ActivityGraphError("invalid-input", "term takes one name or IRI, as a string.");
  const iri = ontology.resolve(name);
  const kind = kindOf(ontology, iri);
  if (kind === undefined) {
    const problem = `No class or property is called ${quoted(name)}.`;
    throw new ActivityGraphError("unknown-name", `${problem} ${adviceOn(ontology, name)}`);
  }
  const { up, down, equivalent } = ontology.hierarchy;
  const spellings = equivalent.from(iri).map((reached) => reached.iri);
  const others = (all: readonly Reached[]): string[] =>
    all.flatMap(({ iri: other, inverted }) =>
      inverted || spellings.includes(other) || isUnnamed(ontology, other) ? [] : [other],
    );
  // A cycle of subclasses makes its members equivalent too.
  const [above, below] = [others(up.from(iri)), others(down.from(iri))];
  const mutual = above.filter((other) => below.includes(other));
  const expected = (side: "domain" | "range"): string[] => (kind === "class" ? [] : [...ontology.expected(iri, side)]);
  // A bundled term in a namespace of no name is a misspelling of its equivalent.
  const sources = (ontology.base ?? ontology).declarations.has(iri) ? spellings : [iri];
  return {
    iri,
    kind,
    name: spellings.map((one) => ontology.shorten(one)).find((short) => !short.includes(":")) ?? ontology.shorten(iri),
    equivalents: [...spellings.slice(1), ...mutual],
    broader: above.filter((other) => !mutual.includes(other)),
    narrower: below.filter((other) => !mutual.includes(other)),
    domain: expected("domain"),
    range: expected("range"),
    definedBy:
      sources.map((one) => sourceOf(ontology, one)).find((source) => source !== undefined) ?? sourceIri(ontology, iri),
  };
}

/** A term that is only mentioned in an axiom has the kind of the terms beside it. */
function kindOf({ hierarchy, declarations }: Ontology, iri: string): TermDescription["kind"] | undefined {
  return [...hierarchy.up.from(iri), ...hierarchy.down.from(iri)]
    .map((reached) => declarations.get(reached.iri)?.kind)
    .find((kind) => kind === "class" || kind === "property");
}

const isUnnamed = ({ declarations }: Ontology, iri: string): boolean =>
  declarations.get(iri)?.flags?.includes("unnamed") === true;

const sourceIri = ({ declarations }: Ontology, iri: string): string =>
  declarations.get(iri)?.definedBy ?? namespaceOf(iri);

/** The name of a term's source. An ontology's own IRI is often its namespace less the last character. */
function sourceOf(ontology: Ontology, iri: string): string | undefined {
  const source = sourceIri(ontology, iri);
  const fep = /^https:\/\/w3id\.org\/fep\/(\w{4})\b/.exec(source)?.[1];
  const labelOf = (one: string): string | undefined => ontology.declarations.get(one)?.label;
  return fep === undefined ? (labelOf(source) ?? labelOf(source.slice(0, -1))) : `FEP-${fep}`;
}
