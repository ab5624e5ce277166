import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ActivityGraphError } from "../../graph/errors.js";
import { codeOf } from "./driver.js";

const held = new Set<string>();

/** PGlite has no lock of its own, and two instances on one directory corrupt it. Returns the unlock function. */
export function lockDirectory(directory: string): () => void {
  const file = join(directory, "lock");
  while (!createLock(file)) {
    const holder = Number(readFileSync(file, "utf8"));
    // In a container, a restarted process has the id of the one that died.
    if (holder === process.pid ? held.has(file) : isRunning(holder)) {
      throw new ActivityGraphError(
        "storage-locked",
        `Process ${holder} is using ${directory}. Several processes need a postgres:// storage. If that process is something else, delete ${file}.`,
      );
    }
    rmSync(file, { force: true });
  }
  held.add(file);
  return () => {
    held.delete(file);
    rmSync(file, { force: true });
  };
}

function createLock(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
