import { existsSync, readFileSync } from "node:fs";
import { mkdir, realpath, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { PGlite, Transaction } from "@electric-sql/pglite";
import { ActivityGraphError, messageOf } from "../../graph/errors.js";
import { lockDirectory } from "./directory-lock.js";
import { type Driver, importPeer, type Query } from "./driver.js";

/** PostgreSQL inside this process: in a directory, or else in memory. */
export async function openPglite(directory?: string): Promise<Driver> {
  const { PGlite } = await importPeer("@electric-sql/pglite", "Embedded storage", () => import("@electric-sql/pglite"));
  if (directory === undefined) return driverOn(await PGlite.create(), () => {});
  // It holds private keys.
  await mkdir(directory, { recursive: true, mode: 0o700 });
  const home = await realpath(directory);
  const unlock = lockDirectory(home);
  const data = join(home, "pglite");
  try {
    if (!existsSync(data)) {
      // A first start that is cut short must not leave half a database in place.
      const draft = `${data}.new`;
      await rm(draft, { recursive: true, force: true });
      await (await PGlite.create(draft)).close();
      await rename(draft, data);
    }
    return driverOn(await PGlite.create(data), unlock);
  } catch (cause) {
    unlock();
    const versionFile = join(data, "PG_VERSION");
    const advice = existsSync(versionFile)
      ? ` It needs a release of @electric-sql/pglite that is built on PostgreSQL ${readFileSync(versionFile, "utf8").trim()}.`
      : "";
    const message = `PGlite cannot open ${data} (${messageOf(cause)}).${advice}`;
    throw new ActivityGraphError("storage-unavailable", message, { cause });
  }
}

function driverOn(database: PGlite, unlock: () => void): Driver {
  const queryOn =
    (target: PGlite | Transaction): Query =>
    async <Row>(sql: string, parameters: readonly unknown[] = []) =>
      (await target.query<Row>(sql, [...parameters])).rows;
  return {
    query: queryOn(database),
    transaction: (work) => database.transaction((transaction) => work(queryOn(transaction))),
    async close() {
      if (database.closed) return;
      // This waits for the statements that are under way.
      await database.query("SELECT 1");
      await database.close();
      unlock();
    },
  };
}
