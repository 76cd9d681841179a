import type { Dialect } from '../../generators/tables/sql/dialect.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { listNames } from '../../src/spec/suggestion.ts';
import type { EntityFlags } from '../entity-argument.ts';
import { showProgress } from '../terminal.ts';

/** The flags of `specimen fake`. */
export interface FakeFlags extends EntityFlags {
  readonly count: number;
  readonly seed?: number;
  readonly offset: number;
  readonly locale?: string;
  readonly optional?: 'all' | 'some' | 'none';
  readonly format?: string;
  readonly invalid?: boolean;
  readonly rawCells?: boolean;
  readonly dialect?: Dialect;
  readonly root?: string;
  readonly namespace?: Readonly<Record<string, string>>;
  readonly out?: string;
}

/** Text or bytes, in pieces. */
export type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string>;

/** What a SPEC gives in one format. Only one of the two is called. */
export interface Samples {
  /** All of them, for standard output. */
  readonly printed: () => Pieces;
  /** For `--out`, the files of each, by their endings: `{ xml: …, 'expected.json': … }`. */
  readonly files: () => Iterable<Readonly<Record<string, Pieces>>>;
}

/** The entry of a table for `--format`. The first is the default. */
export function chooseFormat<Entry>(
  table: Readonly<Record<string, Entry>>,
  format: string | undefined,
  subject: string,
): Entry {
  const found = Object.entries(table).find(([name]) => name === (format ?? name));
  if (found !== undefined) return found[1];
  const message = `${subject} cannot be written as ${format}. Use --format with one of: ${listNames(Object.keys(table))}.`;
  throw invalidOption(message);
}

/** Refuses flags that were given, and would do nothing for `subject`. */
export function refuseFlags(
  flags: FakeFlags,
  names: readonly (keyof FakeFlags)[],
  subject: string,
): void {
  const given = names.find((name) => flags[name]);
  if (given !== undefined) throw invalidOption(`--${given} is not for ${subject}.`);
}

/** Passes items on in groups, and shows on a terminal how many of `count` are done. */
export function* inBatches<Item>(
  items: Iterable<Item>,
  count: number,
  size = 100,
): Generator<Item[]> {
  let [batch, done]: [Item[], number] = [[], 0];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    done += size;
    batch = [];
    showProgress(() => `${done.toLocaleString('en-US')} of ${count.toLocaleString('en-US')}`);
  }
  yield batch;
}
