import fc from "fast-check";

export const AS = "https://www.w3.org/ns/activitystreams";
export const SEEDED = { seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 400) };

const EX = "https://example.com/ns#";
const some = (entries, maxLength) => fc.array(fc.oneof(...entries), { maxLength }).map(Object.fromEntries);
const entry = (keys, value) => fc.tuple(fc.constantFrom(...keys), value);
const oneOrMany = (value, maxLength = 3) => fc.oneof(value, fc.array(value, { maxLength }));

const iri = fc.constantFrom(
  "https://example.com/1",
  "https://example.com/2",
  "ex:three",
  "relative/4",
  "#five",
  "_:x",
  "_:y",
  "urn:six",
);
const word = fc.constantFrom("one", "two words", "", "A", "https://example.com/1", "ex:three", 'a "quote"\n');
const scalar = fc.oneof(word, iri, fc.constantFrom(0, 7, -2, 1.5, true, false, null));
const language = fc.constantFrom("en", "de-CH", "fr");
const TERMS = ["a", "b", "c", "d"];

// jsonld.js applies a property's scoped context twice, which shows if that gives the property another one.
const withoutScopes = (context) =>
  JSON.parse(JSON.stringify(context, (key, value) => (key === "@context" ? undefined : value)));

const { context: validContext } = fc.letrec((tie) => ({
  definition: fc.oneof(
    fc.constantFrom(`${EX}p`, `${EX}q`, null),
    fc
      .tuple(
        fc.constantFrom(`${EX}p`, `${EX}q`, `${EX}r`),
        fc.constantFrom(
          {},
          {},
          { "@type": "@id" },
          { "@type": "@vocab" },
          { "@type": `${EX}Datatype` },
          { "@language": "fr" },
          { "@language": null },
        ),
        fc.constantFrom({}, {}, {}, { "@container": "@list" }, { "@container": "@set" }, { "@container": "@index" }),
        fc.oneof(
          { depthSize: "small", maxDepth: 2 },
          fc.constant({}),
          fc.constant({}),
          tie("context").map((scoped) => ({ "@context": withoutScopes(scoped) })),
        ),
      )
      .map(([id, ...parts]) => Object.assign({ "@id": id }, ...parts)),
  ),
  context: some(
    [
      entry(TERMS, tie("definition")),
      entry(TERMS, tie("definition")),
      entry(
        ["A", "B"],
        tie("definition").map((definition) => ({
          "@id": `${EX}Class`,
          ...(definition?.["@context"] && { "@context": definition["@context"] }),
        })),
      ),
      entry(["@vocab"], fc.constantFrom("https://example.com/vocab/", null)),
      entry(["@language"], fc.option(language)),
      entry(["@base"], fc.constant("https://example.com/base/")),
    ],
    5,
  ),
}));

const FIXED_TERMS = {
  ex: EX,
  id: "@id",
  type: "@type",
  map: { "@id": `${EX}p`, "@container": "@language" },
  byId: { "@id": `${EX}q`, "@container": "@id" },
  byType: { "@id": `${EX}q`, "@container": "@type" },
  back: { "@reverse": `${EX}r` },
  data: { "@id": `${EX}r`, "@type": "@json" },
  inner: "@nest",
};

const { node: validNode } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small", maxDepth: 4 },
    scalar,
    fc.record({ "@value": word, "@language": language }),
    fc.record({ "@value": word, "@type": fc.constant("https://example.com/ns#Datatype") }),
    tie("node"),
    tie("node"),
    fc.record({ "@list": fc.array(tie("value"), { maxLength: 2 }) }),
  ),
  child: fc.oneof({ depthSize: "small", maxDepth: 3 }, fc.record({ id: iri }), tie("node")),
  node: some(
    [
      entry(["id"], iri),
      entry(["type"], oneOrMany(fc.constantFrom("A", "B", "ex:Class"), 2)),
      entry([...TERMS, "ex:p", `${EX}q`], oneOrMany(tie("value"))),
      entry(TERMS, oneOrMany(tie("value"))),
      entry(TERMS, oneOrMany(tie("value"))),
      entry(["map"], fc.dictionary(language, oneOrMany(word), { maxKeys: 2, noNullPrototype: true })),
      entry(
        ["byId", "byType"],
        fc.dictionary(fc.constantFrom("https://example.com/1", "ex:three"), tie("child"), {
          maxKeys: 2,
          noNullPrototype: true,
        }),
      ),
      entry(["back"], oneOrMany(tie("child"), 2)),
      entry(["data"], fc.constantFrom({ b: 1, a: [2] }, [1, 2], "text")),
      entry(["inner"], fc.record({ "ex:p": scalar })),
      entry(["@context"], validContext),
    ],
    5,
  ),
}));

