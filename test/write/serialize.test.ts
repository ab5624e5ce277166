import { describe, expect, it } from "vitest";
import { fromQuads, PUBLIC, parse, serialize } from "../../src/index.js";
import { AS, caseText, EX, ID, note, parseNote, TOOT, written, XSD } from "../support/documents.js";
import { fromNQuads } from "../support/rdf.js";

const A = "https://example.com/a";
const EXTENDED = note(
  { nsfw: true, pinned: A, feeling: "calm", unknown: 1 },
  {
    toot: TOOT,
    nsfw: "as:sensitive",
    pinned: { "@id": "toot:featured", "@type": "@id" },
    feeling: `${EX}mood`,
    unused: `${EX}unused`,
  },
);

describe("the forms", () => {
  it("original adds only the definitions that are missing", async () => {
    const document = await parse(EXTENDED);
    expect(await serialize(document)).toEqual(EXTENDED);
    document.root.set("blurhash", "x");
    expect((await serialize(document))["@context"]).toEqual([...EXTENDED["@context"], { blurhash: `${TOOT}blurhash` }]);
  });

  it("as2 defines just the extensions used, under their usual names", async () => {
    const context = {
      sensitive: `${AS}#sensitive`,
      featured: { "@id": `${TOOT}featured`, "@type": "@id" },
      feeling: `${EX}mood`,
    };
    expect(await serialize(await parse(EXTENDED), { form: "as2" })).toEqual(
      note({ sensitive: true, featured: A, feeling: "calm", unknown: 1 }, context),
    );
  });

  it("iri writes extensions in full", async () => {
    expect(await serialize(await parse(EXTENDED), { form: "iri" })).toEqual(
      note({ [`${AS}#sensitive`]: true, [`${TOOT}featured`]: { id: A }, [`${EX}mood`]: "calm", unknown: 1 }),
    );
  });

  it("expanded has no context, and reads back as plain AS2", async () => {
    const input = note({ attributedTo: A, width: 3 });
    const expanded = await serialize(await parse(input), { form: "expanded" });
    expect(expanded).toEqual({
      "@id": ID,
      "@type": [`${AS}#Note`],
      [`${AS}#attributedTo`]: [{ "@id": A }],
      [`${AS}#width`]: [{ "@value": 3, "@type": `${XSD}nonNegativeInteger` }],
    });
    expect(await serialize(await parse([expanded]), { form: "as2" })).toEqual(input);
  });

  it("as2 keeps apart two IRIs with one usual name, and a name that is in use undefined", async () => {
    const output = await serialize(await parse(caseText("schema-namespace")), { form: "as2" });
    expect(output.attachment.map(({ type }) => type)).toEqual(["PropertyValue", "s:PropertyValue"]);
    const clash = await parseNote({ tag: { "@context": { mood: `${EX}mood` }, mood: "defined" }, mood: "undefined" });
    expect(await written(clash, { form: "as2" })).toEqual({ tag: [{ [`${EX}mood`]: "defined" }], mood: "undefined" });
  });

  it("keep a real default language, so that strings stay plain", async () => {
    const input = note({ name: "n", mediaType: "text/html" }, { "@language": "en" });
    for (const form of ["as2", "iri"]) expect(await serialize(await parse(input), { form })).toEqual(input);
    expect(await serialize(await fromQuads((await parse(input)).quads()))).toEqual(input);
  });
});

