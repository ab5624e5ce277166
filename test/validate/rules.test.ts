import { describe, expect, it } from "vitest";
import { create, createProcessor, PUBLIC, validate } from "../../src/index.js";
import { AS, problemsOf } from "./support.js";

const [A, B] = ["https://example.com/a", "https://example.com/b"];
const withTerms = (terms) => ({ "@context": [AS, terms] });

/** Each row: the behaviour, the properties of a Note, and all the problems. */
function table(title, rows) {
  describe(title, () => {
    for (const [name, properties, ...expected] of rows)
      it(name, async () => expect(await problemsOf(properties)).toEqual(expected));
  });
}

table("ranges", [
  ["accepts a plain post", { id: A, content: "hi", contentMap: { en: "hi" }, to: [PUBLIC], inReplyTo: null }],
  ["refuses a number as text", { content: 42 }, "error value-ill-typed /content"],
  ["refuses an object as text", { name: { type: "Note" } }, "error value-ill-typed /name"],
  ["points at the member of an array, nulls counted", { to: [A, null, true] }, "error value-ill-typed /to/2"],
  ["refuses a node of another class", { icon: { type: "Note" } }, "error range-mismatch /icon"],
  ["accepts a subclass", { replies: { type: "OrderedCollectionPage" } }],
  ["accepts a node without a type, or of an unknown one", { icon: [{ name: "x" }, { type: "https://example.com/T" }] }],
  ["only warns of a superclass", { icon: { type: "Document" } }, "warning range-mismatch /icon"],
  ["warns of a reference to a node of another class", { id: A, replies: A }, "warning range-mismatch /replies"],
  ["refuses a negative count", { type: "Collection", totalItems: -1 }, "error value-ill-typed /totalItems"],
  ["refuses a fraction as a count", { type: "Image", width: 1.5 }, "error value-ill-typed /width"],
  ["warns of a number in quotes", { type: "Image", width: "16" }, "warning number-as-string /width"],
  ["keeps bounds", { type: "Place", accuracy: 101, radius: 0 }, "error value-out-of-bounds /accuracy"],
  ["keeps bounds in quotes too", { type: "Place", radius: "-1" }, "error value-out-of-bounds /radius"],
  ["checks durations", { duration: "5 minutes", preview: { duration: "PT5M" } }, "error value-ill-typed /duration"],
  ["accepts each range of a union", { type: "Question", closed: [true, "2025-01-31T12:00:00Z", { type: "Note" }] }],
  ["refuses what is in no range of a union", { type: "Question", closed: 3 }, "error value-ill-typed /closed"],
  ["looks into value objects", { name: [{ "@value": "a" }, { "@value": 1 }] }, "error value-ill-typed /name/1"],
  ["refuses a relative IRI", { url: "a.png" }, "error iri-relative /url"],
  ["refuses a relative id", { id: "/1" }, "error iri-relative /id"],
  ["accepts a relative IRI under @base", { ...withTerms({ "@base": A }), url: "a.png" }],
  ["refuses a space in an IRI", { url: `${A} b` }, "error iri-invalid /url"],
  ["warns of a property on the wrong class", { actor: A }, "warning domain-mismatch /actor"],
]);

describe("dates", () => {
  it.each([
    ["2025-01-31T12:00:00Z", []],
    ["2024-02-29T12:00:00.123456-05:00", []],
    ["2025-01-31T12:00Z", ["warning date-incomplete /published"]],
    ["2016-12-31T23:59:60Z", ["warning date-incomplete /published"]],
    ["2025-01-31T12:00:00", ["error date-incomplete /published"]],
    ["2025-01-31 12:00:00Z", ["error date-incomplete /published"]],
    ["2025-01-31t12:00:00z", ["error date-incomplete /published"]],
    ["2025-01-31", ["error date-incomplete /published"]],
    ["2025-02-29T12:00:00Z", ["error value-ill-typed /published"]],
    ["", ["error value-ill-typed /published"]],
    [1738324800, ["error value-ill-typed /published"]],
  ])("judges %j by AS2's grammar", async (published, expected) => {
    expect(await problemsOf({ published })).toEqual(expected);
  });

  it("gives the date to write", async () => {
    const { problems } = await validate({ "@context": AS, updated: "Fri, 31 Jan 2025 12:00:00 GMT" });
    expect(problems[0].message).toContain('Write "2025-01-31T12:00:00Z"');
  });
});

