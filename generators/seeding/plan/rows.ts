import type { RowValue } from '../../../src/extraction/rows/row-schema.ts';
import { Scene } from '../../fixtures/scene.ts';
import { tooFewValues, valueMaker } from '../../fixtures/values/value-maker.ts';
import { keyOfName, subkey } from '../../random/key.ts';
import { withZone } from '../../tables/sql/literals.ts';
import type { Column, Table } from '../../tables/table.ts';
import { keptDistinct } from './overrides.ts';
import type { Plan } from './plan.ts';

/** The value of a column in a row. It is worked out anew each time, so no row need be kept. */
type ValueAt = (row: number) => RowValue;

/** The new rows of one table. */
export interface TableRows {
  readonly table: Table;
  readonly count: number;
  readonly valuesOf: (column: Column) => ValueAt;
}

/** What a table already holds: its rows, and the highest value of each serial column. */
export interface Existing {
  readonly count: number;
  readonly highest: ReadonlyMap<Column, bigint>;
}

/** What the columns of a table share. */
interface Setting {
  readonly plan: Plan;
  readonly table: Table;
  readonly existing: Existing;
  readonly sceneAt: (row: number) => Scene;
  readonly valuesOf: TableRows['valuesOf'];
}

const NOTHING: Existing = { count: 0, highest: new Map() };
const ONE_IN_NULL = 5;

/** The rows of a plan. They follow on from those that exist, so unique values do not repeat. */
export function rowsOf(plan: Plan, existing?: ReadonlyMap<Table, Existing>): readonly TableRows[] {
  const makers = new Map<Column, ValueAt>();
  // Looks up late, as a reference may lead to a column that is yet to be set up.
  const valuesOf = (column: Column): ValueAt =>
    makers.get(column) ?? ((row) => valuesOf(column)(row));
  return plan.tables.map((table) => {
    const before = existing?.get(table) ?? NOTHING;
    const setting = {
      plan,
      table,
      existing: before,
      sceneAt: scenesOf(plan, table, before.count),
      valuesOf,
    };
    for (const column of table.columns) makers.set(column, columnValues(column, setting));
    return { table, count: plan.sizeOf(table.name), valuesOf };
  });
}

/** The columns of a row share its scene, and so fit together: the email matches the name. */
function scenesOf({ locale, seed }: Plan, table: Table, offset: number): (row: number) => Scene {
  const kind = keyOfName(table.kind === 'records' ? table.subject : table.name);
  let [lastRow, scene] = [0, Scene.of(locale, seed, kind, offset)];
  return (row) => {
    if (row !== lastRow) [lastRow, scene] = [row, Scene.of(locale, seed, kind, offset + row)];
    return scene;
  };
}

function columnValues(column: Column, setting: Setting): ValueAt {
  const values = overridden(ownValues(column, setting), column, setting);
  if (column.rowField?.type !== 'timestamp') return values;
  return (row) => {
    const value = values(row);
    return typeof value === 'string' ? new Date(withZone(value)) : value;
  };
}

function overridden(own: ValueAt, column: Column, { plan, table }: Setting): ValueAt {
  const override = plan.overrides.get(column);
  if (override === undefined) return own;
  const values: ValueAt = (row) => {
    const value = override(row);
    return value === undefined ? own(row) : value;
  };
  const tellsApart = column.unique || plan.keys.has(column);
  return tellsApart ? keptDistinct(values, `${table.name}.${column.name}`) : values;
}

function ownValues(column: Column, setting: Setting): ValueAt {
  const { plan, table, valuesOf } = setting;
  const { parents, positionOf } = plan.kinships.get(table) ?? {};
  const target = plan.targets.get(column);
  if (target !== undefined) return keysOfParents(parents?.get(column), valuesOf(target));
  if (positionOf !== undefined && table.primaryKey.includes(column.name)) return positionOf;
  const dated = table.columns.find(({ name }) => name === column.dateIdOf);
  if (dated !== undefined) return dateIds(valuesOf(dated));
  const constant = column.rowField?.value;
  if (constant !== undefined) return () => constant;
  return plan.serials.has(column) ? serialValues(column, setting) : madeUpValues(column, setting);
}

function keysOfParents(
  parentOf: ((row: number) => number | undefined) | undefined,
  keyAt: ValueAt,
): ValueAt {
  return (row) => {
    const parent = parentOf?.(row);
    return parent === undefined ? null : keyAt(parent);
  };
}

function dateIds(dateAt: ValueAt): ValueAt {
  return (row) => {
    const date = dateAt(row);
    return date instanceof Date
      ? Number(date.toISOString().slice(0, 10).replaceAll('-', ''))
      : null;
  };
}

function serialValues(column: Column, { existing }: Setting): ValueAt {
  const next = (existing.highest.get(column) ?? 0n) + 1n;
  const least = BigInt(Math.ceil(column.field.restrictions.minimum ?? 1));
  const first = next > least ? next : least;
  const start = Number(first);
  return (row) => (Number.isSafeInteger(start + row) ? start + row : first + BigInt(row));
}

function madeUpValues(column: Column, { plan, table, existing, sceneAt }: Setting): ValueAt {
  const { field } = column;
  const maker = valueMaker(field, table.subject, plan.locale, plan.warn);
  const isKey = plan.keys.has(column);
  // The identifiers in a list are the other half of many-to-many pairs, which are distinct.
  const distinct =
    isKey || column.unique || (table.kind === 'list' && field.association !== undefined);
  const needed = existing.count + plan.sizeOf(table.name);
  const capacity =
    distinct && !plan.overrides.has(column) ? maker.capacity(plan.seed, needed) : needed;
  if (capacity < needed)
    throw tooFewValues(field, capacity, `${needed.toLocaleString('en')} are needed`);

  const key = keyOfName(`without ${column.name}`);
  const optional = !column.required && !isKey;
  return (row) => {
    const scene = sceneAt(row);
    if (optional && subkey(scene.key, key) % ONE_IN_NULL === 0) return null;
    return distinct ? maker.distinct(scene, existing.count + row) : maker.any(scene);
  };
}
