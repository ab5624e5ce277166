import { describe, expect, it } from "vitest";
import { createProcessor, parse, serialize } from "../../src/index.js";
import { AS, EX, ids, note, parseNote, repairs, TOOT } from "../support/documents.js";

/** Strict mode stands for a standard processor here; the conformance suites hold it to that. */
async function expectMendedOutput(document) {
  const defined = (quads) =>
    quads
      .map((quad) => `${quad.predicate.id} ${quad.object.termType === "BlankNode" || quad.object.id}`)
      .filter((line) => !line.includes("urn:activitygraph"));
  expect(defined((await parse(await serialize(document), { mode: "strict" })).quads())).toEqual(
    defined(document.quads()),
  );
}

describe("a faulty context", () => {
  it.each([42, true, null, "", "not a url"])("loses only its junk entry %j", async (junk) => {
    const document = await parseNote({ mood: "calm" }, junk, { mood: `${EX}mood` });
    expect([repairs(document), document.root.get(`${EX}mood`)]).toEqual([
      ["context-entry-invalid /@context/1"],
      "calm",
    ]);
    await expectMendedOutput(document);
  });

  it.each([
    ["a number", 3],
    ["an array", ["a"]],
    ["a cycle", "bad:x"],
    ["a numeric @id", { "@id": 0 }],
    ["an alias of @context", "@context"],
  ])("loses only the definition that is %s", async (_, broken) => {
    const document = await parseNote(
      { bad: "kept", before: 1, after: 2 },
      { before: `${EX}before`, bad: broken, after: `${EX}after` },
    );
    expect(repairs(document)).toEqual(["term-definition-invalid /@context/1/bad"]);
    expect(["bad", `${EX}before`, `${EX}after`].map((name) => document.root.get(name))).toEqual(["kept", 1, 2]);
    await expectMendedOutput(document);
  });

  it("keeps the IRI of a definition whose other parts are wrong", async () => {
    const document = await parseNote(
      { link: "https://example.com/2" },
      { link: { "@id": `${EX}link`, "@type": "@id", "@container": "@bag" } },
    );
    expect(document.root.get(`${EX}link`).id).toBe("https://example.com/2");
  });

  it.each([
    { "@version": "1.1" },
    { "@vocab": 1 },
    { "@language": [] },
    { "@base": 1 },
    { "@direction": "up" },
    { "@import": 1 },
    { "@protected": "yes" },
  ])("skips the setting %j", async (setting) => {
    const document = await parseNote({ mood: "calm" }, { ...setting, mood: `${EX}mood` });
    expect([repairs(document), document.root.get(`${EX}mood`)]).toEqual([
      [`context-entry-invalid /@context/1/${Object.keys(setting)}`],
      "calm",
    ]);
    await expectMendedOutput(document);
  });

  it.each([`${AS}#`, `${AS}/`, `${AS}.jsonld`, "https://w3.org/ns/activitystreams"])(
    "is recognised as %s",
    async (url) => {
      expect(repairs(await parse({ "@context": url, type: "Note" }))).toEqual(["context-respelled /@context"]);
    },
  );

  it.each([
    ["https://example.com/schemas/litepub-0.1.jsonld", "directMessage", "http://litepub.social/ns#directMessage"],
    ["https://example.com/apschema/v1.21", "commentPolicy", "https://hubzilla.org/apschema#commentPolicy"],
    ["https://example.com/contexts", "stickied", "https://join-lemmy.org/ns#stickied"],
  ])("hosted at %s gets a stand-in", async (url, key, iri) => {
    const document = await parseNote({ [key]: true }, url);
    expect([repairs(document), document.root.properties]).toEqual([["context-stand-in /@context/1"], [iri]]);
  });

  it("gets AS2 if it lacks it", async () => {
    const document = await parse({ "@context": { ex: EX }, type: "Note", "ex:mood": "calm" });
    expect([repairs(document), document.root.is("Note")]).toEqual([["context-missing /@context"], true]);
    expect((await serialize(document))["@context"]).toEqual([AS, { ex: EX }]);
  });

  it.each([
    ["later", [{ mood: "ex:mood" }, { ex: EX }], "mood", `${EX}mood`],
    ["never, but well known", [{ blur: "toot:blurhash" }], "blur", `${TOOT}blurhash`],
    ["never, and used in a key", [], "toot:blurhash", `${TOOT}blurhash`],
    [
      "without its delimiter",
      [{ schema: "http://schema.org", value: "schema:value" }],
      "value",
      "http://schema.org/value",
    ],
  ])("may define a prefix %s", async (_, contexts, key, iri) => {
    const document = await parseNote({ [key]: "x" }, ...contexts);
    expect([repairs(document), document.root.properties]).toEqual([[`prefix-assumed /${key}`], [iri]]);
    await expectMendedOutput(document);
  });

  it.each([
    ["a bundled context", "https://w3id.org/identity/v1"],
    ["a definition", { name: `${EX}name` }],
    ["null", { name: null }],
  ])("cannot override AS2's terms with %s", async (_, context) => {
    const document = await parseNote({ name: "A" }, context);
    expect([repairs(document), document.root.properties]).toEqual([["as2-term-overridden /name"], [`${AS}#name`]]);
    await expectMendedOutput(document);
  });

  it("may use AS2's prefixes before it names AS2", async () => {
    const document = await parse({ "@context": [{ nsfw: "as:sensitive" }, AS], nsfw: true });
    expect([repairs(document), document.root.sensitive]).toEqual([["prefix-assumed /@context"], true]);
    await expectMendedOutput(document);
    expect(repairs(await parse(await serialize(document)))).toEqual([]);
  });

  it("cannot take the type away from an AS2 property", async () => {
    const document = await parseNote({ alsoKnownAs: ["https://example.com/old"] }, { alsoKnownAs: "as:alsoKnownAs" });
    expect(document.quads().at(-1).object.termType).toBe("NamedNode");
    await expectMendedOutput(document);
  });

  it("cannot turn domain names into IRIs", async () => {
    const document = await parseNote({ attributionDomains: ["example.org"] }, "http://joinmastodon.org/ns");
    expect([repairs(document), document.root.all("attributionDomains")]).toEqual([
      ["coercion-ignored /attributionDomains"],
      ["example.org"],
    ]);
    await expectMendedOutput(document);
  });

  it("keeps a protected term against a redefinition", async () => {
    const document = await parseNote({ controller: "https://example.com/a" }, "https://www.w3.org/ns/cid/v1", {
      controller: `${EX}controller`,
    });
    expect(document.root.properties).toEqual(["https://w3id.org/security#controller"]);
    await expectMendedOutput(document);
  });

  it("is reported where it stands in a nested node, each time it is read", async () => {
    for (const _ of [1, 2])
      expect(repairs(await parseNote({ tag: [{ "@context": [7] }] }))).toEqual([
        "context-entry-invalid /tag/0/@context/0",
      ]);
  });
});

