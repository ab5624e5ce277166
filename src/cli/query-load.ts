// What query and explore share: their inputs, read into statements for the embedded store.
import type { StoreThread } from "../store/query/store-thread.js";
import { BULK_FLAGS, type Bulk } from "./bulk.js";
import { Chunker } from "./bulk-output.js";
import type { QueryOptions } from "./query-task.js";

export const LOAD_FLAGS = { ...BULK_FLAGS, infer: { type: "boolean" } } as const;

export const INFER_USAGE = "  --infer             Add what the ontology entails, so that as:Activity finds Likes";

const BATCH_BYTES = 1024 * 1024;

/** Gives the exit status so far, and whether there is anything to ask about. */
export async function load(
  store: Pick<StoreThread, "add" | "finish">,
  bulk: Bulk,
  options: QueryOptions,
): Promise<{ status: number; isUsable: boolean }> {
  const batches = new Chunker((batch) => store.add(batch), BATCH_BYTES);
  for await (const { result } of bulk.results<Uint8Array>(new URL("./query-task.js", import.meta.url), options))
    await batches.write(result);
  await batches.flush();
  await store.finish();
  const status = bulk.report.finish("Read");
  // An answer about nothing would pass for one about the input.
  return { status, isUsable: status === 0 || bulk.report.documents > 0 };
}
