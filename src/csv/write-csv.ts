/** How CSV is written. */
export interface CsvWriteOptions {
  /** A comma unless given. */
  readonly delimiter?: string | undefined;
  /** Leaves text that a spreadsheet would run as it is. By default an apostrophe goes before it. */
  readonly raw?: boolean | undefined;
}

const FORMULA = /^(?:[\t\r]|\s*[-+=@＝＋－＠])/;
// A spreadsheet reads these as the numbers that they are.
const SIGNED_NUMBER = /^[-+]\d[\d.,]*$/;
// Quoting every likely delimiter keeps a reader that has to detect the dialect from erring.
const NEEDS_QUOTES = /["\r\n,;\t|]|^\s|\s$/;

/**
 * One line of CSV, with its line break. `null` is an empty cell, a `Date` is ISO 8601, and a list
 * or a record is JSON.
 */
export function csvLine(values: readonly unknown[], options: CsvWriteOptions = {}): string {
  const { delimiter = ',', raw = false } = options;
  const cells = values.map((value) => {
    const runs =
      !raw && typeof value === 'string' && FORMULA.test(value) && !SIGNED_NUMBER.test(value);
    const text = runs ? `'${value}` : textOf(value);
    return NEEDS_QUOTES.test(text) || text.includes(delimiter)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  });
  return `${cells.join(delimiter) || '""'}\n`;
}

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, member) => (typeof member === 'bigint' ? `${member}` : member));
}
