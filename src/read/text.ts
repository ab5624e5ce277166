import { ActivityGraphError } from "../graph/errors.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32";

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** By byte-order mark, or else by where the zero bytes of the first, ASCII, character are. */
function detectEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if (
    (first === 0 && second === 0) ||
    (first !== 0 && third === 0 && fourth === 0 && (second === 0 || second === 0xfe))
  )
    return "utf-32";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined) ? "utf-16be" : "utf-8";
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. It never guesses a code page. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32")
    throw new ActivityGraphError("invalid-encoding", "The input is UTF-32 or binary data. Save it as UTF-8.");
  try {
    return (encoding === "utf-8" ? utf8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch (cause) {
    const name = encoding.toUpperCase();
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
      throw new ActivityGraphError(
        "invalid-encoding",
        `The input is gzip data, not ${name} text. Decompress it first.`,
        { cause },
      );
    }
    const lossy = new TextDecoder(encoding).decode(bytes);
    const place = describePosition(lossy, Math.max(0, lossy.indexOf("\uFFFD")));
    const message = `The input is not valid ${name} at ${place}. If it was saved in another encoding, such as Windows-1252, convert it to UTF-8.`;
    throw new ActivityGraphError("invalid-encoding", message, { cause });
  }
}

export function describePosition(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) {
      line++;
      lineStart = index + 1;
    }
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}
