import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Starts a server on a free loopback port. */
export async function listen(listener?: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
}

/** An origin that was free a moment ago. */
export async function freeOrigin() {
  const { origin, close } = await listen();
  await close();
  return origin;
}

/** A fetch handler as a listener of node:http. */
export function asListener(handler: (request: Request) => Promise<Response>): RequestListener {
  return async (incoming, outgoing) => {
    const body = Buffer.concat(await incoming.toArray());
    const request = new Request(`http://127.0.0.1${incoming.url}`, {
      method: 'POST',
      headers: incoming.headers as Record<string, string>,
      body,
    });
    const response = await handler(request).catch(() => new Response('', { status: 500 }));
    outgoing
      .writeHead(response.status, Object.fromEntries(response.headers))
      .end(await response.text());
  };
}
