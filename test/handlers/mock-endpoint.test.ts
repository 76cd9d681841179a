import { extract, parseEntities, parseSchema } from 'specimen-kit';
import { mockEndpoint, mockRelay } from 'specimen-kit/msw';
import { describe, expect, test } from 'vitest';
import { intercepting, post, relayOf } from '../support/relay.ts';

const ENTITIES = [
  'Part: { XML Namespace: "urn:p", Fields: { Part ID*: { Type: Integer }, Name*: } }',
  'Ping: { Fields: { Text*: } }',
];
const catalog = parseEntities(...ENTITIES);
const [part, ping] = [catalog.get('Part'), catalog.get('Ping')];

test('a path parameter is carried to the field of its name, and judged by it', async () => {
  const mock = mockEndpoint({
    method: 'GET',
    url: new URL('http://127.0.0.1:9999/parts/{part_id}.json'),
    response: { entity: part, format: 'json' },
  });
  intercepting(...mock.handlers);
  expect(await (await fetch('http://localhost:9999/parts/42.json?x=1')).json()).toMatchObject({
    part_id: 42,
  });
  expect((await fetch('http://127.0.0.1:9999/parts/a%20b.json')).status).toBe(400);
  expect(mock.calls.map(({ params }) => params)).toEqual([{ part_id: '42' }, { part_id: 'a b' }]);
});

test('endpoints share a URL by method, and may have no bodies', async () => {
  const url = 'http://parts.test/parts';
  const remove = mockEndpoint({ url, method: 'delete', status: 204 });
  const add = mockEndpoint({
    url,
    status: 201,
    request: { entity: part, format: 'json', allowUnknown: true },
  });
  intercepting(...remove.handlers, ...add.handlers);
  expect((await post(url, { part_id: 1, name: '', more: 1 })).status).toBe(201);
  expect((await fetch(url, { method: 'DELETE' })).status).toBe(204);
  expect(() => add.override({})).toThrow('no "response"');
  expect(() => add.fail('empty')).toThrow('no "response"');
});

test('the Response of an override keeps its bytes', async () => {
  const url = 'http://parts.test/ping';
  const mock = mockEndpoint({ url, response: { entity: ping, format: 'xml' } });
  const bytes = Buffer.from('<Ping><Text>Grüße</Text></Ping>', 'latin1');
  const headers = { 'content-type': 'text/xml; charset=iso-8859-1' };
  mock.override(() => new Response(bytes, { headers }));
  intercepting(...mock.handlers);
  expect(Buffer.from(await (await post(url, '')).arrayBuffer())).toEqual(bytes);
  expect(mock.calls[0].response.value).toEqual({ text: 'Grüße' });
});

test('says so if a body in UTF-8 declares another charset', async () => {
  const url = 'http://parts.test/ping';
  intercepting(...mockEndpoint({ url, request: { entity: ping, format: 'json' } }).handlers);
  const headers = { 'content-type': 'application/json; charset=iso-8859-1' };
  expect(await (await post(url, { text: 'Grüße' }, headers)).text()).toContain(
    'is UTF-8, but declares another encoding',
  );
});

test('refuses a body past the size limit', async () => {
  const url = 'http://parts.test/parts';
  intercepting(
    ...mockEndpoint({ url, request: { entity: ping, format: 'json' } }, { limits: { size: 20 } })
      .handlers,
  );
  const response = await post(url, { text: 'x'.repeat(50) });
  expect([response.status, (await response.json()).error]).toEqual([
    413,
    expect.stringContaining('"size" limit'),
  ]);
});

test('refuses a wrong definition', () => {
  expect(() => mockEndpoint({ url: '/parts' })).toThrow('Expected a URL');
  expect(() =>
    mockEndpoint({ url: 'http://a.test', request: { entity: 'Part' as never } }),
  ).toThrow('catalog.get');
  expect(() => mockEndpoint({ url: 'http://a.test', request: part as never })).toThrow(
    '{ entity, format }',
  );
  expect(() => mockEndpoint({ url: 'http://a.test', reponse: {} } as never)).toThrow(
    'Did you mean "response"?',
  );
});

