import type { Row } from '../../src/extraction/rows/row-schema.ts';
import { checkOptions } from '../../src/spec/options.ts';
import { setOwn } from '../../src/text/own-key.ts';
import { soundTablesOf, type TableSource } from '../tables/tables-of.ts';
import { DATASET_OPTIONS, type DatasetOptions } from './options.ts';
import { planTables } from './plan/plan.ts';
import { rowsOf, type TableRows } from './plan/rows.ts';

/** Rows by the name of their table, with parents first. */
export type Dataset = Record<string, Row[]>;

/** Related rows for the tables of entities or row schemas. Every reference has its parent. */
export function dataset(source: TableSource, options: DatasetOptions = {}): Dataset {
  checkOptions(options, DATASET_OPTIONS, 'dataset');
  const all = rowsOf(planTables(soundTablesOf(source), options));
  return Object.fromEntries(all.map((rows) => [rows.table.name, collect(rows)]));
}

function collect({ table, count, valuesOf }: TableRows): Row[] {
  const columns = table.columns.map((column) => ({ name: column.name, valueAt: valuesOf(column) }));
  return Array.from({ length: count }, (_, index) => {
    const row: Row = {};
    for (const { name, valueAt } of columns) setOwn(row, name, valueAt(index));
    return row;
  });
}
