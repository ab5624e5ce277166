import type { ElementContent } from "hast";
import { attachments } from "../social/attachments.js";
import { element, textNode } from "../social/html-tree.js";
import { oneLine, printable } from "../social/lines.js";
import { htmlOf, safeTree } from "../social/markup.js";
import { bestRendition } from "../social/media.js";
import { plainText } from "../social/plain-text.js";
import { poll } from "../social/polls.js";
import { quotes } from "../social/quotes.js";
import { baseOf } from "../social/rendering.js";
import { mainVersion, markupIn } from "../social/text.js";
import type { View } from "../view/types.js";

export interface Bodies {
  readonly html: string;
  readonly text: string;
}

/** The HTML and text of a message: the content, then a poll's choices, then links to all that goes with it. */
export function bodiesOf(post: View, languages: readonly string[] | undefined): Bodies {
  const written = (property: "summary" | "content"): Bodies[] => {
    const source = mainVersion(post, property, languages)?.source;
    if (source === undefined) return [];
    const markup = markupIn(post, property);
    const bodies = both(safeTree(source, markup, { base: baseOf(post) }));
    return [markup === "plain" ? { ...bodies, text: printable(source) } : bodies];
  };
  const parts = [
    // With no name, the summary is the subject.
    ...(mainVersion(post, "name") === undefined ? [] : written("summary")),
    ...written("content"),
    ...listOf(poll(post)?.choices.map(({ name }) => textNode(name)) ?? []),
    ...listOf(linksOf(post)),
  ];
  return {
    html: parts.map(({ html }) => (parts.length > 1 ? `<div>${html}</div>` : html)).join("\n"),
    text: parts.map(({ text }) => text).join("\n\n"),
  };
}

function linksOf(post: View): ElementContent[] {
  const ownFile = bestRendition(post);
  const targets: { url: string; description?: string | undefined }[] = [
    ...(ownFile === undefined ? [] : [ownFile]),
    ...attachments(post),
    ...quotes(post).map(({ id }) => ({ url: id, description: "Quoted post" })),
  ];
  return targets.map(({ url, description }) =>
    element("a", { href: url }, [textNode(oneLine(description ?? "") || url)]),
  );
}

function listOf(items: ElementContent[]): Bodies[] {
  const entries = items.map((item) => element("li", {}, [item]));
  return entries.length === 0 ? [] : [both([element("ul", {}, entries)])];
}

function both(tree: ElementContent[]): Bodies {
  return { html: htmlOf(tree), text: plainText(tree, { targets: true }) };
}
