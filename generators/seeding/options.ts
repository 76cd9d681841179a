import type { RowValue } from '../../src/extraction/rows/row-schema.ts';
import {
  checkArgument,
  FUNCTION,
  invalidOption,
  OBJECT,
  type OptionTable,
  TEXT,
  unknownName,
  whole,
} from '../../src/spec/options.ts';
import type { WarningOptions } from '../../src/spec/warnings.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';

type ByName<Value> = Readonly<Record<string, Value>>;

/** A column's value, or a function that gives it for a row. `undefined` leaves it to the kit. */
export type ColumnOverride = RowValue | undefined | ((index: number) => RowValue | undefined);

/** The options of `dataset`. Tables and columns have the names that `toSql` gives them. */
export interface DatasetOptions extends WarningOptions {
  /** The rows of each table that does not follow from its parents. 10 by default. */
  readonly count?: number | undefined;
  /** The exact rows of single tables. */
  readonly counts?: ByName<number> | undefined;
  /** The rows for each parent, by `table` or, where it has several parents, by `table.column`. */
  readonly children?: ByName<number | { readonly min: number; readonly max: number }> | undefined;
  /** Values by table, then by column. */
  readonly overrides?: ByName<ByName<ColumnOverride>> | undefined;
  /** The same seed gives the same rows. */
  readonly seed?: number | undefined;
  /** One of faker's locales, such as `de`. */
  readonly locale?: string | undefined;
}

/** The type of each option, for `checkOptions`. */
export const DATASET_OPTIONS: OptionTable<DatasetOptions> = {
  count: whole(),
  counts: OBJECT,
  children: OBJECT,
  overrides: OBJECT,
  seed: whole(),
  locale: TEXT,
  onWarning: FUNCTION,
};

/** The table or column that an option names. */
export function findNamed<Named extends { readonly name: string }>(
  candidates: readonly Named[],
  name: string,
  what: string,
): Named {
  const found = candidates.find((candidate) => candidate.name === name);
  if (found !== undefined) return found;
  throw unknownName(
    what,
    name,
    candidates.map((candidate) => candidate.name),
  );
}

/** The entries of an option that is keyed by name. */
export function entriesOf<Value>(
  option: ByName<Value> | undefined,
  what: string,
): [string, Value][] {
  if (option === undefined || isRecord(option)) return Object.entries(option ?? {});
  throw invalidOption(`Expected an object as ${what}, but got ${quote(option)}.`);
}

// Rows are numbered in 32 bits.
const MAX_ROWS = 1_000_000_000;

/** A number of rows, checked. */
export function rowCount(value: unknown, what: string): number {
  checkArgument(`The value of ${what}`, value, whole(0, MAX_ROWS));
  return Number(value);
}
