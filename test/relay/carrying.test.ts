import { expect, test } from 'vitest';
import { differences } from '../../src/relay/carrying/differences.ts';
import { carriedValues } from '../../src/relay/carrying/merge.ts';
import { projections } from '../../src/relay/carrying/project.ts';
import { isSameMoment } from '../../src/relay/carrying/same-moment.ts';
import { relayOf } from '../support/relay.ts';

const ENTITIES = [
  'Address: { Fields: { City*:, Zip: } }',
  'Item: { Fields: { Name*: { Maximum Length: 9 }, Stock: { Type: Integer } } }',
  `Order: { Fields: { Note:, At: { Type: DateTime }, Ship To: { Type: Address }, Bill To: { Type: Address },
     Items: { Type: Item, Multiple: true }, Parent: { Type: Order } } }`,
  'Ask: { Fields: { Order*: { Type: Order } } }',
  'Reply: { Fields: { Code:, Order*: { Type: Order } } }',
  'Trip: { Fields: { From*: { Type: Address }, To*: { Type: Address } } }',
  'Label: { Fields: { Bill To*: { Type: Address } } }',
];
const PRESENTERS = {
  shipping: 'Order: { Fields: { Destination*: { Inherits From: Ship To } } }',
  billing: 'Order: { Fields: { Bill To*:, Depot: { Type: Address } } }',
  noted: 'Order: { Fields: { Note*: } }',
  strict: ['Order: { Fields: { Items: } }', 'Item: { Fields: { Name*: { Maximum Length: 3 } } }'],
  retyped: 'Order: { Fields: { Note: { Type: Integer } } }',
};
const [shipTo, billTo] = [{ city: 'Oslo', zip: '1' }, { city: 'Rome' }];
const order = { ship_to: shipTo, bill_to: billTo, items: [{ name: 'a' }, { name: 'b' }] };

function carry(from: string, to: string, value: object) {
  const stage = (text: string) => `{ entity: ${text}, format: json }`;
  const yaml = `service: { url: http://a.test, request: ${stage(from)}, response: ${stage(to)} }`;
  const { relay, warnings } = relayOf(yaml, ENTITIES, PRESENTERS);
  const { request, response } = relay.service;
  const said = projections(response, [{ stage: request, value }], {});
  const wrongIn = (actual: object) =>
    differences(response.entity, actual, said).map(({ steps }) => steps.join('.'));
  return { carried: carriedValues(said), warnings, wrongIn };
}

test.each([
  ['a renamed field', 'Order', 'Order, presenter: shipping', order, { destination: shipTo }],
  [
    'no address to one of another role',
    'Order, presenter: shipping',
    'Order, presenter: billing',
    { destination: shipTo },
    {},
  ],
  ['a message into one that embeds it', 'Order', 'Reply', order, { order }],
  ['a message out of one that embeds it', 'Ask', 'Order', { order }, order],
  ['between two wrappers', 'Ask', 'Reply', { order }, { order }],
  ['a record to the field of its name', 'Order', 'Label', order, { bill_to: billTo }],
  [
    'through recursion',
    'Order',
    'Order',
    { parent: { parent: order } },
    { parent: { parent: order } },
  ],
  [
    'all but its changes',
    'Order',
    'Order, changes: [Ship To > Zip, items.name, Bill To]',
    order,
    { ship_to: { city: 'Oslo' }, items: [{}, {}] },
  ],
])('carries %s', (_, from, to, value, expected) => {
  const { carried, warnings } = carry(from, to, value);
  expect({ carried, warnings }).toEqual({ carried: expected, warnings: [] });
});

test.each([
  ['Order', 'Address', order, 'may hold "Ship To" or "Bill To"'],
  ['Address', 'Trip', shipTo, '"From" of service.response may hold the message'],
  ['Order', 'Item', order, 'may hold "Items"'],
  ['Label', 'Trip', { bill_to: billTo }, 'may hold "Bill To"'],
  ['Order', 'Order, presenter: retyped', { note: 'a' }, 'has another type'],
])('does not guess from %s to %s', (from, to, value, warning) => {
  const { carried, warnings } = carry(from, to, value);
  expect(carried).toEqual({});
  expect(warnings[0]).toContain(warning);
});

test('warns of a stricter rule at a later stage, unless the field is listed as changed', () => {
  expect(carry('Order', 'Order, presenter: strict', order).warnings).toEqual([
    expect.stringContaining('"Items > Name" of service.response has a stricter Maximum Length'),
  ]);
  expect(carry('Order', 'Order, presenter: strict, changes: Items', order).warnings).toEqual([]);
  expect(carry('Order, presenter: strict', 'Order', order).warnings).toEqual([]);
});

test('finds what is changed, dropped, added, swapped or cut short', () => {
  const { wrongIn } = carry('Order', 'Order', order);
  expect(wrongIn(order)).toEqual([]);
  expect(wrongIn({ ...order, note: '' })).toEqual(['note']);
  expect(wrongIn({ ...order, ship_to: billTo })).toEqual(['ship_to.city', 'ship_to.zip']);
  expect(wrongIn({ ...order, items: [{ name: 'a' }] })).toEqual(['items']);
  expect(wrongIn({ ...order, items: [{ name: 'a' }, { name: 'B' }] })).toEqual(['items.1.name']);
});

test('an empty list is an absent one, and a field required only later may be filled in', () => {
  expect(carry('Order', 'Order', { items: [] }).wrongIn({})).toEqual([]);
  expect(carry('Order', 'Order', {}).wrongIn({ items: [] })).toEqual([]);
  expect(carry('Order', 'Order, presenter: noted', {}).wrongIn({ note: 'default' })).toEqual([]);
});

test('after a stage that changes a field, the new value is the one carried', () => {
  const stage = (more = '') => `{ entity: Order, format: json${more} }`;
  const { relay } = relayOf(
    `{ service: { url: http://a.test, request: ${stage()}, response: ${stage()} },
       upstreams: { b: { url: http://b.test, response: ${stage(', changes: Note')} } } }`,
    ENTITIES,
  );
  const { request, response } = relay.service;
  const history = [
    { stage: request, value: { note: 'old' } },
    { stage: relay.upstreams[0].response, value: { note: 'new' } },
  ];
  expect(
    differences(response.entity, { note: 'old' }, projections(response, history, {})),
  ).toMatchObject([{ from: 'b.response', expected: 'new' }]);
});

test.each([
  ['2024-03-31T14:30:00+02:00', '2024-03-31T12:30:00.000Z', true],
  ['2024-03-31T24:00:00Z', '2024-04-01T00:00:00Z', true],
  ['0001-01-01T00:00:00.50', '0001-01-01T00:00:00.5', true],
  ['2024-03-31T12:30:00', '2024-03-31T12:30:00Z', false],
  ['2024-03-31T12:30:00.1234Z', '2024-03-31T12:30:00.123Z', false],
])('%s and %s are one moment: %s', (a, b, same) => {
  expect(isSameMoment(a, b)).toBe(same);
  expect(carry('Order', 'Order', { at: a }).wrongIn({ at: b })).toEqual(same ? [] : ['at']);
});
