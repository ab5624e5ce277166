// What the package weighs in a browser and on disk, against the budgets that CI holds it to.
import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

export interface Size {
  readonly what: string;
  readonly size: number;
  readonly budget: number;
  readonly unit: string;
}

/** The gzipped kilobytes of a program's minified bundle, without the chunks that it loads on demand if it is split. */
export async function bundleSize(project: string, contents: string, splitting = true): Promise<number> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    outdir: "bundle",
    bundle: true,
    splitting,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const loaded = new Set(["bundle/stdin.js"]);
  for (const file of loaded)
    for (const { path, kind } of metafile.outputs[file]?.imports ?? [])
      if (kind === "import-statement") loaded.add(path);
  const files = outputFiles.filter(({ path }) => [...loaded].some((name) => path === join(project, name)));
  if (files.length !== loaded.size) throw new Error("A chunk of the bundle is missing.");
  return files.reduce((sum, file) => sum + gzipSync(file.contents).length, 0) / 1000;
}

/** Mebibytes as `du` counts them on a disk with blocks of 4 KiB. */
function diskSize(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.reduce((sum, path) => sum + Math.ceil(lstatSync(join(folder, path)).size / 4096), 0) / 256;
}

/** `project` has the package installed, and nothing else. */
export async function sizesIn(project: string): Promise<Size[]> {
  const using = (name: string, splitting: boolean): Promise<number> =>
    bundleSize(project, `import { ${name} } from "activitygraph"; console.log(${name});`, splitting);
  return [
    { what: "what a browser loads before its first parse", size: await using("parse", true), budget: 92, unit: "kB" },
    // When it splits, esbuild keeps the chunks that even unused code would load.
    { what: "what it loads for PUBLIC alone", size: await using("PUBLIC", false), budget: 1, unit: "kB" },
    { what: "the install", size: diskSize(join(project, "node_modules")), budget: 40, unit: "MB" },
  ];
}
