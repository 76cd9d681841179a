import type { Row, RowSchema } from '../../../src/extraction/rows/row-schema.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { rowTables } from '../row-tables.ts';
import type { Table } from '../table.ts';
import { assertDialect, type Dialect } from './dialect.ts';
import { advanceSequences, InsertBatch } from './inserts.ts';
import { declareUtf8, exactValues } from './settings.ts';

/** Statements as they stand in a script. */
export const scriptOf = (statements: readonly string[]): string =>
  statements.map((sql) => `${sql};\n`).join('');

/** How a script of inserts starts. It is one transaction, so one that is cut short adds nothing. */
export function scriptOpening(dialect: Dialect | undefined): string {
  return scriptOf([...declareUtf8(dialect), ...exactValues(dialect).start, 'BEGIN']);
}

/** How a script that has filled these tables ends. */
export function scriptClosing(tables: readonly Table[], dialect: Dialect | undefined): string {
  return scriptOf([...advanceSequences(tables, dialect), 'COMMIT', ...exactValues(dialect).end]);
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
    const full = batch.add(table.columns.map(({ name }) => getOwn(row, name) ?? null));
    if (full !== undefined) yield scriptOf([full]);
  }
  const rest = batch.flush();
  if (rest !== undefined) yield scriptOf([rest]);
  yield scriptClosing([table], dialect);
}
