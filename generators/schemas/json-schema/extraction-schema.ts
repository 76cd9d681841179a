import type { Schema } from '../../../src/extraction/schema.ts';
import type { WarningOptions } from '../../../src/spec/warnings.ts';
import { describeExtraction, schemaName } from '../shapes/extraction.ts';
import type { Shape, Variant } from '../shapes/shape.ts';
import { closedObject, type JsonSchema, keywords } from './keywords.ts';

const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';

const SIMPLE: Partial<Record<Variant['kind'], JsonSchema>> = {
  text: { type: 'string' },
  integer: { type: 'integer' },
  float: { type: 'number' },
  boolean: { type: 'boolean' },
  date: { type: 'string', pattern: `^${DAY}$` },
  timestamp: { type: 'string', pattern: `^${DAY}T` },
  null: { type: 'null' },
};

/** The schema of what `extract` gives, once that is written as JSON. */
export function extractionSchema(schema: Schema, options: WarningOptions): JsonSchema {
  const { record, notes } = describeExtraction(schema, options);
  return keywords({
    title: schemaName(schema),
    $comment: notes.join(' ') || undefined,
    ...variantSchema(schema.kind === 'rows' ? { kind: 'list', item: [record] } : record),
  });
}

function shapeSchema(shape: Shape): JsonSchema {
  const values = shape.flatMap((variant) => (variant.kind === 'constant' ? [variant.value] : []));
  const schemas = [
    ...(values.length === 0 ? [] : [{ enum: values }]),
    ...shape.filter(({ kind }) => kind !== 'constant').map(variantSchema),
  ];
  const [first = { not: {} }, second] = schemas;
  if (second === undefined) return first;
  // Strict Ajv takes a list of types only for "or null".
  const nullable = second.type === 'null' && first.type !== undefined;
  return nullable ? { ...first, type: [first.type, 'null'] } : { anyOf: schemas };
}

function variantSchema(variant: Variant): JsonSchema {
  if (variant.kind === 'list') return { type: 'array', items: shapeSchema(variant.item) };
  if (variant.kind !== 'object') return { ...SIMPLE[variant.kind] };
  return closedObject(
    variant.members.map(({ key, required, shape }) => ({
      key,
      required,
      schema: shapeSchema(shape),
    })),
  );
}
