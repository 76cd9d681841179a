import { checkOptions, TEXT } from '../../src/spec/options.ts';
import { plainColumnDefinition } from './sql/column-definition.ts';
import { createStatements } from './sql/create-tables.ts';
import { assertDialect, type Dialect, sqlTable } from './sql/dialect.ts';
import { scriptOf } from './sql/script.ts';
import { declareUtf8 } from './sql/settings.ts';
import type { Table } from './table.ts';
import { orderTables } from './table-order.ts';
import { soundTablesOf, type TableSource, tablesOf } from './tables-of.ts';

/** The options of `toSql`. */
export interface SqlOptions {
  /** Without one, the text is Eatr's: columns and their types, and no keys or checks. */
  readonly dialect?: Dialect | undefined;
}

/** The statements that create the tables of entities or row schemas. */
export function toSql(source: TableSource, options: SqlOptions = {}): string {
  checkOptions(options, { dialect: TEXT }, 'toSql');
  const { dialect } = options;
  assertDialect(dialect);
  const groups =
    dialect === undefined
      ? tablesOf(source).map((table) => [plainTable(table)])
      : createStatements(orderTables(soundTablesOf(source)), dialect);
  const script = groups.map(scriptOf).join('\n');
  return /\P{ASCII}/u.test(script) ? scriptOf(declareUtf8(dialect)) + script : script;
}

function plainTable({ name, columns }: Table): string {
  const lines = columns.map(plainColumnDefinition);
  return `CREATE TABLE ${sqlTable(name, undefined)} (\n  ${lines.join(',\n  ')}\n)`;
}
