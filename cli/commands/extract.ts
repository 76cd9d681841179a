import { Command, Option } from 'commander';
import type { Dialect } from '../../generators/tables/sql/dialect.ts';
import type { Explanation } from '../../src/extraction/explanation.ts';
import type { ExtractOptions } from '../../src/extraction/options.ts';
import type { BadRow } from '../../src/extraction/rows/row-collector.ts';
import type { Row } from '../../src/extraction/rows/row-schema.ts';
import type { Schema } from '../../src/extraction/schema.ts';
import { soleArray } from '../../src/extraction/tree/stream-plan.ts';
import { formatPlace, formatProblem, SpecError } from '../../src/spec/errors.ts';
import { recordsOf } from '../extract-records.ts';
import {
  type CommonFlags,
  commonOptions,
  dialectOption,
  limitOption,
  rawCellsOption,
} from '../options.ts';
import { loadSchemaArgument, pluginOption } from '../plugin.ts';
import { RECORD_FORMATS, type RecordFormat, toJson } from '../record-formats.ts';
import { print, printAll, tell } from '../terminal.ts';

interface Flags extends CommonFlags {
  readonly format: RecordFormat | 'sql';
  readonly dialect?: Dialect;
  readonly encoding?: string;
  readonly explain?: boolean;
  readonly transform: boolean;
  readonly skipBadRows?: boolean;
  readonly rawCells?: boolean;
}

export const command: Command = new Command('extract')
  .argument('<schema>', 'a tree or row schema')
  .argument('[file...]', 'XML or CSV documents; none, or -, is standard input')
  .addOption(
    new Option('--format <name>', 'how to print the result')
      .choices([...Object.keys(RECORD_FORMATS), 'sql'])
      .default('json'),
  )
  .addOption(pluginOption())
  .option('--explain', 'say on standard error why fields are empty')
  .option('--encoding <name>', 'the encoding of input that does not tell its own')
  .option('--skip-bad-rows', 'report wrong rows, print the others, and exit with 1')
  .option('--no-transform', "skip the schema's transformations")
  .addOption(rawCellsOption())
  .addOption(dialectOption())
  .addOption(limitOption())
  .action(async (spec: string, files: string[], flags: Flags) => {
    const schema = await loadSchemaArgument(spec, flags);
    const options: ExtractOptions = {
      ...commonOptions(flags),
      encoding: flags.encoding,
      transform: flags.transform,
      onBadRow: flags.skipBadRows ? reportBadRow : undefined,
      explain: flags.explain ? explainOnce() : undefined,
    };
    await printResults(schema, files.length === 0 ? ['-'] : files, options, flags);
  });

async function printResults(
  schema: Schema,
  files: readonly string[],
  options: ExtractOptions,
  { format, rawCells, dialect }: Flags,
): Promise<void> {
  async function* batches(): AsyncGenerator<readonly unknown[]> {
    for (const file of files) yield* recordsOf(schema, file, options);
  }
  if (format === 'sql') return printInserts(schema, batches(), dialect);
  const key = schema.kind === 'tree' ? soleArray(schema)?.name : undefined;
  if (format === 'json' && schema.kind === 'tree' && key === undefined && files.length === 1) {
    for await (const [tree] of batches()) await print(`${toJson(tree, 2)}\n`);
    return;
  }
  const layout = { columns: columnsOf(schema), key, raw: rawCells };
  await printAll(RECORD_FORMATS[format](batches(), layout));
}

async function printInserts(
  schema: Schema,
  batches: AsyncIterable<readonly unknown[]>,
  dialect: Dialect | undefined,
): Promise<void> {
  if (schema.kind === 'tree') {
    const message = 'A tree has no table. --format sql takes a row schema.';
    throw new SpecError({ code: 'invalid-option', file: schema.place.file, message });
  }
  async function* rows(): AsyncGenerator<Row> {
    for await (const batch of batches) yield* batch as Row[];
  }
  const { insertScript } = await import('../../generators/tables/sql/script.ts');
  await printAll(insertScript(schema, rows(), dialect));
}

function columnsOf(schema: Schema): string[] {
  if (schema.kind === 'rows') return schema.fields.map(({ name }) => name);
  const array = soleArray(schema);
  const record = array?.rule.item ?? schema.root;
  return record.kind === 'block' ? record.fields.map(({ name }) => name) : [array?.name ?? ''];
}

function reportBadRow({ problems }: BadRow): void {
  process.exitCode = 1;
  tell(problems.map(formatProblem).join('\n'));
}

// A field that is empty in a thousand records is explained once for each cause.
function explainOnce(): (explanation: Explanation) => void {
  const told = new Set<string>();
  return (explanation) => {
    const { field, step, message } = explanation;
    const cause = `${field.replace(/\[\d+\]/g, '')} ${step}`;
    if (told.has(cause)) return;
    told.add(cause);
    tell(`${formatPlace(explanation)}  ${field} is empty. ${message}`.trimStart());
  };
}
