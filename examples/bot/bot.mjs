// A bot that follows back, answers and likes each post to it, and takes that back when the other side does.
// Start it with `npm run example:bot`. Settings: PORT, ORIGIN (its public https:// address) and STORAGE.
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { create, PUBLIC } from "activitygraph";
import { createFederation, toNodeListener } from "activitygraph/protocol";
import { recipients } from "activitygraph/social";

const { PORT = "8000", ORIGIN, STORAGE } = process.env;
const notYet = (_, response) => response.writeHead(503).end();
const server = createServer(notYet).listen(Number(PORT), "127.0.0.1");
await once(server, "listening");
const origin = ORIGIN ?? `http://127.0.0.1:${server.address().port}`;

const federation = await createFederation({
  origin,
  // A database belongs to one origin.
  storage: STORAGE ?? fileURLToPath(new URL(`data/${new URL(origin).host.replace(":", "-")}`, import.meta.url)),
  // Without a public address, it talks to other servers on this machine.
  fetch: ORIGIN ? {} : { allow: { http: true, loopback: true } },
});
const bot = await federation.setActor("bot", create("Service", { name: "Bot", summary: "Write to me." }));

/** What the bot has sent and not undone, newest first. A busy bot would keep an index of its own. */
async function* sent() {
  for await (const id of federation.items(bot.outbox)) yield await federation.get(id);
}

federation.on("Follow", async ({ actor, object }, { send }) => {
  if (object.id !== bot.id) return;
  console.log(`Followed by ${JSON.stringify(actor.id)}`);
  await send(bot, create("Follow", { object: actor.id }));
  await send(bot, create("Note", { content: "I have a new follower.", to: PUBLIC, cc: bot.followers.id }));
});

federation.on("Create", async ({ actor, object: post }, { send }) => {
  // Two bots that answered each other would never stop.
  if (!post.is("Note") || !post.id || !recipients(post).includes(bot.id)) return;
  if (!(await federation.dereferencer.actor(actor.id)).is("Person")) return;
  const tag = { type: "Mention", href: actor.id };
  await send(bot, create("Note", { content: "Thank you for writing.", inReplyTo: post.id, to: actor.id, tag }));
  await send(bot, create("Like", { object: post.id, to: actor.id }));
});

federation.on("Delete", async ({ object: post }) => {
  for await (const activity of sent()) {
    if (activity.is("Like") && activity.object.id === post.id)
      await federation.send(bot, create("Undo", { object: activity.id }));
    if (activity.is("Create") && post.id && activity.object.inReplyTo?.id === post.id)
      await federation.send(bot, create("Delete", { object: activity.object.id }));
  }
});

federation.on("Undo", async ({ actor, object: undone }) => {
  if (!undone.is("Follow")) return;
  for await (const activity of sent()) {
    if (activity.is("Follow") && activity.object.id === actor.id)
      await federation.send(bot, create("Undo", { object: activity.id }));
  }
});

federation.on("Activity", (activity) => console.log("Received", activity));

const activityPub = toNodeListener(federation);
const about = `Follow @bot@${new URL(origin).host}, or try: curl -H "Accept: application/activity+json" ${bot.id}`;
server.off("request", notYet);
server.on("request", (request, response) =>
  activityPub(request, response, () => response.writeHead(request.url === "/" ? 200 : 404).end(`${about}\n`)),
);
federation.start();
console.log(about);

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, async () => {
    server.close();
    await federation.close();
    process.exit();
  });
}
