import { SpecError } from '../../../src/spec/errors.ts';
import { quote } from '../../../src/text/quote.ts';
import {
  type ReferringColumn,
  referringColumns,
  storedName,
  type Table,
  targetOf,
} from '../table.ts';
import type { TableOrder } from '../table-order.ts';
import { columnDefinition, unenforcedRules } from './column-definition.ts';
import { type Dialect, splitTableName, sqlName, sqlNames, sqlTable } from './dialect.ts';

// A binary collation keeps "a" and "A" apart in keys and checks, as the specs do.
const MYSQL_TABLE_OPTIONS = ' DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin';

/** The statements that make the missing tables, in groups that belong together, without semicolons. */
export function createStatements(
  { tables, forward }: TableOrder,
  dialect: Dialect,
  missing: readonly Table[] = tables,
): readonly (readonly string[])[] {
  // SQLite cannot add a foreign key later, but lets one name a table that is yet to come.
  const waits = (column: ReferringColumn): boolean => dialect !== 'sqlite' && forward.has(column);
  const foreignKey = (column: ReferringColumn): string => {
    const { table } = column.reference;
    const target = targetOf(column, tables);
    const key = target === undefined ? column.reference.column : storedName(target);
    const deferred =
      dialect !== 'mysql' && forward.has(column) && column.required
        ? ' DEFERRABLE INITIALLY DEFERRED'
        : '';
    return `FOREIGN KEY (${sqlName(column.name, dialect)}) REFERENCES ${sqlTable(table, dialect)} (${sqlName(key, dialect)})${deferred}`;
  };
  const created = missing.map((table) => {
    const keys = foreignKeyColumns(table).filter((column) => !waits(column));
    return [createTable(table, keys.map(foreignKey), dialect), ...createIndexes(table, dialect)];
  });
  const added = missing.flatMap((table) =>
    foreignKeyColumns(table)
      .filter(waits)
      .map((column) => `ALTER TABLE ${sqlTable(table.name, dialect)} ADD ${foreignKey(column)}`),
  );
  return added.length === 0 ? created : [...created, added];
}

const foreignKeyColumns = (table: Table): readonly ReferringColumn[] =>
  referringColumns(table).filter(({ reference }) => reference.unenforced === undefined);

function createTable(table: Table, foreignKeys: readonly string[], dialect: Dialect): string {
  assertNamesFit(table, dialect);
  const { name, columns, primaryKey, unstored = [] } = table;
  const notes = columns.flatMap((column) =>
    unenforcedRules(column, dialect).map(
      (rule) => `-- Not enforced: ${quote(column.name)} ${rule}\n`,
    ),
  );
  for (const field of unstored)
    notes.push(
      `-- Not stored: ${quote(field.name)}, as there is no entity ${quote(field.association.entityName)}\n`,
    );
  const lines = [
    ...columns.map((column) => columnDefinition(column, table, dialect)),
    ...(primaryKey.length > 1 ? [`PRIMARY KEY (${sqlNames(primaryKey, dialect)})`] : []),
    ...foreignKeys,
  ];
  const options = dialect === 'mysql' ? MYSQL_TABLE_OPTIONS : '';
  return `${notes.join('')}CREATE TABLE ${sqlTable(name, dialect)} (\n  ${lines.join(',\n  ')}\n)${options}`;
}

/** Without these, deleting a parent reads all the children. MySQL makes them by itself. */
function createIndexes(table: Table, dialect: Dialect): readonly string[] {
  if (dialect === 'mysql') return [];
  return foreignKeyColumns(table)
    .filter(({ name, unique }) => !unique && name !== table.primaryKey[0])
    .map(({ name }) => {
      const index = dialect === 'sqlite' ? ` ${sqlName(`${table.name}.${name}`, dialect)}` : '';
      return `CREATE INDEX${index} ON ${sqlTable(table.name, dialect)} (${sqlName(name, dialect)})`;
    });
}

const NAME_LIMITS = {
  postgres: { most: 63, unit: 'bytes', size: (name: string) => Buffer.byteLength(name) },
  mysql: { most: 64, unit: 'characters', size: (name: string) => name.length },
} as const;

// PostgreSQL would cut a long name short without failing.
function assertNamesFit(table: Table, dialect: Dialect): void {
  if (dialect === 'sqlite') return;
  const { most, unit, size } = NAME_LIMITS[dialect];
  const long = [
    { name: splitTableName(table.name, dialect).table, place: table.place },
    ...table.columns.map(({ name, field }) => ({ name, place: field.place })),
  ].find(({ name }) => size(name) > most);
  if (long === undefined) return;
  const message = `The name ${quote(long.name)} is longer than the ${most} ${unit} that ${dialect} allows. Shorten it.`;
  throw new SpecError({ ...long.place, code: 'unsupported', message });
}
