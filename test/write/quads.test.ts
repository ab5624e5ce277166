import { readFileSync } from "node:fs";
import { DataFactory, Store } from "n3";
import { describe, expect, it } from "vitest";
import { fromQuads, parse, serialize } from "../../src/index.js";
import { AS, EX, ID, ids, note, parseNote, written } from "../support/documents.js";
import { canonical, fromNQuads, shuffledThroughText, toNQuads } from "../support/rdf.js";

const { namedNode, quad } = DataFactory;
const [A, B, C] = ["a", "b", "c"].map((name) => `https://example.com/${name}`);

describe("quads", () => {
  it("are a set", async () => {
    const document = await parseNote({
      to: [A, A],
      name: "n",
      "as:name": "n",
      tag: [
        { id: B, name: "b" },
        { id: B, name: "b" },
      ],
    });
    expect(document.quads()).toHaveLength(5);
  });

  it.each([3, 9, 60])("are a set when %i values stand twice, in one description or in two", async (count) => {
    const to = Array.from({ length: count }, (_, index) => `${A}/${index}`);
    const recipients = async (fields) =>
      (await parseNote(fields))
        .quads()
        .flatMap(({ predicate, object }) => (predicate.value === `${AS}#to` ? object.value : []));
    expect(await recipients({ to: [...to, ...to] })).toEqual(to);
    expect(
      await recipients({
        tag: [
          { id: B, to },
          { id: B, to: [...to, C] },
        ],
      }),
    ).toEqual([...to, C]);
  });

  it("are a set when two keys become one predicate only by being escaped", async () => {
    const fields = { [`${EX}a b`]: "v", [`${EX}a%20b`]: "v" };
    // The second export finds what the first has learned of the terms.
    for (const _ of [1, 2]) expect((await parseNote(fields)).quads()).toHaveLength(2);
  });

  it("keep the same statement in two graphs, and about two subjects", async () => {
    const described = { id: B, name: "b" };
    const document = await parseNote({
      tag: [described, { id: C, "@graph": described }, { id: A, name: "b" }, { id: A, name: "b" }],
    });
    const names = document.quads().filter(({ predicate }) => predicate.value === `${AS}#name`);
    expect(names.map(({ subject, graph }) => [subject.value, graph.value])).toEqual([
      [B, ""],
      [B, C],
      [A, ""],
    ]);
  });

  it("go into a named graph, which a proof does not leave its own for", async () => {
    const document = await parseNote({ proof: { proofValue: "z1" } }, "https://w3id.org/security/data-integrity/v1");
    expect(document.quads({ graph: A }).map(({ graph }) => graph.termType === "BlankNode" || graph.value)).toEqual([
      A,
      A,
      true,
    ]);
    expect(() => document.quads({ graph: "not an iri" })).toThrow(expect.objectContaining({ code: "invalid-option" }));
  });

  it("have blank nodes that are stable in one document and distinct between two", async () => {
    const [one, other] = [
      await parseNote({ tag: { id: "_:x", name: "t" } }),
      await parseNote({ tag: { id: "_:x", name: "t" } }),
    ];
    expect(toNQuads(one.quads())).toBe(toNQuads(one.quads()));
    expect(new Store([...one.quads(), ...other.quads()]).size).toBe(5);
  });

  it("skolemized are the same for the same document, and differ for another", async () => {
    const skolems = async (name, options) =>
      (await parseNote({ orderedItems: [{ name }] }))
        .quads({ skolemize: true, ...options })
        .map(({ subject }) => subject.id);
    expect(await skolems("t")).toEqual(await skolems("t"));
    expect(await skolems("t", { order: true, inferred: true })).toEqual(expect.arrayContaining(await skolems("t")));
    expect((await skolems("u")).filter((iri) => iri !== ID)).not.toEqual(
      expect.arrayContaining([(await skolems("t")).at(-1)]),
    );
    expect((await skolems("t")).filter((iri) => iri.startsWith("_:"))).toEqual([]);
  });

  it("with order add only layout quads, and none that a sender can forge", async () => {
    const document = await parseNote({
      to: [B, A],
      "urn:activitygraph:layout:root": 0,
      url: "urn:activitygraph:blank:0:0",
    });
    const isLayout = ({ predicate }) => predicate.value.startsWith("urn:activitygraph:layout:");
    expect(await canonical(document.quads({ order: true }).filter((item) => !isLayout(item)))).toBe(
      await canonical(document.quads()),
    );
    expect(document.quads().some(isLayout)).toBe(false);
    expect(await serialize(await fromQuads(document.quads({ order: true })))).toEqual(await serialize(document));
  });
});

