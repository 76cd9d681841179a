import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { loadRelay } from 'specimen-kit';
import { type CheckOptions, checkRelay, formatReport } from 'specimen-kit/check';
import { expect, onTestFinished, test } from 'vitest';
import { toCurl } from '../../matchers/check/curl.ts';
import { folderWith } from '../support/folder.ts';
import { listen } from '../support/loopback.ts';
import { relayOf } from '../support/relay.ts';

const COUNT =
  'Count: { Fields: { Amount*: { Type: Integer, Minimum Value: 0, Maximum Value: 9 } } }';
const ECHO =
  'service: { url: http://a.test, request: &s { entity: Count, format: json }, response: *s }';
const { relay } = relayOf(ECHO, [COUNT]);
const echo = async (request: Request) => Response.json(await request.json());
const refusing = (refuses: (value) => boolean) => async (request: Request) => {
  const value = await request.json();
  return Response.json(value, { status: refuses(value) ? 400 : 200 });
};

const run = (target, options: CheckOptions) =>
  checkRelay(target, { seed: 1, runs: 10, timeout: 30_000, ...options }).catch(
    (error) => error.report ?? Promise.reject(error),
  );

test('two causes of one status are two failures', async () => {
  const service = refusing(({ amount }) => amount === 0 || amount === 9);
  const { failures } = await run(relay, { service, checks: ['valid-requests'] });
  expect(failures.map(({ message }) => message.slice(-5)).sort()).toEqual(['is 0.', 'is 9.']);
});

test('says which checks had nothing to try', async () => {
  const { checks } = await run(relay, { service: echo, skip: ['invalid-requests'] });
  expect(checks.filter(({ status }) => status === 'skipped').map(({ name }) => name)).toEqual([
    'spelling',
    'upstream-faults',
  ]);
});

test('a check that could judge nothing does not pass', async () => {
  const { failures } = await run(relay, {
    service: refusing(() => true),
    checks: ['carried-fields'],
  });
  expect(failures).toMatchObject([
    { message: 'The check could not be made, as the service answered 400.' },
  ]);
});

test('a valid request that fails only during another check is reported too', async () => {
  let broken = false;
  const { failures } = await run(relay, {
    service: refusing(({ amount }) => broken && amount > 4),
    checks: ['valid-requests', 'concurrency'],
    onProgress: (check) => {
      broken = check === 'concurrency';
    },
  });
  expect(failures).toMatchObject([{ check: 'valid-requests', stage: 'service.response' }]);
});

test('a service that never answers costs one timeout', async () => {
  let calls = 0;
  const { failures } = await run(relay, { service: () => new Promise(() => calls++), timeout: 50 });
  expect([calls, failures.length]).toEqual([1, 1]);
});

test('overrides keep to rules that the spec lacks, and rules can be tolerated', async () => {
  const overrides = { 'service.request': ({ amount }) => ({ amount: amount | 1 }) };
  const service = refusing(({ amount }) => amount % 2 === 0);
  expect((await run(relay, { service, overrides, checks: ['valid-requests'] })).passed).toBe(true);
  const { failures } = await run(relay, {
    service: echo,
    checks: ['invalid-requests'],
    tolerate: ['format', 'required', 'type', 'minimum', 'unknown-field'],
  });
  expect(failures.map(({ message }) => /rule "(.*?)"/.exec(message)[1])).toEqual(['maximum']);
  expect(failures[0].message).toContain('add "maximum" to "tolerate"');
});

test('the function of an override may give nothing', async () => {
  const overrides = { 'service.request': () => undefined };
  const report = await run(relay, { service: echo, overrides, checks: ['valid-requests'] });
  expect(formatReport(report)).toContain('The service passed');
  expect(() => formatReport(new Error() as never)).toThrow('the "report" of its error');
});

test('no two requests share a unique value', async () => {
  const unique = relayOf(ECHO, ['Count: { Fields: { ID*: { Identifier: true }, Note: } }']).relay;
  const seen = new Set();
  const service = refusing(({ id }) => seen.size === seen.add(id).size);
  expect((await run(unique, { service, checks: ['valid-requests'], runs: 30 })).failures).toEqual(
    [],
  );
});

test('sends headers, and keeps their values out of the report', async () => {
  const seen = new Set();
  const service = (request: Request) =>
    new Response('', { status: seen.add(request.headers.get('x-key')) && 500 });
  const report = await run(relay, {
    service,
    headers: { 'X-Key': 'hush' },
    checks: ['valid-requests'],
  });
  expect([...seen]).toEqual(['hush']);
  expect(JSON.stringify(report)).not.toContain('hush');
  expect(report.failures[0].curl).toContain('"$X_KEY"');
});

