import { AS_CONTEXT } from "../../graph/namespaces.js";

export const LD_JSON = `application/ld+json; profile="${AS_CONTEXT}"`;
const ACTIVITY_JSON = "application/activity+json";

/** Each type that means ActivityStreams, with the type to answer it in. */
const ANSWERS = new Map([
  [ACTIVITY_JSON, ACTIVITY_JSON],
  ["application/ld+json", LD_JSON],
  ["application/json", ACTIVITY_JSON],
]);

const essenceOf = (type: string): string => (type.split(";")[0] as string).trim().toLowerCase();

export function isActivityStreams(contentType: string | null): boolean {
  return ANSWERS.has(essenceOf(contentType ?? ""));
}

/** The type to answer in; undefined if the reader prefers HTML, or names no ActivityStreams type. */
export function negotiate(accept: string | null): string | undefined {
  const ranges = (accept ?? "")
    .split(",")
    .map((range) => ({ type: essenceOf(range), weight: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1) }))
    .filter(({ type, weight }) => weight > 0 && (ANSWERS.has(type) || type === "text/html"))
    .sort((a, b) => b.weight - a.weight || Number(ANSWERS.has(b.type)) - Number(ANSWERS.has(a.type)));
  return ANSWERS.get(ranges[0]?.type ?? "");
}
