import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sqlite from 'node-sqlite3-wasm';
import { describe, expect, test, vi } from 'vitest';
import { connect } from '../../cli/seed/connect.ts';
import { openSqlite } from '../../cli/seed/sqlite-file.ts';
import { bin, specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';
import { emptyDatabase } from './servers.ts';

const entities = fileURLToPath(new URL('../../examples/seed-database/entities', import.meta.url));
const seed = (cwd, ...args) =>
  specimen(['seed', entities, '--db', 'sqlite:shop.db', ...args], { cwd });

function query(folder, sql) {
  const db = new sqlite.Database(join(folder, 'shop.db'));
  db.exec('PRAGMA locking_mode = EXCLUSIVE');
  const rows = db.all(sql);
  db.close();
  return rows;
}

test('makes and fills a SQLite file, and adds to it in WAL mode', () => {
  const folder = folderWith();
  expect(
    seed(folder, '--create', '-n', '4', '-n', 'products=30', '--children', 'orders=2'),
  ).toEqual({
    status: 0,
    stderr: '',
    stdout:
      ' 4 categories\n 4 customers\n 8 orders\n30 products\n16 order_lines\n60 categories_products\n',
  });
  query(folder, 'PRAGMA journal_mode = WAL');
  expect(seed(folder).status).toBe(0);
  expect(readdirSync(folder)).toEqual(['shop.db']);
  expect(query(folder, 'SELECT count(*) AS n FROM customers')).toEqual([{ n: 14 }]);
  expect(query(folder, 'PRAGMA journal_mode')).toEqual([{ journal_mode: 'wal' }]);
});

test('leaves no file where it made no tables', () => {
  const folder = folderWith();
  expect(seed(folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Add --create'),
  });
  expect(seed(folder, '--create', '-n', 'order=1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "orders"?'),
  });
  expect(readdirSync(folder)).toEqual([]);
});

test('undoes its work on Ctrl-C', async () => {
  const cwd = folderWith();
  const file = join(cwd, 'shop.db');
  seed(cwd, '--create');
  const before = query(cwd, 'SELECT * FROM customers');
  const child = spawn(process.execPath, [
    bin,
    'seed',
    entities,
    '--db',
    `sqlite:${file}`,
    '--reset',
    '-n',
    '500000',
  ]);
  const exit = once(child, 'exit');
  await vi
    .waitUntil(() => statSync(file).size > 500_000, { timeout: 50_000 })
    .finally(() => child.kill('SIGINT'));
  setTimeout(() => child.kill('SIGINT'), 5);
  expect(await exit).toEqual([130, null]);
  expect(readdirSync(cwd)).toEqual(['shop.db']);
  expect(query(cwd, 'SELECT * FROM customers')).toEqual(before);
});

test.skipIf(process.getBuiltinModule('node:sqlite')).each([
  ['shop.db-wal', 'Another program has this database open'],
  ['shop.db-journal', 'under way or was cut short'],
  ['shop.db.lock/x', 'remove the folder'],
])('keeps the embedded SQLite off a file beside %s', (name, message) => {
  const folder = folderWith({ 'shop.db': '', [name]: 'x' });
  expect(thrownBy(() => openSqlite(join(folder, 'shop.db'), true)).message).toContain(message);
  expect(readFileSync(join(folder, 'shop.db'), 'utf8')).toBe('');
});

test("takes its driver from the user's project, and says how to install one", () => {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const [kit, project] = [folderWith(), folderWith()];
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  cpSync(join(root, 'dist'), join(kit, 'dist'), { recursive: true });
  cpSync(join(root, 'package.json'), join(kit, 'package.json'));
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(kit, 'node_modules', name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(kit, 'node_modules', name));
  }
  const args = [
    join(kit, 'dist/cli/specimen.js'),
    'seed',
    entities,
    '--db',
    'postgres://me:secret@127.0.0.1/db',
  ];
  const run = () =>
    spawnSync(process.execPath, args, {
      cwd: project,
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    }).stderr;
  mkdirSync(join(project, 'node_modules/pg'), { recursive: true });
  expect(run()).toBe(
    'This database needs the package "pg". Install it with: npm install --save-dev pg\n',
  );
  writeFileSync(
    join(project, 'node_modules/pg/index.js'),
    "exports.Client = class { connect() { throw new Error('Ours'); } };",
  );
  expect(run()).toContain('Cannot connect to the database: Ours.');
});

test.each([
  [
    ['--db', 'sqlite:a.db', '--url=postgres://me:secret@127.0.0.1/db'],
    "unknown option '--url=postgres://me:***@127.0.0.1/db'",
  ],
  [['postgres://me:secret@127.0.0.1/db', '--db', 'sqlite:a.db'], 'Give a URL only as --db'],
])('refuses %j without the password', (args, message) => {
  const { status, stderr } = specimen(['seed', entities, ...args], { cwd: folderWith() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('secret');
});

test.each([
  ['oracle://me:secret@127.0.0.1/db', '--db takes sqlite:FILE'],
  ['postgres://me:1/secret@127.0.0.1/db', 'Write these as %2F'],
])('refuses the URL %s without the password', async (url, expected) => {
  const { message } = await connect(url, false).catch((error) => error);
  expect(message).toContain(expected);
  expect(message).not.toContain('secret');
});

test('names a file that is no database', () => {
  const file = join(folderWith({ 'shop.db': 'name,price\n' }), 'shop.db');
  expect(thrownBy(() => openSqlite(file, false)).message).toMatch(/shop.db .*not a database/);
});

describe.runIf(process.env.SPECIMEN_POSTGRES_URL).each(['postgres', 'mysql'])(
  'on a %s server',
  (dialect) => {
    test('seeds, and keeps a wrong password to itself', async () => {
      const url = await emptyDatabase(dialect, 'specimen_command');
      const run = (db) => specimen(['seed', entities, '--db', db, '--create']);
      expect(run(url)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('32 order_lines'),
      });
      const { status, stderr } = run(Object.assign(new URL(url), { password: 'secret' }).href);
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/^Cannot connect to the database: .*(denied|authentication)/),
      ]);
      expect(stderr).not.toContain('secret');
    });
  },
);