describe("one document's context never changes how another is read", () => {
  it("through definitions, a default language or a vocabulary", async () => {
    await parseNote({ mood: "x" }, { mood: `${EX}mood`, "@language": "fr", "@vocab": EX, as: EX });
    const { root } = await parseNote({ mood: "x", "as:name": "A" });
    expect([root.properties, root.nameMap]).toEqual([["urn:activitygraph:term:mood", `${AS}#name`], undefined]);
  });

  it("through changes to the input or the output", async () => {
    const input = note({ mood: "x" }, { mood: `${EX}first` });
    const output = await serialize(await parse(input));
    input["@context"][1].mood = `${EX}second`;
    output["@context"][1].mood = `${EX}third`;
    expect((await parse(input)).root.properties).toEqual([`${EX}second`]);
    expect((await serialize(await parseNote({ mood: "x" }, { mood: `${EX}first` })))["@context"][1]).toEqual({
      mood: `${EX}first`,
    });
  });

  it("through a loader or a base", async () => {
    const input = note({ mood: "x" }, "https://example.com/context");
    const loader = (iri) => async (url) => ({ documentUrl: url, document: { "@context": { mood: iri } } });
    const read = async (options) => (await parse(input, options)).root.properties[0];
    expect([
      await read(),
      await read({ documentLoader: loader(`${EX}a`) }),
      await read({ documentLoader: loader(`${EX}b`) }),
      await read(),
    ]).toEqual(["urn:activitygraph:term:mood", `${EX}a`, `${EX}b`, "urn:activitygraph:term:mood"]);
    const relative = { "@context": { "@vocab": "#" }, mood: "x" };
    for (const base of ["https://example.com/a", "https://example.com/b"]) {
      expect((await parse(relative, { mode: "strict", base })).root.properties).toEqual([`${base}#mood`]);
    }
  });

  it("after more contexts than the cache holds", async () => {
    const held = await parseNote({ mood: "x" }, { mood: `${EX}held` });
    for (let index = 0; index < 1500; index++) {
      expect((await parseNote({ mood: "x" }, { mood: EX + index })).root.properties).toEqual([EX + index]);
    }
    expect(await serialize(held)).toEqual(note({ mood: "x" }, { mood: `${EX}held` }));
  });
});

describe("remote contexts", () => {
  it("are asked of the loader once each, and only if they are not bundled", async () => {
    const asked = [];
    const documentLoader = async (url) => {
      asked.push(url);
      return {
        document: JSON.stringify({
          "@context": url.endsWith("outer") ? ["inner"] : { link: { "@id": `${EX}link`, "@type": "@id" } },
        }),
      };
    };
    const input = note(
      { link: "https://example.com/2", tag: { "@context": "https://example.com/outer" } },
      "https://w3id.org/security/v1",
      "https://example.com/outer",
    );
    const document = await parse(input, { documentLoader });
    expect([asked, repairs(document), ids(document.root.all(`${EX}link`))]).toEqual([
      ["https://example.com/outer", "https://example.com/inner"],
      [],
      ["https://example.com/2"],
    ]);
  });

  it("that fail or loop cost only themselves, and stop strict mode", async () => {
    const input = note({ content: "hi" }, "https://example.com/down", "https://example.com/loop");
    const documentLoader = async (url) =>
      url.endsWith("down") ? Promise.reject(new Error("Gone")) : { document: { "@context": url } };
    expect(repairs(await parse(input, { documentLoader }))).toEqual([
      "context-unknown /@context/1",
      "context-unknown /@context/2",
    ]);
    await expect(parse(input, { documentLoader, mode: "strict" })).rejects.toMatchObject({
      code: "loading remote context failed",
      path: "/@context/1",
      cause: new Error("Gone"),
    });
  });

  it("can be given to a processor", async () => {
    const mine = await createProcessor({
      contexts: { "https://example.com/mine": { "@context": { mood: `${EX}mood` } } },
    });
    const input = note({ mood: "x" }, "https://example.com/mine");
    expect([(await mine.parse(input)).root.properties, repairs(await parse(input))]).toEqual([
      [`${EX}mood`],
      ["context-unknown /@context/1"],
    ]);
  });
});
