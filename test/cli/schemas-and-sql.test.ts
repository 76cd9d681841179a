import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { expect, it, onTestFinished } from 'vitest';
import { specimen } from '../support/command.ts';
import { folderWith } from '../support/folder.ts';

const files = {
  'towns.yaml':
    '{ name: towns, encoding: windows-1250, fields: [{ name: town, csv_header: Město }, { name: size, csv_header: size, type: integer }] }',
  'tree.yaml': 'schemas: { a: a, b: b }',
  'box.entity': 'Box: { Fields: { Label*: , Tags*: { Multiple: true } } }',
};

function database(...scripts) {
  const db = new sqlite.Database();
  onTestFinished(() => db.close());
  for (const { stdout } of scripts) db.exec(stdout);
  return db;
}

it('fake writes documents of a schema, in its encoding, beside what they extract to', () => {
  const cwd = folderWith(files);
  expect(specimen(['fake', 'towns.yaml', '-n', '2', '--out', 'out'], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toEqual([
    '1.csv',
    '1.expected.json',
    '2.csv',
    '2.expected.json',
  ]);
  expect(readFileSync(join(cwd, 'out/2.csv'), 'latin1')).toMatch(/^Mìsto,size\n/);
  expect(specimen(['extract', 'towns.yaml', 'out/2.csv'], { cwd }).stdout).toBe(
    readFileSync(join(cwd, 'out/2.expected.json'), 'utf8'),
  );
});

it('fake takes the root and the namespace, and refuses what does not apply', () => {
  const cwd = folderWith(files);
  expect(
    specimen(['fake', 'tree.yaml', '--root', 'feed', '--namespace', '=urn:f'], { cwd }).stdout,
  ).toContain('<feed xmlns="urn:f">');
  expect(specimen(['fake', 'tree.yaml', '--invalid'], { cwd })).toMatchObject({
    status: 2,
    stderr: '--invalid is not for an extraction schema.\n',
  });
});

it("extract writes INSERTs that fill generate's table", () => {
  const cwd = folderWith(files);
  const tables = specimen(['generate', 'sql', 'towns.yaml', '--dialect', 'sqlite'], { cwd });
  const rows = specimen(
    ['extract', 'towns.yaml', '--format', 'sql', '--dialect', 'sqlite', '--encoding', 'utf-8'],
    { cwd, input: "Město,size\nO'Fallon,3\n" },
  );
  expect(database(tables, rows).all('SELECT town, size FROM towns')).toEqual([
    { town: "O'Fallon", size: 3 },
  ]);
});

it("fake writes INSERTs that fill generate's tables", () => {
  const cwd = folderWith(files);
  const tables = specimen(['generate', 'sql', 'box.entity', '--dialect', 'sqlite'], { cwd });
  const db = database(
    tables,
    specimen(['fake', 'box.entity', '-n', '3', '--format', 'sql', '--dialect', 'sqlite'], { cwd }),
  );
  expect([db.all('SELECT * FROM boxes').length, db.all('PRAGMA foreign_key_check')]).toEqual([
    3,
    [],
  ]);
});
