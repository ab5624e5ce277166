import type { IncomingMessage, ServerResponse } from "node:http";
import { bodyUsed } from "../errors.js";
import type { Federation } from "../types.js";

/** A listener for `node:http`, which is also middleware for Express and Connect. */
export type NodeListener = (
  request: IncomingMessage,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => void;

/** What is not ActivityPub goes to `next` with its body unread, or gets 404 if there is no `next`. */
export function toNodeListener({ handle }: Pick<Federation, "handle">): NodeListener {
  return (incoming, outgoing, next) => {
    const request = requestOf(incoming);
    Promise.resolve(request && handle(request))
      .then(async (response) => {
        if (response === undefined) return next ? next() : outgoing.writeHead(404).end();
        const body = Buffer.from(await response.arrayBuffer());
        // What is left of a refused body is read and dropped, or the sender might never see the answer.
        incoming.resume();
        return outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(body);
      })
      .catch((error) => (next ? next(error) : outgoing.destroy(error)));
  };
}

/** Undefined for what a Web `Request` cannot stand for, such as TRACE. */
function requestOf(incoming: IncomingMessage & { originalUrl?: string }): Request | undefined {
  const { method = "GET" } = incoming;
  const path = incoming.originalUrl ?? incoming.url ?? "";
  if (!path.startsWith("/")) return undefined;
  try {
    const headers = Object.entries(incoming.headers).flatMap(([name, value = []]) =>
      name.startsWith(":") ? [] : [value].flat().map((one): [string, string] => [name, one]),
    );
    const url = new URL(`http://localhost${path}`);
    url.host = incoming.headers.host ?? url.host;
    const body = method === "GET" || method === "HEAD" ? null : lazyBody(incoming);
    return new Request(url, { method, headers, body, duplex: "half" });
  } catch {
    return undefined;
  }
}

/** Takes nothing from the message until somebody reads. */
function lazyBody(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        if (chunks === undefined && incoming.readableDidRead) throw bodyUsed();
        chunks ??= incoming.iterator({ destroyOnReturn: false });
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await chunks?.return?.()),
    },
    { highWaterMark: 0 },
  );
}
