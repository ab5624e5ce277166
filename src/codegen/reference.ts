import { groupBy } from "../graph/collections.js";
import { undefinedTermName } from "../graph/iri.js";
import { localName, namespaceOf } from "../ontology/declarations.js";
import type { Ontology } from "../ontology/ontology.js";
import { hasGetter } from "../view/getter-names.js";
import { type NamedTerm, NOTICE, ownTerms } from "./terms.js";
import { getterType } from "./types.js";

const LEGEND = `A property's "on" is the class whose views have its getter; a subclass has it too.
"Also" lists the term's other names, and the terms that mean the same.`;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " ").trim();

/** An ontology's words, unable to become markup, a link or another cell. */
function text(words: string): string {
  return oneLine(words).replace(/[\\`*_[\]<>|~&$#!@]|:(?=\/\/)|(?<=www)\./gi, "\\$&");
}

/** A code span for a table, fenced by more backticks than it holds. */
function code(words: string): string {
  // A backslash before a bar would cancel its escape in some renderers.
  const inner = oneLine(words).replace(/\\*\|/g, "\\|");
  const fence = "`".repeat((inner.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1);
  return fence.length > 1 ? `${fence} ${inner} ${fence}` : fence + inner + fence;
}

/** Padded as formatters pad tables, so that they leave the file alone. */
function table(head: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const widths = head.map((title, column) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), Math.max(title.length, 3)),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  return ["", line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)];
}

/** A Markdown reference for the terms that an ontology adds, with a section for each namespace. */
export function referenceOf(ontology: Ontology, title: string): string {
  const entries = [...groupBy(ownTerms(ontology), ({ iri }) => iri).values()].map(
    (names) => new Entry(ontology, names),
  );
  const sections = [...groupBy(entries, ({ term }) => namespaceOf(term.iri))].flatMap(([namespace, members]) => {
    const prefix = [...ontology.prefixes].find(([, iri]) => iri === namespace)?.[0];
    const sorted = members.sort((one, other) => (one.term.name < other.term.name ? -1 : 1));
    const rows = (kind: string): string[][] =>
      sorted.filter(({ term }) => term.declaration.kind === kind).map((entry) => entry.cells());
    return [
      "",
      `## ${undefinedTermName(namespace) === undefined ? code(namespace) : "Keys that no context defines"}`,
      ...(prefix === undefined ? [] : ["", `Prefix: ${code(`${prefix}:`)}`]),
      ...table(["class", "subclass of", "meaning", "also"], rows("class")),
      ...table(["property", "on", "gives", "meaning", "also"], rows("property")),
    ];
  });
  return [`# ${text(title)}`, "", `<!-- ${NOTICE} -->`, "", LEGEND, ...sections, ""].join("\n");
}

/** One term, with all its names. */
class Entry {
  readonly term: NamedTerm;

  constructor(
    readonly ontology: Ontology,
    readonly names: NamedTerm[],
  ) {
    this.term = names.find(({ name, iri }) => name === ontology.shorten(iri)) ?? (names[0] as NamedTerm);
  }

  cells(): string[] {
    const { ontology, term } = this;
    const { name, iri, declaration } = term;
    if (declaration.kind === "class")
      return [code(name), this.#list(declaration.parents ?? []), this.#meaning([]), this.#also()];
    const gives = getterType(ontology, ontology.property(name)).replace(/ \| undefined$/, "");
    const notes = [
      declaration.parents && `Subproperty of ${this.#list(declaration.parents)}.`,
      declaration.inverses && `Inverse of ${this.#list(declaration.inverses)}.`,
      hasGetter(name) ? undefined : "It has no getter; use `get`.",
    ];
    const on = this.#list(ontology.expected(iri, "domain")) || "any";
    return [code(name), on, code(gives), this.#meaning(notes), this.#also()];
  }

  #list(iris: readonly string[]): string {
    return [...new Set(iris)].map((iri) => code(this.ontology.shorten(iri))).join(", ");
  }

  #meaning(notes: (string | undefined)[]): string {
    const { name, iri, declaration } = this.term;
    const { label = name, comment, flags } = declaration;
    const parts = [
      label === name ? undefined : text(label) + (comment === undefined ? "" : ":"),
      comment && text(comment),
      ...notes,
      name.includes(":") || localName(iri) === name ? undefined : `Its IRI is ${code(iri)}.`,
      flags?.includes("deprecated") ? "Deprecated." : undefined,
    ];
    return parts.filter(Boolean).join(" ");
  }

  #also(): string {
    const names = this.names.filter((other) => other !== this.term).map(({ name }) => code(name));
    const equivalents = this.ontology.hierarchy.equivalent.from(this.term.iri).slice(1);
    return [...names, this.#list(equivalents.map(({ iri }) => iri))].filter(Boolean).join(", ");
  }
}
