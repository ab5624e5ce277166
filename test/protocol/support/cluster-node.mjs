// One of several processes of a server. It answers every activity with a note.
import { createServer } from "node:http";
import { createFederation, toNodeListener } from "activitygraph/protocol";

const federation = await createFederation({
  origin: process.env.ORIGIN,
  storage: process.env.STORAGE,
  fetch: { allow: { http: true, loopback: true } },
  queue: { lease: 1500, firstDelay: 50, poll: 100 },
  onError: (error, { during, willRetry }) => willRetry || console.error(during, error),
});
const alice = await federation.setActor("alice");
federation.on("Activity", ({ id, actor }, { send }) => send(alice, { type: "Note", name: id, to: actor.id }));
federation.start();
const server = createServer(toNodeListener(federation));
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
