import fc from "fast-check";

const KEYS =
  `id type content contentMap name nameMap summary mediaType url href rel tag icon attachment attributedTo actor
  object to cc bcc oneOf anyOf closed endTime replies totalItems votersCount width height quote quoteAuthorization value
  _misskey_reaction interactionPolicy canReply always movedTo movedToUri preferredUsername inReplyTo published en`.split(
    /\s+/,
  );
const TYPES =
  "Note Question Video Image Document Link Mention Hashtag Emoji Like EmojiReact Person PropertyValue".split(" ");
const TEXTS = [
  ...[
    "https://example.com/1",
    "https://example.com/1/followers",
    "https://[",
    "Public",
    "mailto:%",
    "mid:%0D%0Aa",
    "_:b",
  ],
  ...["javascript:alert(1)", " JAVA\tSCRIPT:x", "data:text/html,x", "text/markdown", "text/html", "image/png"],
  ...[
    "<a href=javascript:x><script>",
    ":a:",
    "\ud800",
    "",
    "__proto__",
    "2020-01-01T00:00:00Z",
    "a\r\nBcc: b@example.org",
  ],
];

/** Objects with the keys that matter here, and values of every wrong kind. */
export const junk = fc.letrec((tie) => ({
  scalar: fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...TEXTS) },
    fc.constantFrom(null, true, -1, 1.5, 1e300),
    fc.string({ unit: "binary" }),
  ),
  value: fc.oneof({ maxDepth: 3 }, tie("scalar"), tie("node"), fc.array(tie("value"), { maxLength: 3 })),
  node: fc
    .tuple(
      fc.constantFrom(...TYPES),
      fc.dictionary(fc.constantFrom(...KEYS), tie("value"), { maxKeys: 10, noNullPrototype: true }),
    )
    .map(([type, others]) => ({ type, ...others })),
})).node;
