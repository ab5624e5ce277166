import { normalizeDateTime } from "../graph/dates.js";
import { ActivityGraphError, quoted } from "../graph/errors.js";
import { malformed } from "./failures.js";

export function presentOf({ now = new Date() }: { readonly now?: Date | undefined }): Date {
  if (now instanceof Date && !Number.isNaN(now.getTime())) return now;
  throw new ActivityGraphError("invalid-option", "now must be a valid Date.");
}

/** An `xsd:dateTime` in whole seconds, which every verifier writes back in the same way. */
export function timestamp(date: Date): string {
  return date.toISOString().replace(/\.\d+Z$/, "Z");
}

export function readDateTime(value: unknown, name: string): number {
  const normalized = typeof value === "string" ? normalizeDateTime(value) : undefined;
  const time = Date.parse(normalized ?? "");
  if (!Number.isNaN(time)) return time;
  throw malformed(
    `The signature's ${name} is ${quoted(typeof value === "string" ? value : JSON.stringify(value))}, which is not a date and time.`,
  );
}

export function checkExpiry(expires: number | undefined, now: Date): void {
  if (expires === undefined || expires >= now.getTime()) return;
  const seconds = Math.ceil((now.getTime() - expires) / 1000);
  throw new ActivityGraphError("signature-expired", `The signature expired ${seconds} seconds ago.`);
}

export function secondsToTime(seconds: unknown, name: string): number | undefined {
  if (seconds === undefined) return undefined;
  if (typeof seconds !== "number") throw malformed(`The signature's ${name} must be a number of seconds.`);
  return seconds * 1000;
}
