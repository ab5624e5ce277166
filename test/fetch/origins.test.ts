import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { canonicalId, gatewayUrl, originOf, sameId, sameOrigin } from "../../src/fetch/index.js";
import { parse } from "../../src/index.js";
import { A, AS, activity, B, C, codeOf, fakeWeb, note, person, redirect } from "./fake-web.js";

const caseText = (name) => readFileSync(new URL(`../cases/documents/${name}.json`, import.meta.url), "utf8");
const forged = (id, more) => note(id, { content: "forged", ...more });

describe("ids", () => {
  it("finds that in ap-uri the id and the author share an origin, and the parent does not", async () => {
    const { root } = await parse(caseText("ap-uri"));
    expect(originOf(root.id)).toBe("did:key:zExampleOne");
    expect([sameOrigin(root.id, root.attributedTo.id), sameOrigin(root.id, root.inReplyTo.id)]).toEqual([true, false]);
  });

  it.each([
    "ap://did:key:zX/n/1#a",
    "ap+ef61://did%3Akey%3AzX/n/1#a",
    "ap://did:key:zX/n/1?gateways=https%3A%2F%2Fa.example#a",
    `${A}/.well-known/apgateway/did:key:zX/n/1#a`,
  ])("gives %s its canonical and gateway forms", (id) => {
    expect([canonicalId(id), originOf(id)]).toEqual(["ap://did:key:zX/n/1#a", "did:key:zX"]);
    expect(gatewayUrl(id, `${B}/`)).toBe(`${B}/.well-known/apgateway/did:key:zX/n/1#a`);
  });

  it.each([
    [`${A}/1`, "HTTPS://A.example:443/2", true],
    [`${A}/1`, "http://a.example/1", false],
    [`${A}/1`, "https://a.example:8443/1", false],
    [`${A}/1`, "https://www.a.example/1", false],
    [`${A}/1`, "https://a.example@b.example/1", false],
    [`${A}/1`, "https://a.example\\@b.example/1", false],
    [`${A}/1`, `${A}/.well-known/apgateway/did:key:zX/1`, false],
    ["urn:x:1", "urn:x:1", false],
  ])("compares the origins of %s and %s", (one, other, same) => {
    expect(sameOrigin(one, other)).toBe(same);
  });

  it("never turns a web id into a portable one", () => {
    expect(originOf(canonicalId(`${A}/x/../.well-known/apgateway/did:key:zX/actor`))).toBe(A);
  });

  it("compares ids without regard to the case of scheme and host", () => {
    expect([sameId(`${A}/u`, "HTTPS://A.EXAMPLE/u"), sameId(`${A}/u`, `${A}/U`), sameId(undefined, undefined)]).toEqual(
      [true, false, false],
    );
  });
});

describe("a fetched document", () => {
  it("must have an id of the origin that served it, after redirects", async () => {
    const { web, route } = await fakeWeb();
    route(`${B}/1`, activity(forged(`${A}/1`)));
    route(`${A}/1`, redirect(`${B}/1`));
    expect([await codeOf(web.get(`${B}/1`)), await codeOf(web.get(`${A}/1`))]).toEqual([
      "origin-mismatch",
      "origin-mismatch",
    ]);
  });

  it.each([
    { attributedTo: `${B}/u` },
    { attributedTo: [`${A}/u`, `${B}/u`] },
    { type: "Like", actor: `${B}/u` },
    { inbox: `${A}/i`, attributedTo: `${B}/u` },
  ])("cannot name an author of another origin: %j", async (more) => {
    const { web, publish } = await fakeWeb();
    publish(note(`${A}/1`, more));
    expect(await codeOf(web.get(`${A}/1`))).toBe("owner-mismatch");
  });

  it("may be a Group with moderators elsewhere", async () => {
    const { web, publish } = await fakeWeb();
    publish(person(`${A}/g`, { type: "Group", attributedTo: `${B}/u` }));
    expect((await web.get(`${A}/g`)).attributedTo.id).toBe(`${B}/u`);
  });

  it.each([
    { ...note(`${A}/1`), "@reverse": { inReplyTo: { id: `${B}/1` } } },
    { "@context": [AS, { child: { "@reverse": "as:inReplyTo", "@type": "@id" } }], ...note(`${A}/1`), child: `${B}/1` },
    { "@graph": [note(`${A}/1`), forged(`${B}/1`)] },
  ])("cannot restructure its graph: %#", async (body) => {
    const { web, route } = await fakeWeb();
    route(`${A}/1`, activity(body));
    expect(await codeOf(web.get(`${A}/1`))).toBe("invalid-reply");
  });

  it("gives the node that a fragment names, and no other in its place", async () => {
    const { web, publish, route } = await fakeWeb();
    publish(person(`${A}/u`, { publicKey: { id: `${A}/u#key`, publicKeyPem: "one" } }));
    route(
      `${A}/u/key`,
      activity({ id: `${A}/u`, type: "Person", publicKey: { id: `${A}/u/key`, publicKeyPem: "two" } }),
    );
    expect([(await web.get(`${A}/u#key`)).publicKeyPem, (await web.get(`${A}/u/key`)).publicKeyPem]).toEqual([
      "one",
      "two",
    ]);
    expect(await codeOf(web.get(`${A}/u#likes/1`))).toBe("not-found");
  });
});

