import type { Header } from '../../csv/find-header.ts';
import { type RowHandler, TableReader } from '../../csv/table-reader.ts';
import { DataError, type Place } from '../../spec/errors.ts';
import { limitProblem, resolveLimits } from '../../spec/limits.ts';
import { type DecodeOptions, decodeStream, decodeText } from '../../text/decode.ts';
import { bindColumns, headerOf } from './csv-columns.ts';
import { RowCollector, type RowOptions } from './row-collector.ts';
import type { RowOrigin } from './row-converter.ts';
import type { Row, RowField, RowSchema } from './row-schema.ts';

/** The options of reading CSV. An `encoding` here wins over the schema's. */
export type CsvOptions = RowOptions & DecodeOptions;

/** The rows of a whole CSV file. */
export function extractCsv(
  schema: RowSchema,
  input: string | Uint8Array,
  options: CsvOptions = {},
): Row[] {
  const limits = resolveLimits(options.limits);
  if (input.length > limits.size) {
    throw new DataError(limitProblem('size', limits, 'The document', { file: options.file }));
  }
  const collector = new RowCollector(schema, options);
  const reader = csvSink(schema, collector, options);
  reader.write(decodeText(input, { ...options, encoding: options.encoding ?? schema.encoding }));
  reader.end();
  return collector.finish();
}

/** The same rows from a stream, in batches as they become ready. */
export function streamCsv(
  schema: RowSchema,
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  options: CsvOptions = {},
): AsyncGenerator<Row[]> {
  const collector = new RowCollector(schema, options);
  const pieces = decodeStream(chunks, {
    ...options,
    encoding: options.encoding ?? schema.encoding,
  });
  return collector.stream(pieces, csvSink(schema, collector, options));
}

/** What takes the text of a CSV file and adds its rows to `collector`. */
export function csvSink(
  schema: RowSchema,
  collector: RowCollector,
  options: RowOptions,
): TableReader {
  const { delimiter, fields } = schema;
  const wanted = fields.flatMap((field) => headerOf(field) ?? []);
  const limits = resolveLimits(options.limits);
  return new TableReader({ ...options, limits, delimiter, wanted }, (header) =>
    rowHandler(schema, header, collector, options),
  );
}

function rowHandler(
  schema: RowSchema,
  header: Header,
  collector: RowCollector,
  options: RowOptions,
): RowHandler {
  const columns = bindColumns(schema, header, options);
  collector.expect(header.delimiter === ',' ? 'comma-separated' : 'otherwise-separated');
  let row: readonly string[] = [];
  let firstLine = 0;
  const origin: RowOrigin = {
    placeOf: ({ index }: RowField): Place => {
      const before = row.slice(0, columns[index]).join('');
      return { file: options.file, line: firstLine + before.split('\n').length - 1 };
    },
    whyMissing: () => 'The row has no cell for it.',
  };
  return {
    onRow: (cells, line) => {
      row = cells;
      firstLine = line;
      collector.add(
        columns.map((column) => (column === undefined ? undefined : cells[column])),
        origin,
      );
    },
    onFault: (problem) => collector.refuse(problem),
  };
}
