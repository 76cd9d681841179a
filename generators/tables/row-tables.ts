import { SCALAR_TYPES, type ScalarType } from '../../src/entity/scalar-types.ts';
import type {
  ColumnReference,
  FieldType,
  RowField,
  RowGroup,
  RowSchema,
} from '../../src/extraction/rows/row-schema.ts';
import { type Column, madeUpField, type Reference, type Table } from './table.ts';

const { Decimal } = SCALAR_TYPES;

const TYPES: Readonly<Record<FieldType, ScalarType>> = {
  string: SCALAR_TYPES.String,
  integer: SCALAR_TYPES.Integer,
  float: { ...Decimal, sql: { ...Decimal.sql, postgres: 'DOUBLE PRECISION' } },
  boolean: SCALAR_TYPES.Boolean,
  timestamp: SCALAR_TYPES.DateTime,
};

/** A field with its schema. */
interface Located {
  readonly schema: RowSchema;
  readonly field: RowField;
}

/** A table for each schema. References to tables that are not among them are left out. */
export function rowTables(schemas: readonly RowSchema[]): readonly Table[] {
  const all = schemas.flatMap((schema) => schema.fields.map((field) => ({ schema, field })));
  return schemas.map((schema) => {
    const columns = schema.fields.map((field) => columnOf({ schema, field }, all));
    const keys = columns.filter(({ unique, required }) => unique && required);
    const key = keys.find(({ name }) => isId(name)) ?? keys[0];
    const primaryKey = key === undefined ? [] : [key.name];
    const { tableName, name, place } = schema;
    return { name: tableName, subject: name, kind: 'records', columns, primaryKey, place };
  });
}

/** Whether a field of a row schema is a key by its name alone. */
export const isId = (name: string): boolean => name.toLowerCase() === 'id';

const means = ({ table, column }: ColumnReference, { schema, field }: Located): boolean =>
  table === schema.tableName && column === field.name;

const refersTo = (child: Located, parent: Located): boolean =>
  child.field.belongsToOne.some((target) => means(target, parent)) ||
  parent.field.hasMany.some((target) => means(target, child));

function columnOf(located: Located, all: readonly Located[]): Column {
  const { name, type, place, required, maxLength, length, hasMany } = located.field;
  const isKey = isId(name) || hasMany.length > 0 || all.some((child) => refersTo(child, located));
  return {
    name,
    field: madeUpField(
      name,
      TYPES[type],
      place,
      type === 'string' ? (maxLength ?? length) : undefined,
    ),
    required,
    unique: isKey && !repeats(located),
    reference: referenceOf(located, all),
    rowField: located.field,
    dateIdOf: located.schema.transformations.flatMap((step) =>
      step.kind === 'date-id' && step.destination === name ? step.source : [],
    )[0],
  };
}

function referenceOf(child: Located, all: readonly Located[]): Reference | undefined {
  const [parent, second] = all.filter((candidate) => refersTo(child, candidate));
  if (parent === undefined) return undefined;
  const declared = parent.field.hasMany.some((target) => means(target, child));
  const repeating = repeats(parent) ? 'its values repeat among the extracted rows' : undefined;
  return {
    table: parent.schema.tableName,
    column: parent.field.name,
    children: declared ? { min: 1, max: Infinity, required: false } : undefined,
    unenforced: second === undefined ? repeating : 'it refers to other tables too',
  };
}

/** Whether one value of a field stands in many rows: it is constant, or nodes multiply it. */
function repeats({ schema, field }: Located): boolean {
  let group: RowGroup = schema.root;
  while (group.nodes.length === 1) [group = group] = group.nodes;
  return field.value !== undefined || group.nodes.length > 0 || !group.fields.includes(field);
}
