// Which context is in force at each place of the output.
import { ActiveContext } from "../context/active-context.js";
import type { ContextResolver } from "../context/resolver.js";
import { AS_CONTEXT } from "../graph/namespaces.js";
import { Container, type Term } from "../graph/term.js";
import {
  eachField,
  KeyedValues,
  membersOf,
  type Node,
  Reference,
  type Value,
  type Values,
  valuesOf,
} from "../graph/values.js";
import { Additions } from "./additions.js";
import type { Naming, Place } from "./naming.js";
import { holdsSignature, isSigned } from "./signed.js";
import { sentContextOf } from "./templates.js";

export class Places {
  constructor(
    readonly resolver: ContextResolver,
    readonly naming: Naming,
  ) {}

  /** The place of a term's values. */
  under({ scoped }: Term, outer: Place): Place {
    return scoped === undefined
      ? outer
      : { ...outer, context: this.resolver.derive(outer.context, scoped, "property") };
  }

  /** A nested `@context` stays if it changes anything, or if a signature may cover it. */
  ownContext(node: Node, via: Term, outer: ActiveContext): ActiveContext | undefined {
    const declared = node.context;
    if (declared === undefined) return undefined;
    if (!this.naming.keepsKeys) {
      // Without its default language, each string of the node would have to become an object.
      const language = declared.language?.toLowerCase() === "und" ? undefined : declared.language;
      return language === outer.language || this.naming.style === "fixed"
        ? undefined
        : this.resolver.derive(outer, { "@language": language ?? null }, "node");
    }
    // Below a top that gains the AS2 context, a nested context can no longer give AS2's terms its own meaning.
    if (outer.isLenientStart && !this.naming.isExact) outer = this.resolver.derive(outer, AS_CONTEXT, "node");
    const context =
      declared instanceof ActiveContext && declared.parent === outer
        ? declared
        : this.resolver.derive(outer, this.naming.isExact ? sentContextOf(declared) : declared.written, "node");
    return (this.naming.isExact && declared.sent !== undefined) ||
      !context.isRedundant ||
      holdsSignature(via) ||
      isSigned(node)
      ? context
      : undefined;
  }

  withTypeScopes(node: Node, place: Place): Place {
    const names: string[] = [];
    eachField(node, (term, values) => {
      if (term.keyword !== "@type") return;
      for (const type of valuesOf(values))
        if (type instanceof Reference)
          names.push(
            (this.naming.isExact && !node.sent?.isVoid && type.term && type.text) ||
              this.naming.name(type, this.naming.isExact ? { ...place, additions: new Additions() } : place),
          );
    });
    let { context } = place;
    for (const name of names.sort()) {
      const { scoped } = place.context.term(name);
      if (scoped !== undefined) context = this.resolver.derive(context, scoped, "type");
    }
    return { context, additions: place.additions };
  }

  ofMembers(field: Values, via: Term, place: Place): [Value, Place][] {
    if (!(field instanceof KeyedValues)) return membersOf(field).map((member) => [member, place]);
    return field.keys.flatMap((key, index) =>
      this.ofMembers(field.values[index] as Values, via, this.inMap(key, via, place)),
    );
  }

  inMap(key: string, { container }: Term, outer: Place): Place {
    const base =
      container & (Container.id | Container.type) ? (outer.context.previous ?? outer.context) : outer.context;
    const scoped = container & Container.type ? base.term(key).scoped : undefined;
    return { ...outer, context: scoped === undefined ? base : this.resolver.derive(base, scoped, "type") };
  }
}
