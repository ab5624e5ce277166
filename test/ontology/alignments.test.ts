import { describe, expect, it } from "vitest";
import { parse } from "../../src/index.js";
import { AS, as2, bundled, ontologyText, processorWith, quadsOfTurtle, rootOf } from "./support.js";

const POST = "https://example.com/posts/1";
const GTS = "https://gotosocial.org/ns#";
const PEERTUBE = "https://joinpeertube.org/ns#";
const SCHEMA = ["http://schema.org#", "http://schema.org/", "https://schema.org/"];

/** A node with one key, which the sender's context maps to an IRI. */
const sent = (iri, value, definition = {}) => rootOf({ key: value }, undefined, { key: { "@id": iri, ...definition } });

const QUOTES = [
  "https://w3id.org/fep/044f#quote",
  `${AS}quoteUrl`,
  "http://fedibird.com/ns#quoteUri",
  "https://fedibird.com/ns#quoteUri",
  "https://misskey-hub.net/ns#_misskey_quote",
];

describe("terms that mean the same", () => {
  it.each([
    ...QUOTES.map((iri) => ["quote", iri]),
    ["movedTo", `${AS}movedTo`],
    ["featured", "http://joinmastodon.org/ns#featured"],
    ["moderators", "https://join-lemmy.org/ns#moderators"],
    ["moderators", `${AS}moderators`],
    ["automaticApproval", `${GTS}always`],
    ["always", `${GTS}automaticApproval`],
    ["manualApproval", `${GTS}approvalRequired`],
    ["approvalRequired", `${GTS}manualApproval`],
    ["attachment", `${AS}attachments`],
    ["tag", `${AS}tags`],
  ])("%s is a reference when sent as %s, be it a string, an IRI or a node", async (name, iri) => {
    for (const node of [
      await sent(iri, POST),
      await sent(iri, POST, { "@type": "@id" }),
      await sent(iri, { id: POST }),
    ])
      expect([node[name]].flat().map(({ id }) => id)).toEqual([POST]);
  });

  it.each([
    ["stickied", "https://join-lemmy.org/ns#stickied", true],
    ["stickied", `${AS}stickied`, true],
    ["commentsEnabled", `${PEERTUBE}commentsEnabled`, false],
    ["commentsEnabled", "https://join-lemmy.org#commentsEnabled", false],
    ["license", "http://purl.org/dc/terms/license", "CC0"],
    ["identifier", `${PEERTUBE}uuid`, "0f"],
    ["_misskey_votes", "https://misskey-hub.net/ns#_misskey_votes", 3],
    ...[...SCHEMA, "http://schema.org/#", "http://schema.org"].map((namespace) => ["value", `${namespace}value`, "v"]),
    ...SCHEMA.flatMap((namespace) => [
      ["uuid", `${namespace}identifier`, "0f"],
      ["category", `${namespace}category`, "Music"],
      ["license", `${namespace}license`, "CC0"],
      ["language", `${namespace}inLanguage`, "en"],
      ["isLiveBroadcast", `${namespace}isLiveBroadcast`, true],
    ]),
  ])("%s is read from %s", async (name, iri, value) => {
    expect((await sent(iri, value))[name]).toBe(value);
  });

  it.each(SCHEMA)("dates and subtitles are read from %s", async (namespace) => {
    expect((await sent(`${namespace}datePublished`, "2024-01-01T00:00:00Z")).datePublished.getTime()).toBe(
      1704067200000,
    );
    expect((await sent(`${namespace}subtitleLanguage`, { name: "English" })).subtitleLanguage[0].name).toBe("English");
  });

  it.each([
    ...[...SCHEMA, "http://schema.org/#", "http://schema.org"].map((space) => [
      "PropertyValue",
      `${space}PropertyValue`,
    ]),
    ["EmojiReact", "http://litepub.social/ns#EmojiReact"],
    ["EmojiReact", "EmojiReact"],
    ["EmojiReact", "EmojiReaction"],
    ["LikeAuthorization", `${GTS}LikeApproval`],
    ["LikeAuthorization", `${GTS}LikeAuthorization`],
  ])("a node is a %s when its type is %s", async (name, type) => {
    expect((await rootOf({ type })).is(name)).toBe(true);
  });

  it.each(["lenient", "strict"])(
    "a profile field is found in %s mode behind a prefix with no delimiter",
    async (mode) => {
      const terms = { schema: "http://schema.org", PropertyValue: "schema:PropertyValue", value: "schema:value" };
      const { root } = await parse(as2({ type: "PropertyValue", value: "v" }, terms), { mode });
      expect([root.is("PropertyValue"), root.value]).toEqual([true, "v"]);
    },
  );

  it("the value of a profile field is found without a definition", async () => {
    expect((await rootOf({ type: "PropertyValue", value: "v" })).value).toBe("v");
  });

  it("an untyped end time under another key is a date", async () => {
    expect((await sent(`${AS}endTime`, "2024-01-01T00:00:00Z")).endTime).toEqual(new Date("2024-01-01T00:00:00Z"));
  });

  it.each([{}, { "@container": "@list" }])("a focal point keeps equal coordinates under %o", async (definition) => {
    expect((await sent("http://joinmastodon.org/ns#focalPoint", [0, 0], definition)).focalPoint).toEqual([0, 0]);
  });

  it("every ActivityStreams term has its twin in the http: namespace", async () => {
    const iris = ["activitystreams.ttl", "activitypub.ttl"]
      .flatMap((file) => quadsOfTurtle(ontologyText(file)).map(({ subject }) => subject.value))
      .filter((iri) => iri.startsWith(AS) && bundled.shorten(iri) === iri.slice(AS.length));
    const old = (iri) => iri.replace("https:", "http:");
    const lacking = iris.filter(
      (iri) => !bundled.hierarchy.equivalent.from(iri).some((other) => other.iri === old(iri)),
    );
    expect([...new Set(lacking)]).toEqual([]);
    const note = await rootOf({ type: old(`${AS}Note`), [old(`${AS}content`)]: "hi" });
    expect([note.is("Note"), note.content]).toEqual([true, "hi"]);
  });

  it("set and remove leave no spelling stale", async () => {
    const note = await rootOf(Object.fromEntries(QUOTES.map((iri) => [iri, POST])));
    expect(note.all("quote")).toHaveLength(1);
    expect(JSON.stringify(note.set("quote", "https://example.com/other"))).not.toContain(POST);
    expect(note.remove("quoteUrl").properties).toEqual([]);
  });
});

