import { OWL, RDFS } from "../graph/namespaces.js";
import type { Ontology, Property } from "../ontology/ontology.js";
import { literalKind, type ValueKind } from "../ontology/value-kinds.js";
import { hasGetter } from "../view/getter-names.js";

const READ_AS: Record<ValueKind, string> = {
  node: "View",
  iri: "string",
  text: "string",
  string: "string",
  number: "number",
  boolean: "boolean",
  date: "Date",
  any: "Value",
};

const GIVEN_AS: Record<ValueKind, string> = {
  ...READ_AS,
  node: "NodeInput",
  iri: "string | URL",
  date: "Date | string",
  any: "ValueInput",
};

const literal = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
const member = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name));
const union = (types: string[]): string => [...new Set(types)].join(" | ");

/** A doc comment in which the ontology's text cannot end the comment or start a tag. */
function docComment(text: string, isDeprecated: boolean): string {
  const inert = text
    .replace(/\s+/g, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(^|[\s{])@/g, "$1\\@");
  return `/** ${inert.trim()}${isDeprecated ? " @deprecated" : ""} */`;
}

/**
 * The tables from which the types of views are computed. With `base`, only what the ontology adds
 * to it, as an augmentation of the module `activitygraph`.
 */
export function generateTypes(ontology: Ontology, base?: Ontology): string {
  const tables = new TypeTables(ontology);
  for (const [name, iri] of ontology.names) if (!base?.names.has(name)) tables.add(name, iri);
  const interfaces = Object.entries(tables.rows).map(([name, rows]) => [
    `export interface ${name} {`,
    ...rows.map((row) => `  ${row}`),
    "}",
  ]);
  const code = interfaces
    .flat()
    .filter((line) => !line.startsWith("  /**"))
    .join("\n");
  const imports = ["NodeInput", "Value", "ValueInput", "View", "ViewOf"].filter((name) =>
    new RegExp(`[:|(] ?${name}\\b`).test(code),
  );
  const head = "// Generated from an ontology by activitygraph. Edit the ontology, not this file.";
  if (base === undefined) {
    return [
      head,
      `import type { ${imports.join(", ")} } from "./types.js";`,
      ...interfaces.flatMap((lines) => ["", ...lines]),
      "",
    ].join("\n");
  }
  const body = interfaces.flat().map((line) => `  ${line.replace(/^export /, "")}`);
  return [
    head,
    `import type { ${imports.join(", ")} } from "activitygraph";`,
    "",
    'declare module "activitygraph" {',
    ...body,
    "}",
    "",
  ].join("\n");
}

class TypeTables {
  readonly rows: Record<"Classes" | "Domains" | "Properties" | "Inputs", string[]> = {
    Classes: [],
    Domains: [],
    Properties: [],
    Inputs: [],
  };

  constructor(readonly ontology: Ontology) {}

  add(name: string, iri: string): void {
    const { kind, label, comment, flags } = this.ontology.declarations.get(iri) ?? {};
    const doc = docComment(`${comment ?? label ?? ""} ${iri}`, flags?.includes("deprecated") ?? false);
    const key = member(name);
    if (kind === "class") {
      const ancestors = this.ontology.hierarchy.up.from(iri).flatMap((reached) => this.#className(reached.iri));
      this.rows.Classes.push(doc, `${key}: ${union([name, ...ancestors].map(literal))};`);
    } else if (hasGetter(name)) {
      const property = this.ontology.property(name);
      this.rows.Domains.push(`${key}: ${union(this.#domain(iri).map(literal))};`);
      this.rows.Properties.push(doc, `${key}: ${this.#readType(property)};`);
      this.rows.Inputs.push(
        doc,
        `${key}: ${property.access === "map" ? "Record<string, string>" : this.#type(property, GIVEN_AS)};`,
      );
    }
  }

  /** The name of a class, or of one that is equivalent to it. */
  #className(iri: string): string[] {
    const { ontology } = this;
    const named = ontology.hierarchy.equivalent.from(iri).map((reached) => ontology.shorten(reached.iri));
    return named
      .filter((name) => ontology.declarations.get(ontology.names.get(name) ?? "")?.kind === "class")
      .slice(0, 1);
  }

  /** The nearest domain or range that the property or one above it declares. */
  #bound(iri: string, side: "domain" | "range"): string[] {
    for (const reached of this.ontology.hierarchy.up.from(iri)) {
      const declaration = reached.inverted ? undefined : this.ontology.declarations.get(reached.iri);
      const bound = declaration?.[`${side}s`]?.[0] ?? declaration?.[`${side}Hints`];
      if (bound !== undefined) return bound;
    }
    return [];
  }

  #domain(iri: string): string[] {
    const names = this.#bound(iri, "domain").map((type) =>
      type === `${OWL}Thing` || type === `${RDFS}Resource` ? [] : this.#className(type),
    );
    return names.length === 0 || names.some((name) => name.length === 0) ? ["Thing"] : names.flat();
  }

  #type({ iri, kind }: Property, table: Record<ValueKind, string>): string {
    const ranges = this.#bound(iri, "range");
    const [only] =
      ranges.length === 1 && kind === "node" && table === READ_AS ? this.#className(ranges[0] as string) : [];
    if (only !== undefined) return `ViewOf<${literal(only)}>`;
    if (kind !== "any" || ranges.length < 2) return table[kind];
    return union(ranges.map((range) => table[literalKind(range) ?? "node"]).flatMap((type) => type.split(" | ")));
  }

  #readType(property: Property): string {
    if (property.access === "map") return "Record<string, string> | undefined";
    const type = this.#type(property, READ_AS);
    if (this.ontology.traits(property.iri).shape !== "plural") return `${type} | undefined`;
    return type.includes(" | ") ? `(${type})[]` : `${type}[]`;
  }
}
