// Records the public API in api/, which test/package/api.test.ts holds the build to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { apiSurfaces } from "./api-surface.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = join(root, "api");
const surfaces = apiSurfaces(root);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const { name, text } of surfaces) writeFileSync(join(folder, `${name}.txt`), text);
console.log(`Recorded ${surfaces.length} entry points. Review the change with "git diff api".`);
