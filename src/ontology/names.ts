import { type Diagnostic, quoted } from "../graph/errors.js";
import { AG, AS } from "../graph/namespaces.js";
import { type Declaration, jsonName, type OntologyData } from "./declarations.js";
import type { Hierarchy } from "./hierarchy.js";
import { literalKind } from "./value-kinds.js";

/** What naming needs of an ontology that is being made. */
interface Terms {
  readonly data: OntologyData;
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly hierarchy: Hierarchy;
  readonly base: (Terms & { readonly names: ReadonlyMap<string, string> }) | undefined;
}

/** What JSON-LD would read as a keyword or an IRI, and the keys of the AS2 context that name no class or property. */
const UNUSABLE = /^@|[:/]|^(?:|id|type|as|ldp|xsd|vcard|Public|Is(?:Contact|FollowedBy|Following|Member)|__proto__)$/;
const CORE = [AS, "http://www.w3.org/ns/ldp#", `${AG}Actor`];

export function compactIri(iri: string, prefixes: ReadonlyMap<string, string>): string {
  for (const [prefix, namespace] of prefixes) {
    if (iri.startsWith(namespace) && /^[\w-]+$/.test(iri.slice(namespace.length)))
      return `${prefix}:${iri.slice(namespace.length)}`;
  }
  return iri;
}

/** Gives each name to one term. `docs/vocabulary.md` has the rules. */
export class Names {
  readonly iris: Map<string, string>;
  readonly diagnostics: Diagnostic[] = [];
  readonly #terms: Terms;

  constructor(terms: Terms, mayTakeOver: boolean) {
    this.#terms = terms;
    this.iris = new Map(terms.base?.names);
    for (const [iri, declaration] of terms.data.terms) {
      const name = jsonName(iri, declaration);
      if (name === undefined) continue;
      const mayDisplace = mayTakeOver && declaration.extendsAs2 === true;
      if (terms.base?.declarations.get(iri)?.kind === undefined) this.#claim(name, iri, mayDisplace);
      for (const alias of declaration.aliases ?? []) this.#offer(alias, iri);
      if (declaration.listName !== undefined) this.#offer(declaration.listName, iri);
      if (declaration.kind === "property" && this.iris.get(name) === iri && isText(declaration))
        this.#offer(`${name}Map`, iri);
    }
    for (const [prefix, namespace] of terms.data.prefixes) {
      const kept = terms.prefixes.get(prefix);
      if (kept !== namespace)
        this.#report(
          "prefix-taken",
          `In names, ${quoted(`${prefix}:`)} stays ${kept}. Use full IRIs or another prefix for ${namespace}.`,
        );
    }
  }

  #offer(name: string, iri: string): void {
    if (!this.iris.has(name) && !UNUSABLE.test(name)) this.iris.set(name, iri);
  }

  #claim(name: string, iri: string, mayDisplace: boolean): void {
    if (name.includes(":") && name === compactIri(iri, this.#terms.prefixes)) this.iris.set(name, iri);
    else this.#offer(name, iri);
    const holder = this.iris.get(name);
    if (holder === iri) return;
    if (holder && this.#terms.hierarchy.equivalent.from(holder).some((other) => other.iri === iri)) return;
    if (holder !== undefined && mayDisplace && this.#yields(name, holder)) {
      this.iris.set(name, iri);
      const fallback = quoted(this.#fallBack(holder));
      this.#report("name-replaced", `${quoted(name)} now names ${iri}. The bundled term of that name is ${fallback}.`);
    } else {
      const reason = holder === undefined ? "cannot be a name" : `already names ${holder}`;
      const fallback = quoted(this.#fallBack(iri));
      this.#report(
        "name-taken",
        `${quoted(name)} ${reason}, so ${iri} goes by ${fallback}. ag:name can give it another name.`,
      );
    }
  }

  /** Only the bundled names that are too common to be assumed can be taken. */
  #yields(name: string, holder: string): boolean {
    const { base } = this.#terms;
    if (base?.names.get(name) !== holder || CORE.some((namespace) => holder.startsWith(namespace))) return false;
    return !base.declarations.get(holder)?.flags?.includes("wellKnown");
  }

  #fallBack(iri: string): string {
    const name = compactIri(iri, this.#terms.prefixes);
    this.iris.set(name, iri);
    return name;
  }

  #report(code: string, message: string): void {
    // Clashes among the bundled terms are meant, and the reference shows how they end.
    if (this.#terms.base !== undefined) this.diagnostics.push({ code, path: "", message });
  }
}

function isText({ ranges }: Declaration): boolean {
  return ranges?.[0]?.some((range) => literalKind(range) === "text") ?? false;
}
