import { join } from 'node:path';
import { loadRelay, parseRelay } from 'specimen-kit';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.ts';
import { relayOf, SHIPPING } from '../support/relay.ts';
import { thrownBy } from '../support/thrown.ts';

const NOTE = 'Note: { Fields: { Text*:, Created At: } }';

test('loads endpoints, stages and their entities', () => {
  const relay = loadRelay(SHIPPING, { urls: { carrier: 'http://127.0.0.1:1/b/{id}' } });
  expect(relay.service).toMatchObject({
    method: 'POST',
    status: 200,
    url: 'http://orders.test/orders',
  });
  expect(relay.upstreams).toMatchObject([{ name: 'carrier', url: 'http://127.0.0.1:1/b/:id' }]);
  expect(`${relay.entity('carrier.response')}`).toBe('Entity<Order (booked)>');
  expect(relay.entity('service.request').fields.map(({ key }) => key)).toContain('placedAt');
});

test('a URL that is given without a path keeps the written one', () => {
  const urlWith = (service: string) =>
    parseRelay('service: { url: "https://a.test/b/{id}?v=1" }', { urls: { service } }).service.url;
  expect(urlWith('http://127.0.0.1:1')).toBe('http://127.0.0.1:1/b/:id?v=1');
  expect(urlWith('http://127.0.0.1:1/')).toBe('http://127.0.0.1:1/b/:id?v=1');
  expect(urlWith('http://127.0.0.1:1/c')).toBe('http://127.0.0.1:1/c');
});

test("the options of a catalog apply, and win over the file's", () => {
  const { fields } = loadRelay(SHIPPING, { keys: 'snake' }).entity('service.request');
  expect(fields.map(({ key }) => key)).toContain('placed_at');
});

test('reads a file as Windows saves it', () => {
  const text =
    '\ufeffentities: .\r\nservice:\r\n  url: http://a.test\r\n  method: put\r\n  request: { entity: note, envelope: soap12 }\r\n';
  const folder = folderWith({ 'relay.yaml': Buffer.from(text, 'utf16le'), 'note.entity': NOTE });
  expect(loadRelay(join(folder, 'relay.yaml')).service).toMatchObject({
    method: 'PUT',
    request: { format: 'xml' },
  });
});

test('reports every problem at once, each with its line', () => {
  const yaml = `service:
  url: localhost:3000
  request: { entity: Nite, format: xml }
  response: { entity: Note, format: jsn, changes: [Txt] }
upstream: {}`;
  expect(
    thrownBy(() => relayOf(yaml, [NOTE])).problems.map(({ line, message }) => `${line} ${message}`),
  ).toEqual([
    expect.stringMatching(/^2 Expected a URL/),
    '3 Unknown entity "Nite". Did you mean "Note"?',
    expect.stringMatching(/^4 Unknown value "jsn".*Did you mean "json"/),
    '4 Note has no field "Txt". Did you mean "Text"?',
    expect.stringMatching(/^5 Unknown key "upstream".*Did you mean "upstreams"/),
  ]);
});

test.each([
  ['', 'needs a "service"'],
  ['service:', 'needs a "url"'],
  ['service: text', 'Expected a map'],
  ['service: { url: "http://u:p@a.test" }', 'user name or a password'],
  ['service: { url: "ftp://u:p@a.test" }', 'user name or a password'],
  ['service: { url: "http://a.test/rates?zip=:zip" }', 'a parameter in its query'],
  ['service: { url: "http://a.test/rates?zip={zip}&v=1" }', 'a parameter in its query'],
  ['service: { url: "http://a.test/files/*" }', 'Expected a URL'],
  ['service: { url: "" }', 'Expected a URL'],
  ['service: { url: http://a.test, status: 404 }', 'from 200 to 299'],
  ['service: { url: http://a.test, request: {} }', 'needs an "entity" or a "schema"'],
  ['service: { url: http://a.test, request: { entity: Note } }', 'needs a "format": xml or json'],
  [
    'service: { url: http://a.test, request: { entity: Note, presenter: x, format: xml } }',
    'Unknown presenter',
  ],
  [
    'service: { url: http://a.test, request: { entity: Note, envelope: soap11, format: json } }',
    'Unknown value "json"',
  ],
  [
    'service: { url: http://a.test, method: GET, request: { entity: Note, format: xml } }',
    'has no body',
  ],
  [
    'service: { url: http://a.test, status: 204, response: { entity: Note, format: xml } }',
    'has no body',
  ],
  [
    'service: { url: http://a.test, action: go, request: { entity: Note, format: xml } }',
    'is for SOAP',
  ],
  ['service: { url: http://a.test, request: { schema: none.yaml } }', 'no such file'],
  [
    'service: { url: http://a.test, request: { entity: Note, format: xml, root: a } }',
    'is for schemas',
  ],
  [
    '{ service: { url: "http://a.test/:a" }, upstreams: { b: { url: "http://a.test/:b" } } }',
    'No request could tell',
  ],
  [
    '{ service: { url: http://a.test }, upstreams: { service: { url: http://b.test } } }',
    'cannot be named',
  ],
])('refuses %j', (yaml, cause) => {
  expect(thrownBy(() => relayOf(yaml, [NOTE])).message).toContain(cause);
});

test('refuses wrong arguments', () => {
  expect(() => loadRelay(SHIPPING, { url: {} } as never)).toThrow('Did you mean "urls"?');
  expect(() => loadRelay(SHIPPING, { urls: { carier: 'http://a.test' } })).toThrow(
    'Did you mean "carrier"?',
  );
  expect(() => loadRelay(SHIPPING).entity('service.reqest')).toThrow(
    'Did you mean "service.request"?',
  );
  expect(() =>
    parseRelay('service: { url: http://a.test, request: { entity: A, format: xml } }'),
  ).toThrow('needs "entities"');
});
