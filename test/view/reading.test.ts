import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { create, fromQuads, PUBLIC, parse, serialize } from "../../src/index.js";
import { AS, EX, ID, ids, note, parseNote, TOOT } from "../support/documents.js";

describe("a view", () => {
  it("gives arrays for plural properties and the first value for others", async () => {
    const { root } = await parseNote({ to: PUBLIC, url: ["https://example.com/a", "https://example.com/b"] });
    expect([ids(root.to), root.cc, root.url.id, ids(root.all("url")), root.get("to").id, root.image]).toEqual([
      [PUBLIC],
      [],
      "https://example.com/a",
      ["https://example.com/a", "https://example.com/b"],
      PUBLIC,
      undefined,
    ]);
  });

  it("resolves names by the processor's vocabulary, never the sender's", async () => {
    const { root } = await parseNote(
      { hash: "x", blurhash: "other", mood: "calm" },
      { hash: `${TOOT}blurhash`, blurhash: `${EX}other`, toot: EX },
    );
    expect(["blurhash", "toot:blurhash", `${TOOT}blurhash`, "mood", "nothing"].map((name) => root.get(name))).toEqual([
      "x",
      "x",
      "x",
      "calm",
      undefined,
    ]);
  });

  it("gives plain text before translations, wherever it stands", async () => {
    const { root } = await parseNote({ contentMap: { fr: "salut" }, content: "hi" });
    expect([root.content, root.contentMap, root.all("content")]).toEqual(["hi", { fr: "salut" }, ["salut", "hi"]]);
  });

  it("never throws on bad data: getters keep their type, and get gives what is there", async () => {
    const { root } = await parseNote({
      to: [5, PUBLIC],
      published: {},
      content: { type: "Note" },
      actor: true,
      name: 7,
    });
    expect([ids(root.to), root.published, root.content, root.actor, root.name]).toEqual([
      [PUBLIC],
      undefined,
      undefined,
      undefined,
      "7",
    ]);
    expect([root.all("to")[0], root.get("actor"), root.get("content").is("Note")]).toEqual([5, true, true]);
  });

  it("drops a repeated IRI from a set, and not from a list", async () => {
    const { root } = await parseNote({ to: [ID, PUBLIC, ID], orderedItems: [ID, PUBLIC, ID], focalPoint: [0, 0] });
    expect([ids(root.to), ids(root.items), root.focalPoint]).toEqual([
      [ID, PUBLIC],
      [ID, PUBLIC, ID],
      [0, 0],
    ]);
  });

  it("follows a reference to the node's description elsewhere in the document", async () => {
    const actor = "https://example.com/a";
    const document = await parseNote({
      attributedTo: actor,
      tag: { id: actor, name: "A" },
      inReplyTo: "https://example.com/0",
    });
    expect([document.root.attributedTo.name, document.root.attributedTo.isReference]).toEqual(["A", false]);
    expect([
      document.node(actor).name,
      document.node("https://example.com/0").isReference,
      document.node("https://example.com/none"),
    ]).toEqual(["A", true, undefined]);
  });

  it("reads a statement that was written in reverse", async () => {
    const document = await parseNote({ "@reverse": { object: { id: "https://example.com/like", type: "Like" } } });
    expect([document.node("https://example.com/like").object.id, document.root.get("object")]).toEqual([ID, undefined]);
  });

  it("looks through the graph around a proof", async () => {
    const { root } = await parseNote(
      { proof: { type: "DataIntegrityProof", proofValue: "z1", proofPurpose: "assertionMethod" } },
      "https://w3id.org/security/data-integrity/v2",
    );
    expect([root.proof.proofValue, root.proof.proofPurpose.id]).toEqual([
      "z1",
      "https://w3id.org/security#assertionMethod",
    ]);
  });

  it("prints readably, cycles and control characters too, and turns into JSON", async () => {
    const document = await parseNote({ content: "\u001b[2Jhi", to: PUBLIC, inReplyTo: ID });
    expect(inspect(document.root, { depth: 0, breakLength: Infinity, compact: true })).toBe(
      `Note { id: '${ID}', content: '\\x1B[2Jhi', to: [Array], inReplyTo: [Note] }`,
    );
    expect(inspect(document, { depth: null })).toContain(`<${PUBLIC}>`);
    expect([JSON.parse(JSON.stringify(document.root)), `${document.root}`]).toEqual([await serialize(document), ID]);
  });
});

