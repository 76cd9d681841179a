import { columnsOf } from './header-names.ts';
import { type Dialect, isEmptyRecord, pastBreak, RecordScanner } from './record-scanner.ts';

/** The header of a file, and the dialect that it shows. */
export interface Header extends Dialect {
  readonly names: readonly string[];
  readonly line: number;
}

/** A record that may be the header. */
export interface Candidate extends Header {
  /** The offset of its line break, and the line after it. */
  readonly end: number;
  readonly nextLine: number;
  /** The line of a record above it that is as wide and has no empty cell, and so may be a row. */
  readonly rowAbove: number | undefined;
}

/** What is known of a file beforehand. */
export interface HeaderHints {
  readonly delimiter?: string | undefined;
  /** The headers that a schema names. Without them, the shape of the rows decides. */
  readonly wanted?: readonly string[] | undefined;
}

/** How much of a file is searched for its header. */
export const HEAD_SIZE = 262_144;
const HEAD_RECORDS = 100;

const DELIMITERS = [',', ';', '\t', '|'];

/**
 * Finds the header in the start of a file, below any title, notes and empty rows. Until `whole`
 * says that no more text will come, it answers only what more text could not change.
 */
export function findHeader(
  text: string,
  whole: boolean,
  hints: HeaderHints,
): Candidate | undefined {
  const [announcement = '', announced] = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(text) ?? [];
  const given = announced ?? hints.delimiter;
  const readings = (given === undefined ? DELIMITERS : [given]).map(
    (delimiter) => (): Iterable<Candidate> => records(text, announcement.length, delimiter, whole),
  );
  const named = hints.wanted?.length ? byNames(readings, hints.wanted, whole) : undefined;
  return named ?? (whole ? byShape(readings.map((read) => [...read()])) : undefined);
}

function* records(
  text: string,
  from: number,
  delimiter: string,
  whole: boolean,
): Generator<Candidate> {
  const scanner = new RecordScanner({ delimiter, padded: false });
  const lineEnd = /[\r\n]/g;
  const fullRows = new Map<number, number>();
  let [at, line, count] = [from, from === 0 ? 1 : 2, 0];
  while (at < text.length && count < HEAD_RECORDS) {
    const names = scanner.scan(text, at);
    const { end, breaks, flaw } = scanner;
    if (end === text.length && !whole) return;
    if (flaw === undefined && !isEmptyRecord(names)) {
      const padded = names.length > 1 && isPadded(text.slice(at, end), delimiter, names.length);
      const rowAbove = fullRows.get(names.length);
      yield { names, delimiter, padded, line, end, nextLine: line + breaks + 1, rowAbove };
      if (names.length > 1 && filledCells(names) === names.length) fullRows.set(names.length, line);
    }
    // A title may hold a stray quote, which must not swallow the lines below it.
    lineEnd.lastIndex = at;
    at = pastBreak(text, flaw ? (lineEnd.exec(text)?.index ?? end) : end);
    line += flaw ? 1 : breaks + 1;
    if (flaw || !isEmptyRecord(names)) count++;
  }
}

function filledCells(cells: readonly string[]): number {
  return cells.filter((cell) => cell.trim() !== '').length;
}

function isPadded(source: string, delimiter: string, cells: number): boolean {
  return source.split(`${delimiter} `).length >= cells;
}

type Reading = () => Iterable<Candidate>;

/** The record with most of the wanted names; of those the first, and of those the widest. */
function byNames(
  readings: readonly Reading[],
  wanted: readonly string[],
  whole: boolean,
): Candidate | undefined {
  const all = new Set(wanted).size;
  const scored: { candidate: Candidate; score: number }[] = [];
  for (const read of readings) {
    for (const candidate of read()) {
      const found = [...columnsOf(candidate.names, wanted).values()];
      const score = found.filter((columns) => columns.length > 0).length;
      if (score > 0) scored.push({ candidate, score });
      if (score === all) break;
    }
  }
  const [best] = scored.sort(
    (a, b) =>
      b.score - a.score ||
      a.candidate.line - b.candidate.line ||
      b.candidate.names.length - a.candidate.names.length,
  );
  return whole || best?.score === all ? best?.candidate : undefined;
}

/** The top of the largest set of equally wide records, or else the first record of one column. */
function byShape(readings: readonly (readonly Candidate[])[]): Candidate | undefined {
  const tables = readings.flatMap((candidates) => tableIn(candidates) ?? []);
  const [best] = tables.sort(
    (a, b) => b.rows - a.rows || b.header.names.length - a.header.names.length,
  );
  return best?.header ?? readings[0]?.[0];
}

function tableIn(
  candidates: readonly Candidate[],
): { header: Candidate; rows: number } | undefined {
  const widthOf = ({ names }: Candidate): number => names.length;
  const filled = ({ names }: Candidate): number => filledCells(names);
  const [run = []] = [...new Set(candidates.map(widthOf))]
    .filter((width) => width > 1)
    .sort((a, b) => b - a)
    .map((width) => candidates.filter((candidate) => widthOf(candidate) === width))
    .sort((a, b) => b.length - a.length);
  // A spreadsheet pads its title rows to the full width, but leaves most of their cells empty.
  const fullest = Math.max(...run.map(filled));
  const top = run.find((candidate) => filled(candidate) * 2 > fullest);
  if (top === undefined) return undefined;
  const above = candidates[candidates.indexOf(top) - 1];
  // Rows that end in a delimiter are one cell wider than their header.
  const trailing = run.every(({ names }) => names.at(-1) === '');
  const isNarrowHeader = (other: Candidate): boolean =>
    widthOf(other) === widthOf(top) - 1 && filled(other) >= Math.max(2, fullest);
  const header = trailing && above !== undefined && isNarrowHeader(above) ? above : top;
  const start = candidates.indexOf(header);
  const rows = run.length - run.indexOf(top);
  const holds = start === 0 || (rows > 1 && rows * 3 >= (candidates.length - start) * 2);
  return holds ? { header, rows } : undefined;
}
