// Keys, type names and contexts that are legal, but that plain JSON readers or RDF tools get wrong.
import type { ActiveContext } from "../context/active-context.js";
import { remember } from "../graph/collections.js";
import { quoted } from "../graph/errors.js";
import { isBlankId } from "../graph/iri.js";
import { asArray, isObject } from "../graph/json.js";
import type { Term } from "../graph/term.js";
import type { Entry } from "./outline.js";
import { type Fault, type Report, warning } from "./report.js";
import type { Rules } from "./rules.js";

/** Whether two names differ only in case, or by one added, missing, changed or swapped letter. */
function isNearMiss(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1) return false;
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  if (a === b || a.length < 5) return a === b;
  let same = 0;
  while (a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  const swapped = restA.charAt(1) + restA.charAt(0) + restA.slice(2);
  return restA.slice(1) === restB || restA === restB.slice(1) || restA.slice(1) === restB.slice(1) || swapped === restB;
}

export class TermChecks {
  readonly #undefined = new Map<string, Fault>();
  #as2Names: string[] | undefined;

  constructor(readonly rules: Rules) {}

  /** What is wrong with a text as a key or as the name of a type. */
  faultOf(term: Term, context: ActiveContext, role: "key" | "type"): Fault | undefined {
    const { key, iri } = term;
    const { ontology, as2 } = this.rules;
    if (term.keyword !== undefined) return undefined;
    if (term.origin === "undefined") return this.#withoutIri(key, context);
    if (ontology.declarations.get(iri)?.flags?.includes("deprecated")) {
      const successor = ontology.declarations.get(iri)?.equivalents?.[0];
      const mend = successor === undefined ? "Leave it out" : `Use ${quoted(ontology.shorten(successor))}`;
      return warning("term-deprecated", `${quoted(key)} is deprecated. ${mend}.`);
    }
    const usual = as2.term(key).iri === iri && as2.definitions.has(key) ? key : as2.termsFor(iri)[0]?.key;
    if (role === "key" && context.expandPrefix(key) !== key) {
      const mend = usual === undefined ? "Define a term for it, or write the full IRI" : `Write ${quoted(usual)}`;
      return warning("compact-iri-key", `Plain JSON readers cannot rely on the prefix in ${quoted(key)}. ${mend}.`);
    }
    if (usual === undefined || usual === key) return undefined;
    return warning("as2-term-renamed", `Plain JSON readers will not recognise ${quoted(key)}. Write ${quoted(usual)}.`);
  }

  #withoutIri(key: string, context: ActiveContext): Fault | undefined {
    const defined = context.definitions.get(key)?.iri;
    // A definition as null says that the key is not meant as linked data.
    if (defined === null) return undefined;
    if (isBlankId(defined ?? key)) {
      const message = `${quoted(key)} stands for a blank node, so RDF tools drop it. Define it as an IRI.`;
      return warning("blank-node-term", message);
    }
    return remember(this.#undefined, key, () => {
      this.#as2Names ??= this.rules.as2.definitions.terms();
      const meant = this.#as2Names.find((name) => isNearMiss(key, name));
      const mend = meant === undefined ? "Define it" : `Write ${quoted(meant)} if that was meant, or else define it`;
      return warning(
        "term-undefined",
        `No known context defines ${quoted(key)}, so RDF tools drop it. ${mend} in @context.`,
      );
    });
  }
}

export function checkDefaultLanguage({ json, path }: Entry, report: Report): void {
  for (const [index, part] of asArray(json).entries()) {
    if (!isObject(part) || typeof part["@language"] !== "string") continue;
    const message =
      "A default language also tags strings that have none, such as mediaType, and plain JSON readers miss it. " +
      "Remove it, and use nameMap, summaryMap and contentMap.";
    report.add(`${path}${Array.isArray(json) ? `/${index}` : ""}/@language`, warning("default-language", message));
  }
}
