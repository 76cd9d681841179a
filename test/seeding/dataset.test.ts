import { randomUUID } from 'node:crypto';
import * as fc from 'fast-check';
import { parseEntities } from 'specimen-kit';
import { dataset } from 'specimen-kit/fixtures';
import { describe, expect, test } from 'vitest';
import { tablesOf } from '../../generators/tables/tables-of.ts';
import { acceptor } from '../../src/entity/checks.ts';
import { randomSpecs } from '../support/random-spec.ts';
import { thrownBy } from '../support/thrown.ts';
import { library, mutual, notes, shop } from './specs.ts';

const column = (rows, name) => rows.map((row) => row[name]);
const sizes = (data) =>
  Object.fromEntries(Object.entries(data).map(([name, rows]) => [name, rows.length]));
const childCounts = (keys, references) =>
  keys.map((key) => references.filter((one) => one === key).length);
const expectDistinct = (values) => expect(new Set(values).size).toBe(values.length);

function expectSound(source, data) {
  for (const { name: table, columns, primaryKey } of tablesOf(source)) {
    const rows = data[table];
    if (primaryKey.length > 0)
      expectDistinct(rows.map((row) => JSON.stringify(primaryKey.map((name) => row[name]))));
    for (const { name, field, required, unique, reference } of columns) {
      const values = column(rows, name).filter((value) => value !== null);
      if (required) expect(values).toHaveLength(rows.length);
      if (unique) expectDistinct(values);
      const accepts = acceptor(field);
      expect(
        values.filter((value) => !accepts(value instanceof Date ? value.toJSON() : value)),
      ).toEqual([]);
      if (reference === undefined) continue;
      const keys = column(data[reference.table], reference.column);
      expect(values.filter((value) => !keys.includes(value))).toEqual([]);
      const { min = 0, max = Infinity, required: needed = false } = reference.children ?? {};
      const outside = childCounts(keys, values).filter(
        (n) => n > max || (n < min && (n > 0 || needed)),
      );
      expect(outside, `${table}.${name}`).toEqual([]);
    }
  }
}

test('keeps every rule of random specs', async () => {
  const law = fc.property(
    randomSpecs,
    fc.integer(),
    fc.constantFrom(6, 12),
    (specs, seed, count) => {
      const catalog = parseEntities(...specs, { onWarning() {} });
      expectSound(catalog, dataset(catalog, { seed, count }));
    },
  );
  await fc.assert(law, { seed: 4, numRuns: Number(process.env.SPECIMEN_SEEDING_RUNS ?? 100) });
});

test.each([0, 1, 2, 3, 50])('keeps every rule with a count of %i', (count) => {
  for (const source of [shop, library, mutual(''), mutual('*')])
    expectSound(source, dataset(source, { count }));
});

test('is fixed by its seed', () => {
  expect(dataset(shop, { seed: 3 })).toEqual(dataset(shop, { seed: 3 }));
  expect(dataset(shop, { seed: 3 }).orders).not.toEqual(dataset(shop, { seed: 4 }).orders);
});

test('leaves the other columns alone when a field is added', () => {
  const [before, after] = [{ 'Name*': {} }, { City: {}, 'Name*': {} }].map(
    (fields) => dataset(notes(fields)).notes,
  );
  expect(column(after, 'name')).toEqual(column(before, 'name'));
  expect(column(after, 'city')).toEqual(expect.arrayContaining([null, expect.any(String)]));
});

test('includes the tables that one entity leads to, parents first', () => {
  expect(Object.keys(dataset(shop.get('Order Line')))).toEqual([
    'products',
    'order_lines',
    'categories',
    'categories_products',
  ]);
});

test('makes a tree of a table that refers to itself', () => {
  const { customers } = dataset(shop, { count: 100 });
  expect(customers.filter(({ id, referrer_id }) => referrer_id >= id)).toEqual([]);
  expect(customers.filter(({ referrer_id }) => referrer_id === null)).toHaveLength(10);
});

test('pairs no row with itself', () => {
  const people = parseEntities({
    Person: {
      Fields: { Name: {} },
      'Related Entities': { 'Has and Belongs To Many': { 'Friends*': { Type: 'Person' } } },
    },
  });
  const pairs = dataset(people, { count: 3 }).person_friends;
  expect(pairs).toHaveLength(6);
  expect(pairs.filter(({ person_id, friend_id }) => person_id === friend_id)).toEqual([]);
});

test('gives an entity that two others own one owner a row', () => {
  const owner = { Fields: { Total: {} }, 'Related Entities': { 'Has Many': { 'Notes*': {} } } };
  const data = dataset(
    parseEntities({ Order: owner }, { Invoice: owner }, { Note: { Fields: { Body: {} } } }),
  );
  expect(data.notes).toHaveLength(40);
  expect(
    data.notes.filter((note) => (note.order_id === null) === (note.invoice_id === null)),
  ).toEqual([]);
});