describe("embedded objects", () => {
  it("takes the foreign Note of origin-check for a claim until its own origin confirms it", async () => {
    const { web, publish } = await fakeWeb();
    publish(JSON.parse(caseText("origin-check")), note("https://example.net/n/9", { content: "the real one" }));
    const fetched = await web.get("https://example.com/b/1");
    expect(fetched.object.isReference).toBe(true);
    expect((await web.original(fetched)).content).toBe("the real one");
    const { root } = await parse(caseText("origin-check"));
    expect((await web.get(root.object, { from: root.actor.id })).content).toBe("the real one");
    expect(root.object.content).toBe("embedded copy");
    expect((await web.served("https://example.com/b/1")).document.root.object.content).toBe("embedded copy");
  });

  it.each([
    ["a list", { type: "OrderedCollection", orderedItems: [forged(`${B}/1`)] }],
    ["an anonymous node", { attachment: { type: "Note", inReplyTo: forged(`${B}/1`) } }],
    ["an announced picture", { object: { id: `${B}/1`, type: "Image", url: `${B}/1.png`, name: "forged" } }],
    ["@included", { "@included": [forged(`${B}/1`)] }],
    ["a named graph", { "@graph": [forged(`${B}/1`)] }],
    ["an undefined term", { whatever: forged(`${B}/1`) }],
    [
      "an id map",
      {
        "@context": [AS, { byId: { "@id": "as:tag", "@container": "@id" } }],
        byId: { [`${B}/1`]: { content: "forged" } },
      },
    ],
    ["an alias of id", { "@context": [AS, { key: "@id" }], tag: { key: `${B}/1`, content: "forged" } }],
    ["an own object with a foreign author", { tag: forged(`${A}/2`, { attributedTo: `${B}/u` }) }],
    ["a gateway id", { tag: forged(`${A}/.well-known/apgateway/did:key:zX/1`) }],
  ])("leaves no trace of a claim inside %s", async (_, more) => {
    const { web, publish } = await fakeWeb();
    publish(note(`${A}/1`, more));
    expect(JSON.stringify((await web.served(`${A}/1`)).document)).toContain("forged");
    expect(JSON.stringify(await web.get(`${A}/1`))).not.toContain("forged");
  });

  it("keeps a foreign emoji or picture, as the sender's own and without its id", async () => {
    const { web, publish } = await fakeWeb();
    const picture = { id: `${C}/x.png`, type: "Image", url: `${C}/x.png` };
    publish(note(`${A}/1`, { tag: { id: `${C}/e`, type: "Emoji", name: ":x:", icon: picture }, inReplyTo: `${C}/e` }));
    const { tag, inReplyTo } = await web.get(`${A}/1`);
    expect([tag[0].id, tag[0].name, tag[0].icon.url.id, inReplyTo.isReference]).toEqual([
      undefined,
      ":x:",
      `${C}/x.png`,
      true,
    ]);
  });

  it("needs no request for what a fetched document embeds from its own origin", async () => {
    const { web, publish, asked } = await fakeWeb();
    publish({ id: `${A}/c`, type: "Create", actor: `${A}/u`, object: note(`${A}/1`) });
    expect((await web.original(`${A}/c`)).content).toBe(`Text of ${A}/1`);
    expect(asked()).toEqual([`${A}/c`]);
  });

  it("believes a parsed document only as far as its sender is known", async () => {
    const { web, publish, asked } = await fakeWeb();
    publish(note(`${A}/1`, { content: "served" }));
    const { root } = await parse({
      id: `${A}/c`,
      type: "Create",
      object: note(`${A}/1`, { content: "sent", inReplyTo: forged(`${B}/1`) }),
    });
    const sent = await web.get(root.object, { from: `${A}/u` });
    expect([sent.content, sent.inReplyTo.isReference, asked()]).toEqual(["sent", true, []]);
    expect(root.object.inReplyTo.content).toBe("forged");
    expect([(await web.get(root.object)).content, (await web.get(root.object, { from: `${B}/u` })).content]).toEqual([
      "served",
      "served",
    ]);
  });

  it("refuses an object without an id that names a foreign author", async () => {
    const { web, publish } = await fakeWeb();
    publish({ id: `${A}/b`, type: "Announce", object: forged(undefined, { attributedTo: `${B}/u` }) });
    expect(await codeOf(web.original(`${A}/b`))).toBe("unsupported-id");
  });

  it("follows a Mention to the actor that it points to", async () => {
    const { web, publish } = await fakeWeb();
    publish(note(`${A}/1`, { tag: { type: "Mention", href: `${B}/u` } }), person(`${B}/u`));
    expect((await web.get((await web.get(`${A}/1`)).tag[0])).is("Person")).toBe(true);
  });
});