test.each(["it's $HOME `x` \\", "a\r\n\t'é\u2028\\n"])(
  'a shell reads the body %j back from the curl command',
  (body) => {
    const command = toCurl(
      { method: 'POST', url: 'http://a.test/', headers: {}, body } as never,
      [],
    );
    const script = `curl() { printf %s "\${@: -1}"; }; ${command}`;
    expect(execFileSync('bash', ['-c', script], { encoding: 'utf8' })).toBe(body);
  },
);

const PARTS = [
  'Part: { Fields: { ID*: { Type: Integer }, Name*: { Maximum Length: 5 } } }',
  'Price: { Fields: { Cents*: { Type: Integer } } }',
  'Offer: { Fields: { Part*: { Type: Part }, Price*: { Type: Price } } }',
];
const LOOKUP = `service: { url: "http://a.test/offers/:id", method: GET, response: { entity: Offer, format: json } }
upstreams:
  parts: { url: "http://parts.test/:id", method: GET, response: { entity: Part, format: json } }
  prices: { url: http://prices.test/now, method: GET, response: { entity: Price, format: json } }`;
const lookup =
  (idOf = (id: string) => id, prices = 'http://prices.test/now') =>
  async (request: Request) => {
    const get = async (url: string) => {
      const response = await fetch(url);
      return response.ok ? response.json() : Promise.reject(new Error(url));
    };
    const [part, price] = await Promise.all([
      get(`http://parts.test/${idOf(request.url.split('/').at(-1))}`),
      get(prices),
    ]);
    return Response.json({ part, price });
  };

test('checks GET, path parameters and upstreams that are called side by side', async () => {
  const target = relayOf(LOOKUP, PARTS).relay;
  const faults = [500, 'network-error', 'cut-off'] as const;
  expect((await run(target, { service: lookup(), faults })).failures).toEqual([]);
  expect(
    (await run(target, { service: lookup((id) => `${id}0`), checks: ['carried-fields'] })).failures,
  ).toMatchObject([{ stage: 'parts.request', field: ':id' }]);
  const astray = await run(target, {
    service: lookup(undefined, 'http://prices.test/then'),
    checks: ['messages'],
  });
  expect(astray.failures.map(({ message }) => message.slice(0, 45))).toEqual([
    'No valid request led to a call to "prices" at',
    'The service called GET http://prices.test/the',
  ]);
});

test('a SOAP fault is a refusal, whatever its status', async () => {
  const soap = relayOf(ECHO.replace('format: json', 'envelope: soap11'), [COUNT]).relay;
  const fault =
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault/></s:Body></s:Envelope>';
  const { checks } = await run(soap, {
    service: () => new Response(fault),
    checks: ['valid-requests', 'invalid-requests'],
  });
  expect(checks.map(({ status }) => status)).toEqual(['failed', 'passed']);
});

test.each([
  ['<soap:Body>', 'another prefix on the SOAP envelope'],
  [/Envelope[^>]*>\s*<\w+:Body/, 'an empty SOAP header'],
  [/(Envelope[^>]*|Header\/)></, 'indentation'],
  [/^<\?xml/, 'no XML declaration'],
])('finds a SOAP service that relies on %s', async (habit, quirk) => {
  const soap = relayOf(ECHO.replace('format: json', 'envelope: soap11'), [COUNT]).relay;
  const service = async (request: Request) => {
    const body = await request.text();
    return new Response(body, { status: body.match(habit) ? 200 : 500 });
  };
  const { failures } = await run(soap, { service, checks: ['spelling'], runs: 0 });
  expect(failures[0].message).toContain(`is not with ${quirk}.`);
});

const NAME = 'Count: { Fields: { Name*:, Note: } }';
const named = relayOf(ECHO, [NAME]).relay;

test('a fault of encoding is one failure, whatever the letter', async () => {
  const service = refusing((value) => /[^\0-\x7f]/.test(JSON.stringify(value)));
  const { failures } = await run(named, { service, checks: ['valid-requests'], runs: 100 });
  expect(failures).toMatchObject([{ message: expect.stringMatching(/is "é"\.$/) }]);
});

