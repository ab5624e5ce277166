import { describe, expect, it } from "vitest";
import { create, PUBLIC, parse, serialize } from "../../src/index.js";
import { AS, caseText, EX, ID, ids, note, objectsOf, parseNote, TOOT, written, XSD } from "../support/documents.js";

const [A, B, C] = ["a", "b", "c"].map((name) => `https://example.com/${name}`);

describe("set", () => {
  it("keeps the sender's key, and its place", async () => {
    const document = await parseNote({ body: "hi", name: "n" }, { body: "as:content" });
    document.root.set("content", "ho").set("summary", "new");
    expect(Object.entries(await written(document))).toEqual([
      ["body", "ho"],
      ["name", "n"],
      ["summary", "new"],
    ]);
  });

  it("leaves no stale translation, while a map replaces only translations", async () => {
    const { root } = await parseNote({ content: "hi", contentMap: { en: "hi" } });
    expect(await written(root.set("contentMap", { fr: "salut" }))).toEqual({
      content: "hi",
      contentMap: { fr: "salut" },
    });
    expect(await written(root.add("contentMap", { de: "hallo" }))).toEqual({
      content: "hi",
      contentMap: { fr: "salut", de: "hallo" },
    });
    expect(await written(root.set("content", "ho"))).toEqual({ content: "ho" });
  });

  it("acts on every spelling, in the form that the sender used", async () => {
    const { root } = await parse(caseText("quote-variants"));
    expect(await written(root.set("quote", A))).toMatchObject({
      quote: A,
      quoteUrl: A,
      quoteUri: A,
      _misskey_quote: A,
    });
    expect(Object.keys(await written(root.remove("quoteUri")))).toEqual(["tag"]);
  });

  it("acts on every description of a node", async () => {
    const document = await parseNote({ attributedTo: { id: A, name: "old" }, tag: { id: A, name: "older" } });
    document.root.tag[0].set("name", "new");
    expect(objectsOf(document.quads(), "#name")).toEqual(['"new"']);
  });

  it("leaves subproperties alone", async () => {
    const { root } = await parseNote({ actor: A, attributedTo: B });
    expect(await written(root.set("attributedTo", C))).toEqual({ actor: A, attributedTo: C });
  });

  it("writes plain strings under a default language", async () => {
    const { root } = await parseNote({ name: "n" }, { "@language": "en" });
    expect(
      await written(root.set("name", "m").set("summary", "s").set("mediaType", "text/plain").set("duration", "PT1S")),
    ).toEqual({ name: "m", summary: "s", mediaType: "text/plain", duration: "PT1S" });
  });

  it("types dates and numbers as the context does", async () => {
    const document = await parseNote({ published: "2020-01-01T00:00:00Z" });
    document.root
      .set("published", new Date("2024-03-05T08:09:10Z"))
      .set("updated", "2024-03-05T08:09:10+01:00")
      .set("width", 3)
      .set("closed", true);
    expect(await written(document)).toEqual({
      published: "2024-03-05T08:09:10Z",
      updated: "2024-03-05T08:09:10+01:00",
      width: 3,
      closed: true,
    });
    expect(
      document
        .quads()
        .slice(1)
        .map(({ object }) => object.datatype.value.replace(XSD, "")),
    ).toEqual(["dateTime", "dateTime", "nonNegativeInteger", "boolean"]);
  });

  it("reorders embedded values, whose views stay live", async () => {
    const { root } = await parseNote({ attachment: [{ name: "1" }, { id: A, name: "2" }, B], orderedItems: [A, B] });
    const [first] = root.attachment;
    root.set("attachment", root.attachment.reverse()).set("items", root.items.reverse());
    first.set("name", "one");
    expect(await written(root)).toEqual({
      attachment: [B, { id: A, name: "2" }, { name: "one" }],
      orderedItems: [B, A],
    });
  });

  it("keeps a node that moves up out of the value that it replaces", async () => {
    const { root } = await parseNote({ object: { type: "Create", object: { id: A, name: "inner" } } });
    expect(await written(root.set("object", root.object.object))).toEqual({ object: { id: A, name: "inner" } });
  });

  it("embeds a reference that gets a property", async () => {
    const { root } = await parseNote({ to: [A, B] });
    root.to[1].set("name", "B");
    expect(await written(root)).toEqual({ to: [A, { id: B, name: "B" }] });
  });

  it("refers to a node of the same document, so that cycles stay finite", async () => {
    const blank = create("Note", { tag: { name: "t" } });
    blank.tag[0].set("context", blank);
    const { root } = await parse(await serialize(blank));
    expect(root.tag[0].context.tag[0].name).toBe("t");
  });

  it("changes the id and the types", async () => {
    const document = await parseNote();
    document.root.set("id", A).set("type", "Article").add("type", "Emoji");
    expect([document.root.id, document.node(ID), await serialize(document)]).toEqual([
      A,
      undefined,
      { "@context": [AS, { Emoji: `${TOOT}Emoji` }], id: A, type: ["Article", "Emoji"] },
    ]);
  });

  it("shows in quads, the dataset and inference", async () => {
    const document = await parse({ "@context": AS, id: ID });
    expect([document.dataset.size, document.root.is("Actor")]).toEqual([0, false]);
    document.root.set("inbox", A);
    expect([document.dataset.size, document.root.is("Actor"), document.root.inbox.is("Collection")]).toEqual([
      1,
      true,
      true,
    ]);
  });

  it.each([
    ["content", 5],
    ["published", new Date(Number.NaN)],
    ["published", "soon"],
    ["width", -1],
    ["latitude", Number.NaN],
    ["to", [A, "not an iri"]],
    ["contentMap", { en_US: "x" }],
    ["mood", () => {}],
    ["@context", AS],
  ])("refuses %s = %s, and changes nothing", async (name, value) => {
    const input = note({ content: "hi", to: [B] });
    const { root } = await parse(input);
    expect(() => root.set(name, value)).toThrow(expect.objectContaining({ code: "invalid-value" }));
    expect(await serialize(root)).toEqual(input);
  });
});

