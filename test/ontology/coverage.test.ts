import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { CONTEXT_TEXTS } from "../../src/context/bundled.generated.js";
import { unpackContext } from "../../src/context/packing.js";
import { groupBy } from "../../src/graph/collections.js";
import { undefinedTermIri } from "../../src/graph/iri.js";
import { parse } from "../../src/index.js";
import { corpus, sharedText } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";
import { bundled, RDF, viewsOf } from "./support.js";

const TYPES = readFileSync(new URL("../../src/view/vocabulary.generated.ts", import.meta.url), "utf8");

/** The declared type of a class or getter, from the generated tables. */
function declaredType(table, name) {
  const rows = TYPES.split(`interface Bundled${table} {`)[1].split("\n  }")[0];
  return new RegExp(`^    "?${name}"?: (.*);$`, "m").exec(rows)?.[1];
}

/** The name under which a term, or an equivalent one, has generated types. */
function typedName(iri) {
  const names = bundled.hierarchy.equivalent.from(iri).map((reached) => bundled.shorten(reached.iri));
  return names.find(
    (name) => bundled.names.has(name) && (declaredType("Classes", name) ?? declaredType("Properties", name)),
  );
}

describe("the installed @fedify/vocab", () => {
  const folder = new URL("../../node_modules/@fedify/vocab/src/", import.meta.url);
  const classes = readdirSync(folder)
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => parseYaml(readFileSync(new URL(file, folder), "utf8")));
  const properties = classes.flatMap(({ properties = [] }) => properties);

  it("has no class or property that lacks typed access here", () => {
    const iris = [...classes, ...properties, ...properties.flatMap((one) => one.redundantProperties ?? [])];
    expect(iris.length).toBeGreaterThan(300);
    expect([...new Set(iris.map(({ uri }) => uri))].filter((iri) => !typedName(iri))).toEqual([]);
  });

  it("has no superclass that is not one here", () => {
    const lacking = classes.filter((one) => one.extends && !bundled.class(one.extends).members.has(one.uri));
    expect(lacking.map(({ uri }) => uri)).toEqual([]);
  });
});

describe("the contexts of server programs", () => {
  it.each(["mastodon", "litepub-0.1", "lemmy", "gotosocial", "forgefed", "funkwhale", "mbin", "miscellany"])(
    "define no term in %s that lacks typed access",
    (name) => {
      const definitions = Object.values([unpackContext(JSON.parse(CONTEXT_TEXTS[name]))].flat().at(-1));
      const iris = definitions
        .map((definition) => definition["@id"] ?? definition)
        .filter((iri) => /^http.*\w$/.test(iri));
      expect(iris.length).toBeGreaterThan(3);
      expect(iris.filter((iri) => !typedName(iri))).toEqual([]);
    },
  );

  it.each(["Album", "Project", "Team", "description", "size", "state", "status", "category", "topic", "canReply"])(
    "leave the common name %s unassumed",
    async (name) => {
      const { root } = await parse({ type: name, [name]: "x" });
      expect([root.types, root.properties]).toEqual([[undefinedTermIri(name)], [undefinedTermIri(name)]]);
    },
  );
});

describeWithShared("typed access", () => {
  it("covers each of Fedify's extension terms in the vocabulary notes", () => {
    const rows = sharedText("VOCABULARY.md").split("## Extension terms")[1].split("\n");
    const iris = rows.flatMap((row) => {
      const [, namespace, cells] = /^\| `(.*?)`[^|]*\|(.*)$/.exec(row) ?? [];
      const names = cells?.replace(/\(.*?\)|< [\w:]+/g, "").match(/\w+/g) ?? [];
      return names.map((name) => namespace + name);
    });
    expect(iris.length).toBeGreaterThan(100);
    expect(iris.filter((iri) => !typedName(iri))).toEqual([]);
  });

  it("gives the values of every type and property that five corpus documents use", async () => {
    const uses = [];
    for (const { name: file, text } of corpus()) {
      for (const view of viewsOf(await parse(text))) {
        for (const iri of view.types) uses.push({ file, view, iri, isType: true });
        for (const iri of view.properties) uses.push({ file, view, iri, isType: false });
      }
    }
    const common = [...groupBy(uses, ({ iri }) => iri)].filter(
      ([iri, all]) => !iri.startsWith(RDF) && new Set(all.map(({ file }) => file)).size >= 5,
    );
    expect(common.length).toBeGreaterThan(100);
    expect(common.map(([iri]) => iri).filter((iri) => !typedName(iri))).toEqual([]);

    const faults = common.flatMap(([iri, all]) => {
      const name = typedName(iri);
      const isRight = ({ view, isType }) => (isType ? view.is(name) : givesItsValues(view, name));
      return all.filter((use) => !isRight(use)).map(({ view }) => `${name}: ${describeValue(view.get(name))}`);
    });
    // What is not of the property's kind is left to `get`: a bare text as source, a broken date, and a broken URL.
    expect([...new Set(faults)].sort()).toEqual([
      "created: 2021-12-01:55:06.044135547Z",
      "href: a text",
      "source: a text",
    ]);
  });
});

const describeValue = (value) => (typeof value === "string" && !/^\d{4}-/.test(value) ? "a text" : value);

/** Whether a getter gives what the untyped `all` finds, with the JavaScript type that is declared for it. */
function givesItsValues(view, name) {
  const declared = declaredType("Properties", name);
  const values = view.all(name);
  const given = declared.endsWith("[]") ? view[name] : [view[name]].filter((value) => value !== undefined);
  const typeOf = (value) => (value instanceof Date ? "Date" : typeof value === "object" ? "View" : typeof value);
  return (
    given.length === (declared.endsWith("[]") ? values.length : Math.min(values.length, 1)) &&
    given.every((value) => declared.includes("Value") || declared.includes(typeOf(value))) &&
    given.every((value) => values.some((other) => String(other) === String(value)))
  );
}
