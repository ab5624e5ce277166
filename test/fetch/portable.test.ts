import { describe, expect, it } from "vitest";
import { gatewayUrl } from "../../src/fetch/index.js";
import { parse, serialize } from "../../src/index.js";
import { addProof, exportPublicKey, generateKeyPair, publishKeys, verifyProof } from "../../src/sign/index.js";
import { A, AS, activity, B, C, codeOf, collect, fakeWeb, note, person, reply } from "./fake-web.js";

async function identity() {
  const { privateKey } = await generateKeyPair("ed25519");
  const multibase = exportPublicKey(privateKey, "multibase");
  const key = { id: `did:key:${multibase}#${multibase}`, privateKey };
  const sign = (object) => addProof({ "@context": [AS, "https://w3id.org/fep/ef61"], ...object }, key);
  return { did: `did:key:${multibase}`, sign };
}

const [owner, stranger] = [await identity(), await identity()];
const [ACTOR, POST, OUTBOX] = ["actor", "post", "outbox"].map((path) => `ap://${owner.did}/${path}`);
const post = await owner.sign(note(POST, { attributedTo: ACTOR, content: "signed" }));
const actor = await owner.sign(person(ACTOR, { gateways: [A], outbox: OUTBOX }));

async function gateways(options) {
  const fake = await fakeWeb(options);
  return { ...fake, hold: (gateway, object, id = object.id) => fake.route(gatewayUrl(id, gateway), activity(object)) };
}

describe("portable objects", () => {
  it.each([
    ["its gateway form", gatewayUrl(POST, A), {}],
    ["a gateways hint", `${POST}?gateways=${encodeURIComponent(B)},${encodeURIComponent(A)}`, {}],
    ["an @gateway hint", `${POST.replace("ap:", "ap+ef61:")}?@gateway=${encodeURIComponent(A)}`, {}],
    ["the gateways option", POST, { gateways: [B, A] }],
  ])("finds one by %s, and caches it under every form", async (_, id, options) => {
    const { web, hold } = await gateways();
    hold(A, post);
    expect((await web.get(id, options)).content).toBe("signed");
    expect((await web.get(gatewayUrl(POST, C), { offline: true })).content).toBe("signed");
  });

  it("says so if no gateway is known, and learns them from the actor", async () => {
    const { web, hold, route } = await gateways();
    hold(A, post);
    hold(B, actor);
    route(gatewayUrl(actor.inbox, A), reply(202));
    expect(await codeOf(web.get(POST))).toBe("no-gateway");
    const { inbox } = await web.get(gatewayUrl(ACTOR, B));
    expect((await web.get(POST)).content).toBe("signed");
    expect((await web.post(inbox, post)).status).toBe(202);
  });

  it.each([
    ["no proof", async () => note(POST), "invalid-proof"],
    ["a changed text", async () => ({ ...post, content: "forged" }), "invalid-proof"],
    ["another DID's proof", () => stranger.sign(note(POST)), "invalid-proof"],
    ["another object", async () => actor, "origin-mismatch"],
    ["a web object", async () => note(`${B}/1`), "origin-mismatch"],
    [
      "another DID's actor as author",
      () => owner.sign(note(POST, { attributedTo: `ap://${stranger.did}/actor` })),
      "owner-mismatch",
    ],
  ])("refuses a gateway's answer with %s, and goes on to the next", async (_, make, code) => {
    const { web, hold } = await gateways();
    hold(B, await make(), POST);
    hold(A, post);
    expect(await codeOf(web.get(POST, { gateways: [B] }))).toBe(code);
    expect((await web.get(POST, { gateways: [B, A] })).content).toBe("signed");
  });

  it("gives only what the proof covers", async () => {
    const { web, hold } = await gateways({ gateways: [A] });
    hold(A, {
      ...post,
      "@context": [...post["@context"], { content: "as:summary" }],
      signature: { id: POST, name: "forged" },
    });
    const { content, summary, name } = await web.get(POST);
    expect([content, summary, name]).toEqual(["signed", undefined, undefined]);
  });

  it("does not let one gateway declare an object gone", async () => {
    const { web, hold, route } = await gateways();
    route(gatewayUrl(POST, B), reply(410));
    hold(A, post);
    expect(await codeOf(web.get(gatewayUrl(POST, B)))).toBe("not-found");
    expect((await web.get(gatewayUrl(POST, A))).content).toBe("signed");
  });

  it("believes one in hand by its proof, and not by who passed it on", async () => {
    const { web, requests } = await gateways();
    expect((await web.get((await parse(post)).root)).content).toBe("signed");
    const { root } = await parse({ ...post, content: "forged" });
    expect(await codeOf(web.get(root, { from: gatewayUrl(ACTOR, A) }))).toBe("no-gateway");
    expect(requests).toEqual([]);
  });

  it("takes an unsigned collection from the actor's own gateway alone, and checks each item", async () => {
    const { web, hold } = await gateways();
    const outbox = { id: OUTBOX, type: "OrderedCollection", first: `${OUTBOX}?page=1` };
    for (const object of [actor, post]) hold(A, object);
    hold(B, outbox);
    hold(A, { id: outbox.first, type: "OrderedCollectionPage", orderedItems: [note(POST, { content: "forged" })] });
    await web.get(gatewayUrl(ACTOR, A));
    expect(await codeOf(web.get(gatewayUrl(OUTBOX, B)))).toBe("invalid-proof");
    hold(A, outbox);
    expect((await collect(web.items(OUTBOX))).map(({ content }) => content)).toEqual(["signed"]);
  });

  it("lets an unsigned collection put no words without an id into its actor's mouth", async () => {
    const { web, hold } = await gateways();
    const orderedItems = [{ type: "Note", attributedTo: ACTOR, content: "forged" }, POST];
    for (const object of [actor, post, { id: OUTBOX, type: "OrderedCollection", attributedTo: ACTOR, orderedItems }])
      hold(A, object);
    await web.get(gatewayUrl(ACTOR, A));
    const refusals = [];
    const items = await collect(web.items(OUTBOX, { onError: ({ code }) => refusals.push(code) }));
    expect([items.map(({ content }) => content), refusals]).toEqual([["signed"], ["unsupported-id"]]);
  });

  it("does not take a proof by a gateway's key, which the actor lists for HTTP, for one by the DID", async () => {
    const { web, hold } = await gateways();
    const key = { id: `${gatewayUrl(ACTOR, A)}#gateway`, ...(await generateKeyPair("ed25519")) };
    const listing = publishKeys((await parse(person(ACTOR, { gateways: [A] }))).root, [key]);
    hold(A, await owner.sign(await serialize(listing)));
    const signed = await addProof(note(POST, { attributedTo: ACTOR }), key);
    expect((await verifyProof(signed, { load: web.load, anySigner: true })).owner).toBe(ACTOR);
    expect(await codeOf(verifyProof(signed, { load: web.load }))).toBe("signer-not-author");
  });

  it("follows only a few of a sender's hints", async () => {
    const { web, requests } = await gateways();
    const hints = Array.from({ length: 50 }, (_, index) => `https://g${index}.example`);
    expect(await codeOf(web.get(`${POST}?gateways=${hints}`))).toBe("not-found");
    expect(requests).toHaveLength(4);
  });
});
