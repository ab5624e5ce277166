import { DataFactory } from "n3";
import { expect, it } from "vitest";
import { parse, serialize } from "../../src/index.js";
import { canonical, standardQuads } from "../support/rdf.js";
import { corpus, publishedContextLoader, wellFormedW3cDocuments } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";

const documents = () => [...corpus(), ...wellFormedW3cDocuments()];

/** The lines of each canonical dataset that the other lacks, with blank node labels blurred. */
function disagreement(ours, theirs) {
  const lines = (text) => text.replace(/_:c14n\d+/g, "_:b").split("\n");
  const only = (one, other, mark) =>
    lines(one)
      .filter((line) => !lines(other).includes(line))
      .slice(0, 2)
      .map((line) => mark + line.slice(0, 300));
  return [...only(ours, theirs, "ours:   "), ...only(theirs, ours, "theirs: ")];
}

const UNDEFINED_TERM = "urn:activitygraph:term:";

/** jsonld.js rounds doubles to 16 digits, and flattens the nested arrays that we keep as JSON. */
function comparable(quads) {
  const isNumber = ({ object }) => /#(?:double|float)$/.test(object.datatype?.value);
  return quads
    .filter(
      (quad) =>
        !quad.predicate.value.startsWith(UNDEFINED_TERM) ||
        !(isNumber(quad) || quad.object.datatype?.value.endsWith("#JSON")),
    )
    .map((quad) =>
      isNumber(quad)
        ? DataFactory.quad(
            quad.subject,
            quad.predicate,
            DataFactory.literal(Number(quad.object.value).toExponential(15), quad.object.datatype),
            quad.graph,
          )
        : quad,
    );
}

describeWithShared("against jsonld.js, on the corpus and the W3C's AS2 documents", () => {
  // Untagged, so that jsonld.js shares no contexts between the two loaders here.
  const published = publishedContextLoader();
  const documentLoader = async (url) => ({ ...(await published(url)), tag: undefined });

  it("strict mode gives isomorphic quads", async () => {
    const wrong = {};
    let compared = 0;
    for (const { name, text } of documents()) {
      const theirs = await standardQuads(JSON.parse(text), { documentLoader }).catch(() => undefined);
      if (theirs === undefined) continue;
      compared++;
      const ours = (await parse(text, { mode: "strict", documentLoader })).quads();
      const [one, other] = [await canonical(ours), await canonical(theirs)];
      if (one !== other) wrong[name] = disagreement(one, other);
    }
    expect(wrong).toEqual({});
    expect(compared).toBeGreaterThan(590);
  });

  for (const form of ["original", "as2", "iri"]) {
    it(`the ${form} form is the same graph to it, but for undefined terms and values that are not valid RDF`, async () => {
      const wrong = {};
      let compared = 0;
      for (const { name, text } of documents()) {
        const document = await parse(text);
        if (document.diagnostics.some(({ code }) => code === "iri-invalid" || code === "value-ill-typed")) continue;
        compared++;
        const output = await serialize(document, { form });
        const base = document.root.id?.startsWith("http") ? document.root.id : undefined;
        const theirs = await standardQuads(output, { documentLoader: namingUndefinedTerms, base });
        const [one, other] = [await canonical(comparable(document.quads())), await canonical(comparable(theirs))];
        if (one !== other) wrong[name] = disagreement(one, other);
      }
      expect(wrong).toEqual({});
      expect(compared).toBeGreaterThan(595);
    });
  }

  /** With our namespace as AS2's catch-all vocabulary, jsonld.js keeps undefined terms, and can be compared there too. */
  async function namingUndefinedTerms(url) {
    // The corpus names versions of Hubzilla's context that have no published copy.
    const { document } = await documentLoader(
      url.replace(/^.*\/apschema\/v.*$/, "https://hubzilla.local/apschema/v1.2"),
    );
    if (document["@context"]["@vocab"] === "_:") document["@context"]["@vocab"] = UNDEFINED_TERM;
    return { documentUrl: url, document };
  }
});
