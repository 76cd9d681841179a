// The client, with the service itself mocked.
import { setupServer } from 'msw/node';
import { loadRelay } from 'specimen-kit';
import { fixture } from 'specimen-kit/fixtures';
import { mockRelay } from 'specimen-kit/msw';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { sendOrder } from './client.ts';

const relay = loadRelay(new URL('relay.yaml', import.meta.url));
const order = fixture(relay.entity('service.request'));
const mock = mockRelay(relay);
const server = setupServer(...mock.handlers);

beforeAll(() => server.listen());
afterEach(() => mock.reset());
afterAll(() => server.close());

test('the client gets its order back, with a tracking number', async () => {
  const confirmed = await sendOrder(order);

  expect(confirmed).toMatchObject({ ...order, tracking_number: expect.stringMatching(/US$/) });
});

test('the client reports an outage, and can try again', async () => {
  mock.fail('service', 503, { times: 1 });

  await expect(sendOrder(order)).rejects.toThrow('503');
  await expect(sendOrder(order)).resolves.toHaveProperty('order_id');
});
