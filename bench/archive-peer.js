// The same job as a loop of jsonld.toRDF: an unzipped outbox.json in, N-Quads out.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import jsonld from "jsonld";

const require = createRequire(import.meta.url);
const contexts = new Map([
  ["https://www.w3.org/ns/activitystreams", require("activitystreams-context")],
  ["https://w3id.org/security/v1", require("security-context").contexts.get("https://w3id.org/security/v1")],
]);
const [path, tag] = process.argv.slice(2);
// With a tag, jsonld.js does not even ask the loader again.
const documentLoader = async (documentUrl) => ({ documentUrl, document: contexts.get(documentUrl), tag });

const outbox = JSON.parse(readFileSync(path, "utf8"));
for (const item of outbox.orderedItems) {
  const input = { "@context": outbox["@context"], ...item };
  const lines = await jsonld.toRDF(input, { format: "application/n-quads", documentLoader });
  if (!process.stdout.write(lines)) await once(process.stdout, "drain");
}
