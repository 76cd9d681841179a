import sqlite from 'node-sqlite3-wasm';
import { seedDatabase } from 'specimen-kit/fixtures';
import { expect, onTestFinished, test } from 'vitest';
import { thing } from '../support/entity.ts';

test.each(['REPLACE', 'IGNORE'])(
  'a table with ON CONFLICT %s neither loses nor skips a row',
  async (action) => {
    const db = new sqlite.Database();
    onTestFinished(() => db.close());
    db.exec(`CREATE TABLE things (id INTEGER PRIMARY KEY, code TEXT NOT NULL UNIQUE ON CONFLICT ${action});
    INSERT INTO things VALUES (1, 'taken')`);

    const seeding = seedDatabase(db, thing('Code*: '), {
      count: 1,
      overrides: { things: { code: 'taken' } },
    });

    await expect(seeding).rejects.toMatchObject({ code: 'database-failed' });
    expect(db.all('SELECT * FROM things')).toEqual([{ id: 1, code: 'taken' }]);
  },
);
