import { DataError } from '../../../src/spec/errors.ts';
import { quote } from '../../../src/text/quote.ts';
import { sqlName, sqlTable } from '../../tables/sql/dialect.ts';
import { DEFERRED_CHECKS } from '../../tables/sql/settings.ts';
import type { Table } from '../../tables/table.ts';
import { type FoundTables, sameName } from './inspect.ts';
import type { Session } from './session.ts';
import { withSetting } from './transaction.ts';

/** Empties the tables. Refuses if other tables' rows refer to them, as a delete could cascade. */
export async function reset(
  session: Session,
  tables: readonly Table[],
  found: FoundTables,
): Promise<void> {
  const { dialect, run, select } = session;
  const isOurs = (name: string): boolean =>
    tables.some((table) => sameName(table.name, name, dialect));
  const outsiders = [...found].flatMap(([table, { referrers }]) =>
    referrers.filter(({ names }) => !names.some(isOurs)).map((referrer) => ({ table, referrer })),
  );
  for (const { table, referrer } of outsiders) {
    const column = sqlName(referrer.column, dialect);
    const rows = await select(
      `SELECT 1 FROM ${referrer.sqlTable} WHERE ${column} IS NOT NULL LIMIT 1`,
    );
    if (rows.length === 0) continue;
    const message = `Cannot reset ${quote(table)}: rows of ${quote(referrer.names[0])}, which is not in the spec, refer to it. Delete those first, or add their table to the spec.`;
    throw new DataError({ code: 'database-mismatch', message });
  }

  const names = tables.toReversed().map(({ name }) => sqlTable(name, dialect));
  if (dialect !== 'postgres') {
    return withSetting(session, DEFERRED_CHECKS[dialect], async () => {
      for (const name of names) await run(`DELETE FROM ${name}`);
    });
  }
  // TRUNCATE is far quicker, but refuses a table that an outsider could refer to.
  if (outsiders.length === 0) return run(`TRUNCATE ${names.join(', ')} RESTART IDENTITY`);
  // As one statement, so that tables which refer to each other go together.
  const deletes = names.map((name, index) => `specimen_${index} AS (DELETE FROM ${name})`);
  return run(`WITH ${deletes.join(', ')} SELECT 1`);
}
