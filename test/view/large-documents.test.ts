// Large documents take other paths than small ones: shared arrays, a hashed check of identifiers, quads in parts.
import { describe, expect, it } from "vitest";
import { PUBLIC, parse, serialize } from "../../src/index.js";
import { AS, EX, ids } from "../support/documents.js";

const [ACTOR, OTHER] = ["actor", "other"].map((name) => `https://example.com/${name}`);
const idOf = (index) => `https://example.com/notes/${index}`;
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const item = (index) => ({
  id: idOf(index),
  type: "Note",
  attributedTo: ACTOR,
  to: [PUBLIC, `${ACTOR}/${index % 3 ? "followers" : index}`],
  content: `Note ${index}`,
});
const collection = (items, key = "orderedItems") => ({ "@context": AS, type: "Collection", [key]: items });

describe("a large collection", () => {
  it("comes back as it was", async () => {
    const json = collection(range(300, item));
    expect(await serialize(await parse(json))).toEqual(json);
  });

  it("comes back as it was when runs of like items change their keys, and have others inside them", async () => {
    const varied = (index) => ({
      ...(index % 50 < 25 ? item(index) : { name: `n${index}` }),
      ...(index % 7 < 4 && { tag: range(index % 3, () => ({ type: "Mention", href: OTHER })) }),
      ...(index % 11 === 0 && { 7: "seven", summaryMap: { en: "s" } }),
    });
    const json = collection(range(600, varied));
    expect(await serialize(await parse(json))).toEqual(json);
  });

  it.each([
    ["set", (view) => view.set("summary", "s"), (json) => ({ ...json, summary: "s" })],
    ["add", (view) => view.add("to", OTHER), (json) => ({ ...json, to: [...json.to, OTHER] })],
    ["remove", (view) => view.remove("attributedTo"), ({ attributedTo: _, ...json }) => json],
  ])("changes in one item only after %s, whichever that is", async (_, edit, expected) => {
    const items = range(220, item);
    for (let edited = 190; edited < 210; edited++) {
      const document = await parse(collection(items));
      edit(document.root.items[edited]);
      expect(await serialize(document)).toEqual(collection(items.with(edited, expected(items[edited]))));
    }
  });

  it("lets each of the items with one audience add the same recipient", async () => {
    const document = await parse(collection(range(300, (index) => ({ ...item(index), to: [PUBLIC] }))));
    for (const view of document.root.items) view.add("to", OTHER).add("to", OTHER);
    expect(document.root.items.map((view) => ids(view.to))).toEqual(range(300, () => [PUBLIC, OTHER]));
  });

  it("keeps apart the types that a type map gives to nodes with the same fields", async () => {
    const byType = Object.fromEntries(range(1200, (index) => [`${EX}T${index}`, { id: idOf(index) }]));
    const context = [AS, { byType: { "@id": `${EX}byType`, "@container": "@type" } }];
    const { root } = await parse({ "@context": context, byType });
    expect(root.quads()).toHaveLength(2400);
    expect(root.all(`${EX}byType`).map((view) => view.types)).toEqual(range(1200, (index) => [`${EX}T${index}`]));
  });

  it.each([3, 12, 13, 300])("of %i items joins the two descriptions of one of them", async (count) => {
    const document = await parse(collection([...range(count - 1, item), { id: idOf(1), name: "n" }], "items"));
    const { items } = document.root;
    expect(ids(items)).toEqual(range(count - 1, idOf));
    expect([items[1].content, items[1].name, items[0].name]).toEqual(["Note 1", "n", undefined]);
  });

  it.each([3, 300])("of %i items joins a description that an edit adds after a first read", async (count) => {
    const document = await parse(collection(range(count, item)));
    const [, second] = document.root.items;
    expect(second.content).toBe("Note 1");
    document.root.add("tag", { id: idOf(1), name: "n", content: "Note 1" });
    expect(second.name).toBe("n");
    expect(document.quads().filter(({ object }) => object.value === "Note 1")).toHaveLength(1);
  });

  it.each([3, 300])("of %i IRIs repeats one only if it is ordered", async (count) => {
    const iris = [...range(count, idOf), idOf(1)];
    expect(ids((await parse(collection(iris))).root.items)).toEqual(iris);
    expect(ids((await parse(collection(iris, "items"))).root.items)).toEqual(iris.slice(0, -1));
  });

  it("gives each quad once and in order, however many there are", async () => {
    const items = range(2000, (index) => ({ ...item(index), cc: range(index % 400 ? 2 : 60, () => OTHER) }));
    const quads = (await parse(collection(items, "items"))).quads();
    const stated = items.flatMap(({ id, to, content }) =>
      [`${AS}#Note`, ACTOR, ...to, content, OTHER].map((object) => `${id} ${object}`),
    );
    expect(quads.slice(1, 2001).map(({ object }) => object.value)).toEqual(range(2000, idOf));
    expect(quads.slice(2001).map(({ subject, object }) => `${subject.value} ${object.value}`)).toEqual(stated);
  });

  it("is whole when it is read again for a context that had to be loaded", async () => {
    const url = "https://example.com/context";
    const items = [...range(300, item), { "@context": url, id: OTHER, mood: "calm" }];
    const documentLoader = async () => ({ document: { "@context": { mood: `${EX}mood` } } });
    const document = await parse(collection(items), { documentLoader });
    expect(document.node(OTHER).get(`${EX}mood`)).toBe("calm");
    expect(await serialize(document)).toEqual(collection(items));
  });
});
