import { type Dialect, sqlName, sqlTable } from '../tables/sql/dialect.ts';
import { InsertBatch } from '../tables/sql/inserts.ts';
import { literalWriter } from '../tables/sql/literals.ts';
import { DEFERRED_CHECKS, NO_SETTING, type Setting } from '../tables/sql/settings.ts';
import {
  type Column,
  keyColumn,
  referringColumns,
  storedName,
  type Table,
} from '../tables/table.ts';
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
  const [key, name] = [sqlName(storedName(handle), dialect), sqlName(storedName(column), dialect)];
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

/** Defers the checks of foreign keys, if some row must be written before a row that it requires. */
export function checksFor({ forward }: TableOrder, dialect: Dialect | undefined): Setting {
  const waits = [...forward].some(({ required }) => required);
  return waits && dialect !== undefined ? DEFERRED_CHECKS[dialect] : NO_SETTING;
}
