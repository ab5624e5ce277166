import type { Definition } from "../context/definitions.js";
import type { Vocabulary } from "../context/vocabulary.js";
import { remember } from "../graph/collections.js";
import type { Diagnostic } from "../graph/errors.js";
import { hasScheme, undefinedTermIri } from "../graph/iri.js";
import { AS, OWL, RDFS, XSD_DATE_TIME } from "../graph/namespaces.js";
import { Container, NO_TRAITS, type Traits } from "../graph/term.js";
import { type Declaration, type Flag, jsonName, mergeData, type OntologyData } from "./declarations.js";
import { type Axiom, axiomsOnTheWay, Hierarchy } from "./hierarchy.js";
import { compactIri, Names } from "./names.js";
import { Rules } from "./rules.js";
import { literalKind, type ValueKind, valueKind } from "./value-kinds.js";

/** A property as a caller names it, with the closure of its axioms. */
export interface Property {
  readonly iri: string;
  /** `map` for a name such as `contentMap`, and `list` for one such as `orderedItems`. */
  readonly access: "values" | "map" | "list";
  readonly kind: ValueKind;
  /** Whether it is bundled as a string, and a hint or an added ontology gives it other values too. It then takes any value. */
  readonly isWidened: boolean;
  readonly flags: ReadonlySet<Flag>;
  /** The IRIs that mean exactly this. */
  readonly spellings: ReadonlySet<string>;
  /** The other spellings that have a name of their own. */
  readonly otherNamed: readonly string[];
  /** The spellings and the subproperties. */
  readonly answeredBy: ReadonlySet<string>;
  /** The properties whose statements answer when read from object to subject. */
  readonly answeredInverselyBy: ReadonlySet<string>;
  /** What answers besides the spellings, as predicates: an inverse has `^` before its IRI. */
  readonly entailedBy: ReadonlySet<string>;
  /** Whether a chain, transitivity or `owl:hasValue` may give it more values. */
  readonly isDerived: boolean;
}

export interface Class {
  readonly iri: string;
  /** The class, its equivalents and its subclasses. */
  readonly members: ReadonlySet<string>;
  /** Whether any domain, range or definition leads to it. */
  readonly isInferable: boolean;
  /** Whether it takes the ontology's rules to tell who is one. */
  readonly isDerived: boolean;
}

/** A class that using a property gives to the subject or the object. */
export interface ImpliedType {
  readonly type: string;
  readonly of: "subject" | "object";
  readonly axioms: readonly Axiom[];
}

const TRAIT_OF_KIND: Record<ValueKind, Traits["values"]> = {
  node: "node",
  iri: "node",
  text: "text",
  string: "literal",
  number: "literal",
  boolean: "literal",
  date: "literal",
  any: undefined,
};

/** Callers may ask for any number of names, so only so many answers are kept. */
const MOST_NAMES = 20_000;
/** These prefixes are also IRI schemes, or too generic to assume. */
const NEVER_ASSUMED = new Set(["did", "ag", "ex", "tag", "geo", "at", "ap", "acct", "urn"]);

/** Answers questions about classes and properties. It never changes once made. */
export class Ontology implements Vocabulary {
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly hierarchy: Hierarchy;
  readonly rules: Rules | undefined;
  /** The names of classes and properties. A term whose JSON name is taken is here by its compact IRI. */
  readonly names: ReadonlyMap<string, string>;
  /** The names and prefixes that two terms ask for, and how each was settled. */
  readonly diagnostics: readonly Diagnostic[];
  /** The ontology that this one adds to. Its properties keep their shapes, whatever is added. */
  readonly base: Ontology | undefined;
  readonly #properties = new Map<string, Property>();
  readonly #classes = new Map<string, Class>();
  readonly #traits = new Map<string, Traits>();
  readonly #implied = new Map<string, ImpliedType[]>();
  readonly #excluded = new Map<string, Set<string>>();
  #boundClasses: Set<string> | undefined;
  #derivedClasses: Set<string> | undefined;

  constructor(
    readonly data: OntologyData,
    extended?: Ontology,
  ) {
    this.base = extended ?? (data.bundled && new Ontology(data.bundled));
    this.declarations = new Map(data.terms);
    const prefixes = new Map<string, string>();
    for (const [prefix, namespace] of data.prefixes) remember(prefixes, prefix, () => namespace);
    this.prefixes = prefixes;
    this.hierarchy = new Hierarchy(data.terms);
    this.rules = data.names ? undefined : Rules.of(data.terms);
    const names = data.names ? { iris: new Map(data.names), diagnostics: [] } : new Names(this, extended === undefined);
    this.names = names.iris;
    this.diagnostics = names.diagnostics;
  }

  /** This ontology with a document's axioms, which can take none of its names. */
  extend(more: readonly OntologyData[]): Ontology {
    return new Ontology(mergeData([this.data, ...more]), this);
  }

