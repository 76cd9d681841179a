import { PGlite } from '@electric-sql/pglite';
import { loadEntities } from 'specimen-kit';
import { dataset, seedDatabase } from 'specimen-kit/fixtures';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';

const shop = loadEntities(new URL('entities', import.meta.url));
const db = new PGlite();

/** The code under test. */
async function openOrdersOf(customer: unknown): Promise<number> {
  const sql = "SELECT FROM orders WHERE customer_id = $1 AND status = 'open'";
  return (await db.query(sql, [customer])).rows.length;
}

// The tables are made once. Each test seeds inside a transaction that is then rolled back.
beforeAll(() => seedDatabase(db, shop, { create: true, count: 0 }), 60_000);
beforeEach(() => db.exec('BEGIN'));
afterEach(() => db.exec('ROLLBACK'));
afterAll(() => db.close());

test("counts a customer's open orders, and nobody else's", async () => {
  const { customers } = await seedDatabase(db, shop, {
    count: 5,
    children: { orders: 4 },
    overrides: { orders: { status: (index) => (index % 2 === 0 ? 'open' : 'shipped') } },
  });

  expect(await openOrdersOf(customers?.keys[0])).toBe(2);
});

test('the database holds what dataset gives without one', async () => {
  await seedDatabase(db, shop, { seed: 7 });

  const { rows } = await db.query('SELECT * FROM order_lines ORDER BY id');
  expect(rows).toEqual(dataset(shop, { seed: 7 }).order_lines);
});
