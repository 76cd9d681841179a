import { emitWarning, type WarningHandler } from '../../../src/spec/warnings.ts';
import { quote } from '../../../src/text/quote.ts';
import { type Locale, loadLocale } from '../../random/locale.ts';
import { isId } from '../../tables/row-tables.ts';
import {
  type Column,
  isSerial,
  referringColumns,
  type Table,
  targetOf,
} from '../../tables/table.ts';
import { orderTables, type TableOrder } from '../../tables/table-order.ts';
import type { DatasetOptions } from '../options.ts';
import { type Override, overridesOf } from './overrides.ts';
import { type Kinship, kinshipOf } from './parents.ts';
import { quotasOf } from './quotas.ts';
import { type Sizes, sizesOf } from './sizes.ts';

/** All that can be decided, and refused, before a row is made or a database is asked. */
export interface Plan extends TableOrder {
  readonly sizeOf: Sizes;
  readonly kinships: ReadonlyMap<Table, Kinship>;
  /** For each column that refers to another, that other. */
  readonly targets: ReadonlyMap<Column, Column>;
  /** The columns that tell rows apart. They are always filled, and never alike. */
  readonly keys: ReadonlySet<Column>;
  /** Those of the keys that count upwards. */
  readonly serials: ReadonlySet<Column>;
  readonly overrides: ReadonlyMap<Column, Override>;
  readonly seed: number;
  readonly locale: Locale;
  readonly warn: WarningHandler;
}

/** Plans the rows of some tables. */
export function planTables(unordered: readonly Table[], options: DatasetOptions): Plan {
  const { seed = 0, onWarning: warn = emitWarning } = options;
  const order = orderTables(unordered);
  const { tables } = order;
  for (const { name, place, association } of tables.flatMap(({ unstored = [] }) => unstored)) {
    const message = `${quote(name)} gets no rows, as there is no entity ${quote(association.entityName)}.`;
    warn({ ...place, code: 'unknown-name', message });
  }

  const targets = targetsOf(tables);
  const keys = new Set([
    ...targets.values(),
    ...tables.flatMap(({ columns }) =>
      columns.filter(({ name, rowField }) => rowField && isId(name)),
    ),
  ]);
  const serials = tables.flatMap((table) =>
    table.columns.filter((column) =>
      isSerial({ ...column, unique: column.unique || keys.has(column) }, table),
    ),
  );
  const overrides = overridesOf(tables, keys, options);
  const quotas = quotasOf(tables, options);
  const sizeOf = sizesOf(tables, quotas, options);
  const context = { quotas, sizeOf, seed, overrides };
  return {
    ...order,
    ...context,
    kinships: new Map(tables.map((table) => [table, kinshipOf(table, context)])),
    targets,
    keys,
    serials: new Set(serials),
    locale: loadLocale(options.locale),
    warn,
  };
}

function targetsOf(tables: readonly Table[]): ReadonlyMap<Column, Column> {
  const targets = new Map<Column, Column>();
  for (const column of tables.flatMap(referringColumns)) {
    const target = targetOf(column, tables);
    if (target !== undefined) targets.set(column, target);
  }
  return targets;
}
