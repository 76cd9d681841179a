import type { OptionTypes } from '../../src/extraction/options.ts';
import type { RowValue } from '../../src/extraction/rows/row-schema.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { suggest } from '../../src/spec/suggestion.ts';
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
export const DATASET_OPTIONS: OptionTypes<DatasetOptions> = {
  count: 'number',
  counts: 'object',
  children: 'object',
  overrides: 'object',
  seed: 'number',
  locale: 'string',
  onWarning: 'function',
};

/** Throws the error of a wrong option. */
export function refuseOption(message: string): never {
  throw new SpecError({ code: 'invalid-option', message });
}

/** The table or column that an option names. */
export function findNamed<Named extends { readonly name: string }>(
  candidates: readonly Named[],
  name: string,
  what: string,
): Named {
  const found = candidates.find((candidate) => candidate.name === name);
  if (found !== undefined) return found;
  const hint = suggest(
    name,
    candidates.map((candidate) => candidate.name),
  );
  throw new SpecError({ code: 'unknown-name', message: `Unknown ${what} ${quote(name)}.${hint}` });
}

/** The entries of an option that is keyed by name. */
export function entriesOf<Value>(
  option: ByName<Value> | undefined,
  what: string,
): [string, Value][] {
  if (option === undefined || isRecord(option)) return Object.entries(option ?? {});
  return refuseOption(`Expected an object as ${what}, but got ${quote(option)}.`);
}

// Rows are numbered in 32 bits.
const MAX_ROWS = 1_000_000_000;

/** A number of rows, checked. */
export function rowCount(value: unknown, what: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_ROWS)
    return value;
  return refuseOption(
    `Expected a whole number from 0 to ${MAX_ROWS} as ${what}, but got ${quote(value)}.`,
  );
}
