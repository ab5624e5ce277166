import { describe, expect, it } from "vitest";
import { create, createProcessor, parse, serialize } from "../../../src/index.js";
import { DocumentGraph } from "../../../src/store/index.js";

const A = "https://a.example/";
const B = "https://b.example/";
const EVIL = "https://evil.example/";
const alice = { id: `${A}alice`, type: "Person", name: "Alice", inbox: `${A}inbox` };
const note = { id: `${A}note`, type: "Note", attributedTo: alice.id, content: "own" };
const like = { id: `${B}like`, type: "Like", actor: `${B}bob`, object: note.id };
const ids = (views) => views.map(({ id }) => id);

async function graphOf(...documents) {
  const graph = new DocumentGraph();
  for (const json of documents) graph.add(await parse(json));
  return graph;
}

describe("documents", () => {
  it("follows references across documents", async () => {
    const graph = await graphOf(like, note, alice);
    expect(graph.node(like.id).object.attributedTo.name).toBe("Alice");
    expect(graph.node(like.id).actor.isReference).toBe(true);
    expect(graph.node(`${A}unknown`)).toBeUndefined();
    expect(graph.sourceOf(graph.node(like.id).object)).toBe(`urn:activitygraph:document:${note.id}`);
  });

  it("replaces and removes a document, also for views that are already held", async () => {
    const graph = await graphOf(like, { ...note, summary: "old", inReplyTo: `${B}1` });
    const held = graph.node(like.id).object;
    const name = graph.add(await parse({ ...note, content: "new" }));
    expect([graph.size, held.content, held.summary]).toEqual([2, "new", undefined]);
    expect(graph.incoming(`${B}1`, "inReplyTo")).toEqual([]);
    expect([graph.remove(name), graph.remove(name), held.isReference]).toEqual([true, false, true]);
    expect([graph.remove(like.id), graph.names, graph.node(note.id)]).toEqual([true, [], undefined]);
  });

  it("keeps the blank nodes of documents apart, and gives their labels back", async () => {
    const labelled = (id) => ({ id, icon: { id: "_:b0", name: id }, image: "_:b0" });
    const graph = await graphOf(labelled(A), labelled(B));
    expect([graph.node(A).image.all("name"), graph.node(B).image.all("name")]).toEqual([[A], [B]]);
    expect(graph.document(B).toJSON()).toEqual((await parse(labelled(B))).toJSON());
  });

  it("takes a view, and a document without an id", async () => {
    const graph = new DocumentGraph();
    const name = graph.add(create("Note", { content: "hi" }));
    expect(graph.ofType("Note").map((view) => [view.content, graph.sourceOf(view)])).toEqual([["hi", name]]);
    expect(() => graph.add(parse(note))).toThrow(/await parse/);
  });
});

describe("editing", () => {
  it("is refused through its views", async () => {
    const view = (await graphOf(note)).node(note.id);
    for (const edit of [
      () => view.set("content", "x"),
      () => view.attributedTo.add("name", "x"),
      () => view.remove("id"),
    ])
      expect(edit).toThrow(expect.objectContaining({ code: "read-only-view" }));
  });

  it("reaches the graph only when the edited copy is added", async () => {
    const graph = new DocumentGraph();
    const original = await parse(note);
    graph.add(original);
    const [clone, copy] = [graph.node(note.id).clone(), graph.document(note.id)];
    for (const view of [original.root, clone, copy.root]) view.set("content", "edited");
    expect(graph.node(note.id).content).toBe("own");
    graph.add(clone);
    expect([graph.size, graph.node(note.id).content]).toEqual([1, "edited"]);
  });

  it("lets its views be written out and put into other documents", async () => {
    const view = (await graphOf(like, note)).node(like.id).object;
    expect(await serialize(view)).toMatchObject(note);
    expect(create("Announce", { object: view }).toJSON().object).toEqual(note);
    expect(view.equals((await parse(note)).root)).toBe(true);
  });
});

