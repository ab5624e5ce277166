// The slow, exact look at JSON text that is taken only once something is known to be wrong with it.
import { ActivityGraphError, type Diagnostic, messageOf, quoted } from "../graph/errors.js";
import { jsonPointer } from "../graph/json.js";
import { type Limits, limitExceeded } from "../graph/limits.js";
import { describePosition } from "./text.js";

const SYNTAX_HINTS: Record<string, string> = {
  InvalidCharacter: "a string holds a raw control character",
  UnexpectedEndOfString: "a string is not closed on its line",
  PropertyNameExpected: "a key in double quotes was expected",
  EndOfFileExpected: "there is more text after the first JSON value",
  InvalidCommentToken: "JSON has no comments",
};

let parser: typeof import("jsonc-parser") | undefined;

/** Even for a loaded module, `import()` takes longer than reading a document. */
async function loadParser(): Promise<NonNullable<typeof parser>> {
  parser ??= await import("jsonc-parser");
  return parser;
}

/** Says why `JSON.parse` refused a text. Engines differ in whether they give a place. */
export async function syntaxError(text: string, cause: unknown, limits: Limits): Promise<ActivityGraphError> {
  const start = text.trimStart();
  if (start === "")
    return new ActivityGraphError("empty-input", "The input is empty. Expected a JSON document.", { cause });
  if (
    /^<(?:!doctype html|html|head|body|!--|meta|title|div|h1|p>|script)/i.test(start) ||
    (start[0] === "<" && /<html/i.test(start.slice(0, 1000)))
  ) {
    const message =
      "The input is an HTML page, not JSON. Ask the server for it with Accept: application/activity+json.";
    return new ActivityGraphError("html-input", message, { cause });
  }
  const { visit, printParseErrorCode } = await loadParser();
  const invalid = (detail: string) =>
    new ActivityGraphError("invalid-json", `The input is not valid JSON${detail}.`, { cause });
  let depth = 0;
  const enter = (): void => {
    if (++depth > limits.depth) throw limitExceeded("depth", limits);
  };
  const leave = (): void => void depth--;
  try {
    const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number, length: number): never => {
      const name = printParseErrorCode(code);
      if (name === "InvalidSymbol")
        throw invalid(
          ` at ${describePosition(text, offset)}: ${quoted(text.slice(offset, offset + length))} is no JSON value`,
        );
      const hint =
        offset >= text.trimEnd().length
          ? "the text ends too soon"
          : (SYNTAX_HINTS[name] ?? name.replace(/\B[A-Z]/g, " $&").toLowerCase());
      throw invalid(` at ${describePosition(text, offset)}: ${hint}`);
    };
    visit(
      text,
      { onError, onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave },
      { disallowComments: true },
    );
  } catch (error) {
    if (error instanceof ActivityGraphError) return error;
  }
  return invalid(`: ${messageOf(cause)}`);
}

const QUOTE = 34;
const BACKSLASH = 92;
const COLON = 58;
const SPACE = 32;

/** At least how many keys valid JSON text has: the colons after a closing quote. A rare string adds to it. */
export const countKeysInText = keyCounter(String.prototype);

/**
 * Polyfills such as core-js make every look-up of a string method slow, so the loop does none. V8 inlines
 * the methods only from a closure: bundlers turn a module's constants into variables.
 */
function keyCounter({ charCodeAt, indexOf }: Pick<string, "charCodeAt" | "indexOf">): (text: string) => number {
  return (text) => {
    let count = 0;
    for (let colon = indexOf.call(text, ":"); colon > 1; colon = indexOf.call(text, ":", colon + 1)) {
      let quote = colon - 1;
      let code = charCodeAt.call(text, quote);
      while (code <= SPACE) code = charCodeAt.call(text, --quote);
      if (code !== QUOTE) continue;
      const before = charCodeAt.call(text, quote - 1);
      if (before === BACKSLASH && charCodeAt.call(text, quote - 2) !== BACKSLASH) continue;
      if ((before !== COLON && before !== SPACE) || !opensValue(text, quote, colon)) count++;
    }
    return count;
  };
}

/** Whether a quote before a colon is that of `"name": ":emoji:"`. */
function opensValue(text: string, quote: number, colon: number): boolean {
  return /\w": ?$/.test(text.slice(Math.max(0, quote - 4), quote)) && /\w/.test(text.charAt(colon + 1));
}

export async function findDuplicateKeys(text: string, limits: Limits): Promise<Diagnostic[]> {
  const { visit } = await loadParser();
  const diagnostics: Diagnostic[] = [];
  const open: Set<string>[] = [];
  // An overwritten value was never walked, so its depth is still unchecked.
  const enter = (): void => {
    if (open.push(new Set()) > limits.depth) throw limitExceeded("depth", limits);
  };
  const leave = (): void => void open.pop();
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(key, _offset, _length, _line, _column, path) {
      const keys = open.at(-1) as Set<string>;
      if (keys.size !== keys.add(key).size) return;
      const message = `The key ${quoted(key)} stands twice in one object; the last value was used.`;
      diagnostics.push({ code: "duplicate-key", path: jsonPointer([...path(), key]), message });
    },
  });
  return diagnostics;
}
