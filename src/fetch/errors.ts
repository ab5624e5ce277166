import { ActivityGraphError } from "../graph/errors.js";
import type { View } from "../view/types.js";

const PASSING = new Set(["timeout", "network-error", "rate-limited", "server-error", "offline", "closed"]);

interface Details {
  readonly status?: number | undefined;
  readonly retryAfter?: number | undefined;
  readonly tombstone?: View | undefined;
  readonly cause?: unknown;
}

/** A link that could not be followed. The codes are listed in `docs/fetching.md`. */
export class FetchError extends ActivityGraphError {
  /** The IRI or handle that failed. */
  readonly url: string;
  /** Whether the same request may succeed later. */
  readonly isTransient: boolean;
  /** The HTTP status, if a server answered with a failure. */
  readonly status: number | undefined;
  /** Milliseconds until the host takes requests again, if it said so. */
  readonly retryAfter: number | undefined;
  /** With the code `gone`, what the server left in the object's place. */
  readonly tombstone: View | undefined;

  /** `problem` continues a sentence that starts with the URL. */
  constructor(code: string, url: string | URL, problem: string, details: Details = {}) {
    super(code, `${shown(url)} ${problem}`, details);
    this.url = String(url);
    this.isTransient = PASSING.has(code);
    this.status = details.status;
    this.retryAfter = details.retryAfter;
    this.tombstone = details.tombstone;
  }
}

/** An IRI for a message: whole unless it is absurdly long, without a password, and with control characters escaped. */
export function shown(iri: string | URL): string {
  const text = String(iri).slice(0, 300);
  return JSON.stringify(text.replace(/(?<=\/\/)[^/?#]*@/, "...@") + (text.length < String(iri).length ? "..." : ""));
}

export function isMissing(error: unknown): boolean {
  return error instanceof FetchError && (error.code === "not-found" || error.code === "gone");
}

/** The error for a status that is not a success. */
export function statusError(url: string | URL, status: number, details: Details = {}): FetchError {
  const fail = (code: string, problem: string): FetchError =>
    new FetchError(code, url, problem, { ...details, status });
  if (status === 404) return fail("not-found", "was not found (HTTP 404).");
  if (status === 410) return fail("gone", "has been deleted (HTTP 410).");
  if (status === 429) return fail("rate-limited", "is on a server that asks for fewer requests (HTTP 429). Try later.");
  if (status === 401 || status === 403)
    return fail(
      "unauthorized",
      `was refused (HTTP ${status}). The server may want a request signed with a key it accepts.`,
    );
  if (status === 408 || status >= 500) return fail("server-error", `failed on the server (HTTP ${status}). Try later.`);
  return fail("http-error", `was answered with HTTP ${status}.`);
}

export function invalidOption(message: string): ActivityGraphError {
  return new ActivityGraphError("invalid-option", message);
}
