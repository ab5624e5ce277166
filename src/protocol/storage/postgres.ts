import type { Pool, PoolClient } from "pg";
import { type Driver, importPeer, type Query } from "./driver.js";

const queryOn =
  (target: Pool | PoolClient): Query =>
  async (sql, parameters = []) =>
    (await target.query(sql, [...parameters])).rows;

/** A lost connection also fails the statement that needs it, and is reported there. */
const ignore = (): void => {};

export async function openPostgres(url: string): Promise<Driver> {
  const { default: pg } = await importPeer("pg", "Storage on PostgreSQL", () => import("pg"));
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 30_000 });
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  return {
    query: queryOn(pool),
    async transaction(work) {
      const client = await pool.connect();
      let isBroken = false;
      try {
        // What is read after a lock must include the writes of its last holder, whatever the server's default.
        await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
        const result = await work(queryOn(client));
        await client.query("COMMIT");
        return result;
      } catch (error) {
        await client.query("ROLLBACK").catch(() => {
          isBroken = true;
        });
        throw error;
      } finally {
        client.release(isBroken);
      }
    },
    close: async () => (pool.ending ? undefined : pool.end()),
  };
}
