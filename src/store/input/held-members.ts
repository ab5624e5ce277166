import { deserialize, serialize } from "node:v8";
import { openSpool } from "./spool.js";

/** A member of a collection's items, by its position from 1. It has no bytes if it is over the limit. */
export interface Member {
  readonly number: number;
  readonly bytes: Buffer | undefined;
}

/** Holds members back on disk until the last is read, since their context may stand after them. */
export async function* afterTheEnd(first: Member[], others: AsyncIterable<Member[]>): AsyncGenerator<Member[]> {
  const spool = await openSpool();
  try {
    const sizes: number[] = [];
    for await (const members of others) {
      const record = serialize(members);
      sizes.push(record.length);
      await spool.appendFile(record);
    }
    yield first;
    let position = 0;
    for (const size of sizes) {
      yield deserialize((await spool.read(Buffer.alloc(size), 0, size, position)).buffer);
      position += size;
    }
  } finally {
    await spool.close();
  }
}
