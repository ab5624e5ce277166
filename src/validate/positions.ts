import { createScanner } from "jsonc-parser";
import { remember } from "../graph/collections.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The pointers that are wanted, as a tree of their segments. */
interface Wanted {
  readonly below: Map<string, Wanted>;
  position?: Position;
}

interface Container {
  readonly wanted: Wanted | undefined;
  /** The index of the next member of an array; undefined in an object. */
  index: number | undefined;
}

const newWanted = (): Wanted => ({ below: new Map() });

/** Where each JSON Pointer leads in a text: to the key in an object, or the member in an array. One pass serves all. */
export function positionsOf(text: string, pointers: readonly string[]): (Position | undefined)[] {
  const root = newWanted();
  const leaves = pointers.map((pointer) =>
    pointer
      .split("/")
      .slice(1)
      .reduce(
        (at, segment) => remember(at.below, segment.replaceAll("~1", "/").replaceAll("~0", "~"), newWanted),
        root,
      ),
  );
  const scanner = createScanner(text, true);
  const open: Container[] = [];
  let current: Wanted | undefined = root;
  let startsMember = false;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.charAt(scanner.getTokenOffset());
    const container = open.at(-1);
    if (token === "}" || token === "]") open.pop();
    else if (startsMember && container !== undefined) {
      const segment = container.index === undefined ? scanner.getTokenValue() : String(container.index++);
      current = container.wanted?.below.get(segment);
      if (current)
        current.position = { line: scanner.getTokenStartLine() + 1, column: scanner.getTokenStartCharacter() + 1 };
    }
    if (token === "{" || token === "[") open.push({ wanted: current, index: token === "[" ? 0 : undefined });
    startsMember = token === "{" || token === "[" || token === ",";
  }
  return leaves.map(({ position }) => position);
}
