import PostalMime, { type Email } from "postal-mime";
import { ActivityGraphError, messageOf } from "../graph/errors.js";
import { decodeText } from "../read/text.js";

const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;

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
    return await PostalMime.parse(fromFirstHeader(input));
  } catch (cause) {
    throw new ActivityGraphError("mail-invalid", `The message cannot be read: ${messageOf(cause)}`, { cause });
  }
}

function declaresLegacyBytes(headers: string): boolean {
  return (
    /^content-type:/im.test(headers) &&
    /;\s*charset="?(?!utf-?8|us-ascii)\w/i.test(headers) &&
    !/^content-transfer-encoding:\s*(?:base64|quoted-printable)/im.test(headers)
  );
}

/** Undoes what saving a message adds: UTF-16, a byte-order mark, and empty lines at the top. */
function fromFirstHeader(input: string | Uint8Array): Uint8Array {
  const isWide = typeof input !== "string" && (input.subarray(0, 4).includes(0) || (input[0] ?? 0) >= 0xfe);
  const bytes = Buffer.from(isWide ? decodeText(input) : input);
  return bytes.subarray(/^(?:\xef\xbb\xbf)*\s*/.exec(bytes.toString("latin1", 0, 1024))?.[0].length);
}
