import { type Check, hasJsonType, valueChecks } from '../../../src/entity/checks.ts';
import type { RowValue } from '../../../src/extraction/rows/row-schema.ts';
import { DataError } from '../../../src/spec/errors.ts';
import { quote } from '../../../src/text/quote.ts';
import type { Column, Table } from '../../tables/table.ts';
import { type ColumnOverride, type DatasetOptions, entriesOf, findNamed } from '../options.ts';

/** The user's value for a row, checked. `undefined` where the user leaves it to the kit. */
export type Override = (row: number) => RowValue | undefined;

/** The overrides of the options, by column. */
export function overridesOf(
  tables: readonly Table[],
  keys: ReadonlySet<Column>,
  { overrides }: DatasetOptions,
): ReadonlyMap<Column, Override> {
  const found = new Map<Column, Override>();
  for (const [tableName, columns] of entriesOf(overrides, '"overrides"')) {
    const table = findNamed(tables, tableName, 'table');
    for (const [name, given] of entriesOf(columns, `the overrides of ${quote(tableName)}`)) {
      const column = findNamed(table.columns, name, `column of ${quote(tableName)}:`);
      if (given === undefined) continue;
      found.set(
        column,
        checked(given, column, `${tableName}.${name}`, column.required || keys.has(column)),
      );
    }
  }
  return found;
}

function checked(
  given: ColumnOverride,
  { field, rowField }: Column,
  label: string,
  required: boolean,
): Override {
  const checks = valueChecks(field) as readonly Check<unknown>[];
  const unmet = (value: RowValue): string | undefined => {
    if (value === null) return required ? 'a value' : undefined;
    if (typeof value === 'bigint' && rowField?.type === 'integer') return undefined;
    if (!hasJsonType(field.type, value)) return field.type.expected;
    return checks.find(({ holds, rule }) => rule !== 'characters' && !holds(value))?.expected;
  };
  return (row) => {
    const raw = typeof given === 'function' ? given(row) : given;
    if (raw === undefined) return undefined;
    const isMoment =
      raw instanceof Date && field.type.name === 'DateTime' && !Number.isNaN(raw.getTime());
    const value = isMoment ? raw.toISOString() : raw;
    const expected = unmet(value);
    if (expected === undefined) return value;
    return refuse(label, `is ${quote(raw)} in row ${row}; expected ${expected}.`);
  };
}

/** The values of a unique column that is overridden. They are kept, as the user's may be random. */
export function keptDistinct(
  valueAt: (row: number) => RowValue,
  label: string,
): (row: number) => RowValue {
  const values: RowValue[] = [];
  const taken = new Set<RowValue>();
  return (row) => {
    // In order, so that a counter counts the same whichever row is asked for first.
    while (values.length <= row) {
      const value = valueAt(values.length);
      if (value !== null && taken.size === taken.add(value).size)
        refuse(
          label,
          `is ${quote(value)} in two rows, but the column is unique. Give a function of the row's index.`,
        );
      values.push(value);
    }
    return values[row] ?? null;
  };
}

function refuse(field: string, fault: string): never {
  throw new DataError({
    code: 'invalid-message',
    field,
    message: `The override of ${quote(field)} ${fault}`,
  });
}
