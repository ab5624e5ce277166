/** The one error class of the library. `code` is stable; the message says what to do. */
export class ActivityGraphError extends Error {
  override readonly name = "ActivityGraphError";
  /** One of the codes in `docs/diagnostics.md`, or in strict mode a JSON-LD 1.1 error code. */
  readonly code: string;
  /** A JSON Pointer into the input; empty for the input as a whole. */
  readonly path: string;

  constructor(code: string, message: string, details: { path?: string; cause?: unknown } = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.path = details.path ?? "";
  }
}

/** Something that was wrong with an input, and what was done about it. */
export interface Diagnostic {
  readonly code: string;
  /** A JSON Pointer into the input. */
  readonly path: string;
  readonly message: string;
}

/** Quotes a sender's text for a message: short, and with control characters escaped. */
export function quoted(text: string): string {
  if (/^[\w .:/@+-]{0,80}$/.test(text)) return `"${text}"`;
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
