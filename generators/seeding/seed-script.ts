import { assertDialect, type Dialect } from '../tables/sql/dialect.ts';
import { advanceSequences, scriptOpening } from '../tables/sql/inserts.ts';
import type { TableSource } from '../tables/tables-of.ts';
import type { DatasetOptions } from './options.ts';
import { planTables } from './plan/plan.ts';
import { rowsOf } from './plan/rows.ts';
import { DEFERRING, needsDeferring, writesOf } from './statements.ts';

/** A script, in pieces, that fills the empty tables of `toSql` with the rows of `dataset`. */
export function* seedScript(
  source: TableSource,
  { dialect, ...options }: DatasetOptions & { readonly dialect?: Dialect | undefined } = {},
): Generator<string> {
  assertDialect(dialect);
  const plan = planTables(source, options);
  const rows = rowsOf(plan);
  const deferring = dialect !== undefined && needsDeferring(plan) ? DEFERRING[dialect] : undefined;
  yield scriptOpening(dialect);
  if (deferring !== undefined) yield `${deferring.start};\n`;
  for (const { sql } of writesOf(rows, plan, dialect)) yield `${sql};\n`;
  const sequences = plan.tables.flatMap((table) => advanceSequences(table, dialect));
  for (const sql of [deferring?.end ?? [], sequences, 'COMMIT'].flat()) yield `${sql};\n`;
}
