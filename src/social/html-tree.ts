import type { Element, ElementContent, Properties, Text } from "hast";
import { Parser } from "htmlparser2";

// Past either bound every open element is closed, and the rest is read as a new fragment.
// No text is lost, and the recursive code that follows cannot exhaust the stack.
const MAX_DEPTH = 100;
const MAX_ELEMENTS = 20_000;
/** An element costs a hundred times the bytes that ask for it, so past this many the rest is bare text. */
export const MAX_ELEMENTS_IN_ALL = 60_000;

export function element(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  return { type: "element", tagName, properties, children };
}

export function textNode(value: string): Text {
  return { type: "text", value };
}

/** Parses a fragment of HTML. Comments and declarations are left out; nothing is sanitised. */
export function parseHtml(html: string): ElementContent[] {
  const nodes: ElementContent[] = [];
  let rest = html;
  for (let total = 0; rest !== "" && total < MAX_ELEMENTS_IN_ALL; ) {
    const { length, elements } = parseSome(rest, nodes);
    rest = rest.slice(length);
    total += elements;
  }
  if (rest !== "") parseSome(rest.replace(/<[a-z/!][^<>]*>/gi, " ").replace(/<(?=[a-z/!?])/gi, "&lt;"), nodes);
  return nodes;
}

/** Appends nodes until a bound is reached, and returns how many characters and elements that took. */
function parseSome(html: string, top: ElementContent[]): { length: number; elements: number } {
  const open: Element[] = [];
  const siblings = (): ElementContent[] => open.at(-1)?.children ?? top;
  let elements = 0;
  let end: number | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      const { class: classes, colspan, rowspan, ...others } = attributes;
      const node = element(name, { ...others, className: classes?.split(/\s+/), colSpan: colspan, rowSpan: rowspan });
      siblings().push(node);
      open.push(node);
      if (++elements < MAX_ELEMENTS && open.length < MAX_DEPTH) return;
      end = parser.endIndex + 1;
      parser.pause();
    },
    onclosetag: () => void open.pop(),
    ontext(value) {
      const last = siblings().at(-1);
      if (last?.type === "text") last.value += value;
      else siblings().push(textNode(value));
    },
  });
  parser.end(html);
  return { length: end ?? html.length, elements };
}
