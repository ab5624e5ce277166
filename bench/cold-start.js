import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "./measure.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Each program has the document in `text`, and the published contexts in `contexts`. */
const PROGRAMS = {
  activitygraph: `const { parse } = await import("activitygraph"); id = (await parse(text)).root.id;`,
  Fedify: `const vocab = await import("@fedify/vocab");
    id = (await vocab.Object.fromJsonLd(JSON.parse(text), { documentLoader, contextLoader: documentLoader })).id;`,
  "jsonld.js": `const { default: jsonld } = await import("jsonld");
    id = (await jsonld.expand(JSON.parse(text), { documentLoader }))[0]["@id"];`,
};

const timed = (program) => `
  import { readFileSync } from "node:fs";
  const { text, contexts } = JSON.parse(readFileSync(0, "utf8"));
  const documentLoader = async (url) => ({ documentUrl: url, contextUrl: null, document: contexts[url], tag: "static" });
  let id;
  const start = performance.now();
  ${program}
  if (!id) throw new Error("The document was not read.");
  console.log(performance.now() - start);`;

/** Median milliseconds in a new process: from the import to the first result, and for the whole process. */
export function coldStart(text, contexts, rounds) {
  const input = JSON.stringify({ text, contexts });
  const samples = Object.keys(PROGRAMS).map((name) => ({ name, inside: [], whole: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, inside, whole } of samples) {
      const start = performance.now();
      inside.push(
        Number(
          execFileSync(process.execPath, ["--input-type=module", "-e", timed(PROGRAMS[name])], { cwd: ROOT, input }),
        ),
      );
      whole.push(performance.now() - start);
    }
  }
  const medians = (kind) => Object.fromEntries(samples.map((sample) => [sample.name, median(sample[kind])]));
  return { inside: medians("inside"), whole: medians("whole") };
}
