import { readFileSync } from "node:fs";
import { Accept, Create, Delete, Follow, Like, Note, PUBLIC_COLLECTION, Tombstone, Undo } from "@fedify/vocab";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { startFedifyServer } from "../support/fedify-server.js";
import { LD_JSON } from "./support/peer.js";
import { startScript } from "./support/process.js";

const BOT = new URL("../../examples/bot/bot.mjs", import.meta.url);
const PATIENCE = { timeout: 60_000, interval: 50 };

describe("the example bot", () => {
  it("has fewer than 100 lines", () => {
    expect(readFileSync(BOT, "utf8").split("\n").length).toBeLessThan(100);
  });

  it("federates with Fedify in both directions", { timeout: 400_000 }, async () => {
    const fedify = await startFedifyServer();
    onTestFinished(fedify.close);
    const running = await startScript(BOT, { PORT: "0", STORAGE: "memory:", ORIGIN: undefined });
    onTestFinished(() => running.stop("SIGKILL"));

    const bot = await fedify.context.lookupObject(running.line.split(" ").at(-1));
    expect(String(bot.preferredUsername)).toBe("bot");
    const actor = new URL(fedify.actorId("alice"));
    const id = (name) => new URL(`/${name}`, fedify.origin);
    const send = (activity, inbox = bot.inboxId) => fedify.send("alice", inbox, activity);
    /** The next activity of a class that Fedify has verified and parsed. */
    const received = (Class) =>
      vi.waitFor(() => {
        const index = fedify.received.findIndex(({ activity }) => activity instanceof Class);
        if (index < 0) throw new Error(`No ${Class.name} has come. ${running.errors()}`);
        return fedify.received.splice(index, 1)[0].activity;
      }, PATIENCE);
    const get = (url) => fetch(url, { headers: { Accept: LD_JSON } });
    const members = async (url) => (await (await get(`${url}?page=first`)).json()).orderedItems;

    // Follow and accept.
    const follow = new Follow({ id: id("follow"), actor, object: bot.id });
    await send(follow);
    expect((await received(Accept)).objectId).toEqual(follow.id);
    expect(await members(bot.followersId)).toEqual([actor.href]);
    const followBack = await received(Follow);
    expect([followBack.actorId, followBack.objectId]).toEqual([bot.id, actor]);
    await send(new Accept({ id: id("accept"), actor, object: followBack }));
    expect(await members(bot.followingId)).toEqual([actor.href]);

    // The bot posts; Fedify likes that and replies to it.
    const post = await (await received(Create)).getObject();
    expect([String(post.content), post.toIds]).toEqual(["I have a new follower.", [PUBLIC_COLLECTION]]);
    const like = new Like({ id: id("like"), actor, object: post.id });
    await send(like, bot.endpoints.sharedInbox);
    expect(await members(post.likesId)).toEqual([like.id.href]);
    const note = (name, more) =>
      new Note({ id: id(name), attribution: actor, to: PUBLIC_COLLECTION, cc: bot.id, ...more });
    const [reply, own] = [note("reply", { replyTarget: post.id }), note("post")];

    // Fedify replies and posts; the bot replies to each and likes it. Fedify deletes each; the bot deletes and undoes.
    for (const object of [reply, own]) {
      await send(new Create({ id: new URL("#create", object.id), actor, object }));
      const answer = await (await received(Create)).getObject();
      const liking = await received(Like);
      expect([answer.replyTargetId, liking.objectId]).toEqual([object.id, object.id]);
      expect(await members(post.repliesId)).toEqual(object === reply ? [reply.id.href] : []);
      const documentLoader = await fedify.context.getDocumentLoader({ identifier: "alice" });
      expect((await documentLoader(answer.id.href)).document.id).toBe(answer.id.href);
      expect((await get(answer.id)).status).toBe(404);

      await send(new Delete({ id: new URL("#delete", object.id), actor, object: new Tombstone({ id: object.id }) }));
      expect([(await received(Undo)).objectId, (await received(Delete)).objectId]).toEqual([liking.id, answer.id]);
    }

    // Undo.
    await send(new Undo({ id: id("unlike"), actor, object: like }));
    await send(new Undo({ id: id("unfollow"), actor, object: follow }));
    expect((await received(Undo)).objectId).toEqual(followBack.id);
    expect(await Promise.all([post.likesId, bot.followersId, bot.followingId].map(members))).toEqual([[], [], []]);

    expect([await running.stop("SIGTERM"), running.errors(), fedify.received]).toEqual([0, "", []]);
    expect(fedify.requests.filter(({ status }) => status >= 400)).toEqual([]);
  });
});
