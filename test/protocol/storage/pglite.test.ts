import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { openStorage } from "../../../src/protocol/index.js";
import { openPglite } from "../../../src/protocol/storage/pglite.js";
import { sqlStorage } from "../../../src/protocol/storage/sql-storage.js";
import { itKeepsTheContract } from "./contract.js";
import { itOpensEveryVersion } from "./frozen.js";

const DIST = new URL("../../../dist/", import.meta.url);
const script = (dist, code) => [
  "--input-type=module",
  "-e",
  `const { openStorage } = await import(${JSON.stringify(new URL("protocol/index.js", dist))}); ${code}`,
];

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "activitygraph-é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

describe("storage on PGlite", () => {
  const shared = { driver: undefined, schemas: 0 };
  beforeAll(async () => {
    shared.driver = await openPglite();
  }, 300_000);
  afterAll(() => shared.driver.close());

  itKeepsTheContract(() => sqlStorage(shared.driver, `test_${++shared.schemas}`));
  itOpensEveryVersion(() => shared.driver);

  it("admits one process to a directory, and keeps its writes when it is killed", { timeout: 300_000 }, async () => {
    const folder = join(temporaryFolder(), "new", "data");
    const code = `const storage = await openStorage(process.argv[1]);
      await storage.transaction("a", (records) => records.addMark("mark", "kept"));
      console.log("stored"); process.stdin.resume();`;
    const child = spawn(process.execPath, [...script(DIST, code), folder], { stdio: ["pipe", "pipe", "inherit"] });
    const ended = once(child, "exit");
    onTestFinished(() => child.kill("SIGKILL"));
    await Promise.race([once(child.stdout, "data"), ended]);
    await expect(openStorage(folder)).rejects.toMatchObject({ code: "storage-locked" });
    child.kill("SIGKILL");
    await ended;

    const storage = await openStorage(folder);
    await expect(openStorage(folder)).rejects.toMatchObject({ code: "storage-locked" });
    expect(await storage.getMark("mark")).toBe("kept");
    await storage.close();
  });
});

describe("openStorage", () => {
  it("refuses a location or a schema that it does not understand", async () => {
    const calls = [[""], [":memory:"], ["mysql://localhost/db"], [undefined], ["memory:", { schema: 'a"; --' }]];
    for (const call of calls) await expect(openStorage(...call)).rejects.toMatchObject({ code: "invalid-option" });
  });

  it("explains a location that is a file", async () => {
    const file = join(temporaryFolder(), "file");
    writeFileSync(file, "");
    await expect(openStorage(file)).rejects.toMatchObject({ code: "storage-unavailable" });
  });

  it("needs the types of neither database package", () => {
    const files = readdirSync(new URL("protocol", DIST), { recursive: true }).filter((file) => file.endsWith(".d.ts"));
    const declarations = files.map((file) => readFileSync(new URL(`protocol/${file}`, DIST), "utf8")).join();
    expect(declarations).toContain("function openStorage");
    expect(declarations).not.toMatch(/["'](?:pg|@electric-sql\/pglite)["']/);
  });

  it("names the package to install when one is missing", async () => {
    const folder = temporaryFolder();
    const modules = new URL("../node_modules/", DIST);
    cpSync(DIST, folder, { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    for (const name of readdirSync(modules).filter((name) => !/^(?:\.|pg$|@electric-sql$)/.test(name)))
      symlinkSync(new URL(name, modules), join(folder, "node_modules", name), "junction");
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const code = `for (const location of ["memory:", "postgres://"])
      await openStorage(location).catch(({ code, message }) => console.log(code, message));`;
    const { stdout } = await promisify(execFile)(process.execPath, script(pathToFileURL(`${folder}/`), code));
    expect(stdout).toMatch(
      /^missing-dependency .*npm install @electric-sql\/pglite\nmissing-dependency .*npm install pg\n$/,
    );
  });
});
