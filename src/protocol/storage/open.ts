import { ActivityGraphError, messageOf, quoted } from "../../graph/errors.js";
import { codeOf, type Driver } from "./driver.js";
import { openPglite } from "./pglite.js";
import { openPostgres } from "./postgres.js";
import { sqlStorage } from "./sql-storage.js";
import type { Storage } from "./types.js";

export interface StorageOptions {
  /** The PostgreSQL schema that holds the tables. Default: `activitygraph`. */
  readonly schema?: string | undefined;
}

/**
 * Opens a database, and creates or migrates its tables. The location is a directory or `memory:` for PGlite,
 * or a `postgres://` URL.
 */
export async function openStorage(
  location: string,
  { schema = "activitygraph" }: StorageOptions = {},
): Promise<Storage> {
  if (!/^[a-z_][a-z0-9_]{0,62}$/.test(schema)) {
    const message = `The schema ${quoted(String(schema))} must be lower-case letters, digits and underscores.`;
    throw new ActivityGraphError("invalid-option", message);
  }
  let driver: Driver | undefined;
  try {
    driver = await openDriver(location);
    return await sqlStorage(driver, schema);
  } catch (cause) {
    await driver?.close();
    if (cause instanceof ActivityGraphError) throw cause;
    // The location is left out, since a URL may hold a password.
    const message = `The database cannot be opened: ${messageOf(cause) || codeOf(cause)}. Check its location and your access to it.`;
    throw new ActivityGraphError("storage-unavailable", message, { cause });
  }
}

function openDriver(location: string): Promise<Driver> {
  if (location === "memory:") return openPglite();
  if (/^postgres(?:ql)?:\/\//i.test(location)) return openPostgres(location);
  if (typeof location === "string" && !/^$|^:memory:$|^[a-z][a-z0-9+.-]+:/i.test(location)) return openPglite(location);
  throw new ActivityGraphError("invalid-option", 'The storage must be a directory, "memory:" or a postgres:// URL.');
}
