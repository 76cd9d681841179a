import { checkOptions, invalidOption } from '../spec/options.ts';
import type { Untyped } from '../spec/untyped.ts';
import { decodeStream } from '../text/decode.ts';
import { quote } from '../text/quote.ts';
import { isDomNode } from '../xml/read-dom.ts';
import { chunksOf, documentText, type ExtractInput, type StreamInput } from './input.ts';
import {
  EXTRACT_OPTIONS,
  type ExtractOptions,
  type ResolvedOptions,
  resolveOptions,
  STREAM_OPTIONS,
  type StreamOptions,
  whereItBelongs,
} from './options.ts';
import { csvSink, extractCsv } from './rows/csv-rows.ts';
import { RowCollector, type TextSink } from './rows/row-collector.ts';
import type { RowSchema } from './rows/row-schema.ts';
import { planRows } from './rows/xml-plan.ts';
import { extractXmlRows, xmlSink } from './rows/xml-rows.ts';
import { assertSchema, type Schema } from './schema.ts';
import type { Obstacle } from './streaming.ts';
import { extractTree, streamTree } from './tree/extract-tree.ts';
import { planTree } from './tree/stream-plan.ts';

export type { ExtractInput, StreamInput };

const CSV_FILE = /\.[ct]sv$/i;
const LOOKS_LIKE_XML = /^\s*</;

/**
 * Extracts from a whole document: an object for a tree schema, an array of rows for a row schema.
 * Throws `DataError` for a wrong document. `Result` is your word for its shape, and is not checked.
 */
export function extract<Result = Untyped>(
  schema: Schema,
  input: ExtractInput,
  options: ExtractOptions = {},
): Result {
  assertSchema(schema);
  checkOptions(options, EXTRACT_OPTIONS, 'extract', whereItBelongs);
  const resolved = resolveOptions(options, schema);
  const document = isDomNode(input) ? input : documentText(input, resolved);
  if (schema.kind === 'tree') return extractTree(schema, document, resolved) as Result;
  if (typeof document === 'string' && !isXml(schema, document)) {
    return extractCsv(schema, document, resolved) as Result;
  }
  if (schema.format !== 'csv') return extractXmlRows(schema, document, resolved) as Result;
  const message = 'This schema reads CSV, so its input cannot be a DOM.';
  throw invalidOption(message);
}

/**
 * Gives the rows of a row schema, or the items of a tree schema's one `array_of`, as the input comes
 * in. A schema that needs the whole document throws a `SpecError` that says why.
 */
export async function* extractStream<Item = Untyped>(
  schema: Schema,
  input: StreamInput,
  options: StreamOptions = {},
): AsyncGenerator<Item, void, undefined> {
  assertSchema(schema);
  checkOptions(options, STREAM_OPTIONS, 'extractStream', whereItBelongs);
  for await (const batch of streamBatches(schema, input, options)) yield* batch as Item[];
}

/** `extractStream` in batches, which spares a promise for each record. */
export function streamBatches(
  schema: Schema,
  input: StreamInput,
  options: StreamOptions,
): AsyncGenerator<unknown[]> {
  const resolved = resolveOptions(options, schema);
  const pieces = decodeStream(chunksOf(input), resolved);
  if (schema.kind === 'tree') return streamTree(schema, pieces, resolved);
  const collector = new RowCollector(schema, resolved);
  return collector.stream(pieces, sinkFor(schema, collector, resolved));
}

/** Why a schema cannot be relied on to stream, if it cannot. */
export function obstacleOf(schema: Schema, options: StreamOptions): Obstacle | undefined {
  if (schema.kind === 'rows' && options.transform !== false) {
    const step = schema.transformations.find(
      (entry) => entry.kind === 'custom' && typeof entry.transformation === 'function',
    );
    if (step !== undefined) {
      const reason = `the transformation ${quote(step.name)} takes all the rows at once`;
      return { reason, place: step.place };
    }
  }
  const mayBeCsv = schema.kind === 'rows' && schema.format !== 'xml';
  if (mayBeCsv && (schema.format === 'csv' || CSV_FILE.test(options.file ?? ''))) return undefined;
  const plan = schema.kind === 'tree' ? planTree(schema) : planRows(schema);
  return 'reason' in plan ? plan : undefined;
}

function isXml({ format }: RowSchema, start: string): boolean {
  return format === 'either' ? LOOKS_LIKE_XML.test(start) : format === 'xml';
}

// A schema for either format has to see the first visible character before it can choose.
function sinkFor(schema: RowSchema, collector: RowCollector, options: ResolvedOptions): TextSink {
  let start = '';
  const choose = (): TextSink => {
    const chosen = (isXml(schema, start) ? xmlSink : csvSink)(schema, collector, options);
    chosen.write(start);
    return chosen;
  };
  let sink = schema.format === 'either' ? undefined : choose();
  return {
    write: (text) => {
      if (sink !== undefined) return sink.write(text);
      start += text;
      if (text.trim() !== '' || start.length > options.limits.size) sink = choose();
    },
    end: () => (sink ?? choose()).end(),
  };
}
