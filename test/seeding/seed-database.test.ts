import * as fc from 'fast-check';
import { extract, parseEntities, parseSchema } from 'specimen-kit';
import { dataset, seedDatabase } from 'specimen-kit/fixtures';
import { toSql } from 'specimen-kit/generators';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { seedScript } from '../../generators/seeding/seed-script.ts';
import { insertScript } from '../../generators/tables/sql/script.ts';
import { randomSpecs } from '../support/random-spec.ts';
import { DRIVERS } from './drivers.ts';
import { comparable, readBack } from './read-back.ts';
import { library, mutual, notes, shop } from './specs.ts';

const AWKWARD = [
  "it's",
  'a\\b\\',
  "\\'; DROP TABLE notes; --",
  '😀 ß 中',
  '"?" $1 :name %s',
  'a\r\nb\t',
  '',
  ' x ',
  'NULL',
];
const RANDOM_RUNS = Number(process.env.SPECIMEN_SEEDING_RUNS ?? 8);

const failure = (promise) =>
  promise.then(
    () => expect.unreachable('It should have failed.'),
    (error) => error,
  );

// Every test that needs a database is here, so that PGlite starts once.
for (const { name, dialect, open } of DRIVERS) {
  describe.skipIf(!open)(name, () => {
    let db: Awaited<ReturnType<typeof open>>;
    beforeAll(async () => {
      db = await open();
    });
    beforeEach(() => db.wipe());
    afterAll(() => db.close());

    const seed = (source, options?) => seedDatabase(db.connection, source, options);
    const count = async (table) =>
      Number((await db.all(`SELECT count(*) AS n FROM ${table}`))[0].n);
    const expectDataset = async (source, options = {}) =>
      expect(await readBack(db, dialect, source)).toEqual(
        comparable(source, dataset(source, options)),
      );
    const createAndCompare = async (source, options = {}) => {
      await seed(source, { ...options, create: true });
      await expectDataset(source, options);
    };

    describe('holds the rows of dataset', () => {
      test.each([
        ['entities', shop],
        ['row schemas', library],
        ['tables that refer to each other', mutual('')],
        ['tables that require each other', mutual('*')],
      ])('for %s, also after a reset', async (_, source) => {
        await createAndCompare(source, { count: 250, seed: 1 });
        await seed(source, { reset: true, seed: 2 });
        await expectDataset(source, { seed: 2 });
      });

      test('for random specs', async () => {
        const law = fc.asyncProperty(randomSpecs, async (specs) => {
          await db.wipe();
          await createAndCompare(parseEntities(...specs, { onWarning() {} }), { count: 6 });
        });
        await fc.assert(law, { seed: 8, numRuns: RANDOM_RUNS, endOnFailure: true });
      });

      test('with reserved words and odd names', async () => {
        const names = ['order', 'group', 'a"b`c', "it's? :x", 'Größe', '__proto__', 'back\\slash'];
        await createAndCompare([
          parseSchema({
            name: 'order',
            fields: [{ name: 'id', type: 'integer' }, ...names.map((name) => ({ name }))],
          }),
          parseSchema({
            name: `group "it's" \``,
            fields: [{ name: 'select', type: 'integer', belongs_to_one: 'order.id' }],
          }),
        ]);
      });

      test('with quotes, backslashes and emoji', async () => {
        const overrides = { notes: { body: (index) => AWKWARD[index] } };
        await seed(notes(), { create: true, count: AWKWARD.length, overrides });
        expect(
          (await db.all('SELECT body FROM notes ORDER BY id')).map(({ body }) => body),
        ).toEqual(AWKWARD);
      });

      test('with the same as valid values, which stand in a check', async () => {
        await createAndCompare(notes({ 'Body*': { 'Valid Values': AWKWARD } }), { count: 40 });
      });

      test('with extreme numbers, and moments in other zones', async () => {
        const source = notes({
          'N*': { Type: 'Decimal' },
          'I*': { Type: 'Integer' },
          'At*': { Type: 'DateTime' },
        });
        const values = {
          n: (index) => [0.1 + 0.2, 1e21, 1.5e-10][index],
          i: (index) => [Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, 0][index],
          at: (index) =>
            ['2024-03-31T23:30:00.125-05:00', '2024-01-01T00:00:00', '9999-12-31T00:00:00Z'][index],
        };
        await createAndCompare(source, { count: 3, overrides: { notes: values } });
      });

      test('from a script, in the tables of toSql', async () => {
        for (const source of [shop, mutual('*')]) {
          await db.exec(toSql(source, { dialect }));
          await db.exec([...seedScript(source, { dialect })].join(''));
          await expectDataset(source);
        }
      });
    });

    test('takes extracted rows into the table of toSql', async () => {
      const schema = parseSchema(`
name: order
fields:
  - { name: id, csv_header: id, type: integer }
  - { name: at, csv_header: at, type: timestamp }
  - { name: group, csv_header: group, required: false }`);
      const rows = extract(
        schema,
        "id,at,group\n0,2024-05-06T07:08:09+02:00,it's \\ 😀\n7,2024-01-01,\n",
      );
      let script = toSql(schema, { dialect });
      for await (const piece of insertScript(schema, rows, dialect)) script += piece;
      await db.exec(script);
      expect(await readBack(db, dialect, schema)).toEqual(comparable(schema, { order: rows }));
    });

    test('has the rules of the spec as constraints', async () => {
      await seed(shop, { create: true });
      for (const sql of [
        'UPDATE order_lines SET quantity = 100',
        "UPDATE orders SET status = 'OPEN'",
        'UPDATE products SET price = 0',
        'UPDATE orders SET customer_id = 999',
        "UPDATE customers SET email = 'a@example.com'",
        'INSERT INTO categories_products SELECT * FROM categories_products',
      ])
        await expect(db.exec(sql), sql).rejects.toThrow(/constraint|duplicate/i);
    });

    test('writes more values than a statement has parameters, and tells its progress', async () => {
      const source = notes({ 'A*': { Type: 'Integer' }, 'B*': { Type: 'Date' }, 'C?': {} });
      const progress = [];
      await seed(source, {
        create: true,
        count: 17_000,
        onProgress: (step) => progress.push(step),
      });
      expect(await count('notes')).toBe(17_000);
      expect(progress.length).toBeGreaterThan(1);
      expect(progress.at(-1)).toEqual({ table: 'notes', rows: 17_000, total: 17_000 });
    });

    test('adds when run again, returns the keys, and leaves room for an ordinary insert', async () => {
      await seed(shop, { create: true, count: 3 });
      await db.exec("INSERT INTO categories (name) VALUES ('Mine')");
      const { categories, products, categories_products } = await seed(shop, {
        create: true,
        count: 3,
      });
      expect(categories).toEqual({ count: 3, keys: [5, 6, 7] });
      expect(categories_products).toEqual({ count: 6, keys: [] });
      expect(await count(`products WHERE sku IN ('${products.keys.join("', '")}')`)).toBe(3);
      expect(await count('products')).toBe(6);
      await db.exec("INSERT INTO categories (name) VALUES ('Yours')");
      expect(await count("categories WHERE name = 'Yours' AND id = 8")).toBe(1);
    });

    test('follows on from a key past 2^53', async () => {
      await seed(notes(), { create: true, count: 0 });
      await db.exec("INSERT INTO notes VALUES (9007199254740993, 'big')");
      expect((await seed(notes(), { count: 1 })).notes.keys).toEqual([9007199254740994n]);
      expect(await count('notes WHERE id = 9007199254740994')).toBe(1);
    });

    test("fills the user's own tables, with their types and defaults", async () => {
      const id = {
        postgres: 'INT GENERATED ALWAYS AS IDENTITY',
        mysql: 'INT AUTO_INCREMENT',
        sqlite: 'INTEGER',
      }[dialect];
      await db.exec(
        `CREATE TABLE notes (body VARCHAR(2000), id ${id} PRIMARY KEY, version INT NOT NULL DEFAULT 1)`,
      );
      await seed(notes());
      await expectDataset(notes());
      await db.exec("INSERT INTO notes (body) VALUES ('mine')");
      expect(await count('notes WHERE id = 11')).toBe(1);
    });

    test('names every mismatch before it writes', async () => {
      await db.exec(
        'CREATE TABLE notes (id INT, titel TEXT, price INT, body TEXT NOT NULL, owner INT NOT NULL)',
      );
      const source = notes({
        'Title*': {},
        Price: { Type: 'Currency' },
        Body: {},
        Tags: { Multiple: true },
      });
      const { code, problems } = await failure(seed(source));
      expect(code).toBe('database-mismatch');
      expect(problems.map(({ message }) => message)).toEqual([
        expect.stringContaining('has no table "note_tags". Use the option create'),
        expect.stringContaining('has no column "title" (but has "titel")'),
        expect.stringMatching(/"notes.price" is int.*, but the spec has Currency/i),
        expect.stringContaining('"notes.body" is NOT NULL, but optional in the spec'),
        expect.stringContaining('requires a column "owner"'),
      ]);
      expect(await count('notes')).toBe(0);
    });

    describe('leaves the data as it was', () => {
      beforeEach(() => seed(shop, { create: true }));

      test('when the database refuses a row', async () => {
        const [{ sku }] = dataset(shop).products;
        const error = await failure(seed(shop, { count: 1, overrides: { products: { sku } } }));
        expect(error.code).toBe('database-failed');
        expect(error.message).toMatch(
          /^Cannot fill the table "products", so no rows were written.*--reset/,
        );
        await expectDataset(shop);
      });

      test('when an override throws after a reset', async () => {
        const quantity = () => {
          throw new RangeError('Mine');
        };
        await expect(
          seed(shop, { reset: true, seed: 5, overrides: { order_lines: { quantity } } }),
        ).rejects.toThrow(RangeError);
        await expectDataset(shop);
      });

      test('when it is aborted', async () => {
        const controller = new AbortController();
        const options = {
          reset: true,
          seed: 5,
          signal: controller.signal,
          onProgress: () => controller.abort(),
        };
        expect((await failure(seed(shop, options))).name).toBe('AbortError');
        await expectDataset(shop);
      });

      test("when the user's own transaction is rolled back", async () => {
        await db.exec('BEGIN');
        await seed(shop);
        expect(await count('customers')).toBe(20);
        await db.exec('ROLLBACK');
        await expectDataset(shop);
      });

      test('when a reset would reach a table outside the spec', async () => {
        await db.exec(`CREATE TABLE audits (customer BIGINT, FOREIGN KEY (customer) REFERENCES customers (id) ON DELETE CASCADE);
          INSERT INTO audits VALUES (1), (NULL)`);
        await expect(seed(shop, { reset: true })).rejects.toThrow(
          'Cannot reset "customers": rows of "audits"',
        );
        await expectDataset(shop);
        await db.exec('DELETE FROM audits WHERE customer = 1');
        await seed(shop, { reset: true, count: 2 });
        await expectDataset(shop, { count: 2 });
        expect(await count('audits')).toBe(1);
      });
    });

    test.runIf(dialect !== 'sqlite')('does not let a value be cut short or rounded', async () => {
      await db.exec('CREATE TABLE notes (id INT, body VARCHAR(3), price DECIMAL(9, 1))');
      const open = notes({ Body: {}, Price: { Type: 'Decimal' } });
      const seedWith = (values) => seed(open, { overrides: { notes: values } });
      await expect(seedWith({ body: 'four' })).rejects.toThrow('at most 3 characters');
      await expect(seedWith({ price: 1.25 })).rejects.toThrow('at most 1 decimal place');
      const source = notes({
        Body: { 'Maximum Length': 4 },
        Price: { Type: 'Currency', 'Decimal Places': 2 },
      });
      await expect(seed(source)).rejects.toThrow(/allows 4 characters.*allows 2 decimals/s);
    });

    test('fills the tables of an ORM, whose columns are in camel case', async () => {
      await db.exec(
        `CREATE TABLE teams ("Id" BIGINT PRIMARY KEY, "Name" TEXT, "captainId" VARCHAR(36))`,
      );
      const source = parseEntities(
        {
          Team: {
            Fields: { 'Name*': {} },
            'Related Entities': { 'Belongs To': { Captain: { Type: 'Player' } } },
          },
        },
        {
          Player: { Fields: { 'ID*': {} }, 'Related Entities': { 'Belongs To': { 'Team*': {} } } },
        },
      );
      const overrides = { teams: { name: 'Terns' } };
      await seed(source, { create: true, overrides });
      await seed(source, { overrides });
      expect(await count(`teams WHERE "Name" = 'Terns'`)).toBe(20);
      expect(await count('teams JOIN players ON players.id = "captainId"')).toBeGreaterThan(10);
    });

    test.runIf(dialect !== 'sqlite')('keeps to the sizes and enums of the columns', async () => {
      const labels = "('new', 'it''s')";
      if (dialect === 'postgres')
        await db.exec(`CREATE TYPE state AS ENUM ${labels}; CREATE DOMAIN short AS VARCHAR(4)`);
      const [state, short] =
        dialect === 'postgres' ? ['state', 'short'] : [`ENUM${labels}`, 'VARCHAR(4)'];
      await db.exec(
        `CREATE TABLE notes (id INT, title ${short}, state ${state}, price DECIMAL(3, 1))`,
      );
      await seed(notes({ 'Title*': {}, 'State*': {}, Price: { Type: 'Currency' } }), { count: 30 });
      const states = await db.all('SELECT DISTINCT state FROM notes ORDER BY state');
      expect(states).toEqual([{ state: 'new' }, { state: "it's" }]);
      await expect(seed(notes({ State: { 'Valid Values': ['new', 'old'] } }))).rejects.toThrow(
        `is enum('new','it''s'), but the spec allows "old"`,
      );
    });

    test.runIf(dialect !== 'sqlite')('keeps the instant in a TIMESTAMP, in any zone', async () => {
      const [zone, seconds] =
        dialect === 'postgres'
          ? ['TIME ZONE', 'extract(epoch FROM at)']
          : ['time_zone =', 'unix_timestamp(at)'];
      await db.exec(`CREATE TABLE notes (id INT, at TIMESTAMP NULL); SET ${zone} '+09:00'`);
      const overrides = { notes: { at: '1970-01-02T02:00:00+02:00' } };
      await seed(notes({ At: { Type: 'DateTime' } }), { count: 1, overrides });
      await db.exec(`SET ${zone} DEFAULT`);
      expect(await count(`notes WHERE ${seconds} = 86400`)).toBe(1);
    });

    test.runIf(dialect !== 'sqlite')('refuses a connection that would garble text', async () => {
      const setting = dialect === 'postgres' ? 'client_encoding' : 'character_set_connection';
      await db.exec(`SET ${setting} = latin1`);
      const { message } = await failure(seed(notes(), { create: true }));
      await db.exec(`SET ${setting} = ${dialect === 'postgres' ? 'UTF8' : 'utf8mb4'}`);
      expect(message).toMatch(/character set is latin1/i);
    });

    test.runIf(dialect === 'postgres').each([
      ["INT DEFAULT nextval('shared')", 10, 11],
      ['INT GENERATED ALWAYS AS IDENTITY (MINVALUE 1000)', 10, 1000],
      ['SERIAL', 0, 1],
    ])('leaves the right next key in a column %s', async (type, rows, next) => {
      await db.exec(`CREATE SEQUENCE shared; CREATE TABLE notes (id ${type}, body TEXT)`);
      await seed(notes(), { count: rows });
      expect(await db.all('INSERT INTO notes DEFAULT VALUES RETURNING id')).toEqual([{ id: next }]);
    });

    test.runIf(dialect === 'postgres')('explains a cycle that cannot be deferred', async () => {
      await db.exec(toSql(mutual('*'), { dialect }).replace(' DEFERRABLE INITIALLY DEFERRED', ''));
      await expect(seed(mutual('*'))).rejects.toThrow(
        /require each other.*"players.team_id" DEFERRABLE/,
      );
    });

    test.runIf(dialect === 'postgres')('finds a table in another schema', async () => {
      await db.exec('CREATE SCHEMA shop');
      const source = parseEntities({
        Note: { Table: 'shop.notes', Fields: { Tags: { Multiple: true } } },
      });
      await seed(source, { create: true });
      await seed(source, { reset: true, count: 3 });
      expect(await count('shop.notes')).toBe(3);
    });

    test.runIf(dialect === 'mysql')(
      'refuses what MySQL could not undo, and restores its settings',
      async () => {
        await db.exec('CREATE TABLE notes (id INT, body TEXT) ENGINE = MyISAM');
        await expect(seed(notes())).rejects.toThrow('has no transactions');
        await seed(mutual('*'), { create: true });
        await db.exec('BEGIN');
        await expect(seed(shop, { create: true })).rejects.toThrow(
          'would commit your open transaction',
        );
        expect(await db.all('SELECT @@sql_mode AS mode, @@foreign_key_checks AS checks')).toEqual([
          { mode: 'ANSI_QUOTES', checks: 1 },
        ]);
      },
    );
  });
}

test.each([
  ['postgres://me:secret@127.0.0.1/db'],
  [{ password: 'secret' }],
  [Promise.resolve()],
  [undefined],
])('refuses %o as a connection without quoting it', async (connection) => {
  const { code, message } = await failure(seedDatabase(connection, shop));
  expect(code).toBe('invalid-option');
  expect(message).not.toContain('secret');
});
