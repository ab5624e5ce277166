import type * as RDF from "@rdfjs/types";
import { groupBy, remember } from "../graph/collections.js";
import type { Diagnostic } from "../graph/errors.js";
import { AG, OWL, RDF_FIRST, RDF as RDF_NS, RDF_REST, RDF_TYPE, RDFS, XSD } from "../graph/namespaces.js";
import { termKey } from "../graph/rdf-terms.js";
import type { Declaration, Flag, OntologyData } from "./declarations.js";

type Kind = NonNullable<Declaration["kind"]>;

const TYPES = new Map<string, [Kind | undefined, Flag?]>([
  [`${OWL}Class`, ["class"]],
  [`${RDFS}Class`, ["class"]],
  [`${RDFS}Datatype`, ["datatype"]],
  [`${RDF_NS}Property`, ["property"]],
  [`${OWL}ObjectProperty`, ["property", "object"]],
  [`${OWL}DatatypeProperty`, ["property", "datatype"]],
  [`${OWL}FunctionalProperty`, ["property", "functional"]],
  [`${OWL}DeprecatedProperty`, ["property", "deprecated"]],
  [`${OWL}DeprecatedClass`, ["class", "deprecated"]],
  [`${AG}PluralProperty`, ["property", "plural"]],
  [`${AG}SingularProperty`, ["property", "singular"]],
  [`${AG}ListProperty`, ["property", "list"]],
  [`${AG}TermValuedProperty`, ["property", "termValued"]],
  [`${AG}IriValuedProperty`, ["property", "iriValued"]],
  [`${AG}WordValuedProperty`, ["property", "wordValued"]],
  [`${AG}WellKnownTerm`, [undefined, "wellKnown"]],
  [`${AG}UnnamedTerm`, [undefined, "unnamed"]],
]);

const RELATIONS = new Map<string, [Kind | undefined, "parents" | "equivalents" | "disjoint" | "inverses" | "sameAs"]>([
  [`${RDFS}subClassOf`, ["class", "parents"]],
  [`${RDFS}subPropertyOf`, ["property", "parents"]],
  [`${OWL}equivalentClass`, ["class", "equivalents"]],
  [`${OWL}equivalentProperty`, ["property", "equivalents"]],
  [`${OWL}disjointWith`, ["class", "disjoint"]],
  [`${OWL}inverseOf`, ["property", "inverses"]],
  [`${OWL}sameAs`, [undefined, "sameAs"]],
]);

const TEXTS = new Map<string, "label" | "comment" | "name" | "listName">([
  [`${RDFS}label`, "label"],
  [`${RDFS}comment`, "comment"],
  [`${AG}name`, "name"],
  [`${AG}listName`, "listName"],
]);

const HARMLESS =
  /#(?:Ontology|AnnotationProperty|NamedIndividual|Thing|Restriction|version\w+|priorVersion|deprecated)$/;
const SCHEMA_HINT = /^https?:\/\/schema\.org\/(domain|range)Includes$/;

export interface LoadedOntology {
  readonly data: OntologyData;
  /** The axioms that were ignored. */
  readonly diagnostics: Diagnostic[];
}

/** Collects the supported axioms from OWL or RDFS quads. */
export function readAxioms(quads: Iterable<RDF.Quad>, prefixes: OntologyData["prefixes"] = []): LoadedOntology {
  const reader = new AxiomReader([...quads]);
  return { data: { prefixes, terms: [...reader.terms] }, diagnostics: reader.diagnostics };
}

class AxiomReader {
  readonly terms = new Map<string, Declaration>();
  readonly diagnostics: Diagnostic[] = [];
  readonly #bySubject: Map<string, RDF.Quad[]>;

  constructor(quads: RDF.Quad[]) {
    this.#bySubject = groupBy(quads, (quad) => termKey(quad.subject));
    for (const { subject, predicate, object } of quads) {
      if (subject.termType === "NamedNode") this.#statement(subject.value, predicate.value, object);
      else if (predicate.value === RDF_TYPE && object.value === `${OWL}AllDisjointClasses`) this.#allDisjoint(subject);
      else if (RELATIONS.has(predicate.value)) this.#ignore("an anonymous class or property", predicate.value);
    }
  }