  /** The IRI for a name, a compact IRI or an IRI. A name that nobody defines is an undefined term. */
  resolve(name: string): string {
    const named = this.names.get(name);
    if (named !== undefined) return named;
    if (!hasScheme(name)) return undefinedTermIri(name);
    const colon = name.indexOf(":");
    const namespace = name.startsWith("//", colon + 1) ? undefined : this.prefixes.get(name.slice(0, colon));
    return namespace === undefined ? name : namespace + name.slice(colon + 1);
  }

  /** The shortest way to name an IRI that `resolve` turns back into it. */
  shorten(iri: string): string {
    const declaration = this.declarations.get(iri);
    const name = declaration && jsonName(iri, declaration);
    if (name !== undefined && this.names.get(name) === iri) return name;
    return compactIri(iri, this.prefixes);
  }

  property(name: string): Property {
    return this.#properties.get(name) ?? bounded(this.#properties, name, this.#describeProperty(name));
  }

  class(name: string): Class {
    return this.#classes.get(name) ?? bounded(this.#classes, name, this.#describeClass(name));
  }

  /** The union that a property expects at one end: its own, or else that of the nearest property that it entails. */
  expected(property: string, side: "domain" | "range"): readonly string[] {
    const bundled = this.base?.declarations.get(property);
    if (this.base !== undefined && bundled?.kind === "property") {
      const own = this.base.expected(property, side);
      if (side === "range" || bundled.domains !== undefined || own.length === 0) return own;
      // The bundled hints say where the fediverse uses it, and the vocabulary that it comes from may know more places.
      const { domains = [], domainHints = [] } = this.declarations.get(property) as Declaration;
      return [...new Set([...own, ...domains.flat(), ...domainHints])];
    }
    let ofInverse: string[] | undefined;
    for (const { iri, inverted } of this.hierarchy.up.from(property)) {
      const end = (side === "domain") === inverted ? "range" : "domain";
      const declaration = this.declarations.get(iri);
      const union = declaration?.[`${end}s`]?.[0] ?? declaration?.[`${end}Hints`];
      if (union !== undefined && !inverted) return union;
      ofInverse ??= union;
    }
    return ofInverse ?? [];
  }