describe("origins", () => {
  const forgery = {
    id: `${EVIL}1`,
    type: "Announce",
    object: { ...note, type: "Article", content: "forged", inReplyTo: `${EVIL}2`, tag: { type: "Hashtag" } },
  };

  it.each([[[note, forgery]], [[forgery, note]]])(
    "shows only a node's own document, in either order",
    async (documents) => {
      const graph = await graphOf(...documents);
      const { object } = graph.node(forgery.id);
      expect([object.all("content"), object.inReplyTo, object.is("Article")]).toEqual([["own"], undefined, false]);
      expect([graph.ofType("Article"), graph.ofType("Hashtag"), graph.incoming(`${EVIL}2`, "inReplyTo")]).toEqual([
        [],
        [],
        [],
      ]);
    },
  );

  it("shows a foreign copy while there is nothing better, each to those who come through it", async () => {
    const graph = await graphOf(forgery, { id: `${B}1`, type: "Announce", object: { ...note, content: "copy" } });
    const contents = () => [forgery.id, `${B}1`].map((id) => graph.node(id).object.content);
    expect(contents()).toEqual(["forged", "copy"]);
    graph.add(await parse(note));
    expect(contents()).toEqual(["own", "own"]);
    graph.remove(note.id);
    expect(contents()).toEqual(["forged", "copy"]);
  });

  it("takes the latest state from the documents of the node's origin", async () => {
    const update = {
      id: `${A}update`,
      type: "Update",
      object: { id: note.id, content: "new", updated: "2024-01-01T00:00:00Z" },
    };
    const graph = await graphOf(update, { id: `${A}create`, type: "Create", object: note }, forgery);
    expect(graph.node(`${A}create`).object.content).toBe("new");
    graph.add(await parse({ id: `${A}delete`, type: "Delete", object: { id: note.id, type: "Tombstone" } }));
    expect(graph.node(note.id).content).toBeUndefined();
  });

  it("does not believe what an origin only passes on", async () => {
    const relayed = {
      id: `${A}boost`,
      object: { id: `${EVIL}1`, object: { ...note, content: "forged", updated: "2030-01-01T00:00:00Z" } },
    };
    expect((await graphOf({ id: `${A}create`, object: note }, relayed)).node(note.id).content).toBe("own");
  });

  it("lets no inverse, reverse or range describe a node from outside its origin", async () => {
    const claims = {
      id: `${EVIL}1`,
      outboxOf: alice.id,
      "https://w3id.org/fep/5711#outboxOf": { id: alice.id },
      "@reverse": { icon: { id: alice.id } },
      actor: note.id,
      inbox: note.id,
    };
    const graph = await graphOf(claims);
    expect([graph.node(alice.id).get("outbox").id, graph.node(alice.id).icon.id]).toEqual([claims.id, claims.id]);
    for (const json of [alice, note]) graph.add(await parse(json));
    expect([graph.node(alice.id).get("outbox"), graph.node(alice.id).icon]).toEqual([undefined, undefined]);
    expect([graph.node(note.id).is("Collection"), graph.incoming(claims.id, "icon")]).toEqual([false, []]);
  });

  it("keeps a document that claims another's id from replacing it", async () => {
    const graph = await graphOf(note, { ...note, attributedTo: `${EVIL}me`, content: "forged" });
    graph.add(await parse({ ...note, content: "forged" }), { source: `${EVIL}note` });
    expect(graph.node(note.id).content).toBe("own");
    graph.add(await parse({ ...note, content: "new" }), { source: note.id });
    expect(graph.node(note.id).content).toBe("new");
    expect(() => graph.add(graph.node(note.id), { source: "note.json" })).toThrow(/source/);
  });
});

describe("look-ups", () => {
  it("finds nodes by type, with inference", async () => {
    const graph = await graphOf(like, note, alice, { id: `${B}odd`, actor: `${B}bob` });
    expect(ids(graph.ofType("Note"))).toEqual([note.id]);
    expect(ids(graph.ofType("Activity"))).toEqual([like.id, `${B}odd`]);
    expect(ids(graph.ofType("Actor"))).toEqual([alice.id]);
  });

  it("finds nodes by incoming property, under every spelling, subproperty and inverse", async () => {
    const graph = await graphOf(
      { ...note, replies: `${A}replies` },
      like,
      { id: `${B}1`, quoteUrl: note.id },
      { id: `${B}2`, _misskey_quote: note.id, content: note.id },
      { id: `${B}all`, type: "OrderedCollection", orderedItems: [like.id] },
    );
    expect(ids(graph.incoming(graph.node(note.id), "quote"))).toEqual([`${B}1`, `${B}2`]);
    expect(ids(graph.incoming(`${B}bob`, "attributedTo"))).toEqual([like.id]);
    expect(ids(graph.incoming(like.id, "items"))).toEqual([`${B}all`]);
    expect(ids(graph.incoming(note.id, "https://w3id.org/fep/5711#repliesOf"))).toEqual([`${A}replies`]);
    expect(graph.incoming(note.id, "content")).toEqual([]);
  });

  it("infers with a processor's ontology", async () => {
    const ontology =
      "<https://a.example/ns#Recipe> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <https://www.w3.org/ns/activitystreams#Article> .";
    const graph = new DocumentGraph({ processor: await createProcessor({ ontologies: [ontology] }) });
    graph.add(await parse({ id: A, type: `${A}ns#Recipe` }));
    expect(ids(graph.ofType("Article"))).toEqual([A]);
  });
});

describe("identities", () => {
  const moved = { id: `${B}alice`, type: "Person", summary: "moved" };

  it.each(["alsoKnownAs", "http://www.w3.org/2002/07/owl#sameAs"])(
    "joins by %s only while both sides state it",
    async (key) => {
      const graph = await graphOf(note, alice, { ...moved, [key]: { id: alice.id } });
      expect([graph.identities(moved.id), graph.node(moved.id).name]).toEqual([[moved.id], undefined]);
      graph.add(await parse({ ...alice, [key]: { id: moved.id } }));
      expect([graph.identities(moved.id), graph.node(moved.id).name]).toEqual([[moved.id, alice.id], "Alice"]);
      expect(ids(graph.incoming(moved.id, "attributedTo"))).toEqual([note.id]);
      graph.add(await parse(alice));
      expect(graph.node(alice.id).summary).toBeUndefined();
    },
  );

  it("does not let one side state it for both", async () => {
    const graph = await graphOf({ id: `${EVIL}me`, alsoKnownAs: { id: alice.id, alsoKnownAs: `${EVIL}me` } });
    expect(graph.identities(alice.id)).toEqual([alice.id]);
  });

  it("joins when the caller asks", async () => {
    const graph = await graphOf(alice, moved);
    graph.join(alice.id, moved.id);
    expect([graph.node(alice.id).summary, graph.node(moved.id).name]).toEqual(["moved", "Alice"]);
    expect(() => graph.join("alice", moved.id)).toThrow(/absolute IRIs/);
  });
});
