import { ActivityGraphError, messageOf } from "../../graph/errors.js";
import { codeOf, type Driver, type Query } from "./driver.js";
import { MIGRATIONS, migrate } from "./migrations.js";
import { sqlRecords } from "./sql-records.js";
import type { Storage } from "./types.js";

const DEADLOCK = "40P01";
const MOST_TRIES = 5;
/** A NUL character, or a key too long for an index. Trying again would not help. */
const UNSTORABLE = new Set(["22021", "54000"]);

/** The one implementation of `Storage`, on either database. `schema` must be a plain identifier. */
export async function sqlStorage(driver: Driver, schema: string, migrations = MIGRATIONS): Promise<Storage> {
  const inSchema =
    (query: Query): Query =>
    <Row>(sql: string, parameters?: readonly unknown[]) =>
      query<Row>(sql.replaceAll("$schema", `"${schema}"`), parameters).catch(explain);

  async function locked<T>(lock: string, work: (query: Query) => Promise<T>, tries = 1): Promise<T> {
    try {
      return await driver.transaction(async (plain) => {
        const query = inSchema(plain);
        await query("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))", [`${schema} ${lock}`]);
        return work(query);
      });
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || tries === MOST_TRIES) throw error;
      return locked(lock, work, tries + 1);
    }
  }

  await locked("migration", (query) => migrate(query, schema, migrations));
  return {
    ...sqlRecords(inSchema(driver.query)),
    transaction: (lock, work) => locked(lock, (query) => work(sqlRecords(query))),
    close: () => driver.close(),
  };
}

function explain(cause: unknown): never {
  if (!UNSTORABLE.has(codeOf(cause))) throw cause;
  const message = `An id is too long to store, or has a NUL character in it: ${messageOf(cause)}`;
  throw new ActivityGraphError("invalid-activity", message, { cause });
}
