import { closeSync, existsSync, openSync, readSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { reasonOf } from '../../generators/seeding/database/session.ts';
import { DataError, SpecimenError } from '../../src/spec/errors.ts';
import { type OpenDatabase, projectDriver } from './driver.ts';

interface Database {
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
  close(): void;
}

type Driver = new (file: string) => Database;

const WAL_FLAG = { offset: 18, value: 2 };
const NATIVE_ADVICE = 'or install a native driver with: npm install --save-dev better-sqlite3';

/** Opens a file, which only `create` may make. One that it made for nothing is removed again. */
export function openSqlite(file: string, create: boolean): OpenDatabase {
  const isNew = !existsSync(file);
  if (isNew && !create)
    refuse(file, 'There is no such file. Add --create to make it and its tables.');
  try {
    const database = openNative(file) ?? openEmbedded(file, isNew);
    // Reading the version shows at once if the file is no database.
    database.exec('PRAGMA foreign_keys = ON; PRAGMA busy_timeout = 5000; PRAGMA schema_version');
    const close = (succeeded: boolean): void => {
      database.close();
      if (isNew && !succeeded) rmSync(file, { force: true });
    };
    return { connection: database, close };
  } catch (error) {
    if (error instanceof SpecimenError) throw error;
    return refuse(
      file,
      `Cannot open the database: ${reasonOf(error)} Check the path, and that its folder exists.`,
    );
  }
}

function refuse(file: string, message: string): never {
  throw new DataError({ code: 'connection-failed', file, message });
}

/** Only these share their locks with other programs, so they come first. */
function openNative(file: string): Database | undefined {
  const Native =
    builtBetterSqlite() ??
    (projectDriver('node:sqlite') as { DatabaseSync: Driver } | undefined)?.DatabaseSync;
  return Native && new Native(file);
}

/** It may be installed but not compiled, or compiled for another version of Node. */
function builtBetterSqlite(): Driver | undefined {
  try {
    const Native = projectDriver('better-sqlite3') as Driver | undefined;
    if (Native !== undefined) new Native(':memory:').close();
    return Native;
  } catch {
    return undefined;
  }
}

/**
 * The WebAssembly build locks by making a folder, which other programs do not look for. It also
 * never rolls a journal back. So it must keep off a file that shows signs of another writer.
 */
function openEmbedded(file: string, isNew: boolean): Database {
  const journal = `${file}-journal`;
  if (existsSync(`${file}-wal`))
    refuse(
      file,
      `Another program has this database open, or did not close it. Close that program, ${NATIVE_ADVICE}`,
    );
  if (existsSync(journal) && byteAt(journal, 0) !== 0)
    refuse(
      file,
      `A write to this database is under way or was cut short. Let it end, or have any other SQLite program read the file once, ${NATIVE_ADVICE}`,
    );
  if (existsSync(`${file}.lock`))
    refuse(
      file,
      `Another run has locked this database. If none is running, remove the folder ${file}.lock.`,
    );

  const { Database } = createRequire(import.meta.url)('node-sqlite3-wasm') as { Database: Driver };
  const usesWal = !isNew && byteAt(file, WAL_FLAG.offset) === WAL_FLAG.value;
  const database = new Database(file);
  // It has no shared memory, and SQLite only does without that under an exclusive lock.
  if (usesWal) database.exec('PRAGMA locking_mode = EXCLUSIVE');
  return database;
}

function byteAt(file: string, offset: number): number | undefined {
  const byte = new Uint8Array(1);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, byte, 0, 1, offset);
    return byte[0];
  } finally {
    closeSync(descriptor);
  }
}
