import type { Header } from '../../csv/find-header.ts';
import { type RowHandler, TableReader } from '../../csv/table-reader.ts';
import { quote } from '../../text/quote.ts';
import type { ResolvedOptions } from '../options.ts';
import { bindColumns, headerOf } from './csv-columns.ts';
import { RowCollector, type TextSink } from './row-collector.ts';
import type { RowOrigin } from './row-converter.ts';
import type { Row, RowField, RowSchema } from './row-schema.ts';

/** The rows of a whole CSV file. */
export function extractCsv(schema: RowSchema, text: string, options: ResolvedOptions): Row[] {
  const collector = new RowCollector(schema, options);
  const sink = csvSink(schema, collector, options);
  sink.write(text);
  sink.end();
  return collector.finish();
}

/** What takes the text of a CSV file and adds its rows to `collector`. */
export function csvSink(
  schema: RowSchema,
  collector: RowCollector,
  options: ResolvedOptions,
): TextSink {
  const { delimiter, fields } = schema;
  const wanted = fields.flatMap((field) => headerOf(field) ?? []);
  return new TableReader({ ...options, delimiter, wanted }, (header) =>
    rowHandler(schema, header, collector, options),
  );
}

function rowHandler(
  schema: RowSchema,
  header: Header,
  collector: RowCollector,
  options: ResolvedOptions,
): RowHandler {
  const columns = bindColumns(schema, header, options);
  collector.expect(header.delimiter === ',' ? 'comma-separated' : 'otherwise-separated');
  let row: readonly string[] = [];
  let firstLine = 0;
  const origin: RowOrigin = {
    placeOf: ({ index }) => {
      const before = row.slice(0, columns[index]).join('');
      let line = firstLine;
      for (let at = before.indexOf('\n'); at >= 0; at = before.indexOf('\n', at + 1)) line++;
      return { file: options.file, line };
    },
    whyMissing: ({ csvHeader }) => `There is no column ${quote(csvHeader)}.`,
  };
  const explainIfEmpty = (field: RowField, text: string | undefined): void => {
    const path = headerOf(field);
    if (path === undefined || (field.type === 'string' ? text : text?.trim())) return;
    const cause =
      text === undefined
        ? { step: path, names: header.names, message: origin.whyMissing(field) }
        : { step: undefined, names: [], message: `The cell in column ${quote(path)} is empty.` };
    options.explain?.({ ...origin.placeOf(field), field: field.name, path, ...cause });
  };
  return {
    onRow: (cells, line) => {
      row = cells;
      firstLine = line;
      const texts = columns.map((column) => (column === undefined ? undefined : cells[column]));
      if (options.explain)
        for (const field of schema.fields) explainIfEmpty(field, texts[field.index]);
      collector.add(texts, origin);
    },
    onFault: (problem) => collector.refuse(problem),
  };
}
