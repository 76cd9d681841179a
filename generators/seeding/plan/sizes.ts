import { quote } from '../../../src/text/quote.ts';
import { type ReferringColumn, referringColumns, type Table } from '../../tables/table.ts';
import { reaches } from '../../tables/table-order.ts';
import { type DatasetOptions, entriesOf, findNamed, rowCount } from '../options.ts';
import type { Quotas } from './quotas.ts';

/** The number of rows, by the name of a table. */
export type Sizes = (table: string) => number;

const DEFAULT_COUNT = 10;

/** Gives each table its count, or else as many rows as its parents call for. */
export function sizesOf(tables: readonly Table[], quotas: Quotas, options: DatasetOptions): Sizes {
  const count = rowCount(options.count ?? DEFAULT_COUNT, '"count"');
  const sizes = new Map(tables.map(({ name }) => [name, count]));
  const sizeOf: Sizes = (name) => sizes.get(name) ?? 0;
  const given = entriesOf(options.counts, '"counts"');
  for (const [name, rows] of given) {
    sizes.set(findNamed(tables, name, 'table').name, rowCount(rows, `the count of ${quote(name)}`));
  }
  const open = tables
    .filter((table) => !given.some(([name]) => name === table.name))
    .map((table) => ({ table, drivers: driversOf(table, tables, quotas) }));
  // Each round carries the sizes at least one step further from the parents.
  for (let round = 0; round < open.length; round++) {
    for (const { table, drivers } of open) {
      const wished = drivers.length === 0 ? count : wishedRows(drivers, quotas, sizeOf);
      sizes.set(table.name, withinQuotas(wished, table, quotas, sizeOf));
    }
  }
  for (const [name, rows] of sizes)
    rowCount(rows, `the count of ${quote(name)}, which follows from its parents,`);
  return sizeOf;
}

/** The references by which a table grows with its parents. Around a cycle, it would never stop. */
function driversOf(
  table: Table,
  tables: readonly Table[],
  quotas: Quotas,
): readonly ReferringColumn[] {
  const wishing = (of: Table): readonly ReferringColumn[] =>
    referringColumns(of).filter((column) => quotas.get(column)?.wish !== undefined);
  const parentsOf = (name: string): readonly string[] =>
    tables
      .filter((other) => other.name === name)
      .flatMap(wishing)
      .map(({ reference }) => reference.table);
  return wishing(table).filter(
    ({ reference }) =>
      reference.children?.required || !reaches(reference.table, table.name, parentsOf),
  );
}

function wishedRows(drivers: readonly ReferringColumn[], quotas: Quotas, sizeOf: Sizes): number {
  let [shared, separate] = [0, 0];
  for (const column of drivers) {
    const rows = quotas.get(column)?.wish?.(sizeOf(column.reference.table)) ?? 0;
    if (column.reference.implied) separate += rows;
    else shared = Math.max(shared, rows);
  }
  return Math.max(shared, separate);
}

function withinQuotas(wished: number, table: Table, quotas: Quotas, sizeOf: Sizes): number {
  let [least, most] = [0, table.kind === 'pairs' ? possiblePairs(table, sizeOf) : Infinity];
  for (const column of referringColumns(table)) {
    const quota = quotas.get(column);
    const parents = sizeOf(column.reference.table);
    if (quota === undefined || column.reference.table === table.name) continue;
    if (quota.required) least = Math.max(least, parents * quota.min);
    if (column.required) most = Math.min(most, parents && parents * quota.max);
  }
  return Math.max(least, Math.min(wished, most));
}

function possiblePairs(table: Table, sizeOf: Sizes): number {
  const [left = '', right = ''] = referringColumns(table).map(({ reference }) => reference.table);
  const partners = sizeOf(right) - (left === right ? 1 : 0);
  return partners < (table.columns[0]?.reference?.children?.min ?? 1) ? 0 : sizeOf(left) * partners;
}
