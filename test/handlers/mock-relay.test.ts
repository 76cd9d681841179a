import { fromXml, loadRelay, toXml } from 'specimen-kit';
import { fixture } from 'specimen-kit/fixtures';
import { type MockRelayOptions, mockRelay } from 'specimen-kit/msw';
import { expect, test, vi } from 'vitest';
import { intercepting, post, SHIPPING } from '../support/relay.ts';

const relay = loadRelay(SHIPPING);
const [received, forwarded, confirmed] = [
  'service.request',
  'carrier.request',
  'service.response',
].map((name) => relay.entity(name));
const [order, booking] = [fixture(received), fixture(forwarded)];
const CARRIER = relay.upstreams[0].url;
const place = (value = order) => post(relay.service.url, toXml(received, value));

function mocked(options?: MockRelayOptions) {
  const mock = mockRelay(relay, options);
  intercepting(...mock.handlers);
  return mock;
}

test('the mocked service calls the mocked upstream, and values are carried all the way', async () => {
  const mock = mocked();
  const answer = fromXml(confirmed, await (await place()).text());
  const [{ request, response }] = mock.callsTo('carrier');
  expect(mock.calls.map(({ endpoint, status }) => [endpoint, status])).toEqual([
    ['service', 200],
    ['carrier', 200],
  ]);
  expect(request.value).toMatchObject({ destination: order.shipTo, lines: order.lines });
  expect(answer).toMatchObject({ ...response.value, shipTo: order.shipTo, billTo: order.billTo });
  expect(answer.orderId).toBe(request.value.orderId);
});

test('an invalid request gets 400 with its violations, and goes no further', async () => {
  const mock = mocked();
  const response = await post(
    relay.service.url,
    toXml(received, { ...order, lines: [] }, { validate: false }),
  );
  expect(response.status).toBe(400);
  expect(await response.text()).toContain('<violation path="lines" rule="required">');
  expect(mock.calls).toMatchObject([
    { request: { valid: false, violations: [{ path: 'lines' }] } },
  ]);
});

test.each([
  ['', {}, 'is empty'],
  ['{"a":', {}, 'not valid JSON'],
  [Uint8Array.of(0x22, 0xe9, 0x22), {}, 'not UTF-8'],
  ['{}', { 'content-type': 'application/json; charset=klingon' }, 'klingon'],
  ['{}', { 'content-type': 'text/xml' }, 'not application/json'],
])('says what is wrong with the body %j', async (body, headers, cause) => {
  mocked();
  const response = await post(CARRIER, body, headers);
  expect(response.status).toBe(400);
  expect((await response.json()).violations[0].message).toContain(cause);
});

test('honours the charset of a request', async () => {
  const mock = mocked();
  const body = Buffer.from(JSON.stringify({ ...booking, note: 'café' }), 'latin1');
  await post(CARRIER, body, { 'content-type': 'application/json; Charset="ISO-8859-1"' });
  expect(mock.calls[0].request.value.note).toBe('café');
});

test('the answer depends on the request and the seed alone', async () => {
  const server = intercepting(...mockRelay(relay).handlers);
  const book = async (value: object) => (await post(CARRIER, value)).text();
  const first = await book(booking);
  expect(await book({ ...booking, note: 'other' })).not.toBe(first);
  expect(await book(Object.fromEntries(Object.entries(booking).reverse()))).toBe(first);
  server.use(...mockRelay(relay, { seed: 1 }).handlers);
  expect(await book(booking)).not.toBe(first);
});

test('overrides hold once or always, by value or function, until a reset', async () => {
  const mock = mocked();
  const fee = async () => fromXml(confirmed, await (await place()).text()).fee;
  const usual = await fee();
  mock.override('carrier.response', { fee: 1 });
  mock.override('carrier.response', ({ lines }) => ({ fee: lines.length + 0.5 }), { times: 1 });
  mock.override('carrier.request', { lines: [{ quantity: 7 }] }, { times: 1 });
  expect([await fee(), await fee(), await fee()]).toEqual([1.5, 1, 1]);
  expect(mock.callsTo('carrier')[1].request.value.lines).toEqual([
    { ...order.lines[0], quantity: 7 },
  ]);
  mock.reset();
  expect(mock.calls).toEqual([]);
  expect(await fee()).toBe(usual);
});

