import { describe, expect, it } from "vitest";
import { create, fromQuads, parse } from "../../src/index.js";
import { text, translations } from "../../src/social/index.js";
import { caseText, caseView, view } from "./support.js";

describe.each(["content", "name", "summary"])("the language of %s", (property) => {
  const read = async (plain, map, languages) => {
    const found = text(await view({ [property]: plain, [`${property}Map`]: map }), property, { languages });
    return found && [found.source, found.language];
  };

  it.each([
    ["is unknown with the plain key alone", "hi", null, ["en"], ["hi", undefined]],
    ["is the key whose value equals the text", "salut", { en: "hi", fr: "salut" }, ["en"], ["salut", "fr"]],
    ["is the reader's among keys with equal values", "taxi", { de: "taxi", fr: "taxi" }, ["fr"], ["taxi", "fr"]],
    ["is unknown if no value equals the text", "hey", { en: "hi" }, ["en"], ["hey", undefined]],
    ["is the only entry of a lone map", null, { ja: "やあ" }, ["en"], ["やあ", "ja"]],
    ["is the best match in a lone map", null, { de: "hallo", fr: "salut" }, ["it", "fr", "de"], ["salut", "fr"]],
    ["is the first by tag if none matches", null, { fr: "salut", de: "hallo" }, ["it"], ["hallo", "de"]],
    ["does not depend on the order of keys", null, { de: "hallo", fr: "salut" }, undefined, ["hallo", "de"]],
    ["is unknown for an invalid tag", null, { "not a tag": "hi" }, undefined, ["hi", undefined]],
    ["is unknown for an invalid tag beside the text", "hi", { "1": "hi" }, undefined, ["hi", undefined]],
    ["is unknown for und", null, { und: "hi" }, undefined, ["hi", undefined]],
    ["comes in conventional case", null, { "ZH-hant-tw": "嗨" }, undefined, ["嗨", "zh-Hant-TW"]],
    ["comes from the map if the text is empty", "", { en: "hi" }, undefined, ["hi", "en"]],
    ["is absent with no text", null, null, undefined, undefined],
  ])("%s", async (_, plain, map, languages, expected) => {
    expect(await read(plain, map, languages)).toEqual(expected);
  });
});

describe("matching a reader's languages", () => {
  it.each([
    [["en-GB"], ["de", "en", "en-GB"], "en-GB"],
    [["EN-gb"], ["de", "en", "en-AU"], "en"],
    [["pt"], ["de", "pt-BR"], "pt-BR"],
    [["en-GB", "de"], ["de", "en-US"], "en-US"],
    [["zh-Hant-CN-x-private"], ["zh", "zh-Hans", "zh-Hant"], "zh-Hant"],
    [["zh-TW"], ["zh-Hans-CN", "zh-Hant-TW"], "zh-Hant-TW"],
    [["*-CH"], ["de-DE", "fr-CH"], "fr-CH"],
    [["*", "fr"], ["de", "fr"], "fr"],
    [["fi"], ["de", "fil"], "de"],
    [["fr_FR.UTF-8"], ["de", "fr"], "fr"],
  ])("%j among %j is %s", (languages, tags, expected) => {
    const note = create("Note", { contentMap: Object.fromEntries(tags.map((tag) => [tag, tag])) });
    expect(text(note, "content", { languages }).language).toBe(expected);
  });
});

describe("text", () => {
  it("reads a language map under the plain key", async () => {
    expect(text(await caseView("language-map-under-plain-key"), "summary")).toMatchObject({
      plain: "hello",
      language: "en",
    });
  });

  it("takes the context's default language, unless that is und", async () => {
    const inContext = (language, json) =>
      view({ "@context": ["https://www.w3.org/ns/activitystreams", { "@language": language }], content: "b", ...json });
    expect(text(await inContext("sv")).language).toBe("sv");
    expect(text(await inContext("und", { contentMap: { de: "a", en: "b" } })).language).toBe("en");
    expect(text(await caseView("default-language-und"), "name")).toMatchObject({ plain: "A", language: undefined });
  });

  it("keeps the language through quads", async () => {
    const note = await parse({ type: "Note", content: "b", contentMap: { de: "a", "en-GB": "b" } });
    expect(text((await fromQuads(note.quads())).root)).toMatchObject({ source: "b", language: "en-GB" });
  });

  it.each([
    [undefined, "a <b>b</b> &amp;", "a <b>b</b> &amp;", "a b &"],
    ["image/png", "<b>b</b>", "<b>b</b>", "b"],
    ["Text/Plain; charset=utf-8", "<b>\r\n  &amp;", "&lt;b><br>  &amp;amp;", "<b>\n  &amp;"],
    ["text/bbcode", "[b]<i>", "[b]&lt;i>", "[b]<i>"],
    ["text/markdown", "**b** <script>x</script>", "<p><strong>b</strong> </p>", "b"],
  ])("respects the media type %s", async (mediaType, content, html, plain) => {
    expect(text(await view({ mediaType, content }))).toMatchObject({ html, plain });
  });

  it("reads a name as plain text and a summary as HTML, whatever the media type", async () => {
    const note = await view({ mediaType: "text/markdown", name: "<i>*a*", summary: "<i>*a*" });
    expect(text(note, "name")).toMatchObject({ html: "&lt;i>*a*", plain: "<i>*a*" });
    expect(text(note, "summary")).toMatchObject({ html: "<i>*a*</i>", plain: "*a*" });
  });

  it("names the fault in a wrong argument", async () => {
    const document = await parse(caseText("closed-boolean"));
    expect(() => text(document)).toThrow(/Expected a view/);
    expect(() => text(document.root, { languages: [] })).toThrow(/must be "content"/);
    expect(() => text(document.root, "content", { languages: "en" })).toThrow(/must be an array/);
  });
});

describe("translations", () => {
  it("sanitises every language, and puts the reader's first", async () => {
    const note = await view({ content: "?", contentMap: { en: "hi<script>1</script>", fr: "<b onclick=x>salut" } });
    expect(translations(note, "content", { languages: ["fr"] }).map(({ language, html }) => [language, html])).toEqual([
      ["fr", "<b>salut</b>"],
      ["en", "hi"],
      [undefined, "?"],
    ]);
  });

  it("does not repeat the plain text", async () => {
    expect(translations(await view({ content: "hi", contentMap: { en: "hi" } }))).toHaveLength(1);
  });

  it("keeps the texts under bad tags", async () => {
    const found = translations(await caseView("bad-language-tag"));
    expect(found.map(({ language, plain }) => [language, plain])).toEqual([
      ["en-US", "hello"],
      [undefined, "hi"],
    ]);
  });
});
