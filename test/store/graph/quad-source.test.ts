import { QueryEngine } from "@comunica/query-sparql-rdfjs";
import { expect, it } from "vitest";
import { parse } from "../../../src/index.js";
import { DocumentGraph } from "../../../src/store/index.js";

const engine = new QueryEngine();
const like = { id: "https://b.example/like", type: "Like", object: "https://a.example/note" };
const note = { id: "https://a.example/note", type: "Note", content: "hi" };

async function ask(graph, query, options) {
  const rows = await engine.queryBindings(`PREFIX as: <https://www.w3.org/ns/activitystreams#> ${query}`, {
    sources: [graph],
    ...options,
  });
  return (await rows.toArray()).map((row) =>
    Object.fromEntries([...row].map(([name, term]) => [name.value, term.value])),
  );
}

it("lets Comunica join across documents, and see the source of each statement", async () => {
  const graph = new DocumentGraph();
  const [g, h] = [graph.add(await parse(like)), graph.add(await parse(note))];
  const query = "SELECT ?g ?h ?text { GRAPH ?g { ?like as:object ?note } GRAPH ?h { ?note as:content ?text } }";
  expect(await ask(graph, query)).toEqual([{ g, h, text: "hi" }]);
  graph.add(await parse({ ...note, content: "new" }));
  expect(await ask(graph, "SELECT ?text { ?like as:object/as:content ?text }", { unionDefaultGraph: true })).toEqual([
    { text: "new" },
  ]);
  graph.remove(note.id);
  expect([await ask(graph, query), graph.countQuads()]).toEqual([[], 2]);
});

it.each([
  [false, []],
  [true, [{ s: like.id }]],
])("gives entailed quads only if asked to: %s", async (inferred, rows) => {
  const graph = new DocumentGraph({ inferred });
  graph.add(await parse(like));
  expect(await ask(graph, "SELECT ?s { GRAPH ?g { ?s a as:Activity } }")).toEqual(rows);
});

it("keeps the graphs inside a document within that document's own", async () => {
  const graph = new DocumentGraph();
  const victim = graph.add(await parse(note));
  const g = graph.add(await parse({ ...like, tag: { id: victim, "@graph": { id: note.id, content: "forged" } } }));
  expect(await ask(graph, 'SELECT ?g { GRAPH ?g { ?s as:content "forged" } }')).toEqual([{ g }]);
});

it("keeps blank nodes apart, also after one was explained", async () => {
  const graph = new DocumentGraph();
  for (const id of [like.id, note.id])
    graph.add(await parse({ id, tag: [{ name: "a" }, { name: "b" }, { id: "_:c", name: "c" }] }));
  graph.node(like.id).tag[1].explain("name");
  expect(await ask(graph, "SELECT DISTINCT ?s { GRAPH ?g { ?s as:name ?name } }")).toHaveLength(6);
});
