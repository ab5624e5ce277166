import { ActivityGraphError } from "./errors.js";

/** Bounds on one document. Past any of them, reading stops with `limit-exceeded`. */
export interface Limits {
  /** Size in bytes. Default: 16 MiB. */
  readonly bytes: number;
  /** Levels of nested objects and arrays. Default: 128. */
  readonly depth: number;
  /** Distinct contexts in a document. Default: 64. */
  readonly contexts: number;
  /** Terms in one context. Default: 10,000. */
  readonly terms: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  bytes: 16 * 1024 * 1024,
  depth: 128,
  contexts: 64,
  terms: 10_000,
});

const EXCESS: Record<keyof Limits, (limit: number) => string> = {
  bytes: (limit) => `The document exceeds the size limit of ${limit} bytes`,
  depth: (limit) => `The document exceeds the nesting depth limit of ${limit} levels`,
  contexts: (limit) => `The document exceeds the limit of ${limit} distinct contexts`,
  terms: (limit) => `A context exceeds the limit of ${limit} terms`,
};

export function limitExceeded(name: keyof Limits, limits: Limits, path = ""): ActivityGraphError {
  const message = `${EXCESS[name](limits[name])}. Raise limits.${name} if you trust its source.`;
  return new ActivityGraphError("limit-exceeded", message, { path });
}

export function withLimits(base: Limits, changes: Partial<Limits> | undefined): Limits {
  if (changes === undefined) return base;
  const limits = { ...base };
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(base, name) || typeof value !== "number" || !(value >= 0)) {
      const names = Object.keys(base).join(", ");
      throw new ActivityGraphError(
        "invalid-option",
        `limits.${name} is not valid. The limits are ${names}, each a number from 0 up.`,
      );
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}
