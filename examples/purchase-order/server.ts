import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { placeOrder, type Settings } from './orders.ts';

export interface Service {
  readonly url: string;
  readonly close: () => void;
}

/** Starts the service on a free port of this machine. */
export async function startService(settings: Settings): Promise<Service> {
  const server = createServer(async (request, response) => {
    try {
      const { status, type, body } = await placeOrder(await buffer(request), settings);
      response.writeHead(status, { 'content-type': type }).end(body);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`,
    close: () => server.close().closeAllConnections(),
  };
}