  impliedTypes(property: string): readonly ImpliedType[] {
    const compute = (): ImpliedType[] =>
      this.hierarchy.up.from(property).flatMap((reached) =>
        (["domain", "range"] as const).flatMap((side) =>
          entailedClasses(this.declarations.get(reached.iri)?.[`${side}s`]).map(
            (type): ImpliedType => ({
              type,
              of: (side === "domain") !== reached.inverted ? "subject" : "object",
              axioms: [...axiomsOnTheWay(reached), [reached.iri, RDFS + side, type]],
            }),
          ),
        ),
      );
    return this.declarations.has(property) ? remember(this.#implied, property, compute) : compute();
  }

  /** The classes that the rules may give a node: by a definition, or as the domain or range of a value that they gave. */
  get derivedClasses(): ReadonlySet<string> {
    const { definitions = [], generated = [] } = this.rules ?? {};
    this.#derivedClasses ??= new Set([
      ...[...definitions].map(([iri]) => iri),
      ...[...generated].flatMap((iri) => this.impliedTypes(iri).map(({ type }) => type)),
    ]);
    return this.#derivedClasses;
  }

  /** The types that an instance of a class cannot have, their names as undefined terms included. */
  disjointFrom(type: string): ReadonlySet<string> {
    const { up, down, disjoint } = this.hierarchy;
    const compute = (): Set<string> => {
      const roots = up.from(type).flatMap(({ iri }) => disjoint.get(iri) ?? []);
      const types = roots.flatMap((root) => down.from(root).map(({ iri }) => iri));
      return new Set([...types, ...types.map((iri) => undefinedTermIri(this.shorten(iri)))]);
    };
    return this.declarations.has(type) ? remember(this.#excluded, type, compute) : compute();
  }

  areDisjoint(one: string, other: string): boolean {
    return this.disjointFrom(one).has(other);
  }

  traits(iri: string): Traits {
    const declaration = this.declarations.get(iri);
    if (declaration?.kind === undefined) return NO_TRAITS;
    return remember(this.#traits, iri, (): Traits => {
      const name = jsonName(iri, declaration);
      const meant = name === undefined ? declaration.equivalents?.find((other) => other.startsWith(AS)) : undefined;
      if (declaration.kind !== "property") return { name, meant };
      const { flags, kind } = this.property(iri);
      const isSingular = flags.has("singular") || flags.has("functional");
      const values = flags.has("termValued") ? "term" : flags.has("wordValued") ? "word" : TRAIT_OF_KIND[kind];
      return {
        name,
        shape: flags.has("plural") || flags.has("list") ? "plural" : isSingular ? "singular" : undefined,
        written: flags.has("asSent")
          ? "sent"
          : flags.has("list") || (flags.has("plural") && !flags.has("singular"))
            ? "array"
            : isSingular
              ? "alone"
              : undefined,
        arrayOn: this.#arrayClasses(iri),
        values,
        meant,
      };
    });
  }

  #arrayClasses(iri: string): Traits["arrayOn"] {
    const { equivalent, down } = this.hierarchy;
    const rules = equivalent.from(iri).flatMap((spelling) => {
      const { arrayOn = [], embeddedArrayOn = [] } = this.declarations.get(spelling.iri) ?? {};
      const below = (classes: string[]): string[] => classes.flatMap((root) => down.from(root).map((type) => type.iri));
      return [
        ...below(embeddedArrayOn).map((type) => [type, "embedded"] as const),
        ...below(arrayOn).map((type) => [type, "always"] as const),
      ];
    });
    return rules.length > 0 ? new Map(rules) : undefined;
  }

  assumed(name: string): Definition | undefined {
    const iri = this.names.get(name);
    if (iri === undefined || !this.declarations.get(iri)?.flags?.includes("wellKnown")) return undefined;
    if (this.declarations.get(iri)?.kind !== "property") return { iri };
    const { kind, flags, access } = this.property(name);
    if (access !== "values") return undefined;
    const link = flags.has("termValued") ? "@vocab" : "@id";
    const coercion = kind === "node" || kind === "iri" ? link : kind === "date" ? XSD_DATE_TIME : undefined;
    return { iri, coercion, container: flags.has("list") ? Container.list : 0 };
  }

  assumedPrefix(prefix: string): string | undefined {
    return NEVER_ASSUMED.has(prefix) ? undefined : this.prefixes.get(prefix);
  }

  #describeProperty(name: string): Property {
    const iri = this.resolve(name);
    const { equivalent, down } = this.hierarchy;
    const spellings = new Set(equivalent.from(iri).map((reached) => reached.iri));
    const { kind, flags } = this.#shapeOf(iri);
    // A sender who uses the name without a definition most likely means this.
    if (this.names.has(name)) spellings.add(undefinedTermIri(name));
    const answeredBy = new Set(spellings);
    const answeredInverselyBy = new Set<string>();
    for (const reached of down.from(iri)) (reached.inverted ? answeredInverselyBy : answeredBy).add(reached.iri);
    const declaration = this.declarations.get(iri);
    const isMap = declaration !== undefined && name === `${jsonName(iri, declaration)}Map`;
    const access = isMap ? "map" : name === declaration?.listName ? "list" : "values";
    const entailedBy = new Set([
      ...[...answeredBy].filter((narrower) => !spellings.has(narrower)),
      ...[...answeredInverselyBy].map((inverse) => `^${inverse}`),
    ]);
    const isOther = (range: string): boolean => literalKind(range) !== "string";
    const hasOther = ({ ranges = [] }: Declaration = {}): boolean => ranges.flat().some(isOther);
    const bundled = (this.base ?? this).declarations.get(iri);
    const takesMore = hasOther(declaration) || bundled?.rangeHints?.some(isOther) === true;
    const isWidened = kind === "string" && bundled?.kind !== undefined && !hasOther(bundled) && takesMore;
    const isDerived = down.from(iri).some((reached) => this.rules?.derives(reached.iri));
    const otherNamed = [...spellings].filter((other) => other !== iri && this.names.has(this.shorten(other)));
    const answers = { spellings, otherNamed, answeredBy, answeredInverselyBy, entailedBy };
    return { iri, access, kind, isWidened, flags, ...answers, isDerived };
  }

  #shapeOf(iri: string): Pick<Property, "kind" | "flags"> {
    if (this.base?.declarations.get(iri)?.kind === "property") return this.base.#shapeOf(iri);
    const spellings = this.hierarchy.equivalent.from(iri);
    const flags = new Set(spellings.flatMap((spelling) => this.declarations.get(spelling.iri)?.flags ?? []));
    if (this.hierarchy.down.from(iri).some(({ inverted }) => inverted)) flags.add("object");
    return { flags, kind: valueKind(this.expected(iri, "range"), flags) };
  }

  #describeClass(name: string): Class {
    const iri = this.resolve(name);
    const members = new Set(this.hierarchy.down.from(iri).map((reached) => reached.iri));
    if (this.names.has(name)) members.add(undefinedTermIri(name));
    this.#boundClasses ??= new Set(
      this.data.terms.flatMap(([, { domains, ranges }]) => [...entailedClasses(domains), ...entailedClasses(ranges)]),
    );
    const bound = this.#boundClasses;
    const isDerived = [...this.derivedClasses].some((derived) => members.has(derived));
    return { iri, members, isDerived, isInferable: isDerived || [...members].some((member) => bound.has(member)) };
  }
}

function entailedClasses(unions: string[][] | undefined): string[] {
  const named = (unions ?? []).flatMap((union) => (union.length === 1 ? union : []));
  return named.filter(
    (type) => literalKind(type) === undefined && type !== `${OWL}Thing` && type !== `${RDFS}Resource`,
  );
}

function bounded<T>(cache: Map<string, T>, name: string, value: T): T {
  if (cache.size < MOST_NAMES) cache.set(name, value);
  return value;
}
