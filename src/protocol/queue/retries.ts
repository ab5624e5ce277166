import { FetchError } from "../../fetch/errors.js";
import type { QueueOptions } from "../options.js";

/** Whether a failure to reach another server is final. A 401 is not: the server may have failed to fetch the key. */
export function isFinal(error: unknown): boolean {
  return error instanceof FetchError && !error.isTransient && error.status !== 401;
}

/** Exponential, with up to a quarter added by chance so that a server that comes back is not flooded. */
export function delayAfter(attempt: number, { firstDelay, longestDelay }: QueueOptions, error?: unknown): number {
  const backoff = firstDelay * 3 ** Math.min(attempt - 1, 64) * (1 + Math.random() / 4);
  const asked = error instanceof FetchError ? (error.retryAfter ?? 0) : 0;
  return Math.ceil(Math.min(Math.max(backoff, asked), longestDelay));
}
