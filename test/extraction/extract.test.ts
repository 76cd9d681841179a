import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { DOMParser } from '@xmldom/xmldom';
import { extract, loadSchema, parseSchema } from 'specimen-kit';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';

const tree = parseSchema('schemas: { towns: { array_of: town, name: . } }');
const xml = '<x><town>Malmö</town></x>';

test.each([
  ['text with a byte-order mark', `\ufeff${xml}`],
  ['UTF-8', Buffer.from(xml)],
  ['an ArrayBuffer', new TextEncoder().encode(xml).buffer],
  ['UTF-16', Buffer.from(`\ufeff${xml}`, 'utf16le')],
  ['declared Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1')],
  ['a DOM', new DOMParser().parseFromString(xml, 'text/xml')],
])('reads %s', (_, input) => {
  expect(extract(tree, input)).toEqual({ towns: [{ name: 'Malmö' }] });
});

test('a schema with paths and headers reads XML and CSV', () => {
  const schema = parseSchema('fields: [{ name: town, xpath: //town, csv_header: town }]');
  expect([xml, 'town\nMalmö\n'].map((input) => extract(schema, input))).toEqual([
    [{ town: 'Malmö' }],
    [{ town: 'Malmö' }],
  ]);
});

test('loadSchema takes a file URL', () => {
  const folder = folderWith({ 'a.yaml': 'schemas: { town: town }' });
  expect(extract(loadSchema(pathToFileURL(join(folder, 'a.yaml'))), xml)).toEqual({
    town: 'Malmö',
  });
});

test.each([
  [() => extract({ schemas: {} }, xml), 'Expected a schema from loadSchema'],
  [() => extract(tree, 'towns.xml'), 'found the name "towns.xml". Pass the file\'s content'],
  [() => extract(tree, pathToFileURL('towns')), 'as readFileSync gives it'],
  [() => extract(tree, new Blob([xml])), 'found a Blob'],
  [() => extract(tree, new DataView(new ArrayBuffer(4))), 'found a DataView. Pass its buffer'],
  [() => extract(tree, undefined), 'Expected a document'],
  [() => extract(tree, Promise.resolve(xml)), 'Await it first'],
  [() => extract(tree, Readable.from([xml])), 'use extractStream'],
  [() => extract(tree, xml, { explian: () => {} }), 'Did you mean "explain"?'],
  [() => extract(tree, xml, { explain: true }), 'must be a function'],
  [() => extract(tree, xml, { modifiers: {} }), 'Pass it to loadSchema'],
  [() => loadSchema('schemas:\n  a: a'), "use the loader's parse… function"],
  [() => parseSchema('orders.yaml'), 'use loadSchema'],
  [() => parseSchema('schema: { a: a }'), 'Found "schema"'],
  [() => parseSchema(''), 'needs "schemas"'],
])('misuse is named (%#)', (misuse, text) => {
  expect(thrownBy(misuse)).toMatchObject({
    name: 'SpecError',
    message: expect.stringContaining(text),
  });
});

describe('explain', () => {
  const order =
    '<orders>\n<order id="1"><shipTo><name>Ada</name><city> </city></shipTo></order></orders>';
  function explanations(schema, input = order) {
    const found = [];
    extract(parseSchema(schema), input, { explain: (explanation) => found.push(explanation) });
    return found;
  }

  test('gives the field, the step, the names and the place', () => {
    expect(explanations('schemas: { all: { array_of: order, to: shipTo/nmae } }')).toMatchObject([
      {
        field: 'all[0].to',
        path: 'shipTo/nmae',
        step: 'nmae',
        names: ['name', 'city'],
        line: 2,
        column: 15,
        message: expect.stringContaining('<shipTo> has "name", "city". Did you mean "name"?'),
      },
    ]);
  });

  test.each([
    ['{ path: order, attr: ID }', '<order> has "@id". Did you mean "@id"?'],
    ['{ array_of: oder, id: "@id" }', 'the document has, at any depth, "orders", "order"'],
    ['/orders/order/gone', 'stops at "gone"'],
    ['/shipTo/gone', 'stops at "gone"'],
    ['"order[@id=2]"', 'does not pass the test in brackets'],
    ['{ path: "order[@id=<link>]", link: name }', 'with "Ada" as <link>'],
    ['city', 'Its text is blank'],
    ['{ path: name, modifier: { name: delete, params: [Ada] } }', 'its modifiers leave nothing'],
    [`{ n: name, keep_if: "n == 'Bo'" }`, '"keep_if" does not hold'],
    ['{ in_parent: gone, path: name }', 'no element "gone" above'],
  ])('%s', (rule, text) => {
    expect(explanations(`schemas: { a: ${rule} }`)).toMatchObject([
      { field: 'a', message: expect.stringContaining(text) },
    ]);
  });

  test('tells of the optional fields of rows', () => {
    const schema = 'fields: [{ name: zip, xpath: //shipTo/zip, required: false }]';
    expect(explanations(schema)).toMatchObject([
      { field: 'zip', step: 'zip', names: ['name', 'city'] },
    ]);
  });
});
