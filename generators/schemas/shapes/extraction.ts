import { basename } from 'node:path';
import type { Schema } from '../../../src/extraction/schema.ts';
import { emitWarning, type WarningOptions } from '../../../src/spec/warnings.ts';
import { quote } from '../../../src/text/quote.ts';
import { rowShape } from './row-shape.ts';
import type { Variant } from './shape.ts';
import { treeShape } from './tree-shape.ts';

/** What is known of an extraction's result before any document is read. */
export interface Extraction {
  /** The whole result of a tree schema, or one row of a row schema. */
  readonly record: Variant;
  /** What `record` does not account for. */
  readonly notes: readonly string[];
}

/** What a schema is called: a row schema by its `name`, a tree schema by its file. */
export function schemaName(schema: Schema): string {
  if (schema.kind === 'rows') return schema.name;
  return basename(schema.place.file ?? 'extracted').replace(/\.ya?ml$/i, '');
}

/** Describes a schema's result, and warns of the transformations that may change it. */
export function describeExtraction(
  schema: Schema,
  { onWarning = emitWarning }: WarningOptions,
): Extraction {
  if (schema.kind === 'tree') return { record: treeShape(schema), notes: [] };
  const notes = schema.transformations
    .filter(({ kind }) => kind === 'custom')
    .map(({ name, place }) => {
      const message = `Rows are described as they are before the transformation ${quote(name)}.`;
      onWarning({ ...place, code: 'unsupported', message });
      return message;
    });
  return { record: rowShape(schema), notes };
}
