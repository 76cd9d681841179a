import type { Row, RowSchema, RowValue } from '../../../src/extraction/rows/row-schema.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { isId, rowTables } from '../row-tables.ts';
import type { Table } from '../table.ts';
import { assertDialect, type Dialect, sqlName, sqlNames, sqlTable } from './dialect.ts';
import { literalWriter, sqlText } from './literals.ts';

// In UTF-8 this is still below the smallest usual limit on a statement, which is 1 MB.
const BATCH_LENGTH = 250_000;

/**
 * Gathers rows into INSERT statements. The values are literals, so no driver's limit on parameters
 * applies, and a script holds the very statements that a connection is sent.
 */
export class InsertBatch {
  readonly #head: string;
  readonly #writers: readonly ((value: RowValue) => string)[];
  #rows = '';

  constructor({ name, columns }: Table, dialect: Dialect | undefined) {
    const names = sqlNames(
      columns.map((column) => column.name),
      dialect,
    );
    // Lets keys into a column that is GENERATED ALWAYS, and changes nothing for any other.
    const overriding = dialect === 'postgres' ? ' OVERRIDING SYSTEM VALUE' : '';
    this.#head = `INSERT INTO ${sqlTable(name, dialect)} (${names})${overriding} VALUES`;
    this.#writers = columns.map((column) => literalWriter(column, dialect));
  }

  /** Adds a row, given in the order of the columns. Gives a statement once the batch is full. */
  add(values: readonly RowValue[]): string | undefined {
    const literals = this.#writers.map((write, index) => write(values[index] ?? null));
    this.#rows += `${this.#rows === '' ? '' : ','}\n  (${literals.join(', ')})`;
    return this.#rows.length < BATCH_LENGTH ? undefined : this.flush();
  }

  /** The statement for the rows so far, if there are any. */
  flush(): string | undefined {
    const rows = this.#rows;
    this.#rows = '';
    return rows === '' ? undefined : this.#head + rows;
  }
}

/** Makes MySQL refuse what it would otherwise cut short, and keep a key of 0. */
export const MYSQL_STRICT_MODE =
  "SET SESSION sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')";

/** How a script of inserts starts. It is one transaction, so one that is cut short adds nothing. */
export function scriptOpening(dialect: Dialect | undefined): string {
  return `${dialect === 'mysql' ? `SET NAMES utf8mb4;\n${MYSQL_STRICT_MODE};\n` : ''}BEGIN;\n`;
}

/** Moves PostgreSQL's sequences past the inserted keys, and never back. The others do so unasked. */
export function advanceSequences(table: Table, dialect: Dialect | undefined): readonly string[] {
  if (dialect !== 'postgres') return [];
  const name = sqlTable(table.name, dialect);
  return table.columns
    .filter(({ name, unique, field }) => (unique || isId(name)) && field.type.name === 'Integer')
    .map((column) => {
      const sequence = `pg_get_serial_sequence(${sqlText(name, dialect)}, ${sqlText(column.name, dialect)})`;
      const highest = `(SELECT max(${sqlName(column.name, dialect)})::bigint FROM ${name})`;
      return `SELECT setval(s, greatest(${highest}, nextval(s) - 1, 1)) FROM ${sequence} s`;
    });
}

/** A script, in pieces, that inserts extracted rows into the table that `toSql` makes. */
export async function* insertScript(
  schema: RowSchema,
  rows: Iterable<Row> | AsyncIterable<Row>,
  dialect?: Dialect,
): AsyncGenerator<string> {
  assertDialect(dialect);
  const [table] = rowTables([schema]) as [Table];
  const batch = new InsertBatch(table, dialect);
  yield scriptOpening(dialect);
  for await (const row of rows) {
    const statement = batch.add(table.columns.map(({ name }) => getOwn(row, name) ?? null));
    if (statement !== undefined) yield `${statement};\n`;
  }
  for (const statement of [batch.flush() ?? [], advanceSequences(table, dialect), 'COMMIT'].flat())
    yield `${statement};\n`;
}
