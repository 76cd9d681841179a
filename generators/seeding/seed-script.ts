import { assertDialect, type Dialect } from '../tables/sql/dialect.ts';
import { scriptClosing, scriptOf, scriptOpening } from '../tables/sql/script.ts';
import { soundTablesOf, type TableSource } from '../tables/tables-of.ts';
import type { DatasetOptions } from './options.ts';
import { planTables } from './plan/plan.ts';
import { rowsOf } from './plan/rows.ts';
import { checksFor, writesOf } from './statements.ts';

/** A script, in pieces, that fills the empty tables of `toSql` with the rows of `dataset`. */
export function* seedScript(
  source: TableSource,
  { dialect, ...options }: DatasetOptions & { readonly dialect?: Dialect | undefined } = {},
): Generator<string> {
  assertDialect(dialect);
  const plan = planTables(soundTablesOf(source), options);
  const rows = rowsOf(plan);
  const checks = checksFor(plan, dialect);
  yield scriptOpening(dialect) + scriptOf(checks.start);
  for (const { sql } of writesOf(rows, plan, dialect)) yield scriptOf([sql]);
  yield scriptOf(checks.end) + scriptClosing(plan.tables, dialect);
}
