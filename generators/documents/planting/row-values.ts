import {
  everyField,
  type GroupShape,
  type RowField,
  type RowSchema,
} from '../../../src/extraction/rows/row-schema.ts';
import { SpecError } from '../../../src/spec/errors.ts';
import { suggest } from '../../../src/spec/suggestion.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import { groupsOf, nodeKey } from '../plan/row-plan.ts';
import { spell } from '../plan/undo-modifiers.ts';

type Row = Readonly<Record<string, unknown>>;

/** Rows as the nested value that their plan takes: the reverse of flattening and multiplying. */
export function nestRows(schema: RowSchema, rows: readonly Row[]): Row {
  const names = schema.fields.map(({ name }) => name);
  const unknown = rows.flatMap(Object.keys).find((name) => !names.includes(name));
  if (unknown === undefined) return nest(groupsOf(schema), rows);
  throw new SpecError({
    code: 'unknown-name',
    field: unknown,
    message: `The schema has no field ${quote(unknown)}.${suggest(unknown, names)}`,
  });
}

function nest({ fields, nodes }: GroupShape, rows: readonly Row[]): Row {
  const own = fields.map(({ name }) => [
    name,
    rows.map((row) => getOwn(row, name)).find((value) => value !== undefined),
  ]);
  const nested = nodes.map((node, index) => {
    const all = everyField(node);
    const matched = rows.filter(
      (row) => all.length === 0 || !all.every(({ name }) => getOwn(row, name) === null),
    );
    // Beside another node each row of this one is there many times over.
    const distinct =
      nodes.length === 1
        ? matched
        : [...new Map(matched.map((row) => [keyOf(all, row), row])).values()];
    return [nodeKey(index), runsOf(node, distinct).map((run) => nest(node, run))];
  });
  return Object.fromEntries([...own, ...nested]);
}

/** The rows of each match. Neighbours that agree on the node's own fields are from one. */
function runsOf({ fields, nodes }: GroupShape, rows: readonly Row[]): Row[][] {
  const runs: Row[][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (nodes.length > 0 && run?.[0] !== undefined && keyOf(fields, run[0]) === keyOf(fields, row))
      run.push(row);
    else runs.push([row]);
  }
  return runs;
}

const keyOf = (fields: readonly RowField[], row: Row): string =>
  JSON.stringify(fields.map(({ name }) => spell(getOwn(row, name))));
