// Tells one JSON document from JSON Lines and from a collection that must be streamed.
import type { ByteReader } from "./byte-reader.js";
import { collectionItems } from "./collection.js";
import { badItem, type InputItem, jsonItem, type Placed, partOf, tooLarge } from "./items.js";
import { closes, isSpace, JsonScanner, LINE_FEED, opens, ValueEnd } from "./json-scanner.js";

const CARRIAGE_RETURN = 0x0d;
const LINES_NAME = /\.(?:jsonl|ndjson)$/i;
const OUTBOX_NAME = /(?:^|[\\/])outbox\.json$/i;
/** Mastodon gives the outbox of an archive its file name as its id, which tells it on standard input. */
const OUTBOX_ID = /"id"\s*:\s*"outbox\.json"/;
/** A whole object on a line, in a place where one document could not have it. */
const OBJECT_LINE = /[^\s[,:][ \t\r\n]*[\r\n]\{.*\}[ \t]*$/m;
const FIRST_LINE = /^\s*(\{.*\})[ \t]*[\r\n]\s*[^\s,\]}]/;

function startsAsLines(head: string): boolean {
  if (!/^\s*(?:[{[][ \t]*[\r\n])/.test(head) && OBJECT_LINE.test(head)) return true;
  const line = Buffer.from(FIRST_LINE.exec(head)?.[1] ?? "");
  return new ValueEnd().find(line) === line.length;
}

/** One item a line. An indented document may span lines, as `jq` and `cat` write them. */
async function* lineItems(scanner: JsonScanner, at: Placed, lineEnd: number): AsyncGenerator<InputItem> {
  const { reader, maxBytes } = scanner;
  while ((await scanner.next()) !== undefined) {
    const place = partOf(at, `line ${scanner.line}`);
    let bytes = await scanner.restOfLine(lineEnd);
    const isOpen = bytes !== undefined && opens(bytes[0]) && !closes(bytes.findLast((byte) => !isSpace(byte)));
    if (isOpen && /^[\r\n][ \t]+[^\s]/.test((await reader.peek(32)).toString("latin1"))) {
      reader.unread(bytes as Buffer);
      ({ bytes } = await scanner.value());
    }
    if (lineEnd === CARRIAGE_RETURN) scanner.line++;
    yield jsonItem(place, bytes, maxBytes);
  }
}

/** `head` is the start of the text, and `name` that of the file, without `.gz`. */
export async function* jsonItems(
  reader: ByteReader,
  at: Placed,
  { name, head, maxBytes }: { name: string; head: string; maxBytes: number },
): AsyncGenerator<InputItem> {
  const scanner = new JsonScanner(reader, maxBytes);
  const lineEnd = head.includes("\r") && !head.includes("\n") ? CARRIAGE_RETURN : LINE_FEED;
  if (LINES_NAME.test(name) || startsAsLines(head)) return yield* lineItems(scanner, at, lineEnd);

  const isContainer = /^\s*[{[]/.test(head);
  if (!isContainer || !(OUTBOX_NAME.test(name) || OUTBOX_ID.test(head.split('"orderedItems"')[0] as string))) {
    const bytes = await reader.peek(maxBytes + 1);
    const end = isContainer ? new ValueEnd().find(bytes) : -1;
    if (end > 0 && opens(bytes.subarray(end).find((byte) => !isSpace(byte)))) {
      await scanner.next();
      yield jsonItem(partOf(at, `line ${scanner.line}`), (await scanner.value()).bytes, maxBytes);
      return yield* lineItems(scanner, at, lineEnd);
    }
    if (bytes.length <= maxBytes) {
      // Reading on shows whether the stream ended well.
      for await (const _ of reader.rest());
      return yield jsonItem(at, bytes, maxBytes);
    }
    if (!isContainer) return yield badItem(at, tooLarge(maxBytes));
  }
  if (yield* collectionItems(scanner, at)) yield* lineItems(scanner, at, lineEnd);
}