test.each([
  ['e\u0301', (text: string) => text.normalize(), 'Character 1 was U+0065, and is U+00E9.'],
  [
    'a'.repeat(300),
    (text: string) => text.slice(0, 255),
    'Character 256 was U+0061, and is absent.',
  ],
])('says where texts that look alike differ (%#)', async (name, change, words) => {
  const { failures } = await run(named, {
    service: async (request) => {
      const value = await request.json();
      return Response.json({ ...value, name: change(value.name) });
    },
    checks: ['carried-fields'],
    overrides: { 'service.request': { name } },
  });
  expect(failures[0].message).toContain(words);
});

const BY_NAME = `service: { url: http://a.test, request: { entity: Count, format: json } }
upstreams:
  keys: { url: "http://b.test/names/:name", method: GET, response: { entity: Key, format: json } }
  doors: { url: "http://b.test/keys/:key", method: GET }`;
const byName = relayOf(BY_NAME, [NAME, 'Key: { Fields: { Key*: } }']).relay;

test("sends nothing that an upstream's path could not hold", async () => {
  const service = async (request: Request) => {
    const { name } = await request.json();
    const { key } = await (await fetch(`http://b.test/names/${encodeURIComponent(name)}`)).json();
    return fetch(`http://b.test/keys/${encodeURIComponent(key)}`);
  };
  const checks = ['valid-requests', 'messages', 'carried-fields'] as const;
  expect((await run(byName, { service, checks })).failures).toEqual([]);
});

test('an invalid request must not reach an upstream, at whatever path', async () => {
  const service = () => fetch('http://b.test/names/');
  const { failures } = await run(byName, { service, checks: ['invalid-requests'], runs: 0 });
  expect(failures[0].message).toContain('called GET http://b.test/names/ and answered 404');
});

test('says why a call is for no endpoint', async () => {
  const service = () => fetch('http://b.test/keys/1', { method: 'PUT' });
  const { failures } = await run(byName, { service, checks: ['messages'], runs: 0 });
  expect(failures.at(-1).message).toContain('Expected GET here, not PUT.');
});

test('a URL of the service may have parameters in braces', async () => {
  const paths = new Set();
  const { origin, close } = await listen(({ url }, response) => response.end(paths.add(url) && ''));
  onTestFinished(async () => void (await close()));
  const target = relayOf('service: { url: http://a.test, method: GET }', [COUNT]).relay;
  await run(target, { service: `${origin}/a/{id}`, checks: ['valid-requests'], runs: 0 });
  expect([...paths]).toEqual(['/a/1']);
});

test('sends and shrinks the documents of a schema', async () => {
  const folder = folderWith({
    'relay.yaml': 'service: { url: http://a.test, request: { schema: feed.yaml, root: feed } }',
    'feed.yaml': 'schemas: { items: { array_of: item, title: { path: title } } }',
  });
  const service = async (request: Request) =>
    new Response('', {
      status: (await request.text()).match(/<(\w+:)?item\b/g)?.length === 1 ? 500 : 200,
    });
  const { failures } = await run(loadRelay(join(folder, 'relay.yaml')), {
    service,
    checks: ['valid-requests'],
    runs: 30,
  });
  expect(failures).toHaveLength(1);
  expect(failures[0].messages[0].body.length).toBeLessThan(110);
});

test.each([
  [{ check: [] }, 'Did you mean "checks"?'],
  [{ checks: ['speling'] }, 'Did you mean "spelling"?'],
  [{ checks: [] }, 'No check is left'],
  [{ runs: -1 }, '"runs"'],
  [{ service: 'localhost:3000' }, 'a fetch handler or a URL'],
  [{ service: () => 'ok' }, 'must give a Response'],
  [{ service: Object.assign(() => {}, { listen() {} }) }, 'Let it listen'],
  [{ checks: ['spelling'] }, 'None of the chosen checks applies: spelling, as the request is not'],
  [{ headers: { 'X-Key': undefined } }, 'The header "X-Key" has no value'],
  [{ faults: [{ headers: { 'a b': 'c' } }] }, 'The header "a b"'],
  [{ faults: [new Error()] }, 'A fault is a status'],
  [{ overrides: { 'service.request': async () => ({}) } }, 'is not async'],
  [{ faults: ['hung'] }, 'Did you mean "hang"?'],
  [{ tolerate: ['maximun'] }, 'Did you mean "maximum"?'],
  [{ overrides: { 'service.response': {} } }, 'Unknown option "service.response"'],
  [{ overrides: { 'service.request': { amount: 10 } } }, 'make a message invalid'],
])('refuses the options %j', async (options, cause) => {
  await expect(checkRelay(relay, { service: echo, ...options } as never)).rejects.toThrow(cause);
});
