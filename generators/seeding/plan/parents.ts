import { SpecError } from '../../../src/spec/errors.ts';
import { quote } from '../../../src/text/quote.ts';
import { type Key, keyOfName, subkey } from '../../random/key.ts';
import { shuffled } from '../../random/shuffle.ts';
import {
  type Column,
  type ReferringColumn,
  referringColumns,
  type Table,
} from '../../tables/table.ts';
import type { Quota, Quotas } from './quotas.ts';
import type { Sizes } from './sizes.ts';
import { Spread } from './spread.ts';

/** For the number of a row, the number of its parent's row, if it has one. */
type ParentOf = (row: number) => number | undefined;

/** Which rows the rows of a table refer to. */
export interface Kinship {
  readonly parents: ReadonlyMap<Column, ParentOf>;
  /** Only for a list: a row's place in it. */
  readonly positionOf?: ((row: number) => number) | undefined;
}

/** One reference of a table, with the numbers that decide it. */
interface Tie {
  readonly table: Table;
  readonly column: ReferringColumn;
  readonly rows: number;
  readonly parents: number;
  readonly quota: Quota;
  readonly key: Key;
}

const ANY_NUMBER: Quota = { min: 1, max: Infinity, required: false };
const ONE_IN_WITHOUT_PARENT = 5;
const ROWS_PER_ROOT = 10;
const USUAL_BRANCHES = 3;

interface Context {
  readonly quotas: Quotas;
  readonly sizeOf: Sizes;
  readonly seed: number;
  readonly overrides: ReadonlyMap<Column, unknown>;
}

/** Chooses the parents of a table's rows, or says why the counts allow none. */
export function kinshipOf(table: Table, { quotas, sizeOf, seed, overrides }: Context): Kinship {
  // An override may point at rows that are already in the database, and then needs no new parent.
  const isSettled = (column: ReferringColumn): boolean =>
    table.kind === 'records' && overrides.has(column) && sizeOf(column.reference.table) === 0;
  const ties = referringColumns(table)
    .filter((column) => !isSettled(column))
    .map((column) => ({
      table,
      column,
      rows: sizeOf(table.name),
      parents: sizeOf(column.reference.table),
      quota: quotas.get(column) ?? ANY_NUMBER,
      key: subkey(keyOfName(`${table.name}.${column.name}`), seed),
    }));
  const [first, second] = ties;
  if (table.kind === 'pairs' && first && second) return pairs(first, second);
  if (table.kind === 'list' && first) {
    const spread = deal(first);
    const parents = new Map([[first.column, (row: number) => spread.parentOf(row)]]);
    return { parents, positionOf: (row) => spread.positionOf(row) };
  }
  return { parents: new Map(recordParents(ties)) };
}

function* recordParents(ties: readonly Tie[]): Generator<[Column, ParentOf]> {
  const isSelf = ({ table, column }: Tie): boolean => column.reference.table === table.name;
  const wishOf = (tie: Tie): number =>
    tie.column.reference.implied && !isSelf(tie) ? (tie.quota.wish?.(tie.parents) ?? 0) : 0;
  const wished = ties.reduce((sum, tie) => sum + wishOf(tie), 0);
  let owned = 0;
  let inOrder = true;
  for (const tie of ties) {
    const { column, rows, key } = tie;
    if (isSelf(tie)) yield [column, tree(tie)];
    else if (tie.quota === ANY_NUMBER) yield [column, anyParent(tie)];
    else if (column.reference.implied) {
      // Each kind of owner takes its own stretch of the rows.
      const spread = deal(tie, wished && Math.floor((rows * wishOf(tie)) / wished));
      const start = owned;
      owned = (owned + spread.rows) % rows;
      yield [column, (row) => spread.parentOf((row + rows - start) % rows)];
    } else {
      // Were all in order, the first author would only ever have the first publisher.
      const spread = deal(tie);
      yield [
        column,
        inOrder
          ? (row) => spread.parentOf(row)
          : (row) => spread.parentOf(shuffled(row, rows, key)),
      ];
      inOrder = false;
    }
  }
}

function deal(tie: Tie, share: number = tie.rows): Spread {
  const { rows, parents, quota, column, key } = tie;
  const least = quota.required ? parents * quota.min : 0;
  const spread = new Spread(Math.max(share, least), parents, quota, key);
  if (rows < least || spread.rows < (column.required ? rows : least)) throw impossible(tie);
  return spread;
}

function anyParent(tie: Tie): ParentOf {
  const { rows, parents, column, key } = tie;
  if (parents === 0 && rows > 0 && column.required) throw impossible(tie);
  return (row) => {
    const roll = subkey(key, row);
    const none =
      parents === 0 || (!column.required && subkey(roll, 0) % ONE_IN_WITHOUT_PARENT === 0);
    return none ? undefined : roll % parents;
  };
}

/** A parent comes before its children. Where one is required, the root is its own. */
function tree(tie: Tie): ParentOf {
  const { rows, column, quota } = tie;
  const branches = Math.min(quota.max, Math.max(quota.min, USUAL_BRANCHES));
  const roots = column.required ? 0 : Math.ceil(rows / ROWS_PER_ROOT);
  const rest = (rows - roots) % branches;
  const end = branches === 0 ? 0 : rows - (rest < quota.min ? rest : 0);
  if (column.required && end < rows) throw impossible(tie);
  return (row) => (row < roots || row >= end ? undefined : Math.floor((row - roots) / branches));
}

/** The partners take turns, so those of one row differ and all get an even share. */
function pairs(left: Tie, right: Tie): Kinship {
  const { rows, parents, quota, key } = right;
  const amongPeers =
    left.column.reference.table === right.column.reference.table && quota === ANY_NUMBER;
  deal(right);
  const partners = amongPeers
    ? Math.min(parents, Math.max(parents - 1, left.quota.min))
    : Math.min(parents, Math.floor(rows / quota.min));
  const spread = deal({
    ...left,
    quota: { ...left.quota, max: Math.min(left.quota.max, partners) },
  });
  const partnerOf: ParentOf = amongPeers
    ? (row) => ((spread.parentOf(row) ?? 0) + 1 + spread.positionOf(row)) % parents
    : (row) => shuffled(row % partners, parents, key);
  return {
    parents: new Map([
      [left.column, (row) => spread.parentOf(row)],
      [right.column, partnerOf],
    ]),
  };
}

function impossible({ table, column, rows, parents, quota }: Tie): SpecError {
  const { min, max, required } = quota;
  const bounds = [
    (required || min > 1) && `at least ${min}${required ? '' : ' or none'}`,
    max < Infinity && `at most ${max}${table.kind === 'pairs' ? ' (the pairs are distinct)' : ''}`,
  ].filter(Boolean);
  const each = bounds.length === 0 ? '' : `, with ${bounds.join(' and ')} for each`;
  const message = `${rows} rows of ${quote(table.name)} cannot be shared among ${parents} rows of ${quote(column.reference.table)} by ${quote(column.name)}${each}. Change the count of one of the tables.`;
  return new SpecError({ code: 'unsatisfiable', field: column.name, message });
}
