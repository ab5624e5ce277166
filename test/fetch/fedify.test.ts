import { Create, Note } from "@fedify/vocab";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { createDereferencer } from "../../src/fetch/index.js";
import { create } from "../../src/index.js";
import {
  generateKeyPair,
  publishKeys,
  verifyLinkedDataSignature,
  verifyProof,
  verifyRequest,
} from "../../src/sign/index.js";
import { startFedifyServer } from "../support/fedify-server.js";
import { serve } from "../support/http-server.js";
import { ACTIVITY_JSON, codeOf, collect, idsOf } from "./fake-web.js";

const allow = { http: true, loopback: true };
const fedify = await startFedifyServer();
const web = createDereferencer({ allow });
afterAll(() => Promise.all([web.close(), fedify.close()]));

/** A server of ours, with one actor and an inbox that keeps the requests that it gets. */
async function ourServer() {
  const deliveries = [];
  const server = await serve(async (request) => {
    if (request.method === "GET") return Response.json(actor, { headers: { "content-type": ACTIVITY_JSON } });
    deliveries.push(new Request(request.url, { method: "POST", headers: request.headers, body: await request.text() }));
    return new Response(null, { status: 202 });
  });
  onTestFinished(server.close);
  const id = `${server.origin}/actor`;
  const keys = {};
  for (const type of ["rsa", "ed25519"])
    keys[type] = { id: `${id}#${type}`, privateKey: (await generateKeyPair(type)).privateKey };
  const actor = publishKeys(create("Person", { id, inbox: `${id}/inbox` }), Object.values(keys));
  return { id, keys, deliveries };
}

describe("reading a Fedify server", () => {
  it("needs the opt-in for HTTP and for loopback", async () => {
    const before = fedify.requests.length;
    const attempt = (options) => codeOf(createDereferencer(options).get(fedify.actorId("alice")));
    expect([await attempt(), await attempt({ allow: { http: true } })]).toEqual(["insecure-url", "address-refused"]);
    expect(fedify.requests).toHaveLength(before);
  });

  it("looks up actors by handle, and handles by actor", async () => {
    expect((await web.actor(`@alice@${fedify.host}`)).id).toBe(fedify.actorId("alice"));
    expect((await web.actor(`!club@${fedify.host}`)).is("Group")).toBe(true);
    expect(await web.handleOf(fedify.actorId("bob"))).toBe(`@bob@${fedify.host}`);
    expect(await codeOf(web.actor(`@nobody@${fedify.host}`))).toBe("not-found");
  });

  it("pages through an outbox with one request for each page", async () => {
    const { outbox } = await web.actor(fedify.actorId("alice"));
    const before = fedify.requests.length;
    const items = await collect(web.items(outbox));
    expect(items.map(({ object }) => object.content)).toEqual(
      Array.from({ length: 25 }, (_, index) => `Post ${25 - index} of alice`),
    );
    expect(fedify.requests.length - before).toBe(1 + 3);
  });

  it("walks up a thread, and reads NodeInfo", async () => {
    expect(await idsOf(web.ancestors(fedify.noteId("bob", 3)))).toEqual([
      fedify.noteId("bob", 2),
      fedify.noteId("bob", 1),
    ]);
    expect(await web.nodeInfo(fedify.host)).toMatchObject({ software: { name: "fedify-peer" }, users: 4 });
  });

  it("connects by name to the address that the resolver gave", async () => {
    const named = createDereferencer({ allow, resolver: async () => ["127.0.0.1"] });
    onTestFinished(named.close);
    expect((await named.actor(`@alice@localhost:${fedify.port}`)).id).toBe(
      `http://localhost:${fedify.port}/users/alice`,
    );
  });
});

describe("signatures between us and Fedify", () => {
  it.each(["draft-cavage", "rfc9421"])("reads a guarded outbox and delivers, signing by %s", async (scheme) => {
    const { id, keys } = await ourServer();
    const signing = createDereferencer({ allow, key: keys.rsa, schemes: new Map([[fedify.origin, scheme]]) });
    onTestFinished(signing.close);
    const { outbox, inbox } = await web.actor(fedify.actorId("guarded"));
    expect(await codeOf(web.get(outbox))).toBe("unauthorized");
    const before = fedify.requests.length;
    expect((await signing.get(outbox)).totalItems).toBe(25);
    await signing.post(inbox, create("Follow", { id: `${id}/follow`, actor: id, object: fedify.actorId("guarded") }));
    expect(fedify.received.at(-1).json).toMatchObject({ type: "Follow", id: `${id}/follow` });
    const sent = fedify.requests.slice(before).map(({ status, headers }) => [status, headers.has("signature-input")]);
    expect(sent).toEqual([200, 202].map((status) => [status, scheme === "rfc9421"]));
    // Fedify leaves the query out of a draft-cavage signature, so its pages need the fall-back.
    expect(await collect(signing.items(outbox))).toHaveLength(25);
  });

  it.each([
    ["draft-cavage", "draft-cavage-http-signatures-12"],
    ["rfc9421", "rfc9421"],
  ])("verifies its %s request, its proof and its RsaSignature2017 with fetched keys", async (scheme, firstKnock) => {
    const sender = await startFedifyServer({ firstKnock });
    onTestFinished(sender.close);
    const { id, deliveries } = await ourServer();
    const actor = new URL(sender.actorId("alice"));
    const object = new Note({ id: new URL("/note", actor), attribution: actor, content: "signed" });
    await sender.send("alice", `${id}/inbox`, new Create({ id: new URL("/create", actor), actor, object }));
    const [request] = deliveries;
    const [body, { load }] = [await request.clone().text(), web];

    expect(await verifyRequest(request, { load })).toMatchObject({ scheme, owner: actor.href });
    for (const verify of [verifyProof, verifyLinkedDataSignature]) {
      const { owner, document } = await verify(body, { load });
      expect([owner, (await web.original(document.root, { from: owner })).content]).toEqual([actor.href, "signed"]);
    }
    expect(sender.requests.map(({ path }) => path)).toEqual(["/users/alice"]);

    const forged = body.replace('"signed"', '"forged"');
    for (const verify of [verifyProof, verifyLinkedDataSignature])
      expect(await codeOf(verify(forged, { load }))).toBe("signature-invalid");
    expect(await codeOf(verifyRequest(new Request(request, { body: forged }), { load }))).toMatch(/digest/);
  });
});
