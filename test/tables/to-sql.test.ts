import { parseEntities, parseSchema } from 'specimen-kit';
import { toSql } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { library, mutual, notes, shop } from '../seeding/specs.ts';
import { thrownBy } from '../support/thrown.ts';

// That the databases run this SQL and enforce it is tested in seeding/seed-database.test.ts.

const rows = (name, ...fields) => parseSchema({ name, fields });

test("gives Eatr's text without a dialect", () => {
  expect(toSql([library[0], library[2]])).toBe(`CREATE TABLE books (
  id INT NOT NULL,
  shelf_code TEXT,
  summary VARCHAR(15) NOT NULL,
  rating REAL NOT NULL,
  for_sale BOOLEAN NOT NULL,
  published_at TIMESTAMP NOT NULL,
  published_id INT NOT NULL,
  age INT NOT NULL
);

CREATE TABLE shelves (
  code CHAR(4) NOT NULL
);
`);
});

test('quotes a name in plain SQL only where it would not work bare', () => {
  expect(toSql(rows('shop.order', { name: 'date' }, { name: 'a"; --' }))).toBe(
    'CREATE TABLE shop."order" (\n  date TEXT NOT NULL,\n  "a""; --" TEXT NOT NULL\n);\n',
  );
});

test.each(['postgres', 'mysql', 'sqlite'])('writes %s', async (dialect) => {
  await expect(toSql([shop, mutual('*'), ...library], { dialect })).toMatchFileSnapshot(
    `__snapshots__/${dialect}.sql`,
  );
});

describe('says what it leaves out', () => {
  test('of a rule, without leaving the comment', () => {
    const source = notes({ Code: { Validations: 'Must match regex "^a\nb$"' } });
    expect(toSql(source, { dialect: 'sqlite' })).toMatch(
      /^-- Not enforced: "code" matches "\^a\\nb\$"\nCREATE/,
    );
  });

  test('of a reference to a column that repeats', () => {
    const shelf = rows(
      'shelf',
      { name: 'id', xpath: '//id' },
      { node: 'desks', xpath: '//desk', children: [{ name: 'n', xpath: '.' }] },
    );
    const sql = toSql([shelf, rows('book', { name: 'shelf_id', belongs_to_one: 'shelf.id' })], {
      dialect: 'postgres',
    });
    expect(sql).toContain('-- Not enforced: "shelf_id" refers to "shelf.id" (its values repeat');
    expect(sql).not.toMatch(/KEY|UNIQUE/);
  });

  test('of an association without an entity', () => {
    const source = parseEntities({
      Note: { Fields: { Body: {} }, 'Related Entities': { 'Has One': { Widget: {} } } },
    });
    expect(toSql(source, { dialect: 'mysql' })).toContain('-- Not stored: "Widget"');
  });
});

test.each([
  ['a tree schema', () => parseSchema('schemas: { a: { b: c } }'), 'A tree schema has no tables'],
  ['a name', () => 'Order', 'Expected an entity, a catalog, a row schema or a list of them'],
  ['nothing', () => [], 'Expected an entity'],
  [
    'tables of one name',
    () => [rows('a', { name: 'x' }), rows('A', { name: 'y' })],
    'Two tables would be named "A"',
  ],
  [
    'columns of one name',
    () => rows('a', { name: 'x' }, { name: 'X' }),
    'Two columns of "a" would be named "X"',
  ],
  ['a long name', () => rows('a', { name: 'é'.repeat(32) }), 'longer than the 63 bytes'],
  [
    'an unknown column',
    () => [rows('a', { name: 'code' }), rows('b', { name: 'x', belongs_to_one: 'a.cod' })],
    'Did you mean "code"?',
  ],
  [
    'keys of two types',
    () => [
      rows('a', { name: 'id', type: 'integer' }),
      rows('b', { name: 'x', belongs_to_one: 'a.id' }),
    ],
    'differ in type',
  ],
  [
    'keys in a circle',
    () => [
      rows('a', { name: 'id', belongs_to_one: 'b.id' }),
      rows('b', { name: 'id', belongs_to_one: 'a.id' }),
    ],
    'takes its values from itself',
  ],
])('refuses %s', (_, source, message) => {
  const given = source();
  expect(thrownBy(() => toSql(given, { dialect: 'postgres' })).message).toContain(message);
});

test('refuses wrong options', () => {
  expect(thrownBy(() => toSql(shop, { dialect: 'postgresql' })).message).toContain(
    'Did you mean "postgres"?',
  );
  expect(thrownBy(() => toSql(shop, 'postgres')).code).toBe('invalid-option');
});

test.each([
  ['postgres', "SET client_encoding = 'UTF8';"],
  ['mysql', 'SET NAMES utf8mb4;'],
])('tells %s the encoding of a name outside ASCII', (dialect, first) => {
  const schema = parseSchema({ name: 'größe.maße', fields: [{ name: 'a' }] });
  const [opening, create] = toSql(schema, { dialect }).split('\n');
  expect(opening).toBe(first);
  expect(create).toMatch(/^CREATE TABLE .größe.\..maße. \($/);
});