  #declare(iri: string, kind?: Kind): Declaration {
    const declaration = remember(this.terms, iri, (): Declaration => ({}));
    if (kind !== undefined) declaration.kind ??= kind;
    return declaration;
  }

  #statement(subject: string, predicate: string, object: RDF.Term): void {
    const relation = RELATIONS.get(predicate);
    const text = TEXTS.get(predicate);
    const hint = SCHEMA_HINT.exec(predicate)?.[1] as "domain" | "range" | undefined;
    if (predicate === RDF_TYPE) this.#type(subject, object.value);
    else if (relation !== undefined) this.#relation(subject, predicate, object, ...relation);
    else if (predicate === `${RDFS}domain`) this.#bound(subject, "domains", object);
    else if (predicate === `${RDFS}range`) this.#bound(subject, "ranges", object);
    else if (predicate === `${AG}alias`) add(this.#declare(subject), "aliases", object.value);
    else if (predicate === `${AG}listedIn`) this.#declare(subject).listedIn = object.value;
    else if (hint !== undefined) add(this.#declare(subject, "property"), `${hint}Hints`, object.value);
    else if (text !== undefined && object.termType === "Literal") {
      const declaration = this.#declare(subject);
      if (declaration[text] === undefined || object.language === "en") declaration[text] = object.value;
    } else if (predicate === `${OWL}unionOf`) this.#cover(subject, this.#list(object));
    else if (predicate === `${OWL}intersectionOf`) this.#narrow(subject, this.#list(object));
    else if (predicate === `${OWL}deprecated` && object.value === "true")
      add(this.#declare(subject), "flags", "deprecated");
    else if (predicate.startsWith(OWL) && !HARMLESS.test(predicate)) this.#ignore(subject, predicate);
  }

  #type(subject: string, type: string): void {
    const [kind, flag] = TYPES.get(type) ?? [];
    if (kind ?? flag) this.#declare(subject, kind);
    if (flag !== undefined) add(this.#declare(subject), "flags", flag);
    if (!TYPES.has(type) && type.startsWith(OWL) && !HARMLESS.test(type)) this.#ignore(subject, type);
  }

  #relation(
    subject: string,
    predicate: string,
    object: RDF.Term,
    kind: Kind | undefined,
    field: "parents" | "equivalents" | "disjoint" | "inverses" | "sameAs",
  ): void {
    const declaration = this.#declare(subject, kind);
    const isEquivalence = predicate === `${OWL}equivalentClass`;
    const intersection = this.#object(object, `${OWL}intersectionOf`);
    const union = this.#object(object, `${OWL}unionOf`);
    if (object.termType === "NamedNode") add(declaration, field, object.value);
    else if (intersection && (isEquivalence || predicate === `${RDFS}subClassOf`))
      this.#narrow(subject, this.#list(intersection));
    else if (union && isEquivalence) this.#cover(subject, this.#list(union));
    // A subclass of a union is a subclass of none of its members.
    else if (!union || field !== "parents") this.#ignore(subject, predicate);
  }

  #narrow(subject: string, members: RDF.Term[], seen = new Set<string>()): void {
    for (const member of members) {
      const inner = this.#object(member, `${OWL}intersectionOf`);
      if (member.termType === "NamedNode") add(this.#declare(subject, "class"), "parents", member.value);
      else if (inner && seen.size !== seen.add(member.value).size) this.#narrow(subject, this.#list(inner), seen);
      else this.#ignore(subject, `${OWL}Restriction`);
    }
  }

  #cover(subject: string, members: RDF.Term[]): void {
    this.#declare(subject, "class");
    for (const member of members)
      if (member.termType === "NamedNode") add(this.#declare(member.value), "parents", subject);
  }

  #allDisjoint(axiom: RDF.Term): void {
    const members = this.#list(this.#object(axiom, `${OWL}members`)).filter(
      (member) => member.termType === "NamedNode",
    );
    members.forEach((member, index) => {
      for (const other of members.slice(index + 1)) add(this.#declare(member.value), "disjoint", other.value);
    });
  }

  #bound(subject: string, field: "domains" | "ranges", object: RDF.Term): void {
    const declaration = this.#declare(subject, "property");
    const intersection = this.#list(this.#object(object, `${OWL}intersectionOf`));
    for (const part of intersection.length > 0 ? intersection : [object]) {
      const union = this.#union(part, declaration, new Set());
      if (union === undefined) this.#ignore(subject, `${RDFS}${field.slice(0, -1)}`);
      else add(declaration, field, [...new Set(union)]);
    }
  }

  /** The named members of a class or datatype expression; undefined if it has any other kind. */
  #union(expression: RDF.Term, declaration: Declaration, seen: Set<string>): string[] | undefined {
    if (expression.termType === "NamedNode") return [expression.value];
    if (seen.size === seen.add(expression.value).size) return undefined;
    const datatype = this.#object(expression, `${OWL}onDatatype`);
    if (datatype !== undefined) {
      for (const facet of this.#list(this.#object(expression, `${OWL}withRestrictions`))) {
        const [min, max] = [this.#object(facet, `${XSD}minInclusive`), this.#object(facet, `${XSD}maxInclusive`)];
        if (min) declaration.min = Number(min.value);
        if (max) declaration.max = Number(max.value);
      }
      return [datatype.value];
    }
    const [first] = this.#list(this.#object(expression, `${OWL}oneOf`));
    if (first?.termType === "Literal") return [first.datatype.value];
    const members = this.#list(this.#object(expression, `${OWL}unionOf`)).map((member) =>
      this.#union(member, declaration, seen),
    );
    return members.length === 0 || members.includes(undefined) ? undefined : (members as string[][]).flat();
  }

  #object(subject: RDF.Term, predicate: string): RDF.Term | undefined {
    return this.#bySubject.get(termKey(subject))?.find((quad) => quad.predicate.value === predicate)?.object;
  }

  #list(head: RDF.Term | undefined): RDF.Term[] {
    const members: RDF.Term[] = [];
    const seen = new Set<string>();
    for (let cell = head; cell && seen.size !== seen.add(termKey(cell)).size; cell = this.#object(cell, RDF_REST)) {
      const member = this.#object(cell, RDF_FIRST);
      if (member !== undefined) members.push(member);
    }
    return members;
  }

  #ignore(subject: string, construct: string): void {
    const name = construct.replace(OWL, "owl:").replace(RDFS, "rdfs:");
    this.diagnostics.push({
      code: "axiom-unsupported",
      path: "",
      message: `An axiom with ${name} about ${subject} is not supported and was ignored.`,
    });
  }
}

type ListField = {
  [F in keyof Declaration]-?: NonNullable<Declaration[F]> extends unknown[] ? F : never;
}[keyof Declaration];

function add<F extends ListField>(
  declaration: Declaration,
  field: F,
  value: NonNullable<Declaration[F]>[number],
): void {
  const values: unknown[] = declaration[field] ?? [];
  if (!values.includes(value)) values.push(value);
  Object.assign(declaration, { [field]: values });
}