table("languages", [
  ["refuses a bad tag in a map", { nameMap: { en_US: "x" } }, "error language-tag-invalid /nameMap/en_US"],
  ["refuses a bad hreflang", { type: "Link", href: A, hreflang: "en_US" }, "error language-tag-invalid /hreflang"],
  ["refuses a map under the plain key", { name: { en: "x" } }, "error language-map-misplaced /name"],
  ["refuses text under the key for a map", { nameMap: "x" }, "error language-map-invalid /nameMap"],
  ["refuses a number in a map", { nameMap: { en: 1 } }, "error language-map-invalid /nameMap/en"],
]);

table("functional properties", [
  ["refuses two values", { replies: [A, B] }, "error too-many-values /replies"],
  ["counts one node once", { replies: [A, { id: A, type: "Collection" }] }],
  ["counts anonymous nodes apart", { replies: [{}, {}] }, "error too-many-values /replies"],
  [
    "counts across spellings",
    { replies: A, [`${AS}#replies`]: { id: B } },
    "warning as2-term-renamed /https:~1~1www.w3.org~1ns~1activitystreams#replies",
    "error too-many-values /https:~1~1www.w3.org~1ns~1activitystreams#replies",
  ],
  [
    "lets a history hold two states of an object",
    { type: "Collection", items: ["2024", "2025"].map((year) => ({ id: A, updated: `${year}-01-01T00:00:00Z` })) },
  ],
]);

table("disjoint types", [
  ["refuses an Object that is a Link", { type: ["Note", "Mention"], href: A }, "error types-disjoint /type"],
  ["only warns where the W3C is silent", { type: ["Note", "Create"] }, "warning types-disjoint /type"],
  ["accepts types that go together", { type: ["Person", "Service"] }],
  ["warns once across objects", { id: A, tag: { id: A, type: "Link", href: B } }, "warning types-disjoint /tag/type"],
]);

table("collections and other rules of the prose", [
  ["wants a list when ordered", { type: "OrderedCollectionPage", items: [A] }, "error items-unordered /items"],
  ["wants no list otherwise", { type: "CollectionPage", orderedItems: [A] }, "error items-ordered /orderedItems"],
  ["takes @list for a list", { type: "OrderedCollection", items: { "@list": [A] } }],
  ["lets a collection without a type be ordered", { replies: { orderedItems: [A] } }],
  ["warns of a low total", { type: "Collection", totalItems: 1, items: [A, B] }, "warning total-too-small /totalItems"],
  ["refuses both kinds of options", { type: "Question", oneOf: [A], anyOf: [B] }, "error options-conflict /anyOf"],
  ["lets the other kind be empty", { type: "Question", oneOf: [A], anyOf: [] }],
  ["warns of an object on an intransitive", { type: "Arrive", object: A }, "warning domain-mismatch /object"],
  ["warns of a link to nothing", { tag: [{ type: "Mention" }] }, "warning href-missing /tag/0"],
  ["warns of a bad media type", { mediaType: "html" }, "warning media-type-invalid /mediaType"],
  ["accepts parameters of a media type", { mediaType: `application/ld+json; profile="${AS}"` }],
]);

table("interoperability", [
  ["warns of an undefined key", { mood: "fine" }, "warning term-undefined /mood"],
  ["warns of an undefined type", { type: ["Note", "Haiku"] }, "warning term-undefined /type/1"],
  ["warns of a well-known term without a definition", { sensitive: true }, "warning term-assumed /sensitive"],
  ["leaves a term defined as null alone", { ...withTerms({ mood: null }), mood: 1 }],
  ["warns of a blank-node term", { ...withTerms({ mood: "_:mood" }), mood: 1 }, "warning blank-node-term /mood"],
  ["warns of a compact IRI as a key", { "vcard:bday": "1990" }, "warning compact-iri-key /vcard:bday"],
  ["accepts a full IRI as a key", { "https://example.com/ns#mood": "fine" }],
  ["warns of a renamed term", { ...withTerms({ body: "as:content" }), body: "x" }, "warning as2-term-renamed /body"],
  ["warns of a default language", withTerms({ "@language": "en" }), "warning default-language /@context/1/@language"],
  ["warns once of und", withTerms({ "@language": "und" }), "warning default-language /@context/1/@language"],
  ["warns of a short Public", { to: "Public" }, "warning public-respelled /to"],
  [
    "warns of a deprecated term",
    { ...withTerms({ tags: { "@id": "as:tags", "@type": "@id" } }), tags: A },
    "warning term-deprecated /tags",
  ],
  [
    "warns of an IRI that reads as text",
    { ...withTerms({ movedTo: "as:movedTo" }), type: "Person", movedTo: A },
    "warning iri-as-text /movedTo",
  ],
]);

