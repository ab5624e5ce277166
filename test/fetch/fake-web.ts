// Many origins on one loopback server. Names and addresses are only values: the injected resolver never
// asks DNS, and the injected connector reaches that one server whatever it is asked for.
import { once } from "node:events";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { createDereferencer } from "../../src/fetch/index.js";
import { listen } from "../support/http-server.js";

export const AS = "https://www.w3.org/ns/activitystreams";
export const ACTIVITY_JSON = "application/activity+json";
export const PUBLIC_ADDRESS = "93.184.215.14";
export const [A, B, C] = ["https://a.example", "https://b.example", "https://c.example"];

export const reply =
  (status, headers = {}, body = "") =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
export const redirect = (location, status = 302) => reply(status, { location });
export const json = (value, type = "application/json") => reply(200, { "content-type": type }, JSON.stringify(value));
export const activity = (object, headers = {}, status = 200) =>
  reply(status, { "content-type": ACTIVITY_JSON, ...headers }, JSON.stringify({ "@context": AS, ...object }));

/** Answers with each handler in turn, and with the last one from then on. */
export const inTurn =
  (...handlers) =>
  (request, response) =>
    (handlers.length > 1 ? handlers.shift() : handlers[0])(request, response);

export const note = (id, more = {}) => ({ id, type: "Note", content: `Text of ${id}`, ...more });
export const person = (id, more = {}) => ({
  id,
  type: "Person",
  inbox: `${id}/inbox`,
  preferredUsername: id.split("/").at(-1),
  ...more,
});

export async function collect(iterable, into = []) {
  for await (const value of iterable) into.push(value);
  return into;
}
export const idsOf = async (iterable) => (await collect(iterable)).map(({ id }) => id);

export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("It succeeded.")),
    (error) => error,
  );
}
export const codeOf = async (promise) => (await failureOf(promise)).code;

/** `addresses` maps host names to what they resolve to; `peer` is the address that sockets say they reached. */
export async function fakeWeb({ addresses = {}, peer, ...options } = {}) {
  const routes = new Map();
  const requests = [];
  const destinations = [];
  const clock = { now: 1_800_000_000_000 };
  const server = await listen((request, response) => {
    const url = `https://${request.headers.host}${request.url}`;
    requests.push({ url, method: request.method, headers: request.headers });
    (routes.get(url) ?? routes.get(url.split("?")[0]) ?? reply(404))(request, response);
  });
  const another = (more = {}) => {
    const web = createDereferencer({
      now: () => clock.now,
      resolver: async (hostname) => addresses[hostname] ?? [PUBLIC_ADDRESS],
      async connector(destination) {
        destinations.push(destination);
        const socket = connect(server.port, "127.0.0.1");
        await once(socket, "connect");
        return Object.defineProperty(socket, "remoteAddress", { value: peer ?? destination.addresses[0] });
      },
      ...options,
      ...more,
    });
    onTestFinished(web.close);
    return web;
  };
  onTestFinished(server.close);
  return {
    web: another(),
    another,
    clock,
    requests,
    destinations,
    route: (url, handler) => routes.set(url, handler),
    publish: (...objects) => {
      for (const object of objects) routes.set(object.id, activity(object));
    },
    asked: () => requests.map(({ url }) => url),
  };
}
