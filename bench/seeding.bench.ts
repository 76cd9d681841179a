// Seeds the same PostgreSQL tables as drizzle-seed. The server is that of .ci/databases, or PGlite.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PGlite } from '@electric-sql/pglite';
import { drizzle as overPg } from 'drizzle-orm/node-postgres';
import { bigint, boolean, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { seed } from 'drizzle-seed';
import pg from 'pg';
import { seedDatabase } from '../dist/generators/fixtures.js';
import { parseEntities } from '../dist/src/index.js';
import { race, report } from './measure.ts';

const [USERS, POSTS_EACH] = [10_000, 9];
const ROWS = USERS * (1 + POSTS_EACH);
const HEAP_MB = 64;

const blog = parseEntities(
  `User:
  Fields:
    Name*:
    Email*: { Type: Email, Unique: true }
    City*:
    Created At*: { Type: DateTime }`,
  `Post:
  Fields:
    Title*:
    Views*: { Type: Integer }
    Published*: { Type: Boolean }
    Created At*: { Type: DateTime }
  Related Entities:
    Belongs To:
      User*:`,
);

const integer = (name: string): ReturnType<typeof bigint> => bigint(name, { mode: 'number' });
const users = pgTable('users', {
  id: integer('id').primaryKey(),
  name: text('name').notNull(),
  email: text('email').notNull().unique(),
  city: text('city').notNull(),
  createdAt: timestamp('created_at', { withTimezone: true }).notNull(),
});
const posts = pgTable('posts', {
  id: integer('id').primaryKey(),
  title: text('title').notNull(),
  views: integer('views').notNull(),
  published: boolean('published').notNull(),
  createdAt: timestamp('created_at', { withTimezone: true }).notNull(),
  userId: integer('user_id')
    .notNull()
    .references(() => users.id),
});

const url = process.env.SPECIMEN_POSTGRES_URL;
const client = url === undefined ? await PGlite.create() : await new pg.Client(url).connect();
const drizzle = client instanceof PGlite ? overPglite(client) : overPg(client);

async function filling(fill: () => Promise<unknown>): Promise<void> {
  await client.query('TRUNCATE users, posts');
  await fill();
  const { rows } = await client.query(
    'SELECT (SELECT count(*) FROM users) + (SELECT count(*) FROM posts) AS n',
  );
  if (Number(rows[0].n) !== ROWS) throw new Error(`Expected ${ROWS} rows, found ${rows[0].n}.`);
}

await client.query('CREATE SCHEMA seeding_bench');
await client.query('SET search_path = seeding_bench');
await seedDatabase(client, blog, { create: true, count: 0 });
const { ours, theirs } = await race(
  {
    ours: () =>
      filling(() => seedDatabase(client, blog, { count: USERS, children: { posts: POSTS_EACH } })),
    theirs: () =>
      filling(() =>
        seed(drizzle, { users, posts }).refine(() => ({
          users: { count: USERS, with: { posts: POSTS_EACH } },
        })),
      ),
  },
  3,
);
await client.query('DROP SCHEMA seeding_bench CASCADE');
await (client instanceof PGlite ? client.close() : client.end());
report(
  `100,000 related rows into ${url === undefined ? 'PGlite' : 'PostgreSQL'}, times as fast as drizzle-seed`,
  theirs / ours,
  { atLeast: 2 },
  `${ours.toFixed(0)} ms against ${theirs.toFixed(0)} ms`,
);

// The rows would fill several times this heap, so the command can only finish by streaming them.
const folder = mkdtempSync(join(tmpdir(), 'specimen-bench-'));
const [command, entities] = ['../dist/cli/specimen.js', '../examples/seed-database/entities'].map(
  (path) => fileURLToPath(new URL(path, import.meta.url)),
);
const start = performance.now();
const { status, stdout, stderr } = spawnSync(
  process.execPath,
  [
    `--max-old-space-size=${HEAP_MB}`,
    command,
    'seed',
    entities,
    '--create',
    '-n',
    '102100',
    '--db',
    `sqlite:${join(folder, 'shop.db')}`,
  ],
  { encoding: 'utf8' },
);
const seconds = (performance.now() - start) / 1000;
rmSync(folder, { recursive: true });
if (status !== 0) throw new Error(stderr);
const written = stdout.match(/\d+/g)?.reduce((sum, count) => sum + Number(count), 0);
console.log(
  `${written?.toLocaleString('en')} rows into SQLite with a heap of ${HEAP_MB} MB: ${seconds.toFixed(1)} s`,
);
