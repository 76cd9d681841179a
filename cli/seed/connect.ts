import { reasonOf } from '../../generators/seeding/database/session.ts';
import { DataError, SpecError } from '../../src/spec/errors.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { type OpenDatabase, projectDriver } from './driver.ts';
import { openSqlite } from './sqlite-file.ts';

const CONNECT_TIMEOUT_MS = 10_000;

interface Client {
  query(sql: string): unknown;
  connect(): Promise<void>;
  end(): Promise<void>;
  on(event: 'error', listener: () => void): void;
}

interface Server {
  readonly driver: string;
  readonly module: string;
  readonly connect: (driver: never, url: string) => Promise<Client>;
}

const POSTGRES: Server = {
  driver: 'pg',
  module: 'pg',
  connect: async (pg: { Client: new (settings: object) => Client }, connectionString) => {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    await client.connect();
    return client;
  },
};

const MYSQL: Server = {
  driver: 'mysql2',
  module: 'mysql2/promise',
  connect: (mysql: { createConnection(settings: object): Promise<Client> }, uri) =>
    mysql.createConnection({ uri, charset: 'utf8mb4', connectTimeout: CONNECT_TIMEOUT_MS }),
};

const SERVERS = new Map(
  Object.entries({ postgres: POSTGRES, postgresql: POSTGRES, mysql: MYSQL, mariadb: MYSQL }),
);

/** Opens the database of `--db`. No message quotes the URL, as it may hold a password. */
export async function connect(url: string, create: boolean): Promise<OpenDatabase> {
  const file = /^sqlite3?:(?:\/\/)?(.+)$/is.exec(url)?.[1];
  if (file !== undefined) return openSqlite(file, create);
  const server = SERVERS.get(/^(\w+):\/\//.exec(url)?.[1]?.toLowerCase() ?? '');
  if (server === undefined)
    throw invalidOption(
      '--db takes sqlite:FILE, postgres://USER@HOST/DATABASE or mysql://USER@HOST/DATABASE.',
    );
  // A parser would take part of such a password for the host or the database, and name it.
  if (/^\w+:\/\/[^/?#]*:[^/?#@]*[/?#][^=]*@/.test(url))
    throw invalidOption(
      'The password in --db has a "/", "?" or "#". Write these as %2F, %3F and %23.',
    );

  const driver = projectDriver(server.module);
  if (driver === undefined) {
    const message = `This database needs the package "${server.driver}". Install it with: npm install --save-dev ${server.driver}`;
    throw new SpecError({ code: 'missing-dependency', message });
  }
  try {
    const client = await server.connect(driver as never, url);
    // A lost connection also fails the query at hand, and is reported from there.
    client.on('error', () => undefined);
    return { connection: client, close: () => client.end().catch(() => undefined) };
  } catch (error) {
    const message = `Cannot connect to the database: ${reasonOf(error)} Check --db, and that the server runs.`;
    throw new DataError({ code: 'connection-failed', message });
  }
}

/** A text with the passwords in its URLs blotted out. */
export function hidePasswords(text: string): string {
  return text.replace(/(:\/\/[^:/\s]*:).*@/g, '$1***@').replace(/(password=)[^&\s']*/gi, '$1***');
}
