import { expect, it } from "vitest";
import { parse } from "../../src/index.js";
import { quotes } from "../../src/social/index.js";
import { caseText, caseView, view } from "./support.js";

const id = "https://example.net/n/9";
const KEYS = ["quote", "quoteUrl", "quoteUri", "_misskey_quote", "tag"];

it("finds one quote where all the terms agree", async () => {
  expect(quotes(await caseView("quote-variants"))).toEqual([{ id }]);
});

it.each(KEYS)("finds the quote from %s alone", async (key) => {
  const json = JSON.parse(caseText("quote-variants"));
  for (const other of KEYS) if (other !== key) delete json[other];
  expect(quotes((await parse(json)).root)).toEqual([{ id }]);
});

it("gives an embedded post and the approval", async () => {
  const [quote] = quotes(await view({ quote: { id, type: "Note", content: "hi" }, quoteAuthorization: `${id}/ok` }));
  expect([quote.id, quote.post.content, quote.authorization]).toEqual([id, "hi", `${id}/ok`]);
});

it.each([
  [{ mediaType: 'application/ld+json; profile="https://www.w3.org/ns/activitystreams"' }, 1],
  [{ mediaType: "application/activity+json" }, 1],
  [{ mediaType: "application/activity+json", rel: "related" }, 0],
  [{ mediaType: "application/activity+json", type: "Mention" }, 0],
  [{ mediaType: "application/activity+json", href: "javascript:x" }, 0],
  [{ mediaType: "application/ld+json" }, 0],
  [{}, 0],
])("counts the link %j as %i quotes", async (link, count) => {
  expect(quotes(await view({ tag: { type: "Link", href: id, ...link } }))).toHaveLength(count);
});
