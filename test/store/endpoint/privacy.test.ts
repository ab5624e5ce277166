import { describe, expect, it } from "vitest";
import { createProcessor, parse } from "../../../src/index.js";
import { storedGraphOf } from "../../../src/store/endpoint/stored-graph.js";
import { AS, context, note, PUBLIC } from "./helpers.js";

const SECRET = "https://secret.example/me";
const stored = async (json, options = {}) => storedGraphOf(await parse(json), options);
const text = async (json, options) => (await stored(json, options))?.triples.join("");

describe("bto and bcc", () => {
  const spellings = {
    "the usual keys": [context, { bto: [SECRET, `${SECRET}2`], bcc: { type: "Person", id: SECRET, name: "secret" } }],
    "a compact IRI": [context, { "as:bcc": SECRET }],
    "a full IRI": [context, { [`${AS}bto`]: { id: SECRET } }],
    "the http namespace": [context, { "http://www.w3.org/ns/activitystreams#bcc": SECRET }],
    "a renamed term": [[context, { hidden: { "@id": "as:bcc", "@container": "@list" } }], { hidden: [SECRET] }],
    "a redefined term": [[context, { bcc: "https://a.example/ns#copy" }], { bcc: SECRET }],
    "a reverse term": [[context, { told: { "@reverse": "as:bto" } }], { told: { id: SECRET } }],
  };

  it.each(Object.keys(spellings))("leave no trace at any depth under %s", async (spelling) => {
    const [declared, blind] = spellings[spelling];
    const build = (more) => ({
      "@context": declared,
      type: "Create",
      ...more,
      object: {
        type: "OrderedCollection",
        ...more,
        orderedItems: [{ type: "Note", ...more, tag: [{ name: "x", ...more }, { name: "y" }] }],
      },
      "@nest": { name: "nested", ...more },
      "@included": [{ id: "https://a.example/1", name: "included", ...more }],
    });
    expect(await stored(build(blind))).toEqual(await stored(build({})));
    expect(await text(build(blind), { keepBlind: true })).toContain(SECRET);
  });

  it("are left out of JSON literals", async () => {
    const json = (more) => ({ "https://a.example/ns#raw": { "@type": "@json", "@value": [{ to: "x", ...more }] } });
    expect(await stored(json({ bcc: SECRET }))).toEqual(await stored(json({})));
  });

  it("take their subproperties with them", async () => {
    const ontology = `<https://a.example/ns#quiet> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> <${AS}bcc> .`;
    const processor = await createProcessor({ ontologies: [ontology] });
    const document = await processor.parse(note(1, { "https://a.example/ns#quiet": SECRET }));
    expect(storedGraphOf(document, {})).toEqual(await stored(note(1)));
  });

  it("stay in the caller's document", async () => {
    const json = note(1, { bcc: [SECRET], inReplyTo: { id: "https://a.example/0", to: [SECRET] } });
    const document = await parse(json);
    storedGraphOf(document, { publicOnly: true });
    expect(document.toJSON()).toEqual(json);
  });
});

describe("publicOnly", () => {
  const direct = { id: "https://a.example/direct", type: "Note", to: [SECRET], content: "whisper" };
  const publicOnly = { publicOnly: true };

  it.each([
    ["a public post", note(1), true],
    ["an unlisted post", note(1, { to: [], cc: "as:Public" }), true],
    ["an actor", { type: "Person", inbox: "https://a.example/inbox" }, true],
    ["an unaddressed Create of a public post", { type: "Create", object: note(1) }, true],
    [
      "a public Create of an unaddressed post",
      { type: "Create", to: PUBLIC, object: { type: "Note", content: "hi" } },
      true,
    ],
    ["a post for followers", note(1, { to: "https://a.example/followers" }), false],
    ["a direct post", direct, false],
    ["an unaddressed post", { type: "Note", content: "hi" }, false],
    ["an unaddressed Like of a public post", { type: "Like", object: note(1) }, false],
    ["a Block of an actor", { type: "Block", object: { type: "Person", name: "x" } }, false],
    ["a direct Create of a public post", { type: "Create", to: SECRET, object: note(1) }, false],
  ])("keeps %s only if it is for everybody", async (_, json, isKept) => {
    expect(await stored(json, publicOnly)).toEqual(isKept ? await stored(json) : undefined);
  });

  it("leaves only a reference to a non-public post inside a public one", async () => {
    expect(await stored(note(1, { inReplyTo: direct }), publicOnly)).toEqual(
      await stored(note(1, { inReplyTo: direct.id })),
    );
  });

  it.each([
    [
      "a collection",
      (members) => ({ id: "https://a.example/outbox", type: "OrderedCollection", orderedItems: members }),
    ],
    ["a graph", (members) => ({ "@graph": members })],
    ["an array", (members) => members],
  ])("takes non-public posts out of %s", async (_, wrap) => {
    const left = await text(wrap([direct, note(1), { type: "Note", content: "whisper" }, note(2)]), publicOnly);
    expect(left).toMatch(/Note 1.*Note 2/s);
    expect(left).not.toMatch(/whisper|direct|secret/);
  });
});
