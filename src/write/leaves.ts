import type { ActiveContext } from "../context/active-context.js";
import { hasScheme, isBlankId, resolveIri } from "../graph/iri.js";
import { cloneJson, type Json, type JsonObject } from "../graph/json.js";
import type { Term } from "../graph/term.js";
import type { Literal, Reference } from "../graph/values.js";
import { readsAsText } from "../read/link-text.js";
import { inFull, type Naming, type Place } from "./naming.js";
import { isBare } from "./term-choice.js";

/** Writes the values that have nothing inside them: identifiers, references and literals. */
export class LeafWriter {
  constructor(
    readonly naming: Naming,
    /** The base that the caller gave when reading. */
    readonly base: string | undefined,
  ) {}

  /** The sender's spelling of an identifier, if it gives that identifier in this place too. */
  idText(id: string, text: string | undefined, { context }: Place, enclosingId?: string): string {
    if (text !== undefined && this.naming.keepsKeys) {
      const stated = context.base === undefined ? this.base : context.base;
      const base = stated ?? (context.policy.as2 && enclosingId);
      const expanded = context.expandPrefix(text);
      if ((hasScheme(expanded) || !base ? expanded : resolveIri(text, base)) === id) return text;
    }
    return inFull(id, context);
  }

  reference(reference: Reference, term: Term, place: Place): Json {
    const { id, text } = reference;
    const takesNames =
      term.isLink && term.keyword === undefined && (term.coercion === "@vocab" || term.traits.values === "term");
    // A relative IRI would be read as a name there.
    if (takesNames && !hasScheme(id) && !isBlankId(id)) return { [this.naming.keyword("@id", place)]: id };
    const hasName = (): boolean =>
      term.coercion === "@vocab" || reference.term !== undefined || place.context.termsFor(id).length > 0;
    if (takesNames && hasName() && this.naming.allowNames(term, place)) return this.naming.name(reference, place);
    const written = this.idText(id, reference.term === undefined && !takesNames ? text : undefined, place);
    return term.isLink ? written : { [this.naming.keyword("@id", place)]: written };
  }

  literal(literal: Literal, term: Term, place: Place): Json {
    const { value, datatype, language, direction } = literal;
    if (literal.written !== undefined && this.naming.keepsKeys) return cloneJson(literal.written);
    if (isBare(literal, term, true)) return cloneJson(value);
    const { naming } = this;
    const { context, additions } = place;
    // A definition of our own making must not turn text into a link for a standard processor.
    const isMadeLink = !naming.keepsKeys && additions.has(term.key) && term.traits.values !== "node";
    if (
      context.policy.as2 &&
      (isNestedArray(literal, term) || (!isMadeLink && isText(literal, term, context, this.base)))
    )
      return cloneJson(value);
    const out: JsonObject = { [naming.keyword("@value", place)]: cloneJson(value) };
    if (datatype !== undefined)
      out[naming.keyword("@type", place)] = datatype === "@json" ? datatype : inFull(datatype, place.context);
    if (language !== undefined) out[naming.keyword("@language", place)] = language;
    if (direction !== undefined) out[naming.keyword("@direction", place)] = direction;
    return out;
  }
}

/** Lenient reading keeps nested arrays under an undefined term as JSON. */
function isNestedArray({ value }: Literal, term: Term): boolean {
  return (
    Array.isArray(value) &&
    term.origin === "undefined" &&
    !term.isLink &&
    term.container === 0 &&
    term.traits.values === undefined &&
    value.some(Array.isArray)
  );
}

/** Lenient reading takes what is not plainly a link for text. */
function isText(literal: Literal, term: Term, context: ActiveContext, base: string | undefined): boolean {
  const { value, datatype, language } = literal;
  const isPlain = typeof value === "string" && datatype === undefined && language === undefined;
  return isPlain && term.coercion === "@id" && readsAsText(value, term, context, base);
}
