import { parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';

const schema = parseSchema(
  'schemas: { orders: { array_of: order, id: "@id", city: shipTo/town } }',
);
const xml = '<x><order id="1"><shipTo><city>Oslo</city></shipTo></order></x>';

test('passes on an equal result, with asymmetric matchers inside and outside', () => {
  expect(xml).toExtractTo(schema, { orders: [{ id: expect.any(String) }] });
  expect({ body: xml }).toEqual({ body: expect.toExtractTo(schema, { orders: [{ id: '1' }] }) });
  expect(xml).not.toExtractTo(schema, { orders: [] });
});

test('a failure shows the diff, and why a field is missing', () => {
  const expected = { orders: [expect.objectContaining({ id: '2', city: 'Oslo' })] };
  const fails = () => expect(xml).toExtractTo(schema, expected);
  expect(fails).toThrow(/- +"id": "2",\n.*\+ +"id": "1"/s);
  expect(fails).toThrow(
    'orders[0].city is missing (line 1, column 18). The path "shipTo/town" finds nothing. Matching stops at "town": <shipTo> has "city".',
  );
});

test('the message knows about .not', () => {
  expect(() => expect('<x/>').not.toExtractTo(schema, {})).toThrow(
    /\.not\.toExtractTo.*Expected another result than .*\{\}/s,
  );
});

test('a malformed document fails with its place', () => {
  expect(() => expect('<x>').toExtractTo(schema, {})).toThrow(/Nothing was extracted:\nline 1/);
});

test('misuse throws under .not too', () => {
  expect(() => expect(7).not.toExtractTo(schema, {})).toThrow('Expected a document');
  expect(() => expect(xml).not.toExtractTo('a.yaml', {})).toThrow('Expected a schema');
});