table("contexts", [
  ["only warns of no context", { "@context": undefined }, "warning context-missing"],
  ["refuses a context without AS2", { "@context": { ex: A } }, "error context-missing /@context"],
  ["lets @vocab name AS2", { "@context": { "@vocab": `${AS}#` } }, "warning context-missing /@context"],
  ["warns of an unknown context", { "@context": [AS, A] }, "warning context-unknown /@context/1"],
  ["refuses an override", { ...withTerms({ name: A }), name: "x" }, "error as2-term-overridden /name"],
]);

table("extensions", [
  [
    "only warns of a fault in an extension term",
    { ...withTerms({ sensitive: "as:sensitive" }), sensitive: "very" },
    "warning value-ill-typed /sensitive",
  ],
  [
    "holds a term to the datatype of its definition",
    { ...withTerms({ seen: { "@id": A, "@type": "xsd:dateTime" } }), seen: "never" },
    "warning value-ill-typed /seen",
  ],
  [
    "only warns inside an extension's data",
    { ...withTerms({ x: A }), x: { name: 1 } },
    "warning value-ill-typed /x/name",
  ],
  [
    "holds an AS2 object to the rules anywhere",
    { ...withTerms({ x: A }), x: { type: "Note", name: 1 } },
    "error value-ill-typed /x/name",
  ],
  ["leaves JSON literals alone", { ...withTerms({ x: { "@id": A, "@type": "@json" } }), x: { name: 1 } }],
]);

table("other JSON-LD syntax", [
  ["looks under @graph", { "@graph": [{ name: 1 }] }, "error value-ill-typed /@graph/0/name"],
  ["looks under @nest", { "@nest": [{ name: 1 }] }, "error value-ill-typed /@nest/0/name"],
  ["looks under @set", { to: { "@set": [1] } }, "error value-ill-typed /to/@set/0"],
  ["does not take a reverse property for its own", { "@reverse": { first: [{ type: "Collection" }, A] } }],
  [
    "looks into maps",
    { ...withTerms({ x: { "@id": A, "@container": "@index" } }), x: { "a/b": { type: "Note", name: 1 } } },
    "error value-ill-typed /x/a~1b/name",
  ],
  [
    "applies scoped contexts, and only where they hold",
    { ...withTerms({ T: { "@id": A, "@context": { mood: B } } }), type: "T", mood: 1, tag: { mood: 1 } },
    "warning term-undefined /tag/mood",
  ],
]);

it("suggests the term that was likely meant", async () => {
  const { problems } = await validate({ "@context": AS, type: "note", contnet: "", inreplyto: A, attachments: [] });
  const suggestions = problems.map(({ message }) => /Write "(\w+)"/.exec(message)?.[1]);
  expect(suggestions).toEqual(["Note", "content", "inReplyTo", "attachment"]);
});

it("finds nothing wrong with what create builds", async () => {
  const note = create("Note", { content: "hi", to: [PUBLIC], sensitive: true, published: new Date(0) });
  expect(await validate(note)).toEqual({ valid: true, problems: [] });
});

it("takes rules from a processor's own ontology", async () => {
  const ontology = `
    @prefix ex: <https://example.com/ns#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    ex:Dog a owl:Class ; owl:disjointWith ex:Cat . ex:Cat a owl:Class .
    ex:legs a owl:FunctionalProperty ; rdfs:range xsd:integer .
    ex:chases rdfs:domain ex:Dog ; rdfs:range ex:Cat . ex:hunts rdfs:subPropertyOf ex:chases .`;
  const processor = await createProcessor({ ontologies: [ontology] });
  const pet = {
    ...withTerms({ "@vocab": "https://example.com/ns#" }),
    type: "Cat",
    legs: [4, "four"],
    hunts: { type: "Dog" },
    tag: { type: ["Cat", "Dog"] },
  };
  expect(await problemsOf(pet)).toEqual([]);
  expect(await problemsOf(pet, processor.validate)).toEqual([
    "warning value-ill-typed /legs/1",
    "warning too-many-values /legs",
    "warning domain-mismatch /hunts",
    "warning range-mismatch /hunts",
    "warning types-disjoint /tag/type",
  ]);
});
