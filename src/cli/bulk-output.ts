const CHUNK_SIZE = 128 * 1024;

/** Gathers pieces in one buffer, and hands it on when it is full. It is filled again once `send` is done. */
export class Chunker {
  readonly #chunk: Uint8Array;
  #size = 0;

  constructor(
    readonly send: (bytes: Uint8Array) => Promise<void>,
    size = CHUNK_SIZE,
  ) {
    this.#chunk = new Uint8Array(size);
  }

  async write(piece: string | Uint8Array): Promise<void> {
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    if (this.#size + bytes.length > this.#chunk.length) await this.flush();
    if (bytes.length > this.#chunk.length) return this.send(bytes);
    this.#chunk.set(bytes, this.#size);
    this.#size += bytes.length;
  }

  async flush(): Promise<void> {
    if (this.#size > 0) await this.send(this.#chunk.subarray(0, this.#size));
    this.#size = 0;
  }
}

/** Standard output in large writes, taken no faster than its reader takes them. */
export class Output extends Chunker {
  constructor() {
    // After an error the work waits here, and `main.ts` ends the process.
    super((bytes) => new Promise((resolve) => process.stdout.write(bytes, (error) => error ?? resolve())));
  }
}

/** JSON with the control characters escaped that `JSON.stringify` leaves in, since it may go to a terminal. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f]/g, escaped)}\n`;
}
