import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createProcessor } from "../../src/index.js";
import { createFederation } from "../../src/protocol/index.js";
import { PUBLIC, startWorld } from "./support/world.js";

const EX = "https://example.com/ns#";
const ONTOLOGY = `@prefix as: <https://www.w3.org/ns/activitystreams#> . @prefix ex: <${EX}> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
ex:Bid a owl:Class ; rdfs:subClassOf as:Offer . ex:SealedBid a owl:Class ; rdfs:subClassOf ex:Bid .
ex:Applaud a owl:Class ; rdfs:subClassOf as:Like .`;

describe("handlers", () => {
  it("are chosen by the most specific class, and that of Activity receives the rest", async () => {
    const { alice, remote, federation, drain } = await startWorld({
      processor: await createProcessor({ ontologies: [ONTOLOGY] }),
    });
    const chosen = {};
    for (const name of ["Activity", "Offer", "Bid", `${EX}Undeclared`])
      federation.on(name, (activity) => Object.assign(chosen, { [activity.name]: name }));
    const expected = {
      Offer: "Offer",
      Invite: "Offer",
      [`${EX}Bid`]: "Bid",
      [`${EX}SealedBid`]: "Bid",
      [`${EX}Undeclared`]: `${EX}Undeclared`,
      Listen: "Activity",
      Unheard: "Activity",
    };
    for (const type of Object.keys(expected)) await remote.post(alice.inbox, remote.activity(type, { name: type }));
    await drain();
    expect(chosen).toEqual(expected);
  });

  it("find the side effects of a subclass done", async () => {
    const { alice, remote, federation, items, drain } = await startWorld({
      processor: await createProcessor({ ontologies: [ONTOLOGY] }),
    });
    const [note, seen] = [await alice.publish(), []];
    federation.on("Like", async () => seen.push(await items(note.likes)));
    const applause = remote.activity(`${EX}Applaud`, { object: note.id });
    await remote.post(alice.inbox, applause);
    await drain();
    expect(seen).toEqual([[applause.id]]);
  });

  it("are refused for a misspelt class, and for one that has a handler", async () => {
    const { federation } = await startWorld();
    federation.on("Like", () => {});
    expect(() => federation.on("Folow", () => {})).toThrow('No class is named "Folow"');
    expect(() => federation.on("as:Like", () => {})).toThrow("already");
    expect(() => federation.on("Follow", () => {}, { box: "other" })).toThrow("box");
  });

  it("see what an Undo or an Accept refers to by its id", async () => {
    const world = await startWorld();
    const { alice, remote, federation, drain } = world;
    const seen = [];
    for (const type of ["Undo", "Accept"])
      federation.on(type, ({ object }) => seen.push(object.is("Follow") && object.actor.id));
    await world.beFollowing(alice, remote);
    await remote.post(alice.inbox, remote.activity("Undo", { object: (await world.follow(remote, alice)).id }));
    await drain();
    expect(seen).toEqual([alice.id, remote.id]);
  });

  it("run again after a failure, without sending again", async () => {
    const { alice, remote, peer, federation, failures, drain } = await startWorld({ queue: { firstDelay: 0 } });
    const ids = [];
    federation.on("Listen", async ({ actor }, { recipients, send }) => {
      ids.push((await send(recipients[0], { type: "Note", content: "One", to: actor.id })).id);
      if (ids.length === 1) throw new Error("Not yet");
      await send(recipients[0], { type: "Note", content: "Two", to: actor.id });
    });
    await remote.post(alice.inbox, remote.activity("Listen"));
    await drain();
    expect(ids).toEqual([ids[0], ids[0]]);
    expect(peer.posts.map(({ json }) => json.object.content)).toEqual(["One", "Two"]);
    expect(failures).toMatchObject([{ during: "handler", willRetry: true }]);
  });

  it("of the outbox hear what clients post, and not what the app sends", async () => {
    const { alice, federation, drain } = await startWorld();
    const heard = [];
    federation.on("Create", ({ object }) => heard.push(object.content), { box: "outbox" });
    await alice.post({ type: "Note", content: "Client", to: PUBLIC });
    await alice.publish({ content: "App" });
    await drain();
    expect(heard).toEqual(["Client"]);
  });
});

describe("the queue", () => {
  async function secondProcess({ settings }) {
    const federation = await createFederation(settings);
    onTestFinished(federation.close);
    return federation;
  }

  it("runs in the background once started, with what an earlier process left", async () => {
    const world = await startWorld();
    const { alice, remote, peer, federation } = world;
    await alice.publish({ to: remote.id });
    await federation.close();
    (await secondProcess(world)).start();
    await vi.waitFor(() => expect(peer.posts).toHaveLength(1), 30_000);
  });

  it("renews the claim on a slow job, and finishes it before closing", async () => {
    const { alice, remote, federation, storage } = await startWorld({ queue: { lease: 60, concurrency: 1 } });
    const renewals = vi.spyOn(storage, "extendClaim");
    await new Promise((resolve) => {
      federation.on("Listen", async () => {
        resolve();
        await vi.waitFor(() => expect(renewals.mock.calls.length).toBeGreaterThan(1), 30_000);
      });
      remote.post(alice.inbox, remote.activity("Listen")).then(federation.start);
    });
    await federation.close();
    expect([renewals.mock.calls.length > 1, await storage.countJobs()]).toEqual([true, 0]);
  });

  it("takes over the job of a dead process, but gives up one that keeps killing its process", async () => {
    const { alice, remote, federation, storage, failures, drain } = await startWorld({ queue: { attempts: 2 } });
    const handled = [];
    federation.on("Listen", ({ name }) => handled.push(name));
    for (const deaths of [1, 2]) {
      await remote.post(alice.inbox, remote.activity("Listen", { name: String(deaths) }));
      for (let death = 0; death < deaths; death++) await storage.claimJobs(1, 0);
      expect(await drain()).toBe(0);
    }
    expect(handled).toEqual(["1"]);
    expect(failures).toMatchObject([{ error: { code: "job-abandoned" }, willRetry: false }]);
  });
});
