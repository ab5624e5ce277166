import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { listen } from "./http-server.js";
import { describeWith, findProgram } from "./requirements.js";

const DEBIAN = "/usr/lib/postgresql";

function findBinaries() {
  const onPath = findProgram("pg_ctl");
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(onPath ? [dirname(realpathSync(onPath))] : []), ...versions.map((v) => join(DEBIAN, v, "bin"))];
  return folders.find((folder) => existsSync(join(folder, "initdb")));
}

/** PostgreSQL refuses to run as root. */
function serverUser() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

const binaries = findBinaries();

export const describeWithPostgres = describeWith("PostgreSQL (postgresql)", binaries !== undefined);

/** Starts an empty PostgreSQL on loopback. Resolves to { url, restart, stop }. */
export async function startPostgres() {
  const user = serverUser();
  const folder = mkdtempSync(join(tmpdir(), "activitygraph-postgres-"));
  if (user.uid !== undefined) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    promisify(execFile)(join(binaries, program), ["-D", join(folder, "data"), ...args], { ...user, cwd: folder });
  const { port, close } = await listen(() => {});
  await close();
  // What a killed process wrote is kept without fsync, and no test cuts the power.
  const settings = `-p ${port} -c fsync=off -c listen_addresses=127.0.0.1 -c unix_socket_directories=''`;
  const control = (...args) => run("pg_ctl", "-w", "-l", join(folder, "log"), "-o", settings, ...args);
  const stop = () => control("-m", "fast", "stop").finally(() => rmSync(folder, { recursive: true, force: true }));
  try {
    await run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
    await control("start");
  } catch (error) {
    await stop().catch(() => {});
    throw error;
  }
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    /** As after a crash: without a checkpoint. */
    restart: () => control("-m", "immediate", "restart"),
    stop,
  };
}
