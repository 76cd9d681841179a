import { createRequire } from 'node:module';
import { PGlite } from '@electric-sql/pglite';
import mysqlCallbacks from 'mysql2';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { emptyDatabase } from './servers.ts';

const require = createRequire(import.meta.url);
const { SPECIMEN_POSTGRES_URL, SPECIMEN_MYSQL_URL, SPECIMEN_BETTER_SQLITE3 } = process.env;

function sqlite(Database) {
  return async () => {
    let db = new Database(':memory:');
    return {
      get connection() {
        return db;
      },
      exec: async (sql) => db.exec(sql),
      all: async (sql) => (db.all ? db.all(sql) : db.prepare(sql).all()),
      wipe: async () => {
        db.close();
        db = new Database(':memory:');
        db.exec('PRAGMA foreign_keys = ON');
      },
      close: async () => db.close(),
    };
  };
}

function postgres(connection, exec, close) {
  return {
    connection,
    exec,
    all: async (sql) => (await connection.query(sql)).rows,
    wipe: () => exec('ROLLBACK; DROP SCHEMA IF EXISTS public, shop CASCADE; CREATE SCHEMA public'),
    close,
  };
}

async function pgWith(open) {
  const connection = await open({
    connectionString: await emptyDatabase('postgres', 'specimen_api'),
  });
  return postgres(
    connection,
    (sql) => connection.query(sql),
    () => connection.end(),
  );
}

async function mysqlWith(open) {
  const uri = await emptyDatabase('mysql', 'specimen_api');
  const connection = await open({
    uri,
    multipleStatements: true,
    dateStrings: true,
    connectionLimit: 1,
  });
  const promised = connection.promise?.() ?? connection;

  const exec = (sql) => promised.query(sql);
  return {
    connection,
    exec,
    all: async (sql) => (await exec(sql))[0],
    // The tests quote names as for the other databases. This mode is also not strict.
    wipe: () =>
      exec(`ROLLBACK; DROP DATABASE specimen_api; CREATE DATABASE specimen_api CHARSET utf8mb4;
        USE specimen_api; SET sql_mode = 'ANSI_QUOTES'`),
    close: () => promised.end(),
  };
}

const nodeSqlite = process.getBuiltinModule('node:sqlite');

/** Every driver. One that is not there has no `open`. */
export const DRIVERS = [
  {
    name: 'node-sqlite3-wasm',
    dialect: 'sqlite',
    open: sqlite(require('node-sqlite3-wasm').Database),
  },
  { name: 'node:sqlite', dialect: 'sqlite', open: nodeSqlite && sqlite(nodeSqlite.DatabaseSync) },
  {
    name: 'better-sqlite3',
    dialect: 'sqlite',
    open: SPECIMEN_BETTER_SQLITE3 && sqlite(require(SPECIMEN_BETTER_SQLITE3)),
  },
  {
    name: 'PGlite',
    dialect: 'postgres',
    open: async () => {
      const db = await PGlite.create();
      return postgres(
        db,
        (sql) => db.exec(sql),
        () => db.close(),
      );
    },
  },
  {
    name: 'pg client',
    dialect: 'postgres',
    open: SPECIMEN_POSTGRES_URL && (() => pgWith((settings) => new pg.Client(settings).connect())),
  },
  {
    name: 'pg pool',
    dialect: 'postgres',
    open:
      SPECIMEN_POSTGRES_URL && (() => pgWith((settings) => new pg.Pool({ ...settings, max: 1 }))),
  },
  {
    name: 'mysql2 connection',
    dialect: 'mysql',
    open: SPECIMEN_MYSQL_URL && (() => mysqlWith(mysql.createConnection)),
  },
  {
    name: 'mysql2 callback pool',
    dialect: 'mysql',
    open: SPECIMEN_MYSQL_URL && (() => mysqlWith(mysqlCallbacks.createPool)),
  },
];
