import type { Json, JsonObject } from "../graph/json.js";
import type { Explanation } from "./inference.js";
import type { Classes, Domains, Inputs, Properties } from "./vocabulary.generated.js";

export type ClassName = keyof Classes;

/** The names of the properties that the ontology allows on instances of some classes. */
type NamesFor<C extends ClassName> = {
  [P in keyof Domains]: [Extract<Domains[P], Classes[C] | "Thing">] extends [never] ? never : P;
}[keyof Domains];

type Only<Table, Names> = { readonly [P in keyof Table as P extends Names ? P : never]: Table[P] };

declare const instanceOf: unique symbol;

/** A view that is known to be of a class, or of each class in a union. */
export type ViewOf<C extends ClassName> = View &
  Only<Properties, NamesFor<C>> & { readonly [instanceOf]: Record<Classes[C], true> };

/** Any value that `get` and `all` can give. Objects and arrays are JSON literals. */
export type Value = View | Date | Json;

/** A node for `create`, `set` and `add`: an IRI, a view, or properties as for `create`. */
export type NodeInput = string | URL | View | NestedProperties;

/** Any value that `set` and `add` can take. */
export type ValueInput = NodeInput | number | boolean | Date;

type Many<T> = T | readonly T[];

/** An extension term that the ontology need not know: a compact IRI or an IRI. */
export type Iri = `${string}:${string}`;

type AllInputs = { readonly [N in keyof Inputs]?: Many<Inputs[N]> | undefined };

interface OpenProperties {
  readonly id?: string | URL | undefined;
  readonly [iri: Iri]: Many<ValueInput> | undefined;
}

/** The properties that `create` takes for some classes. */
export type PropertiesFor<C extends ClassName> = OpenProperties & Only<AllInputs, NamesFor<C>>;

/** The properties of a node inside another, with its type among them. */
export interface NestedProperties extends OpenProperties, AllInputs {
  readonly type?: Many<ClassName | Iri> | undefined;
}

type InputFor<N extends string> = Many<N extends keyof Inputs ? Inputs[N] : ValueInput>;
type Name = keyof Properties | (string & Record<never, never>);

/** A node, read and edited through the ontology. `is()` reveals the properties of a class. */
export interface View extends Only<Properties, NamesFor<"Object" | "Link">> {
  /** The IRI as it was written; undefined for a blank node. */
  readonly id: string | undefined;
  /** The IRIs of the types that the document states. */
  readonly types: string[];
  /** The IRIs of the other types that the ontology gives it. */
  readonly inferredTypes: string[];
  /** The IRIs of the properties that the document states. */
  readonly properties: string[];
  /** Whether the document gives only its identifier. */
  readonly isReference: boolean;
  /** Whether it is of a class, by statement or by inference. Takes a name, a compact IRI or an IRI. */
  is<C extends ClassName>(type: C): this is ViewOf<C>;
  is(type: string): boolean;
  /** The first value of a property, under whichever term the sender used. */
  get(name: Name): Value | undefined;
  /** Every value of a property, in document order. */
  all(name: Name): Value[];
  /** Replaces the values of a property, under all its spellings. An array also sets their order. */
  set<N extends Name>(name: N, value: InputFor<N> | null | undefined): this;
  /** Adds values after the present ones. Outside a list, one that is present is not added again. */
  add<N extends Name>(name: N, value: InputFor<N>): this;
  /** Removes the given values of a property, or all of them, under all its spellings. */
  remove<N extends Name>(name: N, value?: InputFor<N>): this;
  /** Why it has a type, or why a property has its values. */
  explain(name: ClassName | Name): Explanation;
  /** An independent copy, with all that is embedded in it, as the root of a new document. */
  clone(): this;
  /** Whether two views make the same statements, whatever their keys and contexts. */
  equals(other: View): boolean;
  /** The same as `serialize` without options, so that `JSON.stringify` works. */
  toJSON(): JsonObject;
  /** The identifier. */
  toString(): string;
}
