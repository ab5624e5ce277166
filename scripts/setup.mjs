// Installs the dependencies if they are missing or out of date, and builds if a source has changed. It needs only Node.
// With --peers it also installs the packages of peers/.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const modified = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => [
  folder,
  ...readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name}`),
];

const installed = "node_modules/.package-lock.json";
const needsPeers = process.argv.includes("--peers");
const lacksPeers = needsPeers && modified("node_modules/activitygraph-peers") === 0;
const isInstalled = !lacksPeers && modified(installed) >= modified("package-lock.json") - 5000;
// The build writes this file last.
const built = modified("dist/LICENSES.txt");
const sources = [installed, "package.json", ...["src", "ontology", "contexts", "scripts"].flatMap(filesIn)];
if (isInstalled && sources.every((path) => modified(path) < built)) process.exit(0);

// Installing also builds, through the "prepare" script.
const install = `npm ci --include=dev --no-audit --no-fund${needsPeers ? " --workspaces --include-workspace-root" : ""}`;
const command = isInstalled ? "npm run --silent build" : install;
process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status ?? 1);