test('an override may give a whole response, and one that fails is told of', async () => {
  const onWarning = vi.fn();
  const mock = mocked({ onWarning });
  mock.override('carrier.response', () => new Response('gone', { status: 410 }), { times: 1 });
  mock.override('carrier.response', () => ({ fee: -1 }));
  expect((await post(CARRIER, booking)).status).toBe(410);
  expect((await post(CARRIER, booking)).status).toBe(500);
  expect(onWarning.mock.calls[0][0].message).toContain('fee');
});

test('fails so many times, then succeeds', async () => {
  const mock = mocked();
  mock.fail('carrier', 503, { times: 2 });
  mock.fail('carrier', { status: 429, headers: { 'Retry-After': '3' }, delay: 1 }, { times: 1 });
  const responses = [];
  for (let call = 0; call < 4; call++) responses.push(await post(CARRIER, booking));
  expect(responses.map(({ status }) => status)).toEqual([503, 503, 429, 200]);
  expect(responses[2].headers.get('retry-after')).toBe('3');
});

test.each([
  ['empty', 'is empty'],
  ['cut-off', 'not valid JSON'],
  ['malformed', 'not valid JSON'],
  ['invalid', 'orderId: expected a UUID'],
] as const)(
  'the fault %s spoils the answer, and the mocked service gives 502',
  async (fault, cause) => {
    const mock = mocked();
    mock.fail('carrier', fault);
    expect((await place()).status).toBe(502);
    expect(mock.callsTo('carrier')[0].response.violations[0].message).toContain(cause);
  },
);

test('breaks the connection, or sends the wrong type', async () => {
  const mock = mocked();
  mock.fail('carrier', 'network-error', { times: 1 });
  mock.fail('carrier', 'wrong-content-type');
  await expect(post(CARRIER, booking)).rejects.toThrow(TypeError);
  expect((await post(CARRIER, booking)).headers.get('content-type')).toContain('text/html');
});

test('a hang lasts until the caller gives up, or a reset', async () => {
  const mock = mocked({ timeout: 10 });
  mock.fail('carrier', 'hang');
  expect((await place()).status).toBe(504);
  const pending = post(CARRIER, booking);
  await vi.waitFor(() => expect(mock.callsTo('carrier')).toHaveLength(2), 20_000);
  expect(mock.calls.at(-1)).toMatchObject({ fault: 'hang', status: undefined });
  mock.reset();
  await expect(pending).rejects.toThrow(TypeError);
});

test('the service alone makes up what its upstream would say, and a wrong method is refused', async () => {
  const mock = mocked({ only: 'service' });
  expect(await (await place()).text()).toMatchEntity(confirmed);
  expect(mock.calls).toHaveLength(1);
  const response = await fetch(relay.service.url);
  expect([response.status, response.headers.get('allow')]).toEqual([405, 'POST']);
});

test('refuses wrong arguments at once', () => {
  const mock = mockRelay(relay, { only: ['carrier'] });
  expect(() => mockRelay('relay.yaml' as never)).toThrow('loadRelay');
  expect(() => mockRelay(relay, { only: 'carier' })).toThrow('Did you mean "carrier"?');
  expect(() => mock.override('carrier.respons', {})).toThrow('Did you mean "carrier.response"?');
  expect(() => mock.override('carrier.request', {})).toThrow('sent by your code');
  expect(() => mock.override('carrier.response', { fee: 'free' })).toThrow('fee');
  expect(() => mock.fail('carrier', 'hung' as never)).toThrow('Did you mean "hang"?');
  expect(() => mock.fail('carrier', 42)).toThrow('from 200 to 599');
  expect(() => mock.fail('carrier', 500, { times: -1 })).toThrow('"times"');
});
