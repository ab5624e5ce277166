// What a caller gives to `create`, `set` and `add`, as values of the graph.
import { datatypeOf, isWellTyped, nativeDatatype } from "../graph/datatypes.js";
import { normalizeDateTime } from "../graph/dates.js";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { hasScheme, isBlankId } from "../graph/iri.js";
import { asArray } from "../graph/json.js";
import { isLanguageTag } from "../graph/language.js";
import { limitExceeded } from "../graph/limits.js";
import { PUBLIC, RDF_TYPE, XSD, XSD_DATE_TIME } from "../graph/namespaces.js";
import { Container, Term, TYPE_TERM } from "../graph/term.js";
import { eachMember, type Item, List, Literal, Node, Reference } from "../graph/values.js";
import { type Focus, focusOf, type Scope } from "../lookup/focus.js";
import type { Property } from "../ontology/ontology.js";
import { hasFalseScheme } from "../read/link-text.js";
import { copyInto } from "./copying.js";
import { classFromContext, type DefinedProperty, propertyNamed, type Site } from "./names.js";

export function invalidValue(name: string, expected: string, value: unknown): ActivityGraphError {
  const shown =
    typeof value === "string"
      ? quoted(value)
      : typeof value === "object" && value !== null
        ? value instanceof Date
          ? "that Date"
          : Array.isArray(value)
            ? "an array there"
            : "an object"
        : String(value);
  return new ActivityGraphError("invalid-value", `${quoted(name)} takes ${expected}, not ${shown}.`);
}

const EXPECTED: Record<Property["kind"], string> = {
  node: "an absolute IRI, a view or an object",
  iri: "an absolute IRI",
  text: "a string",
  string: "a string",
  number: "a finite number",
  boolean: "a boolean",
  date: "a valid Date, or an ISO 8601 date and time",
  any: "a string, finite number, boolean, valid Date, view or object",
};

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Converts inputs for one graph. It changes nothing, so a bad input leaves the document as it was. */
export class Inputs {
  /** `adopt` may give the item for a view, in place of a copy of it. */
  constructor(
    readonly scope: Scope,
    readonly language?: string,
    readonly adopt?: (focus: Focus) => Item | undefined,
    readonly site: Site = scope,
  ) {}

  items(name: string, property: Property, input: unknown, depth = 0): Item[] {
    if (input === undefined || input === null) return [];
    if (property.access === "map") return this.#translations(name, input);
    if (property.iri === RDF_TYPE) return asArray(input).map((type) => this.#name(name, type));
    return asArray(input)
      .filter((value) => value !== undefined && value !== null)
      .map((value) => this.#item(name, property, value, depth));
  }

  /** A new description from a type and properties. */
  node(types: unknown, properties: Record<string, unknown>, depth: number): Node {
    const { resolver } = this.scope;
    if (depth >= resolver.limits.depth) throw limitExceeded("depth", resolver.limits);
    const node = new Node(undefined);
    const typeItems = [types ?? [], properties.type ?? []].flat().map((type) => this.#name("type", type));
    if (typeItems.length > 0) node.append(TYPE_TERM, typeItems);
    if (properties.id !== undefined && properties.id !== null) node.id = this.iri("id", properties.id);
    for (const [name, input] of Object.entries(properties)) {
      if (name === "id" || name === "type" || input === undefined || input === null) continue;
      const property = propertyNamed(this.site, name);
      const items = this.items(name, property, input, depth + 1);
      const asList = wantsList(this.scope, property, () => typeItems.map(({ id }) => id));
      node.append(termFor(name, property), asList ? new List(items) : items);
    }
    return node;
  }

  #item(name: string, property: Property, value: unknown, depth: number): Item {
    const kind = property.isWidened ? "any" : property.kind;
    const takesNodes = kind === "node" || kind === "any" || kind === "iri";
    const focus = focusOf(value);
    if (focus !== undefined && takesNodes) return this.#embed(focus);
    if (value instanceof URL)
      return takesNodes ? new Reference(value.href) : this.#item(name, property, value.href, depth);
    if (value instanceof Date && !Number.isNaN(value.getTime()) && (kind === "date" || kind === "any")) {
      return this.#item(
        name,
        { ...property, kind: "date", isWidened: false },
        value.toISOString().replace(".000Z", "Z"),
        depth,
      );
    }
    if (value instanceof Date && !Number.isNaN(value.getTime()) && this.#ranges(property).includes(`${XSD}date`))
      return this.#typed(name, property, value.toISOString().slice(0, 10));
    if (isPlainObject(value) && takesNodes) return this.node(undefined, value, depth);
    if (typeof value === "string") {
      // Reading takes this for text too.
      if ((kind === "node" || kind === "iri") && hasFalseScheme(value)) return new Literal(value);
      if (kind === "node" || kind === "iri")
        return property.flags.has("termValued") ? this.#name(name, value) : new Reference(this.iri(name, value));
      if (kind === "text") return new Literal(value, undefined, this.language);
      const date =
        kind === "date" || this.#ranges(property).includes(XSD_DATE_TIME) ? normalizeDateTime(value) : undefined;
      if (date !== undefined) return new Literal(date, XSD_DATE_TIME);
      if (kind === "string" || kind === "any") return this.#typed(name, property, value);
    }
    const isScalar = typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value));
    if (isScalar && (kind === typeof value || kind === "any"))
      return this.#typed(name, property, value as number | boolean);
    throw invalidValue(name, EXPECTED[kind], value);
  }

