import type { ScalarField } from '../../../src/entity/model.ts';
import type { Dialect } from '../../tables/sql/dialect.ts';
import type { Column, Table } from '../../tables/table.ts';
import type { ColumnType } from './column-types.ts';
import { type FoundColumn, type FoundTable, sameName } from './inspect.ts';

/**
 * A table of the spec as the database has it. Its columns learn their names there, and take on the
 * sizes and enum values that the spec leaves open. So its rows suit both.
 */
export function fitTable(table: Table, found: FoundTable | undefined, dialect: Dialect): Table {
  if (found === undefined) return table;
  const spare = found.columns.filter(
    ({ name }) => !table.columns.some((column) => sameName(column.name, name, dialect)),
  );
  const columns = table.columns.map((column): Column => {
    const match =
      found.columns.find(({ name }) => sameName(name, column.name, dialect)) ??
      takeRespelt(spare, column.name);
    if (match === undefined) return column;
    const stored = { name: match.name, sequence: match.sequence };
    return { ...column, stored, field: narrowed(column.field, match.type) };
  });
  return { ...table, columns };
}

const bare = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** Many ORMs write `firstName` for `first_name`. Between two such there is no telling. */
function takeRespelt(spare: FoundColumn[], wanted: string): FoundColumn | undefined {
  const [only, second] = spare.filter(({ name }) => bare(name) === bare(wanted));
  if (only === undefined || second !== undefined) return undefined;
  return spare.splice(spare.indexOf(only), 1)[0];
}

function narrowed(field: ScalarField, column: ColumnType): ScalarField {
  const { restrictions: own, type } = field;
  const restrictions = {
    ...own,
    maxLength: own.maxLength ?? (type.sql.postgres === 'TEXT' ? column.maxLength : undefined),
    decimalPlaces: own.decimalPlaces ?? (type.json === 'number' ? column.decimalPlaces : undefined),
    maximum: own.maximum ?? (type.json === 'number' ? column.maximum : undefined),
    validValues: own.validValues ?? (type.name === 'String' ? column.labels : undefined),
  };
  return { ...field, restrictions };
}
