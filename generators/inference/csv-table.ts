import type { Header } from '../../src/csv/find-header.ts';
import { columnsOf } from '../../src/csv/header-names.ts';
import { TableReader } from '../../src/csv/table-reader.ts';
import { DataError } from '../../src/spec/errors.ts';
import { readIsoDate } from '../../src/text/dates/read-date.ts';
import type { DecimalMark } from '../../src/text/numbers.ts';
import { quote } from '../../src/text/quote.ts';
import { fieldCounter } from './field-counter.ts';
import { NameScope, snakeCase } from './naming.ts';
import type { DraftField } from './row-field.ts';
import type { Samples } from './samples.ts';
import { guessType } from './value-types.ts';
import type { Omission } from './write-yaml.ts';

/** The columns of all CSV samples, with their types. */
export interface Table {
  readonly columns: readonly (DraftField & { readonly header: string; readonly name: string })[];
  /** The decimal mark, unless it goes without saying or the columns disagree. */
  readonly decimal: DecimalMark | undefined;
  readonly omissions: readonly Omission[];
}

interface Sheet {
  readonly header: Header;
  /** The distinct cells of each column. */
  readonly cells: readonly Set<string>[];
}

/** Reads CSV samples as one table. A column that a sample lacks is optional. */
export function readTable(samples: Samples): Table {
  const sheets = samples.texts.map((sample) => readSheet(sample, samples));
  const headers: string[] = [];
  for (const { header } of sheets) {
    const known = new Set([...columnsOf(header.names, headers).values()].flat());
    const fresh = header.names.filter((name, at) => name.trim() !== '' && !known.has(at));
    for (const name of new Set(fresh)) headers.push(name);
  }
  fieldCounter()(headers.length);
  const bound = sheets.map((sheet) => ({
    ...sheet,
    found: columnsOf(sheet.header.names, headers),
  }));
  const columns = headers.map((header) => ({
    header,
    texts: bound.flatMap(({ cells, found }) => [...(cells[found.get(header)?.[0] ?? -1] ?? [''])]),
  }));
  const omissions = bound.flatMap((sheet) => unreadColumns(sheet, sheet.found));
  const commaSeparated = sheets.every(({ header }) => header.delimiter === ',');
  return { ...typeColumns(columns, commaSeparated), omissions };
}

function typeColumns(
  columns: readonly { header: string; texts: readonly string[] }[],
  commaSeparated: boolean,
): Omit<Table, 'omissions'> {
  const [shown, rival] = new Set(
    columns.flatMap(({ header, texts }) => guessType(header, texts).mark ?? []),
  );
  const agreed = rival === undefined ? shown : undefined;
  const scope = new NameScope('_');
  const typed = columns.map(({ header, texts }) => {
    // Between commas a point is a decimal point, but a comma in a cell may be either.
    const evident = commaSeparated && !texts.some((text) => text.includes(','));
    const usual = agreed ?? (evident && shown === undefined ? '.' : undefined);
    const required = texts.every((text) => text.trim() !== '');
    return {
      header,
      name: scope.claim(snakeCase(header)),
      guess: guessType(header, texts, usual),
      required,
      evident,
    };
  });
  const needless =
    agreed === '.' && typed.every(({ guess, evident }) => evident || guess.type === 'string');
  return { columns: typed, decimal: needless ? undefined : agreed };
}

function readSheet(
  { file, text }: Samples['texts'][number],
  { limits, onWarning }: Samples,
): Sheet {
  let sheet: Sheet | undefined;
  const reader = new TableReader({ file, limits, onWarning }, (header) => {
    const cells = header.names.map(() => new Set<string>());
    if (header.names.some((name) => /^-?\d+[.,]\d+$/.test(name) || readIsoDate(name))) {
      const message = `This line is taken for the header, but looks like data: ${quote(header.names.join(header.delimiter))}. If it is, add a header above it.`;
      onWarning({ code: 'malformed-csv', file, line: header.line, message });
    }
    return {
      onRow: (row) => {
        sheet ??= { header, cells };
        for (const [at, column] of cells.entries()) column.add(row[at] ?? '');
      },
      onFault: (problem) => {
        throw new DataError(problem);
      },
    };
  });
  reader.write(text);
  reader.end();
  if (sheet !== undefined) return sheet;
  const message = `The sample ${quote(text)} is not XML or JSON, and as CSV it has no rows below its header.`;
  throw new DataError({ code: 'malformed-csv', file, message });
}

function unreadColumns(
  { header, cells }: Sheet,
  found: ReadonlyMap<string, readonly number[]>,
): Omission[] {
  const read = new Set([...found.values()].map(([first]) => first));
  return header.names.flatMap((name, at) => {
    if (read.has(at)) return [];
    const path = `column ${at + 1}`;
    if (name.trim() !== '')
      return { path, reason: `an earlier column has its header, ${quote(name)}` };
    return [...(cells[at] ?? [])].join('').trim() === ''
      ? []
      : { path, reason: 'it has no header' };
  });
}
