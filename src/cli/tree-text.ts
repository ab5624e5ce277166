import { undefinedTermName } from "../graph/iri.js";
import { formatDiagnostic, printable } from "./terminal.js";
import type { DocumentTree, TreeNode, TreeValue } from "./tree.js";

const LONGEST_TEXT = 100;

export interface TextOptions {
  /** Namespaces by prefix, for showing IRIs as compact IRIs. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** Whether long text is shown whole. */
  readonly full: boolean;
  readonly colour: boolean;
}

/** Cuts a text by code points, so that no character is halved. */
export function abridged(text: string, length: number): string {
  const start = [...text.slice(0, length * 2)];
  return start.length > length ? `${start.slice(0, length - 1).join("")}…` : text;
}

export function treeAsText({ roots, diagnostics }: DocumentTree, options: TextOptions): string {
  const lines: string[] = [];
  const used = new Map<string, string>();
  const paint = (code: number, text: string): string => (options.colour ? `\u001b[${code}m${text}\u001b[0m` : text);
  const faint = (text: string): string => paint(2, text);

  const compact = (iri: string): string => {
    if (undefinedTermName(iri) !== undefined) return "undefined term";
    for (const [prefix, namespace] of options.prefixes) {
      if (!iri.startsWith(namespace) || !/^[\w-]+$/.test(iri.slice(namespace.length))) continue;
      used.set(prefix, namespace);
      return `${prefix}:${iri.slice(namespace.length)}`;
    }
    return printable(iri);
  };

  const title = ({ id, types, inferredTypes }: TreeNode): string => {
    const stated = types
      .map(({ name, iri }) => `${paint(1, printable(name))} ${faint(`(${compact(iri)})`)}`)
      .join(", ");
    const inferred = inferredTypes.map(({ name }) => printable(name)).join(", ");
    return [stated || "(no type)", id && paint(36, printable(id)), inferred && faint(`[inferred: ${inferred}]`)]
      .filter(Boolean)
      .join(" ");
  };

  const summary = (value: TreeValue): string => {
    if (value.kind === "node") return title(value);
    if (value.kind === "reference") return paint(36, `<${printable(value.id)}>`);
    if (value.kind === "list") return faint(value.items.length === 0 ? "empty list" : "list");
    const json = JSON.stringify(
      typeof value.value === "string" && !options.full ? abridged(value.value, LONGEST_TEXT) : value.value,
    );
    const text = typeof value.value === "object" && !options.full ? abridged(json, LONGEST_TEXT) : json;
    const suffix = value.language
      ? `@${printable(value.language)}`
      : value.datatype
        ? ` ${compact(value.datatype)}`
        : "";
    return paint(32, printable(text)) + faint(suffix);
  };

  type Row = [text: string, children: () => Row[]];
  const rowOf = (value: TreeValue, label = ""): Row => [label + summary(value), () => childrenOf(value)];
  const childrenOf = (value: TreeValue): Row[] => {
    if (value.kind === "list") return value.items.map((item) => rowOf(item));
    if (value.kind !== "node") return [];
    return value.properties.map(({ name, iri, reverse, values }) => {
      const label = `${printable(name)}${name === iri ? "" : ` ${faint(`(${reverse ? "reverse of " : ""}${compact(iri)})`)}`}:`;
      if (values.length === 1) return rowOf(values[0] as TreeValue, `${label} `);
      return [values.length === 0 ? `${label} ${faint("none")}` : label, () => values.map((member) => rowOf(member))];
    });
  };
  const draw = (rows: Row[], indent: string): void => {
    for (const [index, [text, children]] of rows.entries()) {
      const isLast = index === rows.length - 1;
      lines.push(faint(indent + (isLast ? "└─ " : "├─ ")) + text);
      draw(children(), indent + (isLast ? "   " : "│  "));
    }
  };

  for (const root of roots) {
    lines.push(title(root));
    draw(childrenOf(root), "");
    lines.push("");
  }
  if (used.size > 0)
    lines.push("Prefixes", ...[...used].map(([prefix, namespace]) => `  ${printable(`${prefix}: ${namespace}`)}`), "");
  lines.push(diagnostics.length === 0 ? "No diagnostics" : `Diagnostics (${diagnostics.length})`);
  for (const diagnostic of diagnostics) lines.push(`  ${paint(33, formatDiagnostic(diagnostic))}`);
  return `${lines.join("\n")}\n`;
}
