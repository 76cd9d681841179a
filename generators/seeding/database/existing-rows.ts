import { sqlName, sqlTable } from '../../tables/sql/dialect.ts';
import { storedName, type Table } from '../../tables/table.ts';
import type { Plan } from '../plan/plan.ts';
import type { Existing } from '../plan/rows.ts';
import type { Session } from './session.ts';

/** What each table already holds, so that new rows can follow on. */
export async function existingRows(
  { dialect, select }: Session,
  plan: Plan,
): Promise<ReadonlyMap<Table, Existing>> {
  const existing = new Map<Table, Existing>();
  // As text, because some drivers round a large integer.
  const text = dialect === 'mysql' ? 'CHAR' : 'TEXT';
  for (const table of plan.tables) {
    const serials = table.columns.filter((column) => plan.serials.has(column));
    const maxima = serials.map(
      (column, n) => `, CAST(max(${sqlName(storedName(column), dialect)}) AS ${text}) AS max_${n}`,
    );
    const from = sqlTable(table.name, dialect);
    const [[count, ...highest] = []] = await select(
      `SELECT count(*)${maxima.join('')} FROM ${from}`,
    );
    existing.set(table, {
      count: Number(count),
      highest: new Map(
        serials.map((column, n) => [column, BigInt(/^\d+/.exec(String(highest[n]))?.[0] ?? 0)]),
      ),
    });
  }
  return existing;
}
