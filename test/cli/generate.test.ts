import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

function project() {
  const cwd = folderWith({
    'specs/order.entity': 'Order: { Fields: { Total: { Type: Currency }, Line*: { Type: Line } } }',
    'specs/line.entity': 'Line: { Fields: { Day: { Type: Date } } }',
    'specs/note.entity': 'Note: { Fields: { Text: } }',
    'specs/presenters/short/order.entity': 'Order: { Fields: { Line*: } }',
    'rows.yaml': 'name: rates\nfields: [{ name: rate, type: float, csv_header: Rate }]',
    'relay.yaml':
      'entities: specs\nservice: { url: "http://127.0.0.1:3000/orders", request: { entity: Order, format: xml } }',
  });
  return {
    generate: (line) => specimen(['generate', ...line.split(' ')], { cwd }),
    path: (name) => join(cwd, name),
    files: () =>
      readdirSync(join(cwd, 'out'), { recursive: true })
        .filter((name) => name.includes('.'))
        .sort(),
  };
}

test('xsd --out writes a folder for each presenter, in which every include resolves', () => {
  const { generate, path, files } = project();
  expect(generate('xsd specs --out out')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(files()).toEqual([
    'extended.xsd',
    'line.xsd',
    'note.xsd',
    'order.xsd',
    'short/extended.xsd',
    'short/line.xsd',
    'short/order.xsd',
  ]);
  const order = '<Order><Total>1</Total><Line><Day>2024-03-01</Day></Line></Order>';
  expect(order).toMatchXsd(path('out/order.xsd'));
  expect(order).not.toMatchXsd(path('out/short/order.xsd'));
  expect(order.replace('<Total>1</Total>', '')).toMatchXsd(path('out/short/order.xsd'));
});

test('xsd prints one schema, for the entities that a presenter changes', () => {
  const { stdout } = project().generate('xsd specs --presenter short');
  expect('<Order><Line/></Order>').toMatchXsd(stdout);
  expect('<Note/>').not.toMatchXsd(stdout);
});

test('files of one folder share what they embed', () => {
  const { generate, files } = project();
  generate('xsd specs/order.entity specs/line.entity --out out');
  expect(files().filter((name) => !name.includes('/'))).toEqual([
    'extended.xsd',
    'line.xsd',
    'order.xsd',
  ]);
});

test('--check reports changed, missing and left-over files, and writes nothing', () => {
  const { generate, path } = project();
  generate('xsd specs --out out');
  writeFileSync(
    path('out/order.xsd'),
    readFileSync(path('out/order.xsd'), 'utf8').replaceAll('\n', '\r\n'),
  );
  writeFileSync(path('out/own.xsd'), '<schema/>');
  expect(generate('xsd specs --out out --check')).toEqual({ status: 0, stdout: '', stderr: '' });

  writeFileSync(path('specs/line.entity'), 'Line: { Fields: { Day*: { Type: Date } } }');
  rmSync(path('specs/note.entity'));
  rmSync(path('out/short/line.xsd'));
  const { status, stdout, stderr } = generate('xsd specs --out out --check');
  expect(stdout).toContain(
    '-      <xs:element name="Day" type="dateType" minOccurs="0"/>\n+      <xs:element name="Day" type="dateType"/>',
  );
  expect(stdout).toContain('out/short/line.xsd  is missing.');
  expect(stdout).toContain('out/note.xsd  is no longer generated.');
  expect([status, stderr, existsSync(path('out/short/line.xsd'))]).toEqual([
    1,
    expect.stringContaining('out is stale'),
    false,
  ]);
});

test('the JSON kinds share a folder, and each warns of its own leftovers only', () => {
  const { generate, path, files } = project();
  generate('json-schema specs rows.yaml --out out');
  expect(generate('spectifly-json specs --out out').stderr).toBe('');
  expect(files()).toEqual(
    expect.arrayContaining(['rates.schema.json', 'short/order.schema.json', 'short/order.json']),
  );
  rmSync(path('specs/note.entity'));
  expect(generate('json-schema specs rows.yaml --out out').stderr).toMatch(
    /^warning: out.note.schema.json .*\n$/,
  );
  expect(generate('spectifly-json specs --out out').stderr).toMatch(
    /^warning: out.note.json .*\n$/,
  );
});

test.each([
  ['sql specs --dialect sqlite', /CREATE TABLE "orders"/],
  ['svg specs rows.yaml', /<svg[\s\S]*>rates</],
  ['types specs rows.yaml relay.yaml', /type OrderShort[\s\S]*type Stages[\s\S]*type RatesRow/],
  ['openapi relay.yaml', /"openapi": "3.1.0"[\s\S]*"\/orders"/],
])('%s', (line, output) => {
  expect(project().generate(line)).toEqual({
    status: 0,
    stdout: expect.stringMatching(output),
    stderr: '',
  });
});

test.each([
  ['xds specs', 'Did you mean "xsd"?'],
  ['spectifly-json specs specs/presenters/short/order.entity', 'the same name'],
  ['xsd specs --check', '--check needs --out'],
  ['xsd rows.yaml', 'not from extraction schemas'],
  ['json-schema specs rows.yaml', '--out DIR'],
])('%s is refused', (line, reason) => {
  expect(project().generate(line)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});
