import nodeHttp, { request as namedRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { http, passthrough } from 'msw';
import { checkRelay } from 'specimen-kit/check';
import { mockRelay } from 'specimen-kit/msw';
import { expect, onTestFinished, test } from 'vitest';
import { asListener, freeOrigin, listen } from '../support/loopback.ts';
import { intercepting, post, relayOf } from '../support/relay.ts';

const OPTIONS = {
  seed: 1,
  runs: 3,
  faults: [500, 'network-error'],
  skip: ['invalid-requests'],
  timeout: 30_000,
} as const;

const relayTo = (upstream: string) =>
  relayOf(
    `service: { url: http://a.test/in, request: &s { entity: Count, format: json }, response: *s }
upstreams: { next: { url: "${upstream}", request: *s, response: *s } }`,
    ['Count: { Fields: { Amount*: { Type: Integer } } }'],
  ).relay;

const CLIENTS = {
  fetch: (url: string, body: string) => post(url, body),
  'node:http': (url: string, body: string, httpRequest = nodeHttp.request) =>
    new Promise<Response>((resolve, reject) => {
      httpRequest(url, { method: 'POST' }, async (answer) =>
        resolve(new Response(await text(answer), { status: answer.statusCode })),
      )
        .on('error', reject)
        .end(body);
    }),
};
const proxy =
  (url: string, client = CLIENTS.fetch) =>
  async (request: Request) =>
    client(url, await request.text());

async function serving(handler: (request: Request) => Promise<Response>) {
  const { origin, close } = await listen(asListener(handler));
  onTestFinished(async () => void (await close()));
  return origin;
}

/** A real upstream, which counts the calls that reach it. */
async function realUpstream() {
  const reached: string[] = [];
  const origin = await serving(async ({ url }) => Response.json(reached.push(url)));
  return { url: `${origin}/out`, reached };
}

const byName = (url: string, body: string) => CLIENTS['node:http'](url, body, namedRequest);

test.each(Object.entries({ ...CLIENTS, 'a named import of node:http': byName }))(
  'catches the calls of a handler that uses %s',
  async (_, client) => {
    const [{ url, reached }, before] = [await realUpstream(), globalThis.fetch];
    await checkRelay(relayTo(url), { ...OPTIONS, service: proxy(url, client) });
    expect(reached).toEqual([]);
    expect(globalThis.fetch).toBe(before);
  },
);

test.each(Object.entries(CLIENTS))(
  "goes ahead of the suite's MSW server for %s, and leaves it working",
  async (name, client) => {
    const { url, reached } = await realUpstream();
    const relay = relayTo(url);
    const mock = mockRelay(relay);
    const server = intercepting(...mock.handlers);
    await checkRelay(relay, {
      ...OPTIONS,
      service: proxy(url, client),
      server: name === 'fetch' ? undefined : server,
    });
    expect(mock.calls).toEqual([]);
    await client(url, '{"amount":1}');
    expect([mock.calls.length, reached.length]).toEqual([1, 0]);
  },
);

test('plays an upstream on its port for a URL, and gives the port back', async () => {
  const url = `${await freeOrigin()}/out`;
  const service = await serving(proxy(url));
  await Promise.all([1, 2].map(() => checkRelay(relayTo(url), { ...OPTIONS, service })));
  await expect(post(url, '')).rejects.toMatchObject({
    cause: { code: expect.stringMatching(/ECONNREFUSED|UND_ERR_SOCKET|ECONNRESET/) },
  });
});

test.each([false, true])(
  'needs no port for a server in this process (own MSW server: %s)',
  async (hasServer) => {
    const { url, reached } = await realUpstream();
    const service = await serving(proxy(url));
    if (hasServer) intercepting(http.all(url, passthrough));
    await checkRelay(relayTo(url), { ...OPTIONS, service });
    expect(reached).toEqual([]);
  },
);

test('a service that dies is reported with the request that killed it', async () => {
  const { origin, close } = await listen(
    asListener(async (request) => {
      const value = await request.json();
      if (value.amount < 0) await close();
      return Response.json(value);
    }),
  );
  const { report } = await checkRelay(relayTo(await freeOrigin()), {
    ...OPTIONS,
    service: origin,
  }).catch((error) => error);
  expect(report.failures).toMatchObject([
    {
      message: expect.stringContaining('stopped listening'),
      curl: expect.stringContaining('{"amount":-'),
    },
  ]);
  expect(report.checks.filter(({ status }) => status === 'passed')).toEqual([]);
});

test('says so if the service is not running', async () => {
  const [service, upstream] = [await freeOrigin(), await freeOrigin()];
  await expect(checkRelay(relayTo(upstream), { service })).rejects.toThrow(
    `Cannot reach the service at ${service}/in`,
  );
});
