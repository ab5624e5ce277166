// Installs the dependencies if they are missing or out of date, and builds. It needs only Node.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const modified = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Installing also builds, through the "prepare" script.
const isInstalled = modified("node_modules/.package-lock.json") >= modified("package-lock.json") - 5000;
const command = isInstalled ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund";
process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status ?? 1);