  #ranges({ iri, definition }: DefinedProperty): readonly string[] {
    return (
      this.scope.ontology.declarations.get(iri)?.ranges?.[0] ?? (definition?.datatype ? [definition.datatype] : [])
    );
  }

  /** A literal of the property's one datatype, if it has just one. */
  #typed(name: string, property: Property, value: string | number | boolean): Literal {
    const [range, ...others] = this.#ranges(property);
    if (range === undefined || others.length > 0 || datatypeOf(range) === undefined)
      return new Literal(value, undefined, typeof value === "string" ? this.language : undefined);
    if (!isWellTyped(value, range)) throw invalidValue(name, `a valid ${this.scope.ontology.shorten(range)}`, value);
    // Extension contexts leave numbers and booleans uncoerced, so only AS2's own get their datatype.
    const isCoerced =
      typeof value === "string" ||
      this.scope.resolver.registry.lenient.termsFor(property.iri).length > 0 ||
      !property.flags.has("wellKnown");
    return new Literal(value, isCoerced && range !== nativeDatatype(value) ? range : undefined);
  }

  #embed(focus: Focus): Item {
    const adopted = this.adopt?.(focus);
    if (adopted !== undefined) return adopted;
    const copy = copyInto(this.scope.graph, focus, this.language);
    const { limits } = this.scope.resolver;
    if (depthOf(copy) >= limits.depth) throw limitExceeded("depth", limits);
    return copy.terms.length === 0 && copy.id !== undefined ? new Reference(copy.id) : copy;
  }

  #translations(name: string, input: unknown): Item[] {
    if (!isPlainObject(input)) throw invalidValue(name, "an object with a string for each language", input);
    return Object.entries(input).flatMap(([language, text]) => {
      if (text === undefined) return [];
      if (!isLanguageTag(language)) throw invalidValue(name, "BCP 47 language tags as keys", language);
      if (typeof text !== "string") throw invalidValue(name, "a string for each language", text);
      return [new Literal(text, undefined, language)];
    });
  }

  #name(name: string, value: unknown): Reference {
    const id = focusOf(value)?.id ?? value;
    if (typeof id !== "string" || id === "") throw invalidValue(name, "a name or an IRI", value);
    const defined = classFromContext(this.site, id);
    const iri = defined ?? this.scope.ontology.resolve(id);
    return new Reference(iri, defined ? id : keyFor(id, iri) || undefined);
  }

  iri(name: string, value: unknown): string {
    const text = value instanceof URL ? value.href : value;
    if (text === "Public" || text === "as:Public") return PUBLIC;
    if (typeof text !== "string" || !(hasScheme(text) || isBlankId(text)))
      throw invalidValue(name, "an absolute IRI", value);
    // Every reader of the output takes `as:` and AS2's other prefixes for prefixes.
    return this.scope.resolver.registry.lenient.expandPrefix(text);
  }
}

/** A caller's compact IRI is worth keeping as the key; a name is found again from the IRI. */
function keyFor(name: string, iri: string): string {
  return name !== iri && name.includes(":") ? name : "";
}

const latestTerms = new WeakMap<Property, Term>();

/** The term for a new field. The writer chooses its key. */
export function termFor(name: string, property: DefinedProperty): Term {
  const { iri, access, definition } = property;
  if (iri === RDF_TYPE) return TYPE_TERM;
  const key = definition?.key ?? keyFor(name, iri);
  const latest = latestTerms.get(property);
  if (latest?.key === key) return latest;
  const term = new Term({ key, iri, origin: "unbound", container: access === "map" ? Container.language : 0 });
  latestTerms.set(property, term);
  return term;
}

/** Whether new values of a property form a list: by its name, its definition, or the node's type. */
export function wantsList(scope: Scope, property: Property, types: () => readonly string[]): boolean {
  if (property.access === "list" || property.flags.has("list")) return true;
  const listedIn = scope.ontology.declarations.get(property.iri)?.listedIn;
  return listedIn !== undefined && types().some((type) => scope.ontology.class(listedIn).members.has(type));
}

function depthOf(node: Node): number {
  let deepest = 0;
  for (const values of node.values) {
    eachMember(values, (value) => {
      if (value instanceof Node) deepest = Math.max(deepest, depthOf(value));
    });
  }
  return deepest + 1;
}
