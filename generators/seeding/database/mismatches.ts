import { listNames, nearestName } from '../../../src/spec/suggestion.ts';
import { quote } from '../../../src/text/quote.ts';
import type { Dialect } from '../../tables/sql/dialect.ts';
import { type Column, referringColumns, storedName, type Table } from '../../tables/table.ts';
import type { Plan } from '../plan/plan.ts';
import { holds } from './column-types.ts';
import type { FoundColumn, FoundTable, FoundTables } from './inspect.ts';

/** Each way in which the tables that exist are unfit for the plan's rows, as a message. */
export function* mismatches(plan: Plan, found: FoundTables, dialect: Dialect): Generator<string> {
  for (const table of plan.tables) {
    const existing = found.get(table.name);
    if (existing !== undefined) yield* tableMismatches(table, existing, plan, dialect);
  }
  yield* rigidCycles(plan, found);
}

function* tableMismatches(
  table: Table,
  { columns, rollsBack }: FoundTable,
  plan: Plan,
  dialect: Dialect,
): Generator<string> {
  const subject = `The table ${quote(table.name)}`;
  if (!rollsBack)
    yield `${subject} has no transactions, so a failure could not be undone. Use InnoDB.`;
  const others = columns.filter(({ name }) => !table.columns.some((c) => c.stored?.name === name));
  const otherNames = others.map(({ name }) => name);
  for (const column of table.columns) {
    const match = columns.find(({ name }) => name === column.stored?.name);
    if (match === undefined) {
      const near = nearestName(column.name, otherNames);
      const hint = near === undefined ? '' : ` (but has ${quote(near)})`;
      yield `${subject} has no column ${quote(column.name)}${hint}. ${remedyFor(column, 'Add it, or change the spec.')}`;
      continue;
    }
    const flaw = flawOf(column, match, plan, dialect);
    if (flaw !== undefined) yield `The column ${quote(`${table.name}.${match.name}`)} ${flaw}`;
  }
  for (const { name, required, hasDefault, computed } of others) {
    if (!required || hasDefault || computed) continue;
    yield `${subject} requires a column ${quote(name)}, which the spec lacks. Add it to the spec, or give it a default.`;
  }
}

/** The user cannot change a key that the spec does not have. */
function remedyFor({ surrogate }: Column, usual: string): string {
  return surrogate
    ? 'Give the entity its key as a field, with its "Type" and "Identifier: true".'
    : usual;
}

function flawOf(
  column: Column,
  found: FoundColumn,
  plan: Plan,
  dialect: Dialect,
): string | undefined {
  const { type, restrictions, association } = column.field;
  const overridden = plan.overrides.has(column);
  const unlike = (what: string, remedy = 'Change one of them.'): string =>
    `is ${found.type.name}, but the spec ${what}. ${remedy}`;
  if (found.computed) return 'is computed by the database. Remove it from the spec.';
  if (!holds(found.type, type, dialect)) {
    if (association === undefined)
      return unlike(
        `has ${column.rowField?.type ?? type.name}`,
        remedyFor(column, 'Change one of them.'),
      );
    if (!overridden)
      return unlike(
        `has no entity ${quote(association.entityName)} to take its keys from`,
        'Add that entity, or override the column with keys that exist, as text.',
      );
  }
  if (overridden) return undefined;
  if (found.required && !column.required && !plan.keys.has(column))
    return 'is NOT NULL, but optional in the spec. Make it required there.';

  const { minLength = 0, maxLength = 0, decimalPlaces = 0, validValues = [] } = restrictions;
  const { labels } = found.type;
  const unknown = validValues.map(String).filter((value) => labels?.includes(value) === false);
  if (minLength > (found.type.maxLength ?? Infinity))
    return unlike(`needs ${minLength} characters`);
  if (maxLength > (found.type.maxLength ?? Infinity))
    return unlike(`allows ${maxLength} characters`);
  if (decimalPlaces > (found.type.decimalPlaces ?? Infinity))
    return unlike(`allows ${decimalPlaces} decimals`);
  return unknown.length > 0 ? unlike(`allows ${listNames(unknown)}`) : undefined;
}

function* rigidCycles({ tables, forward }: Plan, found: FoundTables): Generator<string> {
  for (const table of tables) {
    for (const column of referringColumns(table)) {
      if (!column.required || !forward.has(column)) continue;
      const name = storedName(column);
      const referrers = found.get(column.reference.table)?.referrers ?? [];
      const key = referrers.find((one) => one.names.includes(table.name) && one.column === name);
      if (key === undefined || key.deferrable) continue;
      yield `The tables ${quote(table.name)} and ${quote(column.reference.table)} require each other, so neither can be filled first. Make the foreign key on ${quote(`${table.name}.${name}`)} DEFERRABLE, or one of the references optional.`;
    }
  }
}
