import { once } from "node:events";

const FLUSH_AT = 128 * 1024;

/** Standard output in large writes, taken no faster than its reader takes them. */
export class Output {
  #pending = "";

  async write(text: string): Promise<void> {
    this.#pending += text;
    if (this.#pending.length >= FLUSH_AT) await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = "";
    if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
  }
}

/** JSON with the control characters escaped that `JSON.stringify` leaves in, since it may go to a terminal. */
export function jsonText(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f]/g, escaped)}\n`;
}
