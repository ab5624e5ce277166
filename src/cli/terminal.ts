import type { Diagnostic } from "../graph/errors.js";

const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A sender's text on one line, unable to move the cursor or reorder what is around it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatDiagnostic({ code, path, message }: Diagnostic): string {
  return printable(`${code} at ${path || "the top"}: ${message}`);
}
