import PostalMime, { type Email } from "postal-mime";
import { ActivityGraphError, messageOf } from "../graph/errors.js";
import { decodeText } from "../read/text.js";

const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** Parses a message. Each part declares its own character set, so the bytes stay bytes. */
export async function parseMessage(input: string | Uint8Array, maxBytes = DEFAULT_MAX_BYTES): Promise<Email> {
  if (typeof input !== "string" && !(input instanceof Uint8Array))
    throw new ActivityGraphError("mail-invalid", "The message must be a string or a Uint8Array.");
  if (Buffer.byteLength(input) > maxBytes)
    throw new ActivityGraphError(
      "mail-too-large",
      `The message is larger than ${maxBytes} bytes. Raise maxBytes to read it.`,
    );
  if (typeof input === "string" && /[^\0-\x7f]/.test(input) && input.split(/\n\r?\n/).some(declaresLegacyBytes)) {
    throw new ActivityGraphError(
      "mail-invalid",
      "The message has 8-bit text in a character set other than UTF-8. Pass its bytes, and not a decoded string.",
    );
  }
  try {
    const email = await PostalMime.parse(fromFirstHeader(input));
    const { subject, text, html, from } = email;
    return {
      ...email,
      subject: mended(subject),
      text: mended(text),
      html: mended(html),
      from: from && { ...from, name: mended(from.name) },
    };
  } catch (cause) {
    throw new ActivityGraphError("mail-invalid", `The message cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** Node.js 20 decodes Windows-1252 as Latin-1, which leaves control characters for its punctuation. */
function mended(text = ""): string {
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

function declaresLegacyBytes(headers: string): boolean {
  return (
    /^content-type:/im.test(headers) &&
    /;\s*charset="?(?!utf-?8|us-ascii)\w/i.test(headers) &&
    !/^content-transfer-encoding:\s*(?:base64|quoted-printable)/im.test(headers)
  );
}

/** Undoes what saving a message adds: UTF-16, a byte-order mark, CR line ends, and empty lines at the top. */
function fromFirstHeader(input: string | Uint8Array): Uint8Array {
  const isWide = typeof input !== "string" && (input.subarray(0, 4).includes(0) || (input[0] ?? 0) >= 0xfe);
  const bytes = Buffer.from(isWide ? decodeText(input) : input);
  if (!bytes.includes("\n")) bytes.write(bytes.toString("latin1").replaceAll("\r", "\n"), "latin1");
  return bytes.subarray(/^(?:\xef\xbb\xbf)*\s*/.exec(bytes.toString("latin1", 0, 1024))?.[0].length);
}
