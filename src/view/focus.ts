import type { Focus } from "./scope.js";

/** The key under which a view keeps what it looks at. It is not part of the public API. */
export const FOCUS: unique symbol = Symbol("activitygraph.focus");

export function focusOf(value: unknown): Focus | undefined {
  return typeof value === "object" && value !== null ? (value as { [FOCUS]?: Focus })[FOCUS] : undefined;
}
