import { parse } from "../../../src/index.js";

export const AS = "https://www.w3.org/ns/activitystreams#";
export const PUBLIC = `${AS}Public`;
export const context = "https://www.w3.org/ns/activitystreams";

export const note = (number, more = {}) => ({
  "@context": context,
  id: `https://a.example/notes/${number}`,
  type: "Note",
  to: [PUBLIC],
  content: `Note ${number}`,
  attachment: ["z", "a", "m"].map((name) => ({ type: "Image", name })),
  ...more,
});

export const parseAll = (documents) => Promise.all(documents.map((json) => parse(json)));

/** The rows of a query, each as an object of plain values. */
export async function ask({ sparql }, query) {
  const response = await fetch(sparql, {
    method: "POST",
    headers: { accept: "application/sparql-results+json" },
    body: new URLSearchParams({
      query: `PREFIX as: <${AS}> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> ${query}`,
    }),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return JSON.parse(text).results.bindings.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, { value }]) => [name, value])),
  );
}

/** The quads of all the graphs whose names hold a text, as sorted lines. */
export async function dump(store, part = "urn:activitygraph:") {
  const rows = await ask(store, `SELECT * { GRAPH ?g { ?s ?p ?o } FILTER CONTAINS(STR(?g), "${part}") }`);
  return rows.map(({ g, s, p, o }) => `${g} ${s} ${p} ${o}`).sort();
}
