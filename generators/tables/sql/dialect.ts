import { invalidOption } from '../../../src/spec/options.ts';
import { suggest } from '../../../src/spec/suggestion.ts';
import { quote } from '../../../src/text/quote.ts';

/** The databases that SQL is written for. */
export const DIALECTS = ['postgres', 'mysql', 'sqlite'] as const;

/** A kind of database. `mysql` is also MariaDB. */
export type Dialect = (typeof DIALECTS)[number];

/** Refuses a dialect that there is not. Without one, SQL is as plain as Eatr's. */
export function assertDialect(dialect: Dialect | undefined): void {
  if (dialect === undefined || DIALECTS.includes(dialect)) return;
  const message = `Unknown SQL dialect ${quote(dialect)}.${suggest(String(dialect), DIALECTS)}`;
  throw invalidOption(message);
}

// The words that PostgreSQL or SQLite cannot take as a bare name.
const RESERVED = new Set(
  `add all alter analyse analyze and any array as asc asymmetric authorization autoincrement between
  binary both case cast check collate collation column commit concurrently constraint create cross
  current_catalog current_date current_role current_schema current_time current_timestamp
  current_user default deferrable delete desc distinct do drop else end escape except exists false
  fetch for foreign freeze from full grant group having ilike in index initially inner insert
  intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not
  nothing notnull null offset on only or order outer overlaps placing primary references returning
  right select session_user set similar some symmetric system_user table tablesample then to
  trailing transaction true union unique update user using values variadic verbose when where window
  with`.split(/\s+/),
);

/** A name in SQL. A dialect quotes every name; plain SQL only those that would not work bare. */
export function sqlName(name: string, dialect: Dialect | undefined): string {
  if (dialect === 'mysql') return `\`${name.replaceAll('`', '``')}\``;
  const bare = /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !RESERVED.has(name.toLowerCase());
  return dialect === undefined && bare ? name : `"${name.replaceAll('"', '""')}"`;
}

/** Names separated by commas. */
export function sqlNames(names: readonly string[], dialect: Dialect | undefined): string {
  return names.map((name) => sqlName(name, dialect)).join(', ');
}

const QUALIFIED = /^([\p{L}\p{N}_$-]+)\.([\p{L}\p{N}_$-]+)$/u;

/** A table's name, split where it is `schema.table`. SQLite has no schemas, so keeps it whole. */
export function splitTableName(
  name: string,
  dialect: Dialect | undefined,
): { readonly schema: string | undefined; readonly table: string } {
  const [, schema, table = name] = (dialect !== 'sqlite' && QUALIFIED.exec(name)) || [];
  return { schema, table };
}

/** A table's name in SQL. */
export function sqlTable(name: string, dialect: Dialect | undefined): string {
  const { schema, table } = splitTableName(name, dialect);
  return (schema === undefined ? '' : `${sqlName(schema, dialect)}.`) + sqlName(table, dialect);
}
