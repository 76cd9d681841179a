import { isEntity } from '../../src/entity/assert-entity.ts';
import { type AnyCatalog, isCatalog } from '../../src/entity/catalog.ts';
import type { Entity } from '../../src/entity/model.ts';
import type { RowSchema } from '../../src/extraction/rows/row-schema.ts';
import { isSchema, type Schema } from '../../src/extraction/schema.ts';
import { type Place, type Problem, SpecError } from '../../src/spec/errors.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { suggest } from '../../src/spec/suggestion.ts';
import { isRecord } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { entityTables } from './entity-tables.ts';
import { rowTables } from './row-tables.ts';
import { isReferring, referringColumns, type Table, targetOf } from './table.ts';

type OneSource = Entity<unknown> | AnyCatalog | Schema;

/** What tables are made from: an entity, a catalog, a row schema, or a list of these. */
export type TableSource = OneSource | readonly OneSource[];

const isRowSchema = (value: unknown): value is RowSchema =>
  isSchema(value) && value.kind === 'rows';

/** The tables of a source, in the order of the specs. */
export function tablesOf(source: TableSource): readonly Table[] {
  const specs = [source]
    .flat()
    .flatMap((one): unknown[] => (isCatalog(one) ? one.names.map((name) => one.get(name)) : [one]));
  for (const spec of specs.length === 0 ? [source] : specs) {
    if (isEntity(spec) || isRowSchema(spec)) continue;
    const message =
      isRecord(spec) && spec.kind === 'tree'
        ? 'A tree schema has no tables. Use a row schema ("fields:") or entities.'
        : `Expected an entity, a catalog, a row schema or a list of them, but got ${quote(spec)}.`;
    throw invalidOption(message);
  }
  return [
    ...entityTables(specs.filter(isEntity)),
    ...rowTables([...new Set(specs.filter(isRowSchema))]),
  ];
}

/** The same, but refuses what no database could hold. */
export function soundTablesOf(source: TableSource): readonly Table[] {
  const tables = tablesOf(source);
  const problems = [
    ...clashes(tables, 'tables', 'Give one another "Table" or "table_name", or rename its field.'),
    ...tables.flatMap((table) => [
      ...clashes(
        table.columns.map(({ name, field }) => ({ name, place: field.place })),
        `columns of ${quote(table.name)}`,
        'Rename one of the fields.',
      ),
      ...danglingReferences(table, tables),
      ...unfitReferences(table, tables),
    ]),
  ];
  if (problems.length > 0) throw new SpecError(problems);
  return tables;
}

// SQLite and MySQL ignore the case of names.
function* clashes(
  named: readonly { readonly name: string; readonly place: Place }[],
  what: string,
  remedy: string,
): Generator<Problem> {
  const seen = new Set<string>();
  for (const { name, place } of named) {
    const message = `Two ${what} would be named ${quote(name)}. ${remedy}`;
    if (seen.has(name.toLowerCase())) yield { ...place, code: 'conflict', message };
    seen.add(name.toLowerCase());
  }
}

function* danglingReferences({ columns }: Table, tables: readonly Table[]): Generator<Problem> {
  const targets = columns.flatMap(({ rowField }) =>
    rowField === undefined ? [] : [...rowField.belongsToOne, ...rowField.hasMany],
  );
  for (const { table, column, place } of targets) {
    const names = tables.find(({ name }) => name === table)?.columns.map(({ name }) => name);
    if (names === undefined || names.includes(column)) continue;
    const message = `The table ${quote(table)} has no column ${quote(column)}.${suggest(column, names)}`;
    yield { ...place, code: 'unknown-name', message };
  }
}

function* unfitReferences(table: Table, tables: readonly Table[]): Generator<Problem> {
  for (const column of referringColumns(table)) {
    const label = quote(`${table.name}.${column.name}`);
    const key = targetOf(column, tables);
    const chain = new Set([key]);
    for (const link of chain) if (link && isReferring(link)) chain.add(targetOf(link, tables));
    if (chain.has(column)) {
      const message = `The key ${label} takes its values from itself, by way of its references. Remove one of them.`;
      yield { ...column.field.place, code: 'cycle', message };
    }
    if (key === undefined || key.field.type === column.field.type) continue;
    const message = `${label} and the column that it refers to, ${quote(`${column.reference.table}.${key.name}`)}, differ in type. Give both the same.`;
    yield { ...column.field.place, code: 'conflict', message };
  }
}
