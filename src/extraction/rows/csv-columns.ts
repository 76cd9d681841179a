import type { Header } from '../../csv/find-header.ts';
import { columnsOf } from '../../csv/header-names.ts';
import { DataError, type Problem } from '../../spec/errors.ts';
import { listNames, nearestName } from '../../spec/suggestion.ts';
import { emitWarning } from '../../spec/warnings.ts';
import { quote } from '../../text/quote.ts';
import type { RowOptions } from './row-collector.ts';
import type { RowField, RowSchema } from './row-schema.ts';

/** What it means when the whole header is one cell of this shape. */
const LONE_HEADERS: readonly (readonly [RegExp, string])[] = [
  [/^\s*</, 'This looks like XML, whose fields need an "xpath".'],
  [
    /[\s,;:|]/,
    'They are read as one column. Check the "delimiter", and that no whole line is in quotes.',
  ],
];

/** The header that a field is read from. A `value` makes it needless. */
export function headerOf(field: RowField): string | undefined {
  return field.value === undefined ? field.csvHeader : undefined;
}

/** The column of each field, if it has one. Throws if that of a required field is not there. */
export function bindColumns(
  { fields }: RowSchema,
  { names, line }: Header,
  { file, onWarning = emitWarning }: RowOptions,
): (number | undefined)[] {
  const found = columnsOf(
    names,
    fields.flatMap((field) => headerOf(field) ?? []),
  );
  const taken = new Set([...found.values()].flat());
  const spare = names.filter((_, column) => !taken.has(column));
  const problems: Problem[] = [];
  const columns = fields.map((field) => {
    const wanted = headerOf(field);
    if (wanted === undefined) return undefined;
    const [column, second] = found.get(wanted) ?? [];
    const place = { file, line, field: field.name };
    const subject = `column ${quote(wanted)} for field ${quote(field.name)}`;
    if (column === undefined) {
      const near = nearestName(wanted, spare);
      const hint = near === undefined ? '' : ` Did you mean ${quote(near)}?`;
      const message = `There is no ${subject}.${hint} The headers are ${listNames(names)}.`;
      if (field.required && field.default === undefined)
        problems.push({ ...place, code: 'missing-value', message });
      else onWarning({ ...place, code: 'missing-value', message });
    } else if (second !== undefined) {
      const twice = `There is more than one ${subject}: columns ${column + 1} and ${second + 1}.`;
      // Eatr reads the first of two equal headers. Between two loose matches there is no telling.
      if (names[column] === wanted)
        onWarning({ ...place, code: 'conflict', message: `${twice} The first is read.` });
      else
        problems.push({
          ...place,
          code: 'conflict',
          message: `${twice} Spell its "csv_header" exactly as one of them.`,
        });
    }
    return column;
  });
  const [first] = problems;
  if (first === undefined) return columns;
  const cause =
    names.length === 1 ? LONE_HEADERS.find(([shape]) => shape.test(names.join())) : undefined;
  throw new DataError(cause ? { ...first, message: `${first.message} ${cause[1]}` } : problems);
}
