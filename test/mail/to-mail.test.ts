import fc from "fast-check";
import PostalMime from "postal-mime";
import { describe, expect, it } from "vitest";
import { create, PUBLIC, parse } from "../../src/index.js";
import { toMail } from "../../src/mail/index.js";
import { junk } from "../social/junk.js";
import { corpus } from "../support/shared.js";
import { describeWithShared } from "../support/with-shared.js";
import { ALICE, BOB, bob, note, person } from "./support.js";

const written = async (post, options) => PostalMime.parse((await toMail(post, options)).raw);
const HEADERS =
  /^(?:From|To|Cc|Subject|Date|Message-ID|In-Reply-To|References|Archived-At|MIME-Version|Content-(?:Type|Language|Transfer-Encoding)):/;

function expectWellFormed(raw) {
  const lines = raw.split("\r\n");
  expect(lines.filter((line) => Buffer.byteLength(line) > 998 || /[^\P{Cc}\t]/u.test(line))).toEqual([]);
  const names = lines
    .slice(0, lines.indexOf(""))
    .filter((line) => !/^[ \t]/.test(line))
    .map((line) => HEADERS.exec(line)?.[0]);
  expect(names).not.toContain(undefined);
  expect(names).toEqual([...new Set(names)]);
}

describe("toMail", () => {
  it("writes author, recipients, date, language and both bodies", async () => {
    const email = await written(
      note({
        to: [PUBLIC, bob],
        cc: [`${ALICE}/fans`, BOB],
        published: new Date("2024-05-01T10:00:00Z"),
        content: undefined,
        contentMap: { de: "Hallo", fr: '<p>Voilà <a href="/x">ça</a><script>1</script></p>' },
      }),
      { languages: ["fr"] },
    );
    expect(email).toMatchObject({
      from: { name: "Alice A.", address: "alice@example.com" },
      to: [{ name: "Bob", address: "bob@example.net" }],
      cc: [{ address: "alice+followers@example.com" }],
      date: "2024-05-01T10:00:00.000Z",
      subject: "Voilà ça",
    });
    expect(email.text.trim()).toBe("Voilà ça <https://example.com/x>");
    expect(email.html.trim()).toBe(
      '<p>Voilà <a href="https://example.com/x" rel="nofollow noopener noreferrer">ça</a></p>',
    );
    expect(email.headers).toContainEqual(expect.objectContaining({ key: "content-language", value: "fr" }));
  });

  it("puts blind recipients in the envelope alone", async () => {
    const { raw, envelope } = await toMail(note({ bcc: ["mailto:hidden@example.org"] }));
    expect(envelope).toEqual({ from: "alice@example.com", to: ["bob@example.net", "hidden@example.org"] });
    expect(raw).not.toContain("hidden");
  });

  it("finds addresses by lookup and by mention, and lists the rest", async () => {
    const [carol, dan] = ["https://example.org/c", "https://example.org/d"];
    const tag = [
      { type: "Mention", href: carol, name: "@carol@example.org" },
      { type: "Mention", href: dan, name: "@dan@example.net" },
    ];
    const actor = async (iri) => [person(), bob].find(({ id }) => id === iri);
    const mail = await toMail(note({ attributedTo: ALICE, to: [BOB, carol, dan], tag }), { actor });
    expect([mail.envelope.to, mail.unresolved]).toEqual([["bob@example.net", "carol@example.org"], [dan]]);
  });

  it("takes the post, and what it lacks, from a Create", async () => {
    const activity = create("Create", { actor: person(), to: [bob], object: { type: "Note", content: "Hi" } });
    expect(await written(activity)).toMatchObject({ subject: "Hi", from: { name: "Alice A." }, to: [{ name: "Bob" }] });
  });

  it.each([
    [{ name: "Title", summary: "Warning" }, "Title", "Warning\n\nHello"],
    [{ summary: "<p>A &amp; B</p>" }, "A & B", "Hello"],
    [{ inReplyTo: "https://example.net/n/0" }, "Re: Hello", "Hello"],
    [{ inReplyTo: "https://example.net/n/0", summary: "re: x" }, "re: x", "Hello"],
    [{ content: "🌱".repeat(40) }, `${"🌱".repeat(36)}…`, "🌱".repeat(40)],
    [{ name: "=?utf-8?q?a=0Ab?=" }, "=?utf-8?q?a=0Ab?=", "Hello"],
    [{ name: "x".repeat(2000) }, "x".repeat(2000), "Hello"],
  ])("chooses the subject (%#)", async (others, subject, body) => {
    const email = await written(note(others));
    expect([email.subject, email.text.trim()]).toEqual([subject, body]);
  });

  it("threads a reply under its ancestors", async () => {
    const first = note();
    const second = note({ id: "https://example.com/n/2", inReplyTo: first });
    const ids = [(await toMail(first)).messageId, (await toMail(second)).messageId];
    const email = await written(note({ id: "https://example.com/n/3", inReplyTo: second }));
    expect([email.inReplyTo, email.references.split(/\s+/)]).toEqual([ids[1], ids]);
  });

  it("lists choices, and attachments as links", async () => {
    const attachment = [
      { type: "Image", url: "https://example.com/a.png", name: "<cat>" },
      { type: "Image", url: "file:///a" },
    ];
    const email = await written(
      create("Question", { attributedTo: person(), content: "Tea?", oneOf: [{ name: "yes" }], attachment }),
    );
    expect(email.text.trim()).toBe("Tea?\n\n- yes\n\n- <cat> <https://example.com/a.png>");
    expect(email.html).toContain('<a href="https://example.com/a.png">&lt;cat></a>');
    expect(email.attachments).toEqual([]);
  });

  it.each([
    ["mail-author-unknown", note({ attributedTo: ALICE }), {}],
    ["mail-author-unknown", note({ attributedTo: undefined }), {}],
    ["mail-not-a-post", create("Like", { actor: person() }), {}],
    ["mail-not-a-post", create("Create", { object: "https://example.com/n/1" }), {}],
    ["invalid-option", note(), { envelope: { to: ["a@example.com\r\nDATA"] } }],
    ["invalid-option", note(), { messageIdFor: () => "<a@b>\r\nBcc: c" }],
    ["invalid-value", { type: "Note" }, {}],
  ])("rejects with %s (%#)", async (code, post, options) => {
    await expect(toMail(post, options)).rejects.toMatchObject({ code });
  });

  it("lets no text add a header or a recipient", async () => {
    const piece = fc.constantFrom(
      "\r\n",
      "\n",
      "\r",
      "\u2028",
      "\0",
      "Bcc: e@example.org",
      "%0D%0A",
      '"',
      "\\",
      ">, <e@example.org",
      "=?utf-8?q?=0A?=",
      "é",
      "x".repeat(600),
    );
    const texts = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
    const contained = fc.asyncProperty(texts, fc.constantFrom("https://example.com/", "mid:"), async (text, start) => {
      const { root } = await parse({
        type: "Note",
        id: start + text,
        url: start + text,
        inReplyTo: `${start}0${text}`,
        name: text,
        contentMap: { [text]: text },
        attributedTo: { id: ALICE, preferredUsername: "alice", name: text },
        to: [{ id: BOB, preferredUsername: "bob", name: text }, `mailto:a@example.org,${text}`],
      });
      const { raw, envelope } = await toMail(root);
      expectWellFormed(raw);
      const { from, to } = await PostalMime.parse(raw);
      expect([from, ...to].map(({ address }) => address)).toEqual(["alice@example.com", "bob@example.net"]);
      expect(envelope.to).toEqual(["bob@example.net"]);
    });
    await fc.assert(contained, { seed: 1, numRuns: 200 });
  }, 120_000);

  it("writes a well-formed message for generated junk", async () => {
    const wellFormed = fc.asyncProperty(junk, async (json) => {
      const { root } = await parse({ ...json, id: "https://example.com/n/1", type: "Note" });
      expectWellFormed((await toMail(root.set("attributedTo", person()))).raw);
    });
    await fc.assert(wellFormed, { seed: 1, numRuns: 200 });
  }, 120_000);
});

describeWithShared("the corpus as mail", () => {
  it("gives a well-formed message for every post with an author", async () => {
    let count = 0;
    for (const { text } of corpus()) {
      const { root } = await parse(text);
      const post = root.is("Create") ? root.object : root;
      if (
        post?.content === undefined ||
        post.attributedTo === undefined ||
        (post.is("Activity") && !post.is("Question"))
      )
        continue;
      expectWellFormed((await toMail(root, { actor: () => bob })).raw);
      count++;
    }
    expect(count).toBeGreaterThan(100);
  }, 120_000);
});
