import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { connect, type Socket } from 'node:net';
import { isLoopback } from '../../../generators/handlers/routing.ts';
import { patiently } from './clock.ts';

const CHANNEL = 'net.server.socket';
const PATIENCE = 500;

/** Whether a server of this process listens at a URL. To find out it connects, and sends no request. */
export async function isServedHere(url: URL): Promise<boolean> {
  if (!isLoopback(url)) return false;
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const settled = new AbortController();
  let accepted = false;
  const onSocket = (event: unknown): void => {
    if ((event as { socket: Socket }).socket.localPort !== port) return;
    accepted = true;
    settled.abort();
  };
  subscribe(CHANNEL, onSocket);
  const socket = connect(port, url.hostname.replace(/^\[|\]$/g, '')).on('error', () =>
    settled.abort(),
  );
  // MSW 3 holds a connection back until it has seen data. An HTTP server skips an empty line.
  socket.write('\r\n');
  await patiently(PATIENCE, settled.signal);
  unsubscribe(CHANNEL, onSocket);
  socket.destroy();
  return accepted;
}
