import { expect, it } from "vitest";
import { serialize, validate } from "../../src/index.js";
import { fromMail, toMail } from "../../src/mail/index.js";
import { text, visibility } from "../../src/social/index.js";
import { ALICE, BOB, bob, note, person } from "./support.js";

const message = (headers, body = "Hi") => ["From: Carol <carol@example.org>", ...headers, "", body].join("\r\n");
const actor = (address) => ({ "alice@example.com": person(), "bob@example.net": bob })[address];
const WITH_FILES = message(
  ['Content-Type: multipart/related; boundary="b"'],
  [
    ...["--b", "Content-Type: text/html", "", '<img src="cid:p1" alt="cat"><script>1</script>'],
    ...["--b", "Content-Type: image/png", "Content-ID: <p1>", "Content-Transfer-Encoding: base64"],
    ...['Content-Disposition: inline; filename="../../cat.png"', "", "AQID", "--b--"],
  ].join("\r\n"),
);

it("reads a message as a valid Note that is not public", async () => {
  const headers = [
    "To: Alice <alice@EXAMPLE.com>, friends: dan@example.org;",
    "Cc: alice+followers@example.com",
    "Bcc: bob@example.net",
    "Subject: =?iso-8859-1?q?Caf=E9?= <b>",
    "Date: Wed, 1 May 2024 12:00:00 +0200",
    "Message-ID: <1/a@example.org>",
    "References: <r1@example.org> <r2@example.org>",
    "Content-Language: en",
  ];
  const read = await fromMail(message(headers, "a <b>\r\nc"), { actor });
  const json = await serialize(read);
  expect(json).toEqual({
    "@context": "https://www.w3.org/ns/activitystreams",
    id: "mid:1%2Fa@example.org",
    type: "Note",
    attributedTo: { id: "mailto:carol@example.org", type: "Person", name: "Carol" },
    to: [ALICE, "mailto:dan@example.org"],
    cc: [`${ALICE}/fans`],
    bcc: [BOB],
    tag: [{ type: "Mention", href: ALICE, name: "@alice@example.com" }],
    published: "2024-05-01T10:00:00Z",
    inReplyTo: "mid:r2@example.org",
    summary: "Café &lt;b>",
    content: "a &lt;b><br>c",
    contentMap: { en: "a &lt;b><br>c" },
    source: { content: "a <b>\nc", mediaType: "text/plain" },
  });
  expect((await validate(json)).valid).toBe(true);
  expect(visibility(read)).toBe("direct");
});

it("brings a post back from its own message", async () => {
  const post = note({ inReplyTo: "https://example.net/n/é?a=1", cc: [`${ALICE}/fans`] });
  const back = await fromMail((await toMail(post)).raw, { actor });
  const ids = [back.attributedTo, ...back.to, ...back.cc, back.inReplyTo].map(String);
  expect(ids).toEqual([ALICE, BOB, `${ALICE}/fans`, "https://example.net/n/é?a=1"]);
  expect([back.content, back.summary]).toEqual(["<p>Hello</p>", undefined]);
});

it("does not let a Message-ID claim a post's IRI", async () => {
  const { messageId } = await toMail(note());
  expect((await fromMail(message([`Message-ID: ${messageId}`]))).id).toMatch(/^mid:/);
});

it("threads a post under the message that it answers", async () => {
  const original = await fromMail(message(["Message-ID: <a+b=c@example.org>"]));
  const { raw } = await toMail(note({ inReplyTo: original.id, to: [original.attributedTo] }));
  expect(raw).toContain("In-Reply-To: <a+b=c@example.org>\r\n");
  expect(raw).toContain("To: Carol <carol@example.org>\r\n");
});

it("threads with the app's own identifiers", async () => {
  const iri = "https://example.com/mail/1";
  const original = await fromMail(message(["Message-ID: <1@example.org>"]), {
    id: (id) => `https://example.com/mail/${id[1]}`,
  });
  const reply = await fromMail(message(["In-Reply-To: <1@example.org>"]), { iriFor: () => iri });
  const { raw } = await toMail(note({ inReplyTo: iri }), {
    messageIdFor: (id) => (id === iri ? "<1@example.org>" : undefined),
  });
  expect([original.id, reply.inReplyTo.id]).toEqual([iri, iri]);
  expect(raw).toContain("In-Reply-To: <1@example.org>");
});

it("stores files, and links to them", async () => {
  const files = [];
  const url = "https://example.com/f/1";
  const read = await fromMail(WITH_FILES, { storeAttachment: (file) => files.push(file) && url });
  expect(files).toEqual([{ name: "cat.png", mediaType: "image/png", content: new Uint8Array([1, 2, 3]) }]);
  expect((await serialize(read)).attachment).toEqual([{ type: "Image", url, name: "cat.png", mediaType: "image/png" }]);
  expect(read.content).toBe(`<a href="${url}" rel="nofollow noopener noreferrer">cat</a>`);
});

it("leaves out a file only when told to", async () => {
  expect((await fromMail(WITH_FILES, { storeAttachment: () => null })).attachment).toEqual([]);
  for (const storeAttachment of [undefined, () => undefined, () => "javascript:x"])
    await expect(fromMail(WITH_FILES, { storeAttachment })).rejects.toMatchObject({
      code: "mail-attachment-not-stored",
    });
});

const CAFE = message([], "café");
const LATIN = message(["Content-Type: text/plain; charset=iso-8859-1"], "café");

it.each([
  ["a declared code page", Buffer.from(LATIN, "latin1")],
  ["a byte-order mark", `\ufeff${CAFE}`],
  ["UTF-16", Buffer.from(`\ufeff${CAFE}`, "utf16le")],
  ["leading empty lines and bare line feeds", `\n\n${CAFE.replaceAll("\r", "")}`],
  ["carriage returns alone", CAFE.replaceAll("\n", "")],
  ["an mbox separator", `From carol@example.org Wed May  1 12:00:00 2024\n${CAFE}`],
  ["flowed text", message(["Content-Type: text/plain; format=flowed; delsp=yes"], "ca \r\nfé")],
])("reads a message with %s", async (_, input) => {
  expect(text(await fromMail(input)).plain).toBe("café");
});

it("keeps the punctuation of Windows-1252", async () => {
  const headers = ["Subject: =?windows-1252?q?=93a=94?=", "Content-Type: text/plain; charset=windows-1252"];
  const read = await fromMail(Buffer.from(message(headers, "3 \x80"), "latin1"));
  expect([read.summary, read.content]).toEqual(["“a”", "3 €"]);
});

it("reads a date without a zone as UTC, and ignores one that is no date", async () => {
  expect((await fromMail(message(["Date: 1 May 2024 12:00"]))).published).toEqual(new Date("2024-05-01T12:00Z"));
  expect((await fromMail(message(["Date: soon"]))).published).toBeUndefined();
});

it.each([
  ["", /no From address/],
  ['{"type":"Note"}', /no From address/],
  ["From: <a..b@example.org>\r\n\r\n", /malformed From/],
  [message(["From: bob@example.net"]), /several From/],
  [LATIN, /Pass its bytes/],
  [null, /string or a Uint8Array/],
])("rejects %j", async (input, cause) => {
  await expect(fromMail(input)).rejects.toMatchObject({ code: "mail-invalid", message: expect.stringMatching(cause) });
});

it("rejects a message over the size limit", async () => {
  await expect(fromMail(CAFE, { maxBytes: 10 })).rejects.toMatchObject({ code: "mail-too-large" });
});
