import { once } from "node:events";

const FLUSH_AT = 128 * 1024;

/** Standard output in large writes, taken no faster than its reader takes them. */
export class Output {
  #pending: Uint8Array[] = [];
  #size = 0;

  async write(piece: string | Uint8Array): Promise<void> {
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    this.#pending.push(bytes);
    this.#size += bytes.length;
    if (this.#size >= FLUSH_AT) await this.flush();
  }

  async flush(): Promise<void> {
    const bytes = Buffer.concat(this.#pending);
    [this.#pending, this.#size] = [[], 0];
    if (bytes.length > 0 && !process.stdout.write(bytes)) await once(process.stdout, "drain");
  }
}

/** JSON with the control characters escaped that `JSON.stringify` leaves in, since it may go to a terminal. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f]/g, escaped)}\n`;
}
