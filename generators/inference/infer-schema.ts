import { FLAG, invalidOption, oneOf } from '../../src/spec/options.ts';
import { readTable } from './csv-table.ts';
import { plural, snakeCase } from './naming.ts';
import { plainRowSchema } from './plain-rows.ts';
import { rowField } from './row-field.ts';
import { type InferOptions, type InferSample, readSamples, type Samples } from './samples.ts';
import { writeYaml } from './write-yaml.ts';
import { readRecords } from './xml-records.ts';
import { xmlRowFields } from './xml-rows.ts';
import { shapeOf } from './xml-shape.ts';
import { treeFields } from './xml-tree.ts';

/** The options of `inferSchema`. */
export interface InferSchemaOptions extends InferOptions {
  /** A row schema (the default) or a tree schema. */
  readonly as?: 'rows' | 'tree' | undefined;
  /** Gives what Eatr's generator gives for one XML sample: no types and no attributes. */
  readonly plain?: boolean | undefined;
}

/** A schema, as YAML, that extracts XML or CSV like the samples. What it leaves out is a warning. */
export function inferSchema(
  samples: InferSample | readonly InferSample[],
  options: InferSchemaOptions = {},
): string {
  return schemaOf(
    readSamples(samples, options, { as: oneOf('rows', 'tree'), plain: FLAG }),
    options,
  );
}

/** `inferSchema`, for samples that are read already. */
export function schemaOf(samples: Samples, options: InferSchemaOptions): string {
  const { as = 'rows', plain = false } = options;
  const { format, texts } = samples;
  if (plain && (as !== 'rows' || format !== 'XML' || texts.length > 1)) {
    throw invalidOption('A plain schema is a row schema from one XML sample, as Eatr makes it.');
  }
  if (format === 'JSON')
    throw invalidOption('Schemas read XML and CSV. From JSON, infer entities.');
  if (format === 'XML') return fromXml(samples, options);
  if (as === 'tree')
    throw invalidOption('Tree schemas read XML. From CSV, infer rows or an entity.');
  return fromCsv(samples, options);
}

function fromXml(samples: Samples, { as, plain, root, name }: InferSchemaOptions): string {
  const records = readRecords(samples, root);
  if (plain) return plainRowSchema(records.first, name);
  const shape = shapeOf(records, ({ local }) => local);
  if (as === 'tree') return writeYaml({ schemas: treeFields(shape, name) }, [], samples.onWarning);
  const { fields, omissions } = xmlRowFields(shape);
  const own = snakeCase(shape.name.local);
  const schema = {
    name: name ?? (shape.repeated ? plural(own) : own),
    remove_namespaces: true,
    fields,
  };
  return writeYaml(schema, omissions, samples.onWarning);
}

function fromCsv(samples: Samples, { name, encoding }: InferSchemaOptions): string {
  const { columns, decimal, omissions } = readTable(samples);
  const fields = columns.map((column) =>
    rowField(column.name, { csv_header: column.header }, column),
  );
  const schema = { name: name ?? snakeCase(samples.stem ?? 'rows'), encoding, decimal, fields };
  return writeYaml(schema, omissions, samples.onWarning);
}
