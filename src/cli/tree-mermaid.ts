import { remember } from "../graph/collections.js";
import type { DocumentTree, TreeNode, TreeValue } from "./tree.js";
import { abridged } from "./tree-text.js";

/** Only letters, digits and harmless punctuation stay; Mermaid reads the rest as syntax, HTML or Markdown. */
function label(text: string, length = 60): string {
  return abridged(text, length).replace(/[^\p{L}\p{N} .,/…-]/gu, (character) => `#${character.codePointAt(0)};`);
}

/** A flowchart with a box for each node, which lists its literals, and an arrow for each link. */
export function treeAsMermaid({ roots }: DocumentTree): string {
  const boxes = new Map<string | TreeNode, { name: string; lines: string[] }>();
  const arrows: string[] = [];
  const boxOf = (key: string | TreeNode) =>
    remember(boxes, key, () => ({ name: `n${boxes.size}`, lines: typeof key === "string" ? [label(key, 80)] : [] }));

  const draw = (node: TreeNode): string => {
    const box = boxOf(node.id ?? node);
    const heading = label(node.types.map(({ name }) => name).join(", "));
    if (heading && !box.lines.includes(heading)) box.lines.unshift(heading);
    const link = (name: string, value: TreeValue, reverse: boolean): void => {
      if (value.kind === "list")
        for (const [index, item] of value.items.entries()) link(`${name} ${index + 1}`, item, reverse);
      else if (value.kind === "literal") box.lines.push(label(`${name}: ${JSON.stringify(value.value)}`));
      else {
        const other = value.kind === "node" ? draw(value) : boxOf(value.id).name;
        arrows.push(`${reverse ? other : box.name} -->|"${label(name) || " "}"| ${reverse ? box.name : other}`);
      }
    };
    for (const { name, values, reverse } of node.properties)
      for (const value of values) link(name, value, reverse ?? false);
    return box.name;
  };

  for (const root of roots) draw(root);
  const statements = [...boxes.values()].map(({ name, lines }) => `${name}["${lines.join("<br>") || "blank node"}"]`);
  return `flowchart LR\n${[...statements, ...arrows].map((line) => `  ${line}\n`).join("")}`;
}
