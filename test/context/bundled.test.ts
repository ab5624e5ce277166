import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import jsonld from "jsonld";
import { describe, expect, it } from "vitest";
import { CONTEXT_TEXTS } from "../../src/context/bundled.generated.js";
import { bundledContext } from "../../src/context/bundled.js";
import { unpackContext } from "../../src/context/packing.js";
import { hasShared, publishedContextLoader, SHARED, sharedJson } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

/** Pleroma and Akkoma host different contexts under one path. The bundled one is Pleroma's. */
const LEFT_OUT = { "litepub-0.1-akkoma.jsonld": ["backgroundUrl", "featured", "misskey", "sharkey"] };

/** contexts/README.md says what the first two rest on. test/ontology/feps.test.ts checks the others against their FEPs. */
const WITHOUT_COPY = /^(?:schema-org|solid-notifications|fep-(?:0837|171b|268d|4ccd|9967|c0e0|c16b|c390|c648|d8c8))$/;

const bundledLoader = async (url) => ({ documentUrl: url, document: { "@context": bundledContext(url).context } });

/** What jsonld.js makes of a context: its settings, and for each term all that bears on its meaning. */
async function meaningOf(context, documentLoader, outer = undefined) {
  const start = outer ?? (await jsonld.processContext(null, null));
  const active = await jsonld.processContext(start, { "@context": structuredClone(context) }, { documentLoader });
  const terms = {};
  for (const [term, mapping] of active.mappings) {
    if (outer && !(term in context)) continue;
    const scoped = mapping["@context"];
    terms[term] = {
      iri: mapping["@id"],
      coercion: mapping["@type"],
      container: mapping["@container"]?.toSorted(),
      language: mapping["@language"],
      reverse: mapping.reverse,
      isPrefix: Boolean(mapping._prefix),
      isProtected: Boolean(mapping.protected),
      scoped: scoped && (await meaningOf(scoped, documentLoader, unprotected(active))),
    };
  }
  return { vocab: active["@vocab"], language: active["@language"], base: active["@base"], terms };
}

/** A scoped context may redefine the protected terms around it. */
function unprotected(active) {
  const copy = active.clone();
  copy.protected = {};
  for (const [term, mapping] of copy.mappings) copy.mappings.set(term, { ...mapping, protected: false });
  return copy;
}

describe("the bundled contexts", () => {
  it.each(Object.keys(CONTEXT_TEXTS))("%s is valid JSON-LD that needs no context from elsewhere", async (name) => {
    const { terms } = await meaningOf(unpackContext(JSON.parse(CONTEXT_TEXTS[name])), bundledLoader);
    expect(Object.keys(terms).length).toBeGreaterThan(0);
  });

  it.each([
    ["https://www.w3.org/ns/activitystreams", "activitystreams", "exact"],
    ["http://www.w3.org/ns/activitystreams", "activitystreams", "exact"],
    ["https://www.w3.org/ns/activitystreams#", "activitystreams", "respelled"],
    ["https://social.example/schemas/litepub-0.1.jsonld", "litepub-0.1", "stand-in"],
  ])("answer for %s", (url, name, match) => {
    expect(bundledContext(url)).toMatchObject({ name, match });
  });

  it("do not answer for another URL", () => {
    expect(bundledContext("https://example.com/context.jsonld")).toBeUndefined();
  });
});

describeWithShared("against the published copies, the bundled contexts", () => {
  const index = hasShared ? sharedJson("contexts/index.json") : {};
  const published = [
    ...new Map(Object.entries(index).map(([url, { file }]) => [join(SHARED, "contexts", file), url])),
    ...Object.entries(hasShared ? sharedJson("linked-data/contexts/index.json") : {}).map(([url, file]) => [
      join(SHARED, "linked-data/contexts", file),
      url,
    ]),
    // The shared folder lacks these.
    ...["22cd", "6757"].map((fep) => [
      new URL(`../../node_modules/@fedify/vocab-runtime/src/contexts/fep-${fep}.json`, import.meta.url),
      `https://w3id.org/fep/${fep}`,
    ]),
  ];

  it.each(Object.keys(CONTEXT_TEXTS).filter((name) => !WITHOUT_COPY.test(name)))(
    "define each term of %s alike, and no other",
    async (name) => {
      const copies = published.filter(([, url]) => bundledContext(url)?.name === name);
      expect(copies).not.toEqual([]);
      // What a server hosts itself always follows the AS2 context, and uses its prefixes.
      const before = bundledContext(copies[0][1]).match === "stand-in" ? ["https://www.w3.org/ns/activitystreams"] : [];
      const ours = await meaningOf([before, unpackContext(JSON.parse(CONTEXT_TEXTS[name]))].flat(), bundledLoader);
      const known = new Set();
      for (const [file] of copies) {
        const context = [before, JSON.parse(readFileSync(file, "utf8"))["@context"]].flat();
        const theirs = await meaningOf(context, publishedContextLoader());
        for (const term of LEFT_OUT[basename(String(file))] ?? []) {
          expect([term in theirs.terms, term in ours.terms]).toEqual([true, false]);
          delete theirs.terms[term];
        }
        const terms = Object.keys(theirs.terms);
        expect({ ...ours, terms: Object.fromEntries(terms.map((term) => [term, ours.terms[term]])) }).toEqual(theirs);
        for (const term of terms) known.add(term);
      }
      expect(Object.keys(ours.terms).filter((term) => !known.has(term))).toEqual([]);
    },
  );

  it("answer for every URL that has a published copy", () => {
    expect(Object.keys(index).filter((url) => bundledContext(url) === undefined)).toEqual([]);
  });
});
