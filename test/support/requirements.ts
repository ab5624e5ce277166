import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";

/**
 * A `describe` for suites that need something from outside the project. Without it they are skipped
 * with a notice, or fail if ACTIVITYGRAPH_NO_SKIP is set, as it is in CI.
 */
export function describeWith(what, isAvailable) {
  return (name, body) => {
    if (isAvailable) return describe(name, body);
    return describe(name, () => {
      if (process.env.ACTIVITYGRAPH_NO_SKIP) {
        it(`needs ${what}`, () => {
          throw new Error(`${what} is missing, and skipping is forbidden.`);
        });
      } else {
        process.stderr.write(`SKIPPED "${name}": it needs ${what}.\n`);
        it.skip(`needs ${what}`, () => {});
      }
    });
  };
}

/** The path of a program on PATH, if it is there. */
export function findProgram(name) {
  return spawnSync("sh", ["-c", 'command -v "$1"', "sh", name], { encoding: "utf8" }).stdout?.trim() || undefined;
}
