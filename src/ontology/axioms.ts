import type * as RDF from "@rdfjs/types";
import { remember } from "../graph/collections.js";
import type { Diagnostic } from "../graph/errors.js";
import { AG, OWL, RDF as RDF_NS, RDF_TYPE, RDFS, XSD } from "../graph/namespaces.js";
import type { Declaration, Flag, OntologyData } from "./declarations.js";
import { Expressions } from "./expressions.js";
import { literalKind } from "./value-kinds.js";

type Kind = NonNullable<Declaration["kind"]>;
type Relation = "parents" | "equivalents" | "disjoint" | "inverses" | "sameAs";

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

const RELATIONS = new Map<string, [Kind | undefined, Relation]>([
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

/** The OWL terms that entail nothing, so that ignoring them loses nothing. */
const HARMLESS =
  /#(?:Ontology|AnnotationProperty|NamedIndividual|Thing|version\w+|priorVersion|\w+ompatibleWith|deprecated)$/;
const ANONYMOUS_AXIOM = /#(?:AllDifferent|AllDisjointProperties|NegativePropertyAssertion)$/;
const SCHEMA_HINT = /^https?:\/\/schema\.org\/(domain|range)Includes$/;
/** The pairs grow with the square of this, and a received document may state the axiom. */
const MOST_DISJOINT = 1000;
const ANONYMOUS = "an anonymous class or property";

export interface LoadedOntology {
  readonly data: OntologyData;
  /** The axioms that were ignored. */
  readonly diagnostics: Diagnostic[];
}

/** Collects the supported axioms from OWL or RDFS quads. */
export function readAxioms(quads: Iterable<RDF.Quad>, prefixes: OntologyData["prefixes"] = []): LoadedOntology {
  const { terms, problems } = new AxiomReader([...quads]);
  // A term of which only the kind is given is often another vocabulary's, so it comes last for a name.
  const isBare = (declaration: Declaration): number => Number(Object.keys(declaration).length === 1);
  return {
    data: { prefixes, terms: [...terms].sort(([, one], [, other]) => isBare(one) - isBare(other)) },
    diagnostics: [...problems].map((message) => ({ code: "axiom-unsupported", path: "", message })),
  };
}

class AxiomReader {
  readonly terms = new Map<string, Declaration>();
  readonly problems = new Set<string>();
  readonly #expressions: Expressions;

  constructor(quads: RDF.Quad[]) {
    this.#expressions = new Expressions(quads);
    for (const quad of quads) {
      if (quad.subject.termType === "NamedNode") this.#statement(quad);
      else this.#anonymousStatement(quad);
    }
  }

  #declare(iri: string, kind?: Kind): Declaration {
    const declaration = remember(this.terms, iri, (): Declaration => ({}));
    if (kind !== undefined) declaration.kind ??= kind;
    return declaration;
  }

  #statement(quad: RDF.Quad): void {
    const { object } = quad;
    const [subject, predicate] = [quad.subject.value, quad.predicate.value];
    const text = TEXTS.get(predicate);
    const hint = SCHEMA_HINT.exec(predicate)?.[1] as "domain" | "range" | undefined;
    const isOwl = predicate.startsWith(OWL);
    if (predicate === RDF_TYPE) this.#type(subject, object.value);
    // The definition of a datatype is read where a range uses it.
    else if (isOwl && this.#expressions.hasType(quad.subject, `${RDFS}Datatype`)) return;
    else if (RELATIONS.has(predicate)) this.#relation(subject, predicate, object);
    else if (predicate === `${RDFS}domain`) this.#bound(quad, "domains");
    else if (predicate === `${RDFS}range`) this.#bound(quad, "ranges");
    else if (predicate === `${AG}alias`) add(this.#declare(subject), "aliases", object.value);
    else if (predicate === `${AG}listedIn`) this.#declare(subject).listedIn = object.value;
    else if (hint !== undefined) this.#hint(subject, hint, object);
    else if (text !== undefined && object.termType === "Literal") {
      const declaration = this.#declare(subject);
      if (declaration[text] === undefined || /^en\b/i.test(object.language)) declaration[text] = object.value;
    } else if (predicate === `${OWL}unionOf`) this.#cover(subject, this.#expressions.list(object));
    else if (predicate === `${OWL}intersectionOf`) this.#intersect(subject, this.#expressions.list(object));
    else if (predicate === `${OWL}deprecated` && object.value === "true")
      add(this.#declare(subject), "flags", "deprecated");
    else if (isUnsupported(predicate)) this.#ignore(subject, predicate);
  }

  #anonymousStatement({ subject, predicate, object }: RDF.Quad): void {
    const type = predicate.value === RDF_TYPE ? object.value : "";
    const members = (property: string): RDF.Term[] =>
      this.#expressions.list(this.#expressions.object(subject, OWL + property));
    if (type === `${OWL}AllDisjointClasses`) this.#allDisjoint(members("members"));
    else if (type.startsWith(OWL) && ANONYMOUS_AXIOM.test(type)) this.#ignore(ANONYMOUS, type);
    else if (predicate.value === `${RDFS}subClassOf` && object.termType === "NamedNode" && members("unionOf")[0])
      this.#cover(object.value, members("unionOf"));
    // An anonymous inverse is no axiom by itself; whatever uses it is reported.
    else if (RELATIONS.has(predicate.value) && predicate.value !== `${OWL}inverseOf`)
      this.#ignore(ANONYMOUS, predicate.value);
  }

  #type(subject: string, type: string): void {
    const [kind, flag] = TYPES.get(type) ?? [];
    if (kind ?? flag) this.#declare(subject, kind);
    if (flag !== undefined) add(this.#declare(subject), "flags", flag);
    if (!TYPES.has(type) && isUnsupported(type)) this.#ignore(subject, type);
  }

  #hint(subject: string, side: "domain" | "range", object: RDF.Term): void {
    if (object.termType === "NamedNode") add(this.#declare(subject, "property"), `${side}Hints`, object.value);
    else this.#ignore(subject, `schema:${side}Includes`);
  }

  #relation(subject: string, predicate: string, object: RDF.Term): void {
    const [kind, field] = RELATIONS.get(predicate) as [Kind | undefined, Relation];
    const declaration = this.#declare(subject, kind);
    const has = (operator: string): boolean => kind === "class" && !!this.#expressions.object(object, OWL + operator);
    if (subject === RDF_TYPE || object.value === RDF_TYPE) this.#ignore(subject, `${predicate} and rdf:type`);
    else if (object.termType === "NamedNode") add(declaration, field, object.value);
    else if (field === "parents" && kind === "class") this.#narrow(subject, [object]);
    else if (field === "equivalents" && has("intersectionOf")) this.#intersect(subject, [object]);
    else if (field === "equivalents" && has("unionOf")) this.#cover(subject, [object]);
    else if (field === "disjoint" && has("unionOf"))
      for (const other of this.#named(subject, [object], "unionOf")) add(declaration, field, other);
    else this.#ignore(subject, this.#construct(object) ?? predicate);
  }

  /** The named operands of some expressions. The others are reported. */
  #named(subject: string, expressions: RDF.Term[], operator: "unionOf" | "intersectionOf"): string[] {
    return expressions
      .flatMap((expression) => this.#expressions.operands(expression, operator))
      .flatMap((operand) => {
        if (operand.termType === "NamedNode") return [operand.value];
        const construct =
          this.#construct(operand) ??
          (operand.termType === "Literal" ? "a literal in place of a class" : "an anonymous class");
        // A subclass of a union is a subclass of none of its members, so nothing is lost.
        if (construct !== `${OWL}unionOf`) this.#ignore(subject, construct);
        return [];
      });
  }

  #construct(expression: RDF.Term): string | undefined {
    if (this.#expressions.object(expression, `${OWL}onProperty`)) return `${OWL}Restriction`;
    return this.#expressions.about(expression).find(({ predicate }) => predicate.value.startsWith(OWL))?.predicate
      .value;
  }

  #narrow(subject: string, members: RDF.Term[]): void {
    const declaration = this.#declare(subject, "class");
    for (const parent of this.#named(subject, members, "intersectionOf")) add(declaration, "parents", parent);
  }

  #intersect(subject: string, members: RDF.Term[]): void {
    this.#narrow(subject, members);
    this.problems.add(
      `${subject} is read as a subclass of each member of its owl:intersectionOf. That a node of all of them is of this class is not inferred.`,
    );
  }

  #cover(subject: string, members: RDF.Term[]): void {
    this.#declare(subject, "class");
    for (const member of this.#named(subject, members, "unionOf")) add(this.#declare(member), "parents", subject);
  }

  #allDisjoint(members: RDF.Term[]): void {
    const classes = this.#named(ANONYMOUS, members, "unionOf");
    if (classes.length > MOST_DISJOINT) {
      this.#ignore(`more than ${MOST_DISJOINT} classes`, `${OWL}AllDisjointClasses`);
      return;
    }
    classes.forEach((member, index) => {
      const declaration = this.#declare(member);
      declaration.disjoint = [...(declaration.disjoint ?? []), ...classes.slice(index + 1)];
    });
  }

  #bound({ subject, predicate, object }: RDF.Quad, field: "domains" | "ranges"): void {
    const declaration = this.#declare(subject.value, "property");
    const takesLiterals = field === "ranges" && this.#expressions.hasType(subject, `${OWL}DatatypeProperty`);
    for (const part of this.#expressions.operands(object, "intersectionOf")) {
      const bound = subject.value === RDF_TYPE ? undefined : this.#expressions.bound(part);
      if (bound === undefined) {
        this.#ignore(subject.value, predicate.value);
        continue;
      }
      const known = (range: string): string => (takesLiterals && !literalKind(range) ? `${RDFS}Literal` : range);
      add(declaration, field, bound.members.map(known));
      for (const { predicate: facet, object: limit } of bound.facets) {
        if (facet.value === `${XSD}minInclusive` && !Number.isNaN(+limit.value)) declaration.min = +limit.value;
        else if (facet.value === `${XSD}maxInclusive` && !Number.isNaN(+limit.value)) declaration.max = +limit.value;
        else this.#ignore(subject.value, facet.value);
      }
    }
  }

  #ignore(subject: string, construct: string): void {
    const name = construct.replace(OWL, "owl:").replace(RDFS, "rdfs:").replace(XSD, "xsd:");
    this.problems.add(
      name === "owl:imports"
        ? `The owl:imports of ${subject} was not followed. Load each ontology that you need beside this one.`
        : `An axiom with ${name} about ${subject} is not supported and was ignored.`,
    );
  }
}

/** Of the library's own namespace only the annotations count, so that a misspelt one is reported. */
function isUnsupported(iri: string): boolean {
  return iri.startsWith(OWL) ? !HARMLESS.test(iri) : iri.startsWith(AG) && /^(?!Actor$)\w+$/.test(iri.slice(AG.length));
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
  values.push(value);
  Object.assign(declaration, { [field]: values });
}
