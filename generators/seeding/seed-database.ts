import { setImmediate } from 'node:timers/promises';
import type { RowValue } from '../../src/extraction/rows/row-schema.ts';
import { DataError, messageOf } from '../../src/spec/errors.ts';
import {
  checkOptions,
  FLAG,
  FUNCTION,
  invalidOption,
  OBJECT,
  type OptionTable,
} from '../../src/spec/options.ts';
import { listNames } from '../../src/spec/suggestion.ts';
import { quote } from '../../src/text/quote.ts';
import { createStatements } from '../tables/sql/create-tables.ts';
import { advanceSequences } from '../tables/sql/inserts.ts';
import { exactValues } from '../tables/sql/settings.ts';
import { keyColumn, type Table } from '../tables/table.ts';
import { soundTablesOf, type TableSource } from '../tables/tables-of.ts';
import { existingRows } from './database/existing-rows.ts';
import { fitTable } from './database/fit-table.ts';
import { inspect } from './database/inspect.ts';
import { mismatches } from './database/mismatches.ts';
import { reset } from './database/reset.ts';
import { type Connection, type Session, withSession } from './database/session.ts';
import { atomically, canNest, withSetting } from './database/transaction.ts';
import { DATASET_OPTIONS, type DatasetOptions } from './options.ts';
import { planTables } from './plan/plan.ts';
import { rowsOf, type TableRows } from './plan/rows.ts';
import { checksFor, type Write, writesOf } from './statements.ts';

/** The options of `seedDatabase`. */
export interface SeedOptions extends DatasetOptions {
  /** Creates the tables that are missing. */
  readonly create?: boolean | undefined;
  /** First deletes all the rows of the spec's tables. */
  readonly reset?: boolean | undefined;
  /** Stops the work and undoes it. */
  readonly signal?: AbortSignal | undefined;
  /** Called after each batch, with the rows written so far and in all. */
  readonly onProgress?:
    | ((progress: { table: string; rows: number; total: number }) => void)
    | undefined;
}

/** What was added to one table. */
export interface SeededTable {
  readonly count: number;
  /** The primary key of each row, where that is one column. Worked out when first read. */
  readonly keys: readonly RowValue[];
}

const SEED_OPTIONS: OptionTable<SeedOptions> = {
  ...DATASET_OPTIONS,
  create: FLAG,
  reset: FLAG,
  signal: OBJECT,
  onProgress: FUNCTION,
};

/** Writes related rows through the user's connection, all or none, and tells what it added. */
export async function seedDatabase(
  connection: Connection,
  source: TableSource,
  options: SeedOptions = {},
): Promise<Record<string, SeededTable>> {
  checkOptions(options, SEED_OPTIONS, 'seedDatabase');
  const tables = soundTablesOf(source);
  const written = await withSession(connection, (session) =>
    withSetting(session, exactValues(session.dialect), () => seed(session, tables, options)),
  );
  return Object.fromEntries(written.map((rows) => [rows.table.name, summarise(rows)]));
}

async function seed(
  session: Session,
  tables: readonly Table[],
  options: SeedOptions,
): Promise<readonly TableRows[]> {
  const { dialect, run } = session;
  const found = await inspect(session, tables);
  const fitted = tables.map((table) => fitTable(table, found.get(table.name), dialect));
  const plan = planTables(fitted, options);
  const missing = plan.tables.filter(({ name }) => !found.has(name));
  const messages = [...mismatches(plan, found, dialect)];
  if (missing.length > 0 && !options.create) {
    const names = listNames(missing.map(({ name }) => name));
    messages.unshift(
      `The database has no table ${names}. Use the option create (--create), or give the table's name in the spec, as "Table" or "table_name".`,
    );
  }
  if (messages.length > 0)
    throw new DataError(messages.map((message) => ({ code: 'database-mismatch', message })));

  const creation = createStatements(plan, dialect, missing).flat();
  if (dialect === 'mysql' && creation.length > 0) {
    if (await canNest(session))
      throw invalidOption(
        'MySQL would commit your open transaction on creating a table. Create the tables before it.',
      );
    for (const sql of creation.splice(0)) await run(sql);
  }
  return atomically(session, async () => {
    for (const sql of creation) await run(sql);
    if (options.reset) await reset(session, plan.tables, found);
    const all = rowsOf(plan, await existingRows(session, plan));
    const total = all.reduce((sum, { count }) => sum + count, 0);
    await withSetting(session, checksFor(plan, dialect), () =>
      send(session, writesOf(all, plan, dialect), total, options),
    );
    for (const sql of advanceSequences(plan.tables, dialect)) await run(sql);
    options.signal?.throwIfAborted();
    return all;
  });
}

/** Makes each statement while the database works on the one before. */
async function send(
  session: Session,
  writes: Iterable<Write>,
  total: number,
  { signal, onProgress }: SeedOptions,
): Promise<void> {
  let rows = 0;
  const execute = async ({ sql, table, rows: added }: Write): Promise<void> => {
    await session.run(sql).catch((error) => refuseRows(table, error));
    rows += added;
    onProgress?.({ table, rows, total });
  };
  let running: Promise<void> | undefined;
  try {
    for (const write of writes) {
      await running;
      // A synchronous driver would otherwise never let a signal through.
      await setImmediate();
      signal?.throwIfAborted();
      running = execute(write);
    }
  } finally {
    await running;
  }
}

/** What to do about a rule that only the database knows, by the words of its refusal. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /unique|duplicate/i,
    ' Use the option reset (--reset) or another seed, or mark the field as unique in the spec.',
  ],
  [/foreign key/i, ' Declare the reference in the spec, or override it with keys that exist.'],
];

function refuseRows(table: string, error: DataError): never {
  const reason = messageOf(error);
  const [, hint = ''] = HINTS.find(([words]) => words.test(reason)) ?? [];
  const message = `Cannot fill the table ${quote(table)}, so no rows were written. ${reason}${hint}`;
  throw new DataError({ code: 'database-failed', message }, { cause: error.cause });
}

function summarise({ table, count, valuesOf }: TableRows): SeededTable {
  const key = keyColumn(table);
  let keys: readonly RowValue[] | undefined;
  return {
    count,
    get keys(): readonly RowValue[] {
      const keyAt = key && valuesOf(key);
      keys ??= keyAt === undefined ? [] : Array.from({ length: count }, (_, row) => keyAt(row));
      return keys;
    },
  };
}
