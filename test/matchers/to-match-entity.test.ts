import { DOMParser } from '@xmldom/xmldom';
import { expect, it } from 'vitest';
import { thing } from '../support/entity.ts';

const entity = thing('Name*: , Sizes: { Type: Integer, Multiple: true }');
const xml = '<Thing><Name>a</Name></Thing>';

it.each([
  [{ name: 'a' }],
  ['{"name": "a"}'],
  [xml],
  [Buffer.from(xml)],
  [new TextEncoder().encode(xml).buffer],
])('accepts %o', (message) => {
  expect(message).toMatchEntity(entity);
  expect(() => expect(message).not.toMatchEntity(entity)).toThrow('but this is one');
});

it.each([[{}], [null], ['<Thing>'], ['{'], ['{"name": "a", "sizes": [9007199254740993]}']])(
  'refuses %o',
  (message) => {
    expect(message).not.toMatchEntity(entity);
  },
);

it('lists each violation with its path and line', () => {
  expect(() =>
    expect('{\n  "sizes": [1, "2"]\n}').toMatchEntity(entity),
  ).toThrowErrorMatchingInlineSnapshot(`
    [Error: expect(received).toMatchEntity(entity)

    This is no valid Thing:

    line 1, column 1  name: expected text, received nothing.
       1 | {
         | ^
    line 2, column 16  sizes[1]: expected a whole number, received "2".
       2 |   "sizes": [1, "2"]
         |                ^^^]
  `);
});

it('works after .resolves and as an asymmetric matcher, which prints the entity by name', async () => {
  await expect(Promise.resolve(xml)).resolves.toMatchEntity(entity);
  expect({ body: xml, other: {} }).toEqual({
    body: expect.toMatchEntity(entity),
    other: expect.not.toMatchEntity(entity),
  });
  expect(() => expect({}).toEqual(expect.toMatchEntity(entity))).toThrow('Entity<Thing>');
});

it('throws when misused, even under .not', () => {
  expect(() => expect({}).not.toMatchEntity('Thing')).toThrow('Expected an entity');
  expect(() => expect(new Response(xml)).not.toMatchEntity(entity)).toThrow('response.text()');
});

it('judges a DOM as XML, and a value with a nodeType as a value', () => {
  const dom = (text) => new DOMParser().parseFromString(text, 'text/xml');
  expect(dom(xml)).toMatchEntity(entity);
  expect(dom('<Thing/>')).not.toMatchEntity(entity);
  expect({ nodeType: 1 }).toMatchEntity(thing('Kind: { Type: Integer, JSON Name: nodeType }'));
});

it("refuses a response's body under .not", () => {
  expect(() => expect(new Response(xml).body).not.toMatchEntity(entity)).toThrow('ReadableStream');
});
