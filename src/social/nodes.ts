import { focusOf } from "../view/focus.js";
import type { View } from "../view/types.js";

/** The values of a property that are nodes. Unlike a getter, it does not stop at the first. */
export function nodesOf(view: View, property: string): View[] {
  return view.all(property).filter(isView);
}

/** The IRI that a value points at: the `href` of a Link, else its own id. */
export function targetOf(view: View): string | undefined {
  return view.href ?? view.id;
}

/** The distinct IRIs that some properties point at, in document order. */
export function targetsOf(view: View, ...properties: string[]): string[] {
  return [...new Set(properties.flatMap((name) => nodesOf(view, name)).flatMap((node) => targetOf(node) ?? []))];
}

export function isView(value: unknown): value is View {
  return focusOf(value) !== undefined;
}
