import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describeWith, findProgram } from "./requirements.js";

export const hasVirtuoso = Boolean(findProgram("virtuoso-t") && findProgram("isql-vt"));
export const describeWithVirtuoso = describeWith("Virtuoso (virtuoso-opensource-7-bin)", hasVirtuoso);

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

const configuration = (sqlPort, httpPort) => `[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
LockFile = store.lck
TransactionFile = store.trx
xa_persistent_file = store.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
NumberOfBuffers = 10000
[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = 10000
`;

/** Starts an empty Virtuoso on loopback. Resolves to { sparql, graphStore, allowWrites, stop }. */
export async function startVirtuoso({ writable = true } = {}) {
  const [sqlPort, httpPort] = await freePorts(2);
  const folder = mkdtempSync(join(tmpdir(), "activitygraph-virtuoso-"));
  writeFileSync(join(folder, "store.ini"), configuration(sqlPort, httpPort));
  const server = spawn("virtuoso-t", ["+foreground", "+configfile", "store.ini"], { cwd: folder });
  const ended = once(server, "close");
  const stop = async () => {
    server.kill("SIGKILL");
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  const grants = `GRANT SPARQL_UPDATE TO "SPARQL"; DB.DBA.RDF_DEFAULT_USER_PERMS_SET('nobody', 7);`;
  // A new database has the account dba, with the password dba.
  const allowWrites = () => promisify(execFile)("isql-vt", [`127.0.0.1:${sqlPort}`, "dba", "dba", `exec=${grants}`]);
  try {
    await new Promise((resolve, reject) => {
      let log = "";
      const read = (chunk) => {
        log += chunk;
        if (/Server online at/.test(log)) resolve();
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      ended.then(() => reject(new Error(`Virtuoso did not start:\n${log}`)), reject);
    });
    if (writable) await allowWrites();
  } catch (error) {
    await stop();
    throw error;
  }
  const base = `http://127.0.0.1:${httpPort}`;
  return { sparql: `${base}/sparql`, graphStore: `${base}/sparql-graph-crud`, allowWrites, stop };
}
