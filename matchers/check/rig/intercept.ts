import { syncBuiltinESMExports } from 'node:module';
import { atOrigin, atPath } from '../../../generators/handlers/routing.ts';
import type { FetchHandler } from '../../../generators/handlers/wire.ts';
import { SpecError } from '../../../src/spec/errors.ts';
import type { Settings } from '../options.ts';

/** Undoes something that was set up. */
export type Release = () => void | Promise<void>;

/** Whether something, most likely the suite's MSW server, has put its own `fetch` in place. */
export function isFetchReplaced(): boolean {
  return globalThis.fetch.name !== 'fetch';
}

/**
 * Catches this process's calls to the upstreams. `fetch` is wrapped, which goes ahead of any MSW
 * server. Other clients are caught by MSW: by the user's server if it is given, or by one of our
 * own if there is no other, since closing a second server of MSW 2 breaks the first.
 */
export async function intercept(
  { relay, server }: Settings,
  answer: FetchHandler,
): Promise<Release> {
  const alone = server === undefined && !isFetchReplaced();
  let active = true;
  // Other paths of an upstream's host are left to the user's handlers, if there can be any.
  const claims = (url: URL): boolean => {
    const hosted = active ? atOrigin(relay.upstreams, url) : [];
    if (atPath(hosted, url).length > 0) return true;
    return alone && hosted.length > 0 && atOrigin([relay.service], url).length === 0;
  };
  const handlers = async (): Promise<never[]> => {
    const { mswHandler } = await import('../../../generators/handlers/msw-handler.ts').catch(
      missingMsw,
    );
    return [mswHandler((request) => claims(new URL(request.url)), answer) as never];
  };
  server?.use(...(await handlers()));
  const closeOwn = alone ? await startServer(await handlers()) : undefined;

  const unwrap = wrapFetch(claims, answer);
  return () => {
    active = false;
    unwrap();
    closeOwn?.();
  };
}

function missingMsw(cause: unknown): never {
  if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
  const message =
    'To check a service in this process needs the package "msw". Install it with: npm install --save-dev msw';
  throw new SpecError({ code: 'missing-dependency', message }, { cause });
}

async function startServer(handlers: never[]): Promise<() => void> {
  const server = (await import('msw/node')).setupServer(...handlers);
  // MSW 2 reads the first key, and MSW 3 the second.
  server.listen({ onUnhandledRequest: 'bypass', onUnhandledFrame: 'bypass' } as never);
  // Without this, `import { request } from 'node:http'` keeps the function that MSW 2 replaced.
  syncBuiltinESMExports();
  return () => {
    server.close();
    syncBuiltinESMExports();
  };
}

function wrapFetch(claims: (url: URL) => boolean, answer: FetchHandler): () => void {
  const outer = globalThis.fetch;
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'fetch') ?? {};
  const wrapped: typeof fetch = async (input, init) => {
    const url = input instanceof Request ? input.url : input;
    if (!URL.canParse(url) || !claims(new URL(url))) return outer(input, init);
    const request = new Request(input, init);
    request.signal.throwIfAborted();
    const response = await answer(request);
    request.signal.throwIfAborted();
    if (response.type !== 'error') return response;
    throw new TypeError('fetch failed', { cause: new Error('other side closed') });
  };
  Object.defineProperty(globalThis, 'fetch', {
    value: wrapped,
    configurable: true,
    writable: true,
  });
  return () => Object.defineProperty(globalThis, 'fetch', descriptor);
}
