import { expect, it } from "vitest";
import { createProcessor } from "../../src/index.js";
import * as social from "../../src/social/index.js";
import { ALICE, BOB } from "./support.js";

it("gives the same answers when an app's vocabulary uses the same names", async () => {
  const names = ["size", "mimeType", "canReply", "canLike", "quote", "value", "name", "commentsPolicy"];
  const turtle = names.map(
    (name) => `<https://example.com/ns#${name}> a <http://www.w3.org/2002/07/owl#DatatypeProperty> .`,
  );
  const { parse } = await createProcessor({ ontologies: [turtle.join("\n")] });
  const { root } = await parse({
    "@context": ["https://www.w3.org/ns/activitystreams", "https://gotosocial.org/ns"],
    type: "Audio",
    name: "Song",
    url: { href: "https://example.com/a", mimeType: "audio/ogg", size: 7 },
    quoteUrl: "https://example.net/1",
    attachment: { type: "PropertyValue", name: "a", value: "b" },
    interactionPolicy: { canReply: { always: ALICE }, canLike: { always: BOB } },
  });
  expect(social.text(root, "name").plain).toBe("Song");
  expect(social.renditions(root)).toMatchObject([{ mediaType: "audio/ogg", size: 7 }]);
  expect(social.quotes(root)).toEqual([{ id: "https://example.net/1" }]);
  expect(social.profileFields(root)).toMatchObject([{ name: "a", plain: "b" }]);
  expect(social.interactionPolicy(root)).toMatchObject({ reply: { automatic: [ALICE] }, like: { automatic: [BOB] } });
});
