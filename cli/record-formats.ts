import { randomUUID } from 'node:crypto';
import { csvLine } from '../src/csv/write-csv.ts';
import { DataError } from '../src/spec/errors.ts';
import { getOwn, isRecord } from '../src/text/own-key.ts';
import { quote } from '../src/text/quote.ts';

/** Records in groups of any size, so that waiting is not paid for each one. */
export type Batches = AsyncIterable<readonly unknown[]> | Iterable<readonly unknown[]>;

/** What a format may need to know of the records. */
export interface Layout {
  /** The CSV header. Keys that only the first record has are added to it. */
  readonly columns: readonly string[];
  /** Leaves a CSV cell that a spreadsheet would run as it is. */
  readonly raw?: boolean | undefined;
  /** In JSON, the array stands under this key of an object, and an empty one is left out. */
  readonly key?: string | undefined;
}

type Format = (batches: Batches, layout: Layout) => AsyncGenerator<string>;

/** Each format turns records into pieces of text for `printAll`. */
export const RECORD_FORMATS = { json, ndjson, csv } satisfies Record<string, Format>;

export type RecordFormat = keyof typeof RECORD_FORMATS;

/** `JSON.stringify` that writes a `bigint` as a number, with all its digits. */
export function toJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch {
    // Node 20 has no JSON.rawJSON, so the digits pass as text under a mark that no data can hold.
    const mark = randomUUID();
    const marked = (_: string, member: unknown): unknown =>
      typeof member === 'bigint' ? mark + member : member;
    return JSON.stringify(value, marked, indent).replace(
      new RegExp(`"${mark}(-?\\d+)"`, 'g'),
      '$1',
    );
  }
}

async function* json(batches: Batches, { key }: Layout): AsyncGenerator<string> {
  const [opening, margin, closing, empty] =
    key === undefined
      ? ['[', '\n  ', '\n]', '[]']
      : [`{\n  ${JSON.stringify(key)}: [`, '\n    ', '\n  ]\n}', '{}'];
  let started = false;
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    const records = batch.map((record) => margin + toJson(record, 2).replaceAll('\n', margin));
    yield (started ? ',' : opening) + records.join(',');
    started = true;
  }
  yield `${started ? closing : empty}\n`;
}

async function* ndjson(batches: Batches): AsyncGenerator<string> {
  for await (const batch of batches) yield batch.map((record) => `${toJson(record)}\n`).join('');
}

async function* csv(batches: Batches, { columns, raw }: Layout): AsyncGenerator<string> {
  const line = (cells: readonly unknown[]): string => csvLine(cells, { raw });
  let header: ReadonlySet<string> | undefined;
  for await (const batch of batches) {
    const [first] = batch;
    if (first === undefined) continue;
    if (header === undefined) {
      header = new Set([...columns, ...(isRecord(first) ? Object.keys(first) : [])]);
      yield line([...header]);
    }
    const known = header;
    yield batch.map((record) => line(cellsOf(record, known))).join('');
  }
  if (header === undefined) yield line(columns);
}

function cellsOf(record: unknown, header: ReadonlySet<string>): unknown[] {
  if (!isRecord(record)) return [record];
  const extra = Object.keys(record).find((key) => !header.has(key));
  if (extra === undefined) return Array.from(header, (key) => getOwn(record, key) ?? null);
  const message = `A record has the key ${quote(extra)}, which the CSV header lacks. Add it to the schema, or choose JSON.`;
  throw new DataError({ code: 'lossy-value', message });
}