describe("add and remove", () => {
  it("add appends, once in a set and every time in a list", async () => {
    const { root } = await parseNote({ to: A, orderedItems: [A] });
    expect(await written(root.add("to", [B, A, B]).add("items", A).add("cc", "Public"))).toEqual({
      to: [A, B],
      orderedItems: [A, A],
      cc: [PUBLIC],
    });
  });

  it("remove takes values by identity or by value", async () => {
    const { root } = await parseNote({
      to: [A, { id: B, name: "B" }, C],
      tag: [{ name: "1" }, { name: "2" }],
      orderedItems: [A, B],
      rel: ["me", "alt"],
      published: "2024-03-05T08:09:10.000Z",
    });
    root
      .remove("to", [B, root.to[2]])
      .remove("tag", root.tag[0])
      .remove("items", A)
      .remove("rel", "me")
      .remove("published", root.published);
    expect(await written(root)).toEqual({ to: [A], tag: [{ name: "2" }], orderedItems: [B], rel: ["alt"] });
  });

  it("remove takes what was embedded with it, unless a blank node is still needed", async () => {
    const document = await parseNote({
      icon: { id: A, name: "gone" },
      image: { id: "_:x", name: "kept" },
      preview: "_:x",
    });
    document.root.remove("icon").set("image", null);
    expect([objectsOf(document.quads(), "#name"), document.node(A), document.root.preview.name]).toEqual([
      ['"kept"'],
      undefined,
      "kept",
    ]);
  });

  it("a reference that the document no longer has cannot be edited", async () => {
    const { root } = await parseNote({ inReplyTo: A });
    const parent = root.inReplyTo;
    root.remove("inReplyTo");
    expect(() => parent.set("name", "x")).toThrow(expect.objectContaining({ code: "detached-view" }));
  });
});

describe("create", () => {
  it("builds nested nodes with several types, and defines exactly the extensions used", async () => {
    const view = create(["Note", `${EX}Recipe`], {
      id: new URL(ID),
      content: "hi",
      contentMap: { en: "hi" },
      to: PUBLIC,
      sensitive: false,
      summary: undefined,
      attachment: { type: "Image", url: A, focalPoint: [0, 0] },
      [`${EX}servings`]: 4,
    });
    expect(await serialize(view)).toEqual({
      "@context": [
        AS,
        { sensitive: `${AS}#sensitive`, focalPoint: { "@id": `${TOOT}focalPoint`, "@container": "@list" } },
      ],
      id: ID,
      type: ["Note", `${EX}Recipe`],
      content: "hi",
      contentMap: { en: "hi" },
      to: [PUBLIC],
      sensitive: false,
      attachment: [{ type: "Image", url: A, focalPoint: [0, 0] }],
      [`${EX}servings`]: 4,
    });
    expect([view.is("Note"), ids(view.to), view.attachment[0].focalPoint]).toEqual([true, [PUBLIC], [0, 0]]);
  });

  it("orders the items of an ordered collection", async () => {
    expect([
      await written(create("OrderedCollectionPage", { items: [] })),
      await written(create("Collection", { items: [A] })),
    ]).toEqual([{ orderedItems: [] }, { items: [A] }]);
  });

  it("writes a compact IRI that the output can define", async () => {
    const output = await serialize(create("Person", { "vcard:Address": "here", "foaf:age": 3 }));
    expect((await parse(output, { mode: "strict" })).root.properties).toEqual([
      "http://www.w3.org/2006/vcard/ns#Address",
      "http://xmlns.com/foaf/0.1/age",
    ]);
  });

  it("refuses properties that hold themselves", () => {
    const loop = {};
    loop.tag = loop;
    expect(() => create("Note", loop)).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
  });
});