describe.each([
  ['soap11', 'http://schemas.xmlsoap.org/soap/envelope/', 500, 'soap:Client', 'soap:Server'],
  ['soap12', 'http://www.w3.org/2003/05/soap-envelope', 400, 'soap:Sender', 'soap:Receiver'],
] as const)('%s', (envelope, uri, status, byClient, byServer) => {
  const url = 'http://soap.test/ws';
  const PART = '<p:Part><p:PartID>7</p:PartID><p:Name>a</p:Name></p:Part>';
  const PING = '<Ping><Text>hi</Text></Ping>';
  const call = (content: string, action = '') =>
    post(
      url,
      `<e:Envelope xmlns:e="${uri}" xmlns:p="urn:p"><e:Header/><e:Body>${content}</e:Body></e:Envelope>`,
      envelope === 'soap11'
        ? { soapaction: `"${action}"` }
        : { 'content-type': `application/soap+xml; action="${action}"` },
    );
  const operation = (entity, action?: string) =>
    mockEndpoint({ url, action, request: { entity, envelope }, response: { entity, envelope } });

  test('tells operations apart by action, or else by body element', async () => {
    const mocks = [operation(ping), operation(part, 'urn:add'), operation(part, 'urn:drop')];
    intercepting(...mocks.flatMap(({ handlers }) => handlers));
    const answer = await (await call(PART, 'urn:drop')).text();
    await call(PING);
    expect(answer).toHaveXPath('/Envelope/Body/Part/PartID', '7');
    expect(answer).toContain(uri);
    expect(mocks.map(({ calls }) => calls.length)).toEqual([1, 0, 1]);
  });

  test('answers with faults', async () => {
    const mock = operation(ping);
    intercepting(...mock.handlers);
    for (const response of [await call('<Ping/>'), await call(''), await post(url, PING)]) {
      expect([response.status, await response.text()]).toEqual([
        status,
        expect.stringContaining(byClient),
      ]);
    }
    mock.fail(500);
    expect(await (await call(PING)).text()).toContain(byServer);
  });

  test('a relay routes by body element, and refuses an unknown operation', async () => {
    const endpoint = (entity: string) =>
      `{ url: "${url}", request: { entity: ${entity}, envelope: ${envelope} } }`;
    const { relay } = relayOf(
      `{ service: { url: http://a.test }, upstreams: { part: ${endpoint('Part')}, ping: ${endpoint('Ping')} } }`,
      ENTITIES,
    );
    const mock = mockRelay(relay);
    intercepting(...mock.handlers);
    await call(PING);
    await call(PART);
    expect(mock.calls.map(({ endpoint, status }) => `${endpoint} ${status}`)).toEqual([
      'ping 200',
      'part 200',
    ]);
    expect(await (await call('<Other/>')).text()).toContain('No operation here');
  });

  test('a schema reads the element in the body', async () => {
    const mock = mockEndpoint({
      url,
      request: { schema: parseSchema('schemas: { name: { path: /Part/Name } }'), envelope },
    });
    intercepting(...mock.handlers);
    await call(PART);
    expect(mock.calls[0].request.value).toEqual({ name: 'a' });
  });
});

describe('stages with a schema', () => {
  const url = 'http://feed.test/rates';
  const rows = parseSchema({
    name: 'rates',
    fields: [
      { name: 'code', csv_header: 'Code' },
      { name: 'rate', csv_header: 'Rate', type: 'float' },
    ],
  });

  test('read and answer CSV', async () => {
    const mock = mockEndpoint({ url, request: { schema: rows }, response: { schema: rows } });
    intercepting(...mock.handlers);
    mock.override((sent) => sent.map(({ code }) => ({ code, rate: 2.5 })));
    expect(extract(rows, await (await post(url, 'Code,Rate\nEUR,1\n')).text())).toEqual([
      { code: 'EUR', rate: 2.5 },
    ]);
    expect((await post(url, 'Code,Rate\nEUR,high\n')).status).toBe(400);
  });

  test('answer XML with the root and the namespace that the stage names', async () => {
    const schema = parseSchema('schemas: { title: { path: title }, by: { path: author } }');
    const response = { schema, root: 'feed', namespaces: { '': 'urn:f' } };
    const mock = mockEndpoint({ url, method: 'GET', response });
    intercepting(...mock.handlers);
    mock.override({ title: 'A & B' });
    const text = await (await fetch(url)).text();
    expect(text).toContain('<feed xmlns="urn:f">');
    expect(extract(schema, text)).toEqual({ title: 'A & B', by: expect.any(String) });
  });
});
