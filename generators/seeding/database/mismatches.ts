import type { ScalarType, ScalarTypeName } from '../../../src/entity/scalar-types.ts';
import { nearestName } from '../../../src/spec/suggestion.ts';
import { quote } from '../../../src/text/quote.ts';
import type { Dialect } from '../../tables/sql/dialect.ts';
import { type Column, referringColumns, type Table } from '../../tables/table.ts';
import type { Plan } from '../plan/plan.ts';
import { type FoundColumn, type FoundTable, sameName } from './inspect.ts';

// A type that is of none of these families, such as an enum or a domain, is left to the database.
const FAMILIES = Object.entries({
  integer: /^(tiny|small|medium|big)?int(eger|\d)?\b/i,
  decimal: /^(numeric|decimal|real|double|float)\b/i,
  boolean: /^bool(ean)?\b/i,
  date: /^date\b/i,
  moment: /^(timestamp|datetime)\b/i,
  time: /^time\b/i,
  binary: /^(bytea|\w*blob|(var)?binary)\b/i,
  uuid: /^uuid\b/i,
  text: /^(n?(var)?char(acter)?|\w*text|clob)\b/i,
});

const HOLDERS: Readonly<Partial<Record<ScalarTypeName | ScalarType['json'], readonly string[]>>> = {
  string: ['text'],
  integer: ['integer', 'decimal'],
  number: ['decimal'],
  boolean: ['boolean', 'integer'],
  Date: ['date', 'moment', 'text'],
  DateTime: ['moment', 'text'],
  Time: ['time', 'text'],
  UUID: ['uuid', 'text'],
  'Base64 Binary': ['binary'],
};

/** Each way in which the tables that exist are unfit for the plan's rows, as a message. */
export function* mismatches(
  plan: Plan,
  found: ReadonlyMap<Table, FoundTable>,
  dialect: Dialect,
): Generator<string> {
  for (const [table, { columns, rollsBack }] of found) {
    const subject = `The table ${quote(table.name)}`;
    if (!rollsBack)
      yield `${subject} has no transactions, so a failure could not be undone. Use InnoDB.`;
    const others = columns.filter(
      ({ name }) => !table.columns.some((own) => sameName(own.name, name, dialect)),
    );
    for (const column of table.columns) {
      const match = columns.find(({ name }) => sameName(name, column.name, dialect));
      if (match === undefined) {
        const near = nearestName(
          column.name,
          others.map(({ name }) => name),
        );
        yield `${subject} has no column ${quote(column.name)}${near === undefined ? '' : ` (but has ${quote(near)})`}. Add it, or change the spec.`;
        continue;
      }
      const flaw = flawOf(column, match, plan, dialect);
      if (flaw !== undefined) yield `The column ${quote(`${table.name}.${column.name}`)} ${flaw}`;
    }
    for (const { name, required, hasDefault, computed } of others) {
      if (!required || hasDefault || computed) continue;
      yield `${subject} requires a column ${quote(name)}, which the spec lacks. Add it to the spec, or give it a default.`;
    }
  }
  yield* rigidCycles(plan, found);
}

function flawOf(
  column: Column,
  found: FoundColumn,
  plan: Plan,
  dialect: Dialect,
): string | undefined {
  const { type, restrictions } = column.field;
  const [family] = FAMILIES.find(([, pattern]) => pattern.test(found.type)) ?? [];
  const holders = HOLDERS[type.name] ?? HOLDERS[type.json] ?? [];
  const refused = dialect === 'postgres' && type.json === 'boolean' && family === 'integer';
  if (found.computed) return 'is computed by the database. Remove it from the spec.';
  if (refused || (family !== undefined && !holders.includes(family)))
    return `is ${found.type}, but the spec has ${column.rowField?.type ?? type.name}. Change one of them.`;
  if (plan.overrides.has(column)) return undefined;
  if (found.required && !column.required && !plan.keys.has(column))
    return 'is NOT NULL, but optional in the spec. Make it required there.';

  const [, length, scale] =
    /\((\d+)(?:, ?(\d+))?\)/.exec(dialect === 'sqlite' ? '' : found.type) ?? [];
  const { maxLength = 0, decimalPlaces = 0 } = restrictions;
  if (family === 'text' && maxLength > Number(length))
    return `is ${found.type}, but the spec allows ${maxLength} characters. Change one of them.`;
  if (family === 'decimal' && decimalPlaces > Number(scale))
    return `is ${found.type}, but the spec allows ${decimalPlaces} decimals. Change one of them.`;
  return undefined;
}

function* rigidCycles(
  { tables, forward }: Plan,
  found: ReadonlyMap<Table, FoundTable>,
): Generator<string> {
  for (const table of tables) {
    for (const column of referringColumns(table)) {
      if (!column.required || !forward.has(column)) continue;
      const parent = tables.find(({ name }) => name === column.reference.table);
      const rigid = (parent && found.get(parent))?.referrers.some(
        (key) => key.names.includes(table.name) && key.column === column.name && !key.deferrable,
      );
      if (!rigid) continue;
      yield `The tables ${quote(table.name)} and ${quote(column.reference.table)} require each other, so neither can be filled first. Make the foreign key on ${quote(`${table.name}.${column.name}`)} DEFERRABLE, or one of the references optional.`;
    }
  }
}
