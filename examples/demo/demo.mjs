// The main job: a Mastodon-shaped document, to RDF quads, to typed views, and back to AS2.
import { readFile } from "node:fs/promises";
import { fromQuads, parse, serialize } from "activitygraph";
import { Writer } from "n3";

const heading = (text) => console.log(`\n== ${text}\n`);

const doc = await parse(await readFile(new URL("note.json", import.meta.url)));

heading("1. What was wrong with it, and was repaired");
for (const { code, path, message } of doc.diagnostics) console.log(`${code} at ${path}: ${message}`);

heading("2. As RDF");
const turtle = new Writer({
  prefixes: {
    as: "https://www.w3.org/ns/activitystreams#",
    toot: "http://joinmastodon.org/ns#",
    rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    xsd: "http://www.w3.org/2001/XMLSchema#",
  },
});
turtle.addQuads(doc.quads());
turtle.end((_error, text) => console.log(text.trimEnd()));

heading("3. Through the ontology");
const activity = doc.root;
const note = activity.object;
console.log('activity.is("Activity")       ', activity.is("Activity"), "(a Create is one)");
console.log("activity.attributedTo.id      ", activity.attributedTo.id, '(sent as "actor")');
console.log("note.quote.id                 ", note.quote.id, '(sent as "quoteUri")');
console.log("note.published                ", note.published);
console.log("note.attachment[0].focalPoint ", note.attachment[0].focalPoint);
console.log('note.get("mood")              ', note.get("mood"), "(a term that nobody defines)");

heading("4. Edited, taken through quads, and written as AS2 again");
note.set("summary", "Gardening").set("sensitive", true);
const back = await fromQuads(doc.quads({ order: true }));
console.log(JSON.stringify(await serialize(back), null, 2));
