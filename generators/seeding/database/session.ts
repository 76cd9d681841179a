import { DataError, messageOf } from '../../../src/spec/errors.ts';
import { invalidOption } from '../../../src/spec/options.ts';
import type { Dialect } from '../../tables/sql/dialect.ts';

type Method = (...args: never[]) => unknown;

/** A client or pool of pg or mysql2, a PGlite, or a database of better-sqlite3 or node:sqlite. */
export type Connection =
  { readonly query: Method } | { readonly exec: Method; readonly prepare: Method };

/** One connection, whatever its driver. What the database refuses is a `DataError`. */
export interface Session {
  readonly dialect: Dialect;
  readonly run: (sql: string) => Promise<void>;
  /** Each row as the list of its values. */
  readonly select: (sql: string) => Promise<readonly (readonly unknown[])[]>;
}

/** The members of the drivers that are used here. Each driver has some of them. */
interface Driver {
  query(sql: string | object): Promise<{ rows: object[] } & [object[]]>;
  exec(sql: string): unknown;
  prepare(sql: string): { all(): object[] };
  all(sql: string): object[];
  promise(): Driver;
  connect(): Promise<Driver>;
  getConnection(): Promise<Driver>;
  release(): void;
}

/** Runs `work` on the user's connection, or on one from the user's pool, which is given back. */
export async function withSession<Result>(
  connection: Connection,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const given = connection as unknown as Driver;
  // The callback forms of mysql2 hand out their promise forms.
  const driver = has(given, 'promise') ? given.promise() : given;
  const pooled = await takeFromPool(driver);
  try {
    const session = sessionOf(pooled ?? driver);
    await assertUtf8(session);
    return await work(session);
  } finally {
    pooled?.release();
  }
}

const ENCODING_QUERIES: Readonly<Partial<Record<Dialect, string>>> = {
  postgres: 'SHOW client_encoding',
  mysql: 'SELECT @@character_set_client, @@character_set_connection',
};

/** In another encoding the server would garble text, and might take a part of it for SQL. */
async function assertUtf8({ dialect, select }: Session): Promise<void> {
  const query = ENCODING_QUERIES[dialect];
  if (query === undefined) return;
  const wanted = dialect === 'mysql' ? 'utf8mb4' : 'UTF8';
  const other = (await select(query)).flat().find((encoding) => encoding !== wanted);
  if (other === undefined) return;
  const message = `The connection's character set is ${other}, which would garble some text. Connect with ${wanted}.`;
  throw new DataError({ code: 'database-mismatch', message });
}

const has = (driver: unknown, member: string): boolean =>
  typeof driver === 'object' && driver !== null && member in driver;

async function takeFromPool(driver: Driver): Promise<Driver | undefined> {
  try {
    if (has(driver, 'getConnection')) return await driver.getConnection();
    return has(driver, 'idleCount') ? await driver.connect() : undefined;
  } catch (cause) {
    const message = `Cannot connect to the database: ${reasonOf(cause)}`;
    throw new DataError({ code: 'connection-failed', message }, { cause });
  }
}

function sessionOf(driver: Driver): Session {
  if (has(driver, 'beginTransaction')) {
    const query = async (sql: string): Promise<object[]> =>
      (await driver.query({ sql, namedPlaceholders: false, rowsAsArray: true }))[0];
    return guardedSession('mysql', query, query);
  }
  const rows = async (sql: string): Promise<object[]> => (await driver.query(sql)).rows;
  if (has(driver, 'escapeIdentifier')) return guardedSession('postgres', rows, rows);
  if (has(driver, 'exec') && has(driver, 'query'))
    return guardedSession('postgres', (sql) => driver.exec(sql), rows);
  if (has(driver, 'exec') && has(driver, 'prepare')) {
    // A statement of node-sqlite3-wasm would have to be freed by hand.
    const all = (sql: string): object[] =>
      has(driver, 'all') ? driver.all(sql) : driver.prepare(sql).all();
    return guardedSession('sqlite', (sql) => driver.exec(sql), all);
  }
  // The argument is not quoted, as it may be a URL or settings with a password.
  const hint = has(driver, 'then') ? ' This is a promise: await it first.' : '';
  throw invalidOption(
    `The first argument of seedDatabase is a connection of pg, PGlite, mysql2, better-sqlite3 or node:sqlite.${hint}`,
  );
}

function guardedSession(
  dialect: Dialect,
  run: (sql: string) => unknown,
  select: (sql: string) => object[] | Promise<object[]>,
): Session {
  return {
    dialect,
    run: (sql) => guarded(async () => void (await run(sql))),
    select: (sql) => guarded(async () => (await select(sql)).map((row) => Object.values(row))),
  };
}

async function guarded<Result>(ask: () => Promise<Result>): Promise<Result> {
  try {
    return await ask();
  } catch (cause) {
    const message = `The database answered: ${reasonOf(cause)}`;
    throw new DataError({ code: 'database-failed', message }, { cause });
  }
}

/** What a driver's error says, as a sentence. */
export function reasonOf(error: unknown): string {
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { detail } = Object(first) as { detail?: unknown };
  const reason = messageOf(first).replace(/\.?$/, '.');
  return typeof detail === 'string' ? `${reason} ${detail}` : reason;
}
