import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** Runs a script until its first line of output. Resolves to { line, errors(), stop(signal) }. */
export async function startScript(url, env) {
  const child = spawn(process.execPath, [fileURLToPath(url)], { env: { ...process.env, ...env } });
  const ended = once(child, "close");
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), ended]);
  if (typeof line !== "string") throw new Error(`${url} ended at once: ${errors}`);
  const stop = async (signal) => {
    child.kill(signal);
    return (await ended)[0];
  };
  return { line, errors: () => errors, stop };
}