describe("terms that only look alike", () => {
  it("the two canReply properties stay apart", async () => {
    const [peertube, gts] = [
      await sent(`${PEERTUBE}canReply`, { id: POST }),
      await sent(`${GTS}canReply`, { id: POST }),
    ];
    expect([peertube.canReply, peertube["pt:canReply"].id]).toEqual([undefined, POST]);
    expect([gts.canReply.id, gts["pt:canReply"]]).toEqual([POST, undefined]);
  });

  it.each([
    ["Like", "EmojiReact"],
    ["Service", "DidService"],
  ])("%s and %s stay apart", async (...names) => {
    for (const [one, other] of [names, names.toReversed()]) {
      const node = await rootOf({ type: bundled.resolve(one) });
      expect([node.is(one), node.is(other)]).toEqual([true, false]);
    }
  });

  it("a wider or conditional term answers in one direction at most", async () => {
    expect((await sent("http://schema.org#identifier", "0f"))["pt:uuid"]).toBeUndefined();
    expect((await rootOf({ type: "Note", _misskey_reaction: "x", _misskey_votes: 1 })).content).toBeUndefined();
    expect((await rootOf({ type: "Note", content: "x" }))._misskey_reaction).toBeUndefined();
  });
});

describe("bridges", () => {
  it("lead from ActivityStreams to schema.org, FOAF and vCard, and not back", async () => {
    const person = await rootOf({ type: "Person", name: "A", preferredUsername: "a" });
    expect(["schema:Person", "foaf:Agent", "vcard:Individual"].map((type) => person.is(type))).toEqual([
      true,
      true,
      true,
    ]);
    expect([person.get("schema:name"), person.get("foaf:nick")]).toEqual(["A", "a"]);
    const foreign = await rootOf({ type: "http://schema.org/Person", "http://schema.org/name": "A" });
    expect([foreign.is("Person"), foreign.name]).toEqual([false, undefined]);
  });

  it.each([
    "schema:name owl:equivalentProperty as:name .",
    "as:name owl:equivalentProperty schema:name .",
    "schema:name rdfs:subPropertyOf as:name .",
  ])("schema:name answers view.name once an ontology says %s", async (axiom) => {
    const processor = await processorWith(axiom);
    for (const terms of [{}, ...SCHEMA.map((schema) => ({ schema }))])
      expect((await rootOf({ "schema:name": "Soup" }, processor, terms)).name).toBe("Soup");
  });
});
