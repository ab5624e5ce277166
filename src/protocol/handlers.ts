import { invalidOption } from "../fetch/errors.js";
import { quoted } from "../graph/errors.js";
import type { Class, Ontology } from "../ontology/ontology.js";
import type { View } from "../view/types.js";
import type { Handler } from "./types.js";

/** The handlers of one box, chosen through the ontology. */
export class Handlers {
  readonly #all: { readonly name: string; readonly type: Class; readonly handler: Handler }[] = [];

  constructor(readonly ontology: Ontology) {}

  add(name: string, handler: Handler): void {
    if (typeof name !== "string" || typeof handler !== "function")
      throw invalidOption("on takes the name of a class and a function.");
    const type = this.ontology.class(name);
    if (!name.includes(":") && this.ontology.declarations.get(type.iri)?.kind !== "class")
      throw invalidOption(`No class is named ${quoted(name)}. Give its IRI, or its ontology through a processor.`);
    if (this.#all.some((other) => isWithin(type, other.type) && isWithin(other.type, type)))
      throw invalidOption(`There is a handler for ${quoted(name)} already. A class has only one.`);
    this.#all.push({ name, type, handler });
  }

  /** The handler of the most specific class; of unrelated classes, the one that was set first. */
  find(activity: View): Handler | undefined {
    const fitting = this.#all.filter(({ name }) => activity.is(name));
    const isRoot = (type: Class): boolean => isWithin(this.ontology.class("Activity"), type);
    const narrowest = fitting.filter(
      (one) => !fitting.some((other) => other !== one && isWithin(other.type, one.type)),
    );
    // A class that the ontology does not know is still narrower than Activity.
    return (narrowest.find(({ type }) => !isRoot(type)) ?? narrowest[0])?.handler;
  }
}

function isWithin(narrow: Class, wide: Class): boolean {
  return wide.members.has(narrow.iri);
}
