import { createServer } from "node:http";
import { Readable } from "node:stream";

/** Starts a Node request listener on a free loopback port. Resolves to { origin, host, port, close }. */
export async function listen(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  const close = () => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    return closed;
  };
  return { origin: `http://127.0.0.1:${port}`, host: `127.0.0.1:${port}`, port, close };
}

/** Like `listen`, for a handler from `Request` to `Response`. */
export function serve(handler) {
  return listen(async (incoming, outgoing) => {
    try {
      const { method, headers } = incoming;
      const body = method === "GET" || method === "HEAD" ? undefined : Readable.toWeb(incoming);
      const response = await handler(
        new Request(`http://${headers.host}${incoming.url}`, { method, headers, body, duplex: "half" }),
      );
      const bytes = Buffer.from(await response.arrayBuffer());
      outgoing.writeHead(response.status, [...response.headers].flat()).end(bytes);
    } catch (error) {
      outgoing.writeHead(500).end(String(error?.stack ?? error));
    }
  });
}
