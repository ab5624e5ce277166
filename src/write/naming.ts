import type { ActiveContext } from "../context/active-context.js";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { hasScheme, isBlankId, undefinedTermIri, undefinedTermName } from "../graph/iri.js";
import { Container, type Term } from "../graph/term.js";
import { eachMember, eachNode, type Item, Literal, type Node, Reference, type Values } from "../graph/values.js";
import { isMisassumed } from "../read/assumed-terms.js";
import type { Additions } from "./additions.js";
import { bestTerm, definitionFor, Fit, fitOf } from "./term-choice.js";

/**
 * What to do about an IRI that the context has no term for:
 * `original`, `exact` and `as2` define one, `iri` writes it in full, and `fixed` uses the context's prefixes.
 */
export type Style = "original" | "exact" | "as2" | "iri" | "fixed";

/** Where in the output a value is being written. */
export interface Place {
  readonly context: ActiveContext;
  /** The additions to the nearest `@context`. */
  readonly additions: Additions;
}

const SIMPLE_NAME = /^[^@:/][^:/]*$/;

/** What a key means in the output. A scoped context still overrides what is added to the one around it. */
function termAt(key: string, { context, additions }: Place): Term {
  const term = context.term(key);
  return term.origin === "defined" ? term : (additions.get(key) ?? term);
}

/** An IRI as its own text. That fails if the context has a prefix with the name of its scheme. */
export function inFull(iri: string, context: ActiveContext): string {
  if (context.expandPrefix(iri) === iri) return iri;
  const problem = `${quoted(iri)} cannot be written: the context makes ${quoted(iri.slice(0, iri.indexOf(":")))} a prefix, so it would be read as another IRI.`;
  throw new ActivityGraphError("IRI confused with prefix", `${problem} Rename the prefix, or write another form.`);
}

/** Chooses keys and type names, and adds the definitions that they need. */
export class Naming {
  /** Whether the sender's own keys and spellings are written where they still hold. */
  readonly keepsKeys: boolean;
  readonly isExact: boolean;
  readonly #defines: boolean;
  #takenNames: Set<string> | undefined;
  #usedIris: Set<string> | undefined;

  constructor(
    readonly style: Style,
    readonly tops: Node[],
  ) {
    this.isExact = style === "exact";
    this.keepsKeys = style === "original" || this.isExact;
    this.#defines = this.keepsKeys || style === "as2";
  }

  keyword(keyword: string, { context }: Place): string {
    const short = context.term(keyword.slice(1));
    if (short.keyword === keyword && short.origin === "defined") return short.key;
    return context.termsFor(keyword).find((term) => term.origin === "defined")?.key ?? keyword;
  }

  /** Form `as2` is for plain-JSON servers, so it writes the `http:` namespace under the usual names. */
  meant(iri: string, { context }: Place): string | undefined {
    return this.style === "as2" ? context.policy.vocabulary.traits(iri).meant : undefined;
  }