/** Mostly valid JSON-LD that uses the whole of its syntax. */
export const jsonLdDocument = fc
  .tuple(validContext, validNode)
  .map(([context, node]) => JSON.parse(JSON.stringify({ ...node, "@context": [FIXED_TERMS, context] })));

const AS_KEYS =
  "id type to cc tag object actor content contentMap name nameMap summary published closed width latitude items orderedItems url href formerType sensitive quoteUrl focalPoint proof duration".split(
    " ",
  );
const ODD_KEYS =
  "mood __proto__ constructor hasOwnProperty @id @type @value @list @set @graph @included @reverse @index @language @foo as:name toot:featured en en_US a/b~ _:x".split(
    " ",
  );
const junkKey = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...AS_KEYS) },
  { weight: 3, arbitrary: fc.constantFrom("", ...ODD_KEYS) },
);
const junkScalar = fc.oneof(
  fc.constantFrom(
    "Note",
    "Emoji",
    "Image",
    "Mood",
    "Public",
    "as:Public",
    "",
    " ",
    "3",
    "true",
    "2024-03-05 08:09",
    "2024-03-05T08:09:10Z",
    "PT1S",
    "@id",
    "@json",
    "_:x",
    "\ud800",
    "a b",
  ),
  fc.constantFrom(
    "https://example.com/1",
    "https://example.com/2",
    "https://example.com/a b|c",
    "/relative",
    "at://did:web:example.com/1",
    "urn:activitygraph:layout:slot",
    '> . <a> "x"@en .',
  ),
  fc.constantFrom(null, true, false, 0, -1, 2.5, 1e21, 0.1 + 0.2),
);
const junkDefinition = fc.oneof(
  fc.constantFrom(null, 3, "", "@id", "@type", "@graph", "@value", "as:content", "toot:x", `${EX}p`, "word", "_:x"),
  some(
    [
      entry(["@id", "id", "@reverse"], fc.constantFrom(`${EX}p`, "as:name", "", 1)),
      entry(["@type", "type"], fc.constantFrom("@id", "@vocab", "@json", "xsd:integer", "junk")),
      entry(
        ["@container"],
        fc.constantFrom("@list", "@set", "@language", "@index", "@id", "@type", "@graph", "junk", 1),
      ),
    ],
    3,
  ),
);
const junkContext = oneOrMany(
  fc.oneof(
    fc.constantFrom(
      AS,
      AS,
      "https://w3id.org/security/data-integrity/v2",
      "https://w3id.org/identity/v1",
      "https://example.com/unknown",
      "https://example.com/schemas/litepub-0.1.jsonld",
      null,
      5,
      "junk",
    ),
    some(
      [
        fc.tuple(junkKey, junkDefinition),
        fc.tuple(junkKey, junkDefinition),
        entry(["@language", "@vocab", "@base"], fc.constantFrom("und", "en", "en_US", EX, null, 1)),
      ],
      3,
    ),
  ),
);

/** Objects that look like what broken servers send. */
export const { object: junkDocument } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small", maxDepth: 4 },
    junkScalar,
    junkScalar,
    tie("object"),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
  object: some(
    [
      ...Array(6).fill(fc.tuple(junkKey, tie("value"))),
      entry(["@context"], junkContext),
      entry(["@nest"], fc.oneof(junkScalar, fc.record({ name: junkScalar }, { noNullPrototype: true }))),
    ],
    6,
  ),
}));
