import { validate } from "../../src/index.js";

export const AS = "https://www.w3.org/ns/activitystreams";

export const brief = ({ problems }) => problems.map(({ severity, code, path }) => `${severity} ${code} ${path}`.trim());

/** The problems of a Note with some more properties, each as "severity code path". */
export const problemsOf = async (properties, check = validate) =>
  brief(await check({ "@context": AS, type: "Note", ...properties }));

/** Whether a JSON Pointer leads to something. */
export function resolves(json, pointer) {
  let at = json;
  for (const segment of pointer.split("/").slice(1)) {
    const key = segment.replaceAll("~1", "/").replaceAll("~0", "~");
    if (typeof at !== "object" || at === null || !Object.hasOwn(at, key)) return false;
    at = at[key];
  }
  return true;
}
