import { fileURLToPath } from 'node:url';
import { setupServer } from 'msw/node';
import { type Problem, parseEntities, parseRelay } from 'specimen-kit';
import { onTestFinished } from 'vitest';

/** The relay of the service with switchable bugs. */
export const SHIPPING = fileURLToPath(new URL('shipping/relay.yaml', import.meta.url));

/** A relay over entities given as YAML, with the warnings of loading it. */
export function relayOf(yaml: string, entities: string[], presenters = {}) {
  const warnings: Problem[] = [];
  const catalog = parseEntities(...entities, { presenters });
  const relay = parseRelay(yaml, { catalog, onWarning: (found) => warnings.push(found) });
  return { relay, warnings: warnings.map(({ message }) => message) };
}

/** An MSW server that lets nothing through, until the test ends. */
export function intercepting(...handlers: Parameters<typeof setupServer>) {
  const server = setupServer(...handlers);
  server.listen({ onUnhandledRequest: 'error', onUnhandledFrame: 'error' } as never);
  onTestFinished(() => server.close());
  return server;
}

export function post(url: string, body: unknown, headers: Record<string, string> = {}) {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  return fetch(url, {
    method: 'POST',
    headers,
    body: isRaw ? (body as string) : JSON.stringify(body),
  });
}
