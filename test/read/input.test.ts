import { describe, expect, it } from "vitest";
import { ActivityGraphError, parse, serialize } from "../../src/index.js";
import { AS, note, repairs } from "../support/documents.js";

const TEXT = JSON.stringify(note({ content: "é 🌱" }), null, 2);
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people save them", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["a string with a byte-order mark", `\uFEFF${TEXT}`],
    ["UTF-16LE", utf16(`\uFEFF${TEXT}`)],
    ["UTF-16BE", utf16(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16LE without a mark", utf16(TEXT)],
    ["UTF-16BE without a mark", utf16(TEXT).swap16()],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["an ArrayBuffer", new TextEncoder().encode(TEXT).buffer],
  ])("reads %s", async (_, input) => {
    const document = await parse(input);
    expect([document.root.content, repairs(document)]).toEqual(["é 🌱", []]);
  });
});

describe("bad input", () => {
  it.each([
    ["Latin-1", Buffer.from('{\n"name": "é"}', "latin1"), "invalid-encoding", /UTF-8 at line 2, column 10/],
    ["broken UTF-16", utf16('\uFEFF{"a":"\ud800"}'), "invalid-encoding", /UTF-16LE/],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), "invalid-encoding", /UTF-32/],
    ["gzip", Buffer.from([0x1f, 0x8b, 8, 0, 1]), "invalid-encoding", /gzip/],
    ["nothing", new Uint8Array(), "empty-input", /empty/],
    ["white space", " \r\n", "empty-input", /empty/],
    ["an HTML page", "\n<!DOCTYPE html><title>502</title>", "html-input", /HTML page/],
    ["a trailing comma", '{\r\n  "a": 1,\r\n}', "invalid-json", /line 3, column 1/],
    ["a bare word", '{"a":\n nope}', "invalid-json", /line 2, column 2/],
    ["a cut-off text", '{"a": [1', "invalid-json", /line 1, column 9: the text ends too soon/],
    ["two documents", "{}\n{}", "invalid-json", /line 2, column 1: there is more text/],
    ["a number", "42", "not-an-object", /a number/],
    ["an array of strings", '["a"]', "not-an-object", /a string in it/],
    ["a function", { name() {} }, "invalid-input", /function/],
    ["a promise", Promise.resolve("{}"), "invalid-input", /Promise/],
    ["undefined", undefined, "empty-input", /undefined/],
  ])("names %s", async (_, input, code, message) => {
    const error = await parse(input).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ActivityGraphError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it.each([{ mode: "loose" }, { base: "/relative" }, { limits: { size: 1 } }, { limits: { depth: -1 } }])(
    "includes the options %j",
    (options) => expect(parse(TEXT, options)).rejects.toMatchObject({ code: "invalid-option" }),
  );
});

describe("duplicate keys", () => {
  it("give the last value, with a diagnostic", async () => {
    const document = await parse(`{"@context":"${AS}","name":"a","tag":[{"a/b" : 1,"a\\/b":2}],"name":"b"}`);
    expect([document.root.name, repairs(document)]).toEqual([
      "b",
      ["duplicate-key /tag/0/a~1b", "duplicate-key /name"],
    ]);
  });

  it("are found beside text that looks like keys, and not in it", async () => {
    const text = JSON.stringify(note({ content: '"a":"b"', name: ":emoji:", "odd\\": ": " }));
    expect(repairs(await parse(text))).toEqual([]);
    expect(repairs(await parse(text.replace("{", '{"name":"first",')))).toEqual(["duplicate-key /name"]);
  });

  it("are found however they are escaped, and after strings with quotes, brackets and backslashes", async () => {
    const tag = String.raw`["}],\"\\",{},[],{"name":"\\","\u006eame":"n"}]`;
    const document = await parse(`{"@context":"${AS}","tag":${tag}}`);
    expect(repairs(document)).toContain("duplicate-key /tag/3/name");
    expect(document.diagnostics.filter(({ code }) => code === "duplicate-key")).toHaveLength(1);
  });
});

describe("several roots", () => {
  it.each([
    ["an array", [note(), note({ id: "https://example.com/n/2" })], ["top-level-array"]],
    [
      "@graph",
      {
        "@context": AS,
        "@graph": [
          { id: "https://example.com/n/1", type: "Note" },
          { id: "https://example.com/n/2", type: "Note" },
        ],
      },
      [],
    ],
  ])("come from %s, and go out under @graph", async (_, input, diagnostics) => {
    const document = await parse(input);
    expect([document.roots.map(({ id }) => id.at(-1)), document.root.id.at(-1), repairs(document)]).toEqual([
      ["1", "2"],
      "1",
      diagnostics,
    ]);
    expect(document.quads().map(({ graph }) => graph.termType)).toEqual(["DefaultGraph", "DefaultGraph"]);
    expect((await serialize(document))["@graph"].map((node) => Object.keys(node))).toEqual([
      ["id", "type"],
      ["id", "type"],
    ]);
  });
});
