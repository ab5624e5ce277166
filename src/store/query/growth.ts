// Oxigraph grows its memory by 64 KiB at a time, and V8 answers with hundreds of full collections: a quarter of a load.
import { Store } from "oxigraph";

const INPUT_STEP = 4 * 1024 * 1024;
/** The store takes three to four bytes for each byte of N-Quads. */
const ROOM = new Uint8Array(4 * INPUT_STEP);

/** Oxigraph copies an input into its memory before it reads it, and keeps the room once it has refused the zeros. */
function makeRoom(): void {
  try {
    new Store().load(ROOM, { format: "application/n-quads" });
  } catch (error) {
    if (error instanceof Error && error.name === "RuntimeError") throw error;
  }
}

/** The same batches, with the memory for them claimed in large steps. A small input claims none. */
export function* withRoom(batches: Iterable<Uint8Array>): Generator<Uint8Array> {
  let untilNext = INPUT_STEP / 4;
  for (const batch of batches) {
    untilNext -= batch.length;
    if (untilNext < 0) {
      untilNext = INPUT_STEP;
      makeRoom();
    }
    yield batch;
  }
}
