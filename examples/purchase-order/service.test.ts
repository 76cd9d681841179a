// The real service, with its upstream mocked.
import * as fc from 'fast-check';
import { setupServer } from 'msw/node';
import { loadRelay } from 'specimen-kit';
import { arbitrary } from 'specimen-kit/arbitraries';
import { checkRelay } from 'specimen-kit/check';
import { fixture } from 'specimen-kit/fixtures';
import { mockRelay } from 'specimen-kit/msw';
import 'specimen-kit/vitest';
import { afterAll, afterEach, expect, test } from 'vitest';
import { sendOrder } from './client.ts';
import { startService } from './server.ts';

const relay = loadRelay(new URL('relay.yaml', import.meta.url));
const received = relay.entity('service.request');
const service = await startService({
  fulfilmentUrl: 'http://127.0.0.1:4000/fulfilments',
  patience: 2000,
});

const upstream = mockRelay(relay, { only: 'fulfilment' });
const server = setupServer(...upstream.handlers);
// Calls to the service itself pass through. MSW 2 reads the first key, MSW 3 the second.
const bypass = { onUnhandledRequest: 'bypass', onUnhandledFrame: 'bypass' } as const;
server.listen(bypass);

afterEach(() => upstream.reset());
afterAll(() => {
  server.close();
  service.close();
});

test('an order is totalled, forwarded and confirmed', async () => {
  const items = [
    { quantity: 3, us_price: 0.1 },
    { quantity: 1, us_price: 20 },
  ];
  const order = fixture(received, { overrides: { items } });
  upstream.override('fulfilment.response', { carrier: 'UPS' });

  const confirmed = await sendOrder(order, service.url);

  expect(confirmed).toMatchObject({ ...order, total: 20.3, carrier: 'UPS' });
  expect(upstream.calls[0]?.request.value).toMatchEntity(relay.entity('fulfilment.request'));
});

test('every order goes to the address that it names', async () => {
  await fc.assert(
    fc.asyncProperty(arbitrary(received), async (order) => {
      await sendOrder(order, service.url);

      expect(upstream.calls.at(-1)?.request.value?.destination).toEqual(order.ship_to);
    }),
    { seed: 1 },
  );
});

test('the service keeps to the whole relay', { timeout: 120_000 }, async () => {
  const report = await checkRelay(relay, { service: service.url, seed: 1 });

  expect(report.checks.filter(({ status }) => status !== 'passed')).toEqual([]);
});