describe("fromQuads", () => {
  const actorAndKey = `<${A}> <${AS}#name> "A" .\n<${A}> <https://w3id.org/security#publicKey> <${B}> .\n<${B}> <https://w3id.org/security#owner> <${A}> .`;

  it("takes a store, a generator or a stream", async () => {
    const store = new Store(fromNQuads(actorAndKey));
    async function* later() {
      yield* store;
    }
    for (const source of [store, store[Symbol.iterator](), later()])
      expect((await fromQuads(source)).root.name).toBe("A");
  });

  it("finds the root of a cycle, or takes the one it is given", async () => {
    expect(await written(await fromQuads(fromNQuads(actorAndKey)))).toEqual({
      name: "A",
      publicKey: { id: B, owner: A },
    });
    expect((await serialize(await fromQuads(fromNQuads(actorAndKey), { root: namedNode(B) }))).owner.name).toBe("A");
    await expect(fromQuads(fromNQuads(actorAndKey), { root: C })).rejects.toMatchObject({ code: "root-not-found" });
  });

  it("keeps what the root does not reach in the document, and out of the root's view", async () => {
    const document = await fromQuads(fromNQuads(`<${A}> <${AS}#name> "A" .\n<${B}> <${AS}#name> "B" .`), { root: A });
    expect([await written(document), await written(document.root)]).toEqual([
      { name: "A", "@included": [{ id: B, name: "B" }] },
      { name: "A" },
    ]);
  });

  it("gives one document of several, each in its own graph", async () => {
    const documents = [
      await parseNote({ to: [B, A] }),
      await parseNote({ id: C, inReplyTo: { id: ID, name: "a copy" } }),
    ];
    const quads = documents.flatMap((document, index) => document.quads({ order: true, graph: `${EX}${index}` }));
    expect(await serialize((await fromQuads(quads, { root: ID })).root)).toEqual(note({ to: [B, A] }));
  });

  it("repeats nothing when two documents in one graph describe the same node", async () => {
    const [outer, inner] = [await parseNote({ object: { id: C, to: [B, A] } }), await parseNote({ id: C, to: [B, A] })];
    const document = await fromQuads(
      [outer, inner].flatMap((each) => each.quads({ order: true })),
      { root: ID },
    );
    expect(await written(document)).toEqual({ object: { id: C, type: "Note", to: [B, A] } });
  });

  it("follows the statements, not the layout, after a store was edited", async () => {
    const quads = (await parseNote({ to: [C, B, A] })).quads({ order: true });
    const edited = quads.filter(({ predicate, object }) => !(predicate.value === `${AS}#to` && object.value === B));
    const document = await fromQuads(
      shuffledThroughText([...edited, quad(namedNode(ID), namedNode(`${AS}#to`), namedNode(ID))]),
    );
    expect(ids(document.root.to)).toEqual([C, A, ID]);
  });

  it("keeps a broken list as the statements that it is", async () => {
    const rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    const quads = fromNQuads(`<${A}> <${AS}#items> _:l .\n_:l <${rdf}first> "x" .\n_:l <${rdf}rest> _:l .`);
    expect(await canonical((await parse(await serialize(await fromQuads(quads)))).quads())).toBe(
      await canonical(quads),
    );
  });

  it.each(["<a> <b> <c> .", [{}], [null], undefined])("refuses %j", (input) =>
    expect(fromQuads(input)).rejects.toMatchObject({ code: "invalid-input" }),
  );
});

// Users keep these quads. The stored file must never be regenerated; a new format gets a file of its own.
describe("format 1 of exported quads", () => {
  const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

  it("opens whole", async () => {
    expect(await serialize(await fromQuads(shuffledThroughText(fromNQuads(stored("format-1.nq")))))).toEqual(
      JSON.parse(stored("format-1.json")),
    );
  });

  it("is what the same document is still exported as, skolem IRIs included", async () => {
    const lines = (text) => text.trim().split("\n").sort();
    expect(lines(toNQuads((await parse(stored("format-1.json"))).quads({ order: true, skolemize: true })))).toEqual(
      lines(stored("format-1.nq")),
    );
  });
});
