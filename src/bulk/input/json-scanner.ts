// Finds where JSON values end, without parsing them. A streaming parser would stop at the first
// syntax error and hold each value whole; this passes over a bad or huge item and reaches the next.
import { type ByteReader, Pieces } from "./byte-reader.js";

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
export const LINE_FEED = 0x0a;
const BACKSLASH = 0x5c;
/** A small batch is let go before the garbage collector takes it to be long-lived. */
const MOST_AT_ONCE = 64;

export const opens = (byte: number | undefined): boolean => byte === OPEN_OBJECT || byte === OPEN_ARRAY;
export const closes = (byte: number | undefined): boolean => byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;
export const isSpace = (byte: number | undefined): boolean =>
  byte === 0x20 || byte === LINE_FEED || byte === 0x0d || byte === 0x09;

/** Follows one value through any number of chunks. */
export class ValueEnd {
  lineBreaks = 0;
  #depth = 0;
  #inString = false;
  #isEscaped = false;

  /** The offset just after the value, or -1 if it goes on in the next chunk. */
  find(chunk: Buffer): number {
    const { length } = chunk;
    let depth = this.#depth;
    let index = this.#inString ? endOfString(chunk, Number(this.#isEscaped)) : 0;
    if (this.#inString && depth === 0 && index <= length) return index;
    while (index < length) {
      const byte = chunk[index++];
      if (byte === QUOTE) {
        index = endOfString(chunk, index);
        if (depth === 0 && index <= length) return index;
      } else if (opens(byte)) depth++;
      else if (byte === LINE_FEED) this.lineBreaks++;
      else if (depth === 0) {
        if (byte === COMMA || closes(byte)) return index - 1;
      } else if (closes(byte) && --depth === 0) return index;
    }
    this.#depth = depth;
    this.#inString = index > length;
    this.#isEscaped = index > length + 1;
    return -1;
  }
}

/** The offset after the closing quote. If the chunk ends first, it is 1 past the chunk, or 2 after a last backslash. */
function endOfString(chunk: Buffer, start: number): number {
  const { length } = chunk;
  let index = start;
  for (; index < length; index++) {
    const byte = chunk[index];
    if (byte === QUOTE) break;
    if (byte === BACKSLASH) index++;
  }
  return index + 1;
}

export interface Scanned {
  /** Undefined if the value is over the limit. */
  readonly bytes: Buffer | undefined;
  /** False if the input ended first. */
  readonly isComplete: boolean;
}

/** Takes values and lines from a stream, and counts the lines that it passes. */
export class JsonScanner {
  line = 1;

  constructor(
    readonly reader: ByteReader,
    readonly maxBytes: number,
  ) {}

  /** The next byte that is not white space, left in place. */
  async next(): Promise<number | undefined> {
    for (let chunk = await this.reader.read(); chunk !== undefined; chunk = await this.reader.read()) {
      const index = this.#passSpace(chunk, 0);
      if (index === chunk.length) continue;
      this.reader.unread(index === 0 ? chunk : chunk.subarray(index));
      return chunk[index];
    }
    return undefined;
  }

  /** Passes over a byte if it comes next. */
  async take(byte: number): Promise<boolean> {
    if ((await this.next()) !== byte) return false;
    this.reader.unread(((await this.reader.read()) as Buffer).subarray(1));
    return true;
  }

  async value(): Promise<Scanned> {
    const end = new ValueEnd();
    const scanned = await this.#until((chunk) => end.find(chunk));
    this.line += end.lineBreaks;
    return scanned;
  }

  /** The quick way through an array: each object that is whole in the chunk at hand, with its comma. */
  async objectsAtHand(): Promise<Buffer[]> {
    let chunk = await this.reader.read();
    const objects: Buffer[] = [];
    while (chunk?.[0] === OPEN_OBJECT && objects.length < MOST_AT_ONCE) {
      const end = new ValueEnd();
      const size = end.find(chunk);
      if (size < 0 || size > this.maxBytes || chunk[size] !== COMMA) break;
      objects.push(chunk.subarray(0, size));
      this.line += end.lineBreaks;
      chunk = chunk.subarray(this.#passSpace(chunk, size + 1));
    }
    if (chunk !== undefined) this.reader.unread(chunk);
    return objects;
  }

  /** The rest of the line, without its end. */
  async restOfLine(lineEnd: number): Promise<Buffer | undefined> {
    return (await this.#until((chunk) => chunk.indexOf(lineEnd))).bytes;
  }

  #passSpace(chunk: Buffer, start: number): number {
    let index = start;
    while (index < chunk.length && isSpace(chunk[index])) if (chunk[index++] === LINE_FEED) this.line++;
    return index;
  }

  async #until(findEnd: (chunk: Buffer) => number): Promise<Scanned> {
    const pieces = new Pieces(this.maxBytes);
    for (let chunk = await this.reader.read(); chunk !== undefined; chunk = await this.reader.read()) {
      const end = findEnd(chunk);
      pieces.add(end < 0 ? chunk : chunk.subarray(0, end));
      if (end < 0) continue;
      this.reader.unread(chunk.subarray(end));
      return { bytes: pieces.join(), isComplete: true };
    }
    return { bytes: pieces.join(), isComplete: false };
  }
}