  /** Whether the sender's key means here what it meant where it was read. */
  holds(term: Term, place: Place): boolean {
    if (term.isAside) return true;
    const here = termAt(term.key, place);
    // A well-known name that was left undefined, because its value did not fit, is so again with that value.
    const isMisfit = term.origin === "undefined" && here.repair?.code === "term-assumed";
    return here === term || here.readsLike(term) || (isMisfit && !this.#mayDefine(here));
  }

  /** The sender's own term, if it reads the same at this place. */
  retained(term: Term, place: Place): Term | undefined {
    if (!this.keepsKeys || term.origin === "unbound" || term.origin === "implied") return undefined;
    const here = termAt(term.key, place);
    // A key that stood for a keyword where it was read may be one of AS2's properties here.
    if (term.isAside) return here.keyword === undefined && here.origin === "repaired" ? undefined : term;
    return here === term || here.readsLike(term) ? this.#use(here, place) : undefined;
  }

  property(source: Term, item: Item, place: Place): Term {
    const { context, additions } = place;
    const iri = isBlankId(source.iri) ? undefinedTermIri(source.iri.slice(2)) : source.iri;
    const fits = (term: Term): boolean => fitOf(term, item, source, true) > Fit.none;
    if (source.key !== "" && (this.keepsKeys || this.style === "fixed")) {
      const own = termAt(source.key, place);
      // A term that is merely assumed can still be defined to suit the value.
      const needed = own.repair?.code === "term-assumed" && !additions.has(own.key) ? Fit.plain : Fit.explicit;
      if (own.iri === iri && own.keyword === undefined && fitOf(own, item, source, true) >= needed)
        return this.#use(own, place);
      const isUnusableId =
        own.keyword === "@id" &&
        undefinedTermName(iri) === own.key &&
        item instanceof Literal &&
        typeof item.value !== "string";
      if (isUnusableId && this.keepsKeys) return context.termFrom(own.key, { iri }, { origin: "spelled" });
    }
    const known =
      bestTerm(context.termsFor(iri), item, source, true) ?? bestTerm(additions.termsFor(iri), item, source, true);
    if (known !== undefined) return this.#use(known, place);

    const name = undefinedTermName(iri);
    const spell = (key: string): Term => context.termFrom(key, { iri }, { origin: "spelled" });
    if (name !== undefined) {
      const term = context.term(name);
      if (term.iri === iri) return fits(term) ? term : spell(iri);
      const staysUndefined = isMisassumed(term, item instanceof Literal ? item.value : {}, context, undefined);
      return spell((staysUndefined && !this.#mayDefine(term)) || this.#isUndefined(name, context) ? name : iri);
    }
    const { coercion, container } = definitionFor(item, source);
    const traits = context.policy.vocabulary.traits(iri);
    const key = this.#freeName(
      iri,
      source.key,
      source.origin === "unbound",
      container & Container.language ? "Map" : "",
      place,
    );
    if (key === undefined) return spell(this.#spelling(iri, source.key, place));
    // Numbers and booleans read the same under a link, so they need not decide the definition.
    const isLink =
      coercion === "@id" ||
      (traits.values === "node" && coercion === undefined && item instanceof Literal && typeof item.value !== "string");
    const named = !isLink ? coercion : traits.values === "term" ? "@vocab" : "@id";
    return additions.add(context.termFrom(key, { iri, coercion: named, container }, { origin: "defined" }), context);
  }

  /** The text for a type, or another value that is read against the vocabulary. */
  name({ id: sent, text, term }: Reference, place: Place): string {
    const { context, additions } = place;
    const id = this.meant(sent, place) ?? sent;
    if (text !== undefined && this.keepsKeys) {
      const own = context.term(text);
      if (own.iri === id) return this.#use(own, place).key;
    }
    const known = context.termsFor(id)[0] ?? additions.termsFor(id)[0];
    if (known !== undefined) return this.#use(known, place).key;
    const name = undefinedTermName(id) ?? (isBlankId(id) && text === id.slice(2) ? text : undefined);
    if (name !== undefined) return this.#isUndefined(name, context) ? name : id;
    const key = this.#freeName(id, text ?? "", term === undefined, "", place);
    if (key === undefined) return this.#spelling(id, text ?? "", place);
    return additions.add(context.termFrom(key, { iri: id }, { origin: "defined" }), context).key;
  }

  /** Lets a term that is coerced to `@id` take names, so that every processor reads them. */
  allowNames(term: Term, place: Place): boolean {
    if (term.coercion === "@vocab") return true;
    if (!this.#defines || !place.context.policy.as2) return false;
    if (place.additions.get(term.key)?.coercion !== "@vocab")
      place.additions.add(term.with({ coercion: "@vocab" }), place.context);
    return true;
  }

  #use(term: Term, place: Place): Term {
    const { additions, context } = place;
    // A definition that is added further out would capture a name that a nested @vocab gives another meaning.
    const isExposed =
      additions.isNested && term.origin === "spelled" && context.policy.vocabulary.assumed(term.key) !== undefined;
    if ((term.origin === "repaired" || isExposed) && additions.get(term.key) === undefined)
      additions.add(term, context);
    return term;
  }

  /** Whether the output may gain a definition of an assumed name, which would capture its undefined uses too. */
  #mayDefine({ iri }: Term): boolean {
    if (this.#usedIris === undefined) {
      const used = new Set<string>();
      eachNode(this.tops, ({ terms, values }) => {
        terms.forEach((term, index) => {
          // Form `exact` defines nothing for what is written as it was sent.
          if (this.isExact && term.origin !== "unbound") return;
          used.add(term.iri);
          eachMember(values[index] as Values, (value) => value instanceof Reference && used.add(value.id));
        });
      });
      this.#usedIris = used;
    }
    return this.#usedIris.has(iri);
  }

  #isUndefined(name: string, context: ActiveContext): boolean {
    const { origin, iri } = context.term(name);
    return origin === "undefined" || origin === "ignored" || isBlankId(iri);
  }

  /** The usual name or else the sender's, unless the output has another use for it. */
  #freeName(iri: string, sent: string, isHint: boolean, suffix: string, place: Place): string | undefined {
    if (!this.#defines || !hasScheme(iri) || /\s/.test(iri)) return undefined;
    const usual = place.context.policy.vocabulary.traits(iri).name;
    const candidates = [usual && usual + suffix, sent];
    // A key that was recorded in quads belongs to this document; one that came with a copied node does not.
    if (this.keepsKeys && isHint) candidates.reverse();
    return candidates.find((name) => name !== undefined && SIMPLE_NAME.test(name) && this.#isFree(name, iri, place));
  }

  #isFree(name: string, iri: string, { context, additions }: Place): boolean {
    if (context.definitions.has(name) || additions.has(name)) return false;
    this.#takenNames ??= this.#findTakenNames();
    if (!this.#takenNames.has(name)) return true;
    const here = context.term(name);
    return here.iri === iri && here.origin === "repaired";
  }

  /** A compact IRI where a prefix is at hand or was the sender's, and otherwise the IRI. */
  #spelling(iri: string, sent: string, place: Place): string {
    const { context, additions } = place;
    if (this.style === "iri") return inFull(iri, context);
    if (context.vocab !== undefined && iri.startsWith(context.vocab)) {
      const term = context.term(iri.slice(context.vocab.length));
      if (term.origin === "spelled" && term.iri === iri && term.key !== "") return term.key;
    }
    const compact = context.compactIri(iri);
    if (compact !== undefined && context.term(compact).origin === "spelled") return compact;
    const [, prefix, suffix] = /^([\w-]+):(?!\/\/)(.+)$/.exec(sent) ?? [];
    if (!this.#defines || prefix === undefined || suffix === undefined || sent === iri || !iri.endsWith(suffix))
      return inFull(iri, context);
    const namespace = iri.slice(0, -suffix.length);
    if (additions.namespaceOf(prefix) === namespace) return sent;
    if (!this.#isFree(prefix, "", place)) return inFull(iri, context);
    additions.addPrefix(prefix, namespace);
    return sent;
  }

  /** The names that rely on having no definition. Defining one would change what they mean. */
  #findTakenNames(): Set<string> {
    const names = new Set<string>();
    // An IRI of a scheme such as `diaspora:` would turn into a compact IRI.
    const noteScheme = (id: string | undefined): void => {
      if (id !== undefined && !id.startsWith("http")) names.add(id.slice(0, id.indexOf(":")));
    };
    const note = (iri: string, term: Term | undefined): void => {
      const name = undefinedTermName(iri) ?? (isBlankId(iri) ? iri.slice(2) : undefined);
      if (name !== undefined) names.add(name);
      else if (this.keepsKeys && (term?.origin === "repaired" || term?.origin === "spelled") && !term.key.includes(":"))
        names.add(term.key);
      else noteScheme(iri);
    };
    eachNode(this.tops, ({ id, terms, values }) => {
      noteScheme(id);
      terms.forEach((term, index) => {
        note(term.iri, term);
        if (typeof values[index] !== "object") return;
        eachMember(values[index], (value) => {
          if (value instanceof Reference) term.takesNames ? note(value.id, value.term) : noteScheme(value.id);
        });
      });
    });
    return names;
  }
}