describe("actor-relative ids", () => {
  const relative = (path) => `${A}/u?service=storage&relativeRef=${path}`;

  async function stored(serviceEndpoint, { path = "/1", at = `${B}/store/1`, ...more } = {}) {
    const { web, publish, route } = await fakeWeb();
    const id = relative(path);
    publish(
      person(`${A}/u`, {
        "@context": [AS, "https://www.w3.org/ns/did/v1"],
        service: [{ id: `${A}/u#storage`, serviceEndpoint }],
      }),
    );
    route(id, redirect(at));
    route(at, activity(note(id, { attributedTo: `${A}/u`, ...more })));
    return web.get(id);
  }

  it("takes an object from the storage that its actor names, which speaks for nothing else", async () => {
    const post = await stored(`${B}/store`, { inReplyTo: forged(`${A}/other`), tag: note(relative("/2")) });
    expect([post.id, post.inReplyTo.isReference, post.tag[0].isReference]).toEqual([relative("/1"), true, false]);
  });

  it.each([
    ["another server", `${C}/store`, {}, "origin-mismatch"],
    ["no storage", undefined, {}, "origin-mismatch"],
    ["another path", `${B}/store`, { at: `${B}/store/2` }, "origin-mismatch"],
    ["a path that climbs out", `${B}/store`, { path: "/../1", at: `${B}/1` }, "origin-mismatch"],
    ["a path that lengthens the host", B, { path: ".c.example/1", at: `${B}.c.example/1` }, "origin-mismatch"],
    ["another author", `${B}/store`, { attributedTo: `${A}/v` }, "owner-mismatch"],
  ])("refuses %s", async (_, endpoint, options, code) => {
    expect(await codeOf(stored(endpoint, options))).toBe(code);
  });

  it("lets a storage bring no new actor into being on the actor's server", async () => {
    expect(await codeOf(stored(`${B}/store`, { type: "Person", attributedTo: undefined }))).toBe("owner-mismatch");
    expect((await stored(`${B}/store`, { tag: person(relative("/2")) })).tag[0].isReference).toBe(true);
  });

  it("takes the list of storages from the actor itself, and not from where its id redirects", async () => {
    const { web, route } = await fakeWeb();
    const service = [{ id: `${A}/u#storage`, serviceEndpoint: `${B}/store` }];
    route(`${A}/u`, redirect(`${B}/u`));
    route(`${B}/u`, activity(person(`${B}/u`, { "@context": [AS, "https://www.w3.org/ns/did/v1"], service })));
    route(relative("/1"), redirect(`${B}/store/1`));
    route(`${B}/store/1`, activity(note(relative("/1"))));
    expect(await codeOf(web.get(relative("/1")))).toBe("origin-mismatch");
  });
});