describe("output for plain-JSON servers", () => {
  it.each(["original", "as2", "iri"])(
    "in the %s form has arrays for plural properties at any depth, and one object bare",
    async (form) => {
      const document = await parse({
        "@context": AS,
        to: "as:Public",
        object: [{ tag: { name: "t" }, replies: { items: A, orderedItems: A } }],
      });
      expect(await written(document, { form })).toEqual({
        to: [PUBLIC],
        object: { tag: [{ name: "t" }], replies: { items: [A], orderedItems: [A] } },
      });
    },
  );

  it("from foreign RDF has numbers, booleans and both kinds of content", async () => {
    const triples = [
      `<${AS}#content> "hi"@en`,
      `<${AS}#content> "hi"`,
      `<${AS}#totalItems> "3"^^<${XSD}integer>`,
      `<${AS}#latitude> "1.5"^^<${XSD}decimal>`,
      `<${AS}#sensitive> "1"^^<${XSD}boolean>`,
    ];
    const document = await fromQuads(fromNQuads(triples.map((rest) => `<${ID}> ${rest} .`).join("\n")));
    expect(await written(document)).toEqual({
      content: "hi",
      contentMap: { en: "hi" },
      totalItems: 3,
      latitude: 1.5,
      sensitive: true,
    });
  });

  it("from hand-written RDF has plain dates, links and media types", async () => {
    const triples = [
      `<${AS}#updated> "2020-01-01T00:00:00Z"`,
      `<${AS}#duration> "PT1S"`,
      `<${AS}#url> "${A}"^^<${XSD}anyURI>`,
      `<${AS}#mediaType> "text/html"@en`,
    ];
    const document = await fromQuads(fromNQuads(triples.map((rest) => `<${ID}> ${rest} .`).join("\n")));
    expect(await written(document)).toEqual({
      updated: "2020-01-01T00:00:00Z",
      duration: "PT1S",
      url: A,
      mediaType: "text/html",
    });
  });

  it("leaves out a nested @context that changes nothing, unless it is signed", async () => {
    const context = [AS, "https://w3id.org/security/v1", { a: `${EX}a` }];
    const signed = { "@context": context, signature: { signatureValue: "x" } };
    const document = await parse({ "@context": context, object: { "@context": context, a: 1 }, target: signed });
    expect(await written(document)).toEqual({ object: { a: 1 }, target: signed });
  });

  it("has a nested @context only in the original form, and a nested view gets those around it", async () => {
    const document = await parseNote({ object: { "@context": [AS, { b: `${EX}b` }], a: 1, b: 2 } }, { a: `${EX}a` });
    expect((await serialize(document)).object["@context"]).toEqual([AS, { b: `${EX}b` }]);
    expect((await serialize(document, { form: "as2" })).object).toEqual({ a: 1, b: 2 });
    expect(await serialize(document.root.object)).toEqual({
      "@context": [AS, { a: `${EX}a` }, { b: `${EX}b` }],
      a: 1,
      b: 2,
    });
  });
});

describe("a caller's context", () => {
  it("is used as it is, with its terms, prefixes and aliases", async () => {
    const context = {
      as: `${AS}#`,
      kind: "@type",
      text: "as:content",
      by: { "@id": "as:attributedTo", "@type": "@id" },
    };
    const document = await parseNote({ content: "hi", attributedTo: A, name: "n", [`${EX}p`]: 1 });
    expect(await serialize(document, { context: { "@context": context } })).toEqual({
      "@context": context,
      "@id": ID,
      kind: "as:Note",
      text: "hi",
      by: A,
      "as:name": "n",
      [`${EX}p`]: 1,
    });
  });

  it("may name bundled contexts with scoped terms", async () => {
    const input = note(
      { proof: { type: "DataIntegrityProof", proofValue: "z1", proofPurpose: "assertionMethod" } },
      "https://w3id.org/security/data-integrity/v2",
    );
    expect(await serialize(await fromQuads((await parse(input)).quads()), { context: input["@context"] })).toEqual(
      input,
    );
  });

  it("may use maps and nesting, which jsonld.js writes", async () => {
    const context = [
      AS,
      {
        tags: { "@id": "as:tag", "@container": "@id" },
        tag: null,
        name: { "@id": "as:name", "@nest": "more" },
        more: "@nest",
      },
    ];
    expect(await written(await parseNote({ tag: { id: A, summary: "s" }, name: "n" }), { context })).toEqual({
      tags: { [A]: { summary: "s" } },
      more: { name: "n" },
    });
  });

  it("may come from a loader", async () => {
    const documentLoader = async () => ({ document: { "@context": { text: `${AS}#content` } } });
    expect(
      await serialize(await parseNote({ content: "hi" }), { context: "https://example.com/context", documentLoader }),
    ).toMatchObject({ text: "hi" });
  });

  it.each([{ context: 42 }, { form: "nquads" }, { form: "as2", context: AS }])("%j is refused", async (options) => {
    await expect(serialize(await parseNote(), options)).rejects.toMatchObject({ code: "invalid-option" });
  });
});

it("serialize refuses what is neither a document nor a view", () =>
  expect(serialize(note())).rejects.toMatchObject({ code: "invalid-input" }));
