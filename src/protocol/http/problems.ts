import { ActivityGraphError } from "../../graph/errors.js";
import { type Home, report } from "../site.js";

const STATUS = new Map([
  ["invalid-activity", 400],
  ["invalid-value", 400],
  ["unauthenticated", 401],
  ["forbidden", 403],
  ["not-owner", 403],
  ["ownership-unknown", 403],
  ["unknown-object", 404],
  ["id-taken", 409],
  ["body-too-large", 413],
  ["unsupported-media-type", 415],
  ["peer-unavailable", 503],
]);

/** RFC 9457. */
export function problem(status: number, code: string, detail: string, headers: Record<string, string> = {}): Response {
  return new Response(JSON.stringify({ status, code, detail }), {
    status,
    headers: { "Content-Type": "application/problem+json", "Cache-Control": "no-store", ...headers },
  });
}

/** A fault of the request is explained to its sender. Any other is told to the app alone. */
export function responseTo(site: Home, error: unknown): Response {
  const status = error instanceof ActivityGraphError ? STATUS.get(error.code) : undefined;
  if (error instanceof ActivityGraphError && status !== undefined) return problem(status, error.code, error.message);
  report(site, error, { during: "request", activity: undefined, willRetry: false });
  return problem(500, "server-error", "The server could not complete the request. Try again later.");
}