test('gives the rows of a row schema their dates, constants and date ids', () => {
  for (const book of dataset(library).books) {
    expect(book.age).toBe(12);
    expect(String(book.published_id)).toBe(
      book.published_at.toJSON().slice(0, 10).replaceAll('-', ''),
    );
  }
});

test('warns of an association without an entity', () => {
  const warnings = [];
  const source = parseEntities({
    Note: { Fields: { Body: {} }, 'Related Entities': { 'Has Many': { Widgets: {} } } },
  });
  dataset(source, { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual(['"Widgets" gets no rows, as there is no entity "Widget".']);
});

describe('counts', () => {
  test('follow from the parents unless given', () => {
    const data = dataset(shop, { count: 5, counts: { orders: 100, categories: 2 } });
    expect(sizes(data)).toEqual({
      customers: 5,
      orders: 100,
      order_lines: 200,
      products: 5,
      categories: 2,
      categories_products: 10,
    });
    expectSound(shop, data);
  });

  test('can be set for each parent', () => {
    const data = dataset(shop, {
      count: 40,
      children: { orders: 3, 'order_lines.order_id': { min: 2, max: 4 } },
    });
    expect(
      new Set(childCounts(column(data.customers, 'id'), column(data.orders, 'customer_id'))),
    ).toEqual(new Set([3]));
    expect(
      new Set(childCounts(column(data.orders, 'id'), column(data.order_lines, 'order_id'))),
    ).toEqual(new Set([2, 3, 4]));
  });

  test('can be none for each parent', () => {
    expect(sizes(dataset(shop, { children: { orders: 0 } }))).toMatchObject({
      orders: 0,
      order_lines: 0,
    });
  });
});

describe('overrides', () => {
  test('are values or functions of the index', () => {
    const overrides = {
      customers: { city: 'Oslo', name: (index) => (index === 1 ? 'Ada' : undefined) },
    };
    const [first, second] = dataset(shop, { overrides }).customers;
    expect([first.name, first.city, second.name]).toEqual([
      dataset(shop).customers[0].name,
      'Oslo',
      'Ada',
    ]);
  });

  test('of a key reach its children, even if random', () => {
    expectSound(
      mutual('*'),
      dataset(mutual('*'), { overrides: { players: { id: () => randomUUID() } } }),
    );
  });

  test('of a reference need no new parent', () => {
    const options = {
      counts: { customers: 0, orders: 2 },
      overrides: { orders: { customer_id: 77 } },
    };
    expect(column(dataset(shop, options).orders, 'customer_id')).toEqual([77, 77]);
  });
});

test.each([
  [{ counts: { order: 1 } }, 'Unknown table "order". Did you mean "orders"?'],
  [{ cuont: 1 }, 'Did you mean "count"?'],
  [{ count: -1 }, 'must be a whole number from 0'],
  [{ seed: 0.5 }, '"seed" of dataset must be a whole number'],
  [
    { counts: { order_lines: 3 } },
    '3 rows of "order_lines" cannot be shared among 16 rows of "orders" by "order_id", with at least 1 and at most 20 for each.',
  ],
  [{ counts: { products: 0 } }, 'cannot be shared among 0 rows of "products"'],
  [{ counts: { categories_products: 101 } }, 'at most 10 (the pairs are distinct)'],
  [{ children: { order_lines: 21 } }, 'the spec has at most 20 for each parent'],
  [{ children: { order_lines: 0 } }, 'the spec has at least 1 for each parent'],
  [{ children: { orders: { min: 3, max: 1 } } }, '"min" is greater than "max"'],
  [{ children: { products: 2 } }, 'The table "products" has no parent.'],
  [
    { overrides: { orders: { state: 'open' } } },
    'Unknown column of "orders": "state". Did you mean "status"?',
  ],
  [
    { overrides: { orders: { status: 'lost' } } },
    'The override of "orders.status" is "lost" in row 0; expected one of "open"',
  ],
  [{ overrides: { orders: { status: null } } }, 'expected a value'],
  [
    { overrides: { customers: { email: 'a@example.com' } } },
    'in two rows, but the column is unique',
  ],
])('refuses %j', (options, message) => {
  expect(thrownBy(() => dataset(shop, options)).message).toContain(message);
});

test('says when a unique field runs out', () => {
  const source = notes({ 'Size*': { 'Valid Values': ['S', 'M'], Unique: true } });
  expect(thrownBy(() => dataset(source)).message).toContain(
    'has only 2 different values, and 10 are needed',
  );
});
