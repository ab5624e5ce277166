import type { ElementContent } from "hast";
import { element, textNode } from "./html-tree.js";
import type { CustomEmoji } from "./tags.js";

/** A short code stands for a whole URL, so a small text could otherwise grow without bound. */
const MAX_URL_CHARACTERS = 1_000_000;

/** Makes a function that replaces short codes with images, in text outside code. */
export function emojiDrawer(emoji: readonly CustomEmoji[]): (nodes: ElementContent[]) => ElementContent[] {
  const urls = new Map(emoji.map(({ shortcode, url }) => [shortcode, url]));
  let budget = MAX_URL_CHARACTERS;

  function drawText(text: string): ElementContent[] {
    const nodes: ElementContent[] = [];
    let done = 0;
    for (const { 1: shortcode = "", index } of text.matchAll(/:([^\s:]+)(?=:)/g)) {
      const src = urls.get(shortcode);
      if (src === undefined || index < done || src.length > budget) continue;
      const alt = `:${shortcode}:`;
      nodes.push(textNode(text.slice(done, index)), element("img", { className: ["emoji"], src, alt, title: alt }));
      budget -= src.length;
      done = index + alt.length;
    }
    return [...nodes, textNode(text.slice(done))];
  }

  return function draw(nodes): ElementContent[] {
    return nodes.flatMap((node) => {
      if (node.type !== "element") return drawText(node.value);
      return node.tagName === "code" || node.tagName === "pre" ? node : { ...node, children: draw(node.children) };
    });
  };
}
