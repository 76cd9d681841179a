import type { FieldType, RowField, RowSchema } from '../../../src/extraction/rows/row-schema.ts';
import { NULL, type Shape, shapeOfConstant, union, type Variant } from './shape.ts';

const KINDS: Readonly<Record<FieldType, Variant>> = {
  string: { kind: 'text' },
  integer: { kind: 'integer' },
  float: { kind: 'float' },
  boolean: { kind: 'boolean' },
  timestamp: { kind: 'timestamp' },
};

/** One row of a schema, before any transformation of the user's. */
export function rowShape(schema: RowSchema): Variant {
  const dateIds = schema.transformations.flatMap((step) =>
    step.kind === 'date-id' ? step.destination : [],
  );
  const members = schema.fields.map((field) => ({
    key: field.name,
    required: true,
    shape: union([
      ...fieldShape(field, schema),
      ...(dateIds.includes(field.name) ? [KINDS.integer] : []),
      // The fields of a node without a match are null, whatever they say.
      ...(schema.root.fields.includes(field) ? [] : [NULL]),
    ]),
  }));
  return { kind: 'object', members };
}

function fieldShape(field: RowField, { format }: RowSchema): Shape {
  if (field.value !== undefined) return [shapeOfConstant(field.value)];
  const { xpath, csvHeader } = field;
  const sources = { xml: [xpath], csv: [csvHeader], either: [xpath, csvHeader] }[format];
  if (field.required && !sources.includes(undefined) && field.default === undefined)
    return [KINDS[field.type]];
  return [KINDS[field.type], shapeOfConstant(field.default)];
}
