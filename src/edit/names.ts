// What a caller means by a name that the ontology does not have.
import type { ActiveContext } from "../context/active-context.js";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { hasScheme, isBlankId, undefinedTermIri } from "../graph/iri.js";
import { AS, RDF_TYPE } from "../graph/namespaces.js";
import { Container, type Term } from "../graph/term.js";
import type { Node } from "../graph/values.js";
import { Focus, type Scope } from "../lookup/focus.js";
import { shownBy } from "../lookup/shown.js";
import { contextAround } from "../lookup/surroundings.js";
import { nearestNames } from "../ontology/near-names.js";
import type { Property } from "../ontology/ontology.js";

/** Where a name is used: on a view, or on a node that is being built. */
export type Site = Focus | Scope;
type Kind = "class" | "property" | undefined;

/** IRIs in full. A sender cannot change what these mean by defining their scheme as a prefix. */
const FULL_IRI = /^(?:[^:]+:\/\/|(?:urn|did|tag|mailto|acct|geo|at|ap):)/;

/** The description in which an edit lands, or else the one that has the reference. */
export function placeOf(focus: Focus): Node | undefined {
  return shownBy(focus)[0]?.first ?? (focus.from ? placeOf(focus.from) : focus.scope.graph.tops[0]);
}

const scopeOf = (site: Site): Scope => (site instanceof Focus ? site.scope : site);

/** Nearly every class has a capital and no property has, which spares the usual call a second look-up. */
const looksLike = (name: string): Kind =>
  name.charCodeAt(0) >= 97 || name.charCodeAt(0) === 95 ? "property" : "class";

function definitionIn(context: ActiveContext, name: string): Term | undefined {
  if (!context.definitions.has(name) && context.expandPrefix(name) === name) return undefined;
  const term = context.term(name);
  return term.keyword === undefined && !term.reverse && hasScheme(term.iri) && !isBlankId(term.iri) ? term : undefined;
}

/** The term that a context has for a name. Undefined leaves the name to the ontology. */
function termNamed(site: Site, name: string, kind: Kind): Term | undefined {
  const { ontology, names, start, graph } = scopeOf(site);
  const known = ontology.names.get(name);
  if (known !== undefined && looksLike(name) === (kind ?? looksLike(name))) return undefined;
  if (FULL_IRI.test(name)) return undefined;
  const { supplied, isStrict } = names;
  if (known !== undefined) {
    if (isStrict && ontology.declarations.get(known)?.kind !== kind) throw unknownName(site, name, kind);
    return undefined;
  }
  const isCompact = hasScheme(name);
  if (isCompact && ontology.prefixes.has(name.slice(0, name.indexOf(":")))) {
    const iri = ontology.resolve(name);
    // Other namespaces are bundled only in part.
    if (isStrict && iri.startsWith(AS) && !ontology.declarations.has(iri)) throw unknownName(site, name, kind);
    return undefined;
  }
  const around = contextAround(site instanceof Focus ? placeOf(site) : graph.tops[0], start);
  const own = definitionIn(around, name);
  const given = (start.isLenientStart ? supplied() : [start, ...supplied()]).flatMap(
    (context) => definitionIn(context, name) ?? [],
  );
  // Where two supplied contexts have the name, the one that this document uses decides.
  if (given.length > 0) return given.some(({ iri }) => iri === own?.iri) ? own : given[0];
  // A strict processor refuses the same names in every document, so that a test finds them.
  if (isStrict) throw unknownName(site, name, kind);
  return isCompact ? own : undefined;
}

function unknownName(site: Site, name: string, kind: Kind): ActivityGraphError {
  const [nearest] = nearestNames(scopeOf(site).ontology, name.replace(/^as:/, ""), kind);
  const advice =
    nearest !== undefined
      ? `Did you mean ${quoted(nearest)}?`
      : hasScheme(name)
        ? "Give its full IRI, or give the processor a context or an ontology that defines it."
        : `Give its full IRI, which is ${undefinedTermIri(name)} if no context defines it.`;
  return new ActivityGraphError("unknown-name", `No known ${kind ?? "term"} is named ${quoted(name)}. ${advice}`);
}

/** The IRI that a context gives the name of a class, if the ontology has none for it. */
export function classFromContext(site: Site, name: string): string | undefined {
  return termNamed(site, name, "class")?.iri;
}

/** The same for a name that may be a class's or a property's. */
export function iriFromContext(site: Site, name: string): string | undefined {
  return termNamed(site, name, undefined)?.iri;
}

export function propertyNamed(site: Site, name: string): Property {
  if (typeof name !== "string" || name === "" || (name.startsWith("@") && name !== "@type"))
    throw new ActivityGraphError(
      "invalid-value",
      `${typeof name === "string" ? quoted(name) : String(name)} is no property. Give a name, a compact IRI or an IRI; the context is written for you.`,
    );
  const { ontology } = scopeOf(site);
  if (name === "type" || name === "@type") return ontology.property(RDF_TYPE);
  const term = termNamed(site, name, "property");
  if (term === undefined) return ontology.property(name);

  const property = ontology.property(term.iri);
  // A sender who uses the name without its context most likely means the same.
  const undefinedAs = ontology.resolve(name);
  return {
    ...property,
    ...(ontology.declarations.get(term.iri)?.kind === undefined && shapeOf(term)),
    spellings: new Set([...property.spellings, undefinedAs]),
    answeredBy: new Set([...property.answeredBy, undefinedAs]),
    definition: term,
  } as DefinedProperty;
}

/** A property that was named by a context's term. */
export interface DefinedProperty extends Property {
  readonly definition?: Term;
}

/** What a context says of the values of a property that no ontology describes. */
function shapeOf({ isLink, takesNames, container }: Term): Pick<Property, "kind" | "flags" | "access"> {
  return {
    kind: isLink ? "node" : "any",
    flags: new Set(takesNames ? ["termValued"] : []),
    access: container & Container.language ? "map" : container & Container.list ? "list" : "values",
  };
}
