import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Endpoint } from '../../src/relay/model.ts';
import { messageOf, SpecError } from '../../src/spec/errors.ts';
import type { Limits } from '../../src/spec/limits.ts';
import { errorReply } from './refusal.ts';
import { isLoopback } from './routing.ts';
import type { Incoming, Reply } from './wire.ts';

/** Where a server listens. Port 0 is any free one. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

/** A server that is listening. */
export interface Listener {
  readonly origin: string;
  /** Stops at once, and breaks the connections that are open. */
  close(): Promise<void>;
}

type Answer = (incoming: Incoming) => Promise<Reply | undefined>;

const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'permission for the port is denied',
  EADDRNOTAVAIL: 'this machine has no such address',
};

/** The address in an endpoint's URL, if a server on this machine can take its place. */
export function ownAddress(endpoint: Endpoint): Address | undefined {
  const url = new URL(endpoint.url);
  if (url.protocol !== 'http:' || !isLoopback(url)) return undefined;
  const host = url.hostname.replace('localhost', '127.0.0.1').replace(/^\[|\]$/g, '');
  return { host, port: Number(url.port || 80) };
}

/** Endpoints, grouped by the address that each is given. */
export function byAddress(
  endpoints: readonly Endpoint[],
  addressOf: (endpoint: Endpoint) => Address | undefined,
): { readonly address: Address; readonly endpoints: readonly Endpoint[] }[] {
  const groups = new Map<string, { address: Address; endpoints: Endpoint[] }>();
  for (const endpoint of endpoints) {
    const address = addressOf(endpoint);
    if (address === undefined) continue;
    const key = `${address.host} ${address.port}`;
    groups.set(key, { address, endpoints: [...(groups.get(key)?.endpoints ?? []), endpoint] });
  }
  return [...groups.values()];
}

/** Serves answers on a real port. Throws `SpecError` if it cannot listen there. */
export async function serve(
  { host, port }: Address,
  limits: Limits,
  answer: Answer,
): Promise<Listener> {
  const server = createServer((request, response) => {
    // What is left to fail here is the connection itself.
    respond(request, response, limits, answer).catch(() => response.destroy());
  });
  const authority = host.includes(':') ? `[${host}]` : host;
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
    const message = `Cannot listen on ${authority}:${port}: ${reason}.`;
    throw new SpecError({ code: 'connection-failed', message }, { cause });
  }
  return {
    origin: `http://${authority}:${(server.address() as AddressInfo).port}`,
    close: async () => {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  limits: Limits,
  answer: Answer,
): Promise<void> {
  const gone = new AbortController();
  response.once('close', () => gone.abort());
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest of a body that is too large is read and dropped, so that the sender sees the answer.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= limits.size) chunks.push(chunk);
  }
  const { method = 'GET', url = '/', headersDistinct, socket } = request;
  const reply = await answer({
    method,
    url: new URL(url.startsWith('/') ? `http://127.0.0.1:${socket.localPort}${url}` : url),
    headers: new Headers(
      Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [
        name,
        values.join(', '),
      ]),
    ),
    content: size > limits.size ? undefined : Buffer.concat(chunks),
    signal: gone.signal,
  }).catch((error) => errorReply(undefined, 500, messageOf(error)));
  if (reply === undefined) response.destroy();
  else response.writeHead(reply.status, reply.headers).end(reply.body);
}