describe("comparing views", () => {
  it("ignores keys, contexts, labels and the order of sets", async () => {
    const one = await parseNote({ content: "hi", to: [PUBLIC, ID], tag: { id: "_:a", name: "t" } });
    const other = await parseNote({ body: "hi", to: [ID, "as:Public"], tag: { name: "t" } }, { body: "as:content" });
    expect(one.root.equals(other.root)).toBe(true);
  });

  it.each([
    { content: "ho" },
    { tag: { tag: { name: "u" } } },
    { orderedItems: [ID, PUBLIC] },
    { id: "https://example.com/n/2" },
    { summary: "more" },
  ])("sees the change %j", async (change) => {
    const base = { content: "hi", tag: { tag: { name: "t" } }, orderedItems: [PUBLIC, ID] };
    expect((await parseNote(base)).root.equals((await parseNote({ ...base, ...change })).root)).toBe(false);
  });
});

describe("comparing chains and cycles of blank nodes", () => {
  const ring = (size, closed, last = "n") => ({
    tag: Array.from({ length: size }, (_, index) => ({
      id: `_:b${index}`,
      name: index === size - 1 ? last : "n",
      inReplyTo: `_:b${closed ? (index + 1) % size : index + 1}`,
    })),
  });

  it.each([
    [10_000, false],
    [30, true],
  ])("sees the one difference among %d", async (size, closed) => {
    const [one, same, other] = await Promise.all(
      [ring(size, closed), ring(size, closed), ring(size, closed, "x")].map((properties) => parseNote(properties)),
    );
    expect([one.root.equals(same.root), one.root.equals(other.root)]).toEqual([true, false]);
  });
});

describe("a node that is embedded many times", () => {
  it("has each of its values once, and shows an edit in every view", async () => {
    const actor = { id: `${EX}a`, attachment: [{ name: "field" }] };
    const { root } = await parseNote({ items: Array.from({ length: 20_000 }, () => ({ attributedTo: actor })) });
    const authors = root.items.map((item) => item.attributedTo);
    expect(new Set(authors.map(({ attachment }) => attachment.length))).toEqual(new Set([1]));
    authors[5].add("url", ID);
    expect(authors[0].url.id).toBe(ID);
  });
});

describe("copying views", () => {
  it("clones are equal and independent, and keep the sender's keys", async () => {
    const { root } = await parse({
      "@context": [AS, { body: "as:content" }],
      type: "Create",
      object: { id: ID, body: "hi" },
    });
    const copy = root.object.clone();
    expect(copy.equals(root.object)).toBe(true);
    copy.set("content", "ho");
    expect([root.object.content, await serialize(copy)]).toEqual([
      "hi",
      { "@context": [AS, { body: "as:content" }], id: ID, body: "ho" },
    ]);
  });

  it("a clone equals a view that refers to a node described elsewhere", async () => {
    const { root } = await parseNote({ actor: { id: `${EX}a`, name: "A" }, object: { attributedTo: `${EX}a` } });
    expect(root.object.clone().equals(root.object)).toBe(true);
  });

  it("a view has quads of its own, also when it was created", async () => {
    const like = create("Like", { actor: ID, object: create("Note", { content: "hi", to: [ID, PUBLIC] }) });
    expect([like.quads().length, like.object.quads().length]).toEqual([7, 4]);
    expect(await serialize(await fromQuads(like.object.quads({ order: true }).reverse()))).toEqual(
      await serialize(like.object),
    );
  });

  it("embeds a copy in another document, under that document's context", async () => {
    const source = await parseNote(
      { body: "hi", blur: "x", mood: "calm", url: "ex:page" },
      { body: "as:content", blur: `${TOOT}blurhash`, ex: EX },
    );
    const announce = create("Announce", { object: source.root });
    source.root.set("content", "changed");
    expect(await serialize(announce)).toEqual({
      "@context": [AS, { blurhash: `${TOOT}blurhash` }],
      type: "Announce",
      object: { id: ID, type: "Note", content: "hi", blurhash: "x", mood: "calm", url: `${EX}page` },
    });
  });

  it("keeps the blank nodes of two documents apart, and brings along those that a view refers to", async () => {
    const source = await parseNote({ tag: { id: "_:a", name: "theirs" }, attachment: { icon: "_:a", image: "_:a" } });
    const target = await parse(note({ tag: { id: "_:a", name: "ours" } }));
    target.root.add("attachment", source.root.attachment[0]);
    const { root } = await parse(await serialize(target));
    expect([root.tag[0].all("name"), root.attachment[0].icon.name, root.attachment[0].image.name]).toEqual([
      ["ours"],
      "theirs",
      "theirs",
    ]);
  });
});
