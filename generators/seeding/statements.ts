import type { Dialect } from '../tables/sql/dialect.ts';
import { sqlName, sqlTable } from '../tables/sql/dialect.ts';
import { InsertBatch } from '../tables/sql/inserts.ts';
import { literalWriter } from '../tables/sql/literals.ts';
import { type Column, keyColumn, referringColumns, type Table } from '../tables/table.ts';
import type { TableOrder } from '../tables/table-order.ts';
import type { TableRows } from './plan/rows.ts';

/** A statement, with the table that it writes to and the rows that it adds. */
export interface Write {
  readonly sql: string;
  readonly table: string;
  readonly rows: number;
}

// A database tries the branches of a CASE one by one.
const ROWS_PER_UPDATE = 200;

/**
 * The statements that write the rows, made as they are asked for. An optional reference to a later
 * table starts as NULL, and is set once that table is filled.
 */
export function* writesOf(
  all: readonly TableRows[],
  { forward }: TableOrder,
  dialect: Dialect | undefined,
): Generator<Write> {
  const lateColumns = (table: Table): readonly Column[] =>
    referringColumns(table).filter(
      (column) => forward.has(column) && !column.required && handleOf(table, column) !== undefined,
    );
  for (const rows of all) yield* inserts(rows, lateColumns(rows.table), dialect);
  for (const rows of all) {
    for (const column of lateColumns(rows.table)) yield* updates(rows, column, dialect);
  }
}

/** The column by which to find a row again, in order to set `late`. */
function handleOf(table: Table, late: Column): Column | undefined {
  return keyColumn(table) ?? table.columns.find((column) => column.unique && column !== late);
}

function* inserts(
  { table, count, valuesOf }: TableRows,
  late: readonly Column[],
  dialect: Dialect | undefined,
): Generator<Write> {
  const batch = new InsertBatch(table, dialect);
  const columns = table.columns.map((column) =>
    late.includes(column) ? () => null : valuesOf(column),
  );
  let written = 0;
  for (let row = 0; row < count; row++) {
    const full = batch.add(columns.map((valueAt) => valueAt(row)));
    const sql = full ?? (row === count - 1 ? batch.flush() : undefined);
    if (sql === undefined) continue;
    yield { sql, table: table.name, rows: row + 1 - written };
    written = row + 1;
  }
}

function* updates(
  { table, count, valuesOf }: TableRows,
  column: Column,
  dialect: Dialect | undefined,
): Generator<Write> {
  const handle = handleOf(table, column) as Column;
  const [key, name] = [sqlName(handle.name, dialect), sqlName(column.name, dialect)];
  const [keyAt, valueAt] = [valuesOf(handle), valuesOf(column)];
  const [writeKey, writeValue] = [literalWriter(handle, dialect), literalWriter(column, dialect)];
  for (let first = 0; first < count; first += ROWS_PER_UPDATE) {
    const rows = Array.from(
      { length: Math.min(ROWS_PER_UPDATE, count - first) },
      (_, n) => first + n,
    );
    const keys = rows.map((row) => writeKey(keyAt(row)));
    const cases = rows.map((row, n) => `\n  WHEN ${keys[n]} THEN ${writeValue(valueAt(row))}`);
    // The ELSE is never taken. It tells PostgreSQL the type of the literals.
    const sql = `UPDATE ${sqlTable(table.name, dialect)} SET ${name} = CASE ${key}${cases.join('')}\n  ELSE ${name} END WHERE ${key} IN (${keys.join(', ')})`;
    yield { sql, table: table.name, rows: 0 };
  }
}

/** Whether some row must be written before a row that it requires. */
export function needsDeferring({ forward }: TableOrder): boolean {
  return [...forward].some(({ required }) => required);
}

/** Puts off the checks of foreign keys, and has them resume. MySQL can only skip them. */
export const DEFERRING: Readonly<
  Record<Dialect, { readonly start: string; readonly end?: string }>
> = {
  postgres: { start: 'SET CONSTRAINTS ALL DEFERRED', end: 'SET CONSTRAINTS ALL IMMEDIATE' },
  mysql: {
    start: 'SET @specimen_checks = @@foreign_key_checks, foreign_key_checks = 0',
    end: 'SET foreign_key_checks = @specimen_checks',
  },
  // It ends with the transaction. Ending it sooner would forget the violations so far.
  sqlite: { start: 'PRAGMA defer_foreign_keys = ON' },
};
