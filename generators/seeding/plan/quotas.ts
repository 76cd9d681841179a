import { invalidOption } from '../../../src/spec/options.ts';
import { listNames } from '../../../src/spec/suggestion.ts';
import { isRecord } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import {
  type Children,
  type Column,
  type ReferringColumn,
  referringColumns,
  type Table,
} from '../../tables/table.ts';
import { type DatasetOptions, entriesOf, findNamed, rowCount } from '../options.ts';

/** How many rows may refer to one parent through a column. */
export interface Quota extends Children {
  /** How many rows suit a number of parents. Absent where nobody asked for children. */
  readonly wish?: ((parents: number) => number) | undefined;
}

/** A column that is not here may refer to any parent any number of times. */
export type Quotas = ReadonlyMap<Column, Quota>;

const SHARE_WITH_OPTIONAL_CHILDREN = 0.8;

/** The quotas that the specs set, narrowed by the option `children`. */
export function quotasOf(tables: readonly Table[], { children }: DatasetOptions): Quotas {
  const quotas = new Map<Column, Quota>();
  for (const column of tables.flatMap(referringColumns)) {
    const quota = declaredQuota(column);
    if (quota !== undefined) quotas.set(column, quota);
  }
  for (const [name, range] of entriesOf(children, '"children"')) {
    const column = childColumn(tables, name);
    quotas.set(column, narrow(quotas.get(column), range, `"children" of ${quote(name)}`));
  }
  return quotas;
}

function declaredQuota({ unique, reference: { children } }: ReferringColumn): Quota | undefined {
  if (children === undefined) return unique ? { min: 1, max: 1, required: false } : undefined;
  const { min, required } = children;
  const max = unique ? 1 : children.max;
  const share = required ? 1 : SHARE_WITH_OPTIONAL_CHILDREN;
  const wish = (parents: number): number => Math.ceil(parents * share) * Math.min(min + 1, max);
  return { min, max, required, wish };
}

function childColumn(tables: readonly Table[], name: string): ReferringColumn {
  const paths = tables.flatMap((table) =>
    referringColumns(table).map((column) => ({
      name: `${table.name}.${column.name}`,
      table,
      column,
    })),
  );
  const own = paths.filter(({ table }) => table.name === name);
  if (own.length === 0 && tables.some((table) => table.name === name)) {
    throw invalidOption(
      `The table ${quote(name)} has no parent. In "children", name the table that holds the reference.`,
    );
  }
  if (own.length === 0) return findNamed(paths, name, 'reference').column;
  const declared = own.filter(({ column }) => column.reference.children !== undefined);
  const [only, second] = declared.length > 0 ? declared : own;
  if (only !== undefined && second === undefined) return only.column;
  throw invalidOption(
    `The table ${quote(name)} has several parents. In "children", name one of ${listNames(own.map((path) => path.name))}.`,
  );
}

function narrow(declared: Quota | undefined, range: unknown, what: string): Quota {
  const { min = 1, max = Infinity, required = false } = declared ?? {};
  const [least, most] = isRecord(range)
    ? [rowCount(range.min, `"min" in ${what}`), rowCount(range.max, `"max" in ${what}`)]
    : [rowCount(range, what), rowCount(range, what)];
  const needed = required || least > 0;
  const [low, high] = [Math.max(min, least), Math.min(max, most)];
  if (least > most) throw invalidOption(`In ${what}, "min" is greater than "max".`);
  if (low > high && (needed || most > 0)) {
    const allowed = low > max ? `at most ${max}` : `at least ${min}`;
    throw invalidOption(`${what} is ${quote(range)}, but the spec has ${allowed} for each parent.`);
  }
  const wish = (parents: number): number =>
    needed || low === 1
      ? Math.round((parents * ((needed ? low : 0) + high)) / 2)
      : Math.ceil(parents / 2) * high;
  return { min: low, max: high, required: needed, wish };
}
