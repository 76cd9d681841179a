import type { ListBounds, OpaqueField, ScalarField } from '../../src/entity/model.ts';
import type { ScalarType } from '../../src/entity/scalar-types.ts';
import type { RowField } from '../../src/extraction/rows/row-schema.ts';
import type { Place } from '../../src/spec/errors.ts';
import { plainField } from '../fixtures/values/plain-field.ts';

/** What entities and row schemas both come to. SQL, diagrams and seeding know only this. */
export interface Table {
  readonly name: string;
  /** The name of its entity or row schema. */
  readonly subject: string;
  /** A `list` has the columns owner, position and value. `pairs` has two references. */
  readonly kind: 'records' | 'list' | 'pairs';
  readonly columns: readonly Column[];
  /** Column names. A row schema may have none. */
  readonly primaryKey: readonly string[];
  /** The associations that have no table, as their entity is not in the catalog. */
  readonly unstored?: readonly OpaqueField[] | undefined;
  readonly place: Place;
}

export interface Column {
  readonly name: string;
  /** The rules for one value. Where the spec has no such field, one is made up. */
  readonly field: ScalarField;
  readonly required: boolean;
  readonly unique: boolean;
  readonly reference?: Reference | undefined;
  /** Only in the table of a row schema. */
  readonly rowField?: RowField | undefined;
  /** The column whose date a row schema's AddDateId puts here. */
  readonly dateIdOf?: string | undefined;
  /** Set for the key that an entity without an identifier is given. */
  readonly surrogate?: boolean | undefined;
  /** Only where it was found in a database: its name there, and the sequence that numbers it. */
  readonly stored?: { readonly name: string; readonly sequence: string | undefined } | undefined;
}

/** The name of a column in SQL statements. */
export const storedName = ({ name, stored }: Column): string => stored?.name ?? name;

/** The column of a parent table whose values a column holds. */
export interface Reference {
  readonly table: string;
  readonly column: string;
  /** Present where the parent declares the rows that refer to it. */
  readonly children?: Children | undefined;
  /** Set where the child does not declare it. A row has one such parent at most. */
  readonly implied?: boolean | undefined;
  /** Why it cannot be a foreign key, if it cannot. */
  readonly unenforced?: string | undefined;
}

/** How many rows refer to one parent. Unless they are `required`, there may also be none. */
export interface Children extends ListBounds {
  readonly required: boolean;
}

/** A column that has a reference. */
export type ReferringColumn = Column & { readonly reference: Reference };

/** Whether a column has a reference. */
export const isReferring = (column: Column): column is ReferringColumn =>
  column.reference !== undefined;

/** The columns of a table that refer to a table. */
export function referringColumns({ columns }: Table): readonly ReferringColumn[] {
  return columns.filter(isReferring);
}

/** The column that another refers to, if its table is among these. */
export function targetOf(
  { reference }: ReferringColumn,
  tables: readonly Table[],
): Column | undefined {
  const parent = tables.find(({ name }) => name === reference.table);
  return parent?.columns.find(({ name }) => name === reference.column);
}

/** The primary key, where that is one column. */
export function keyColumn({ columns, primaryKey }: Table): Column | undefined {
  return primaryKey.length === 1 ? columns.find(({ name }) => name === primaryKey[0]) : undefined;
}

/** Whether a column is a key that may simply count upwards. */
export function isSerial({ field, unique, reference, rowField }: Column, table: Table): boolean {
  const { maximum, validValues, patterns } = field.restrictions;
  const ruled =
    (maximum ?? validValues ?? patterns[0] ?? field.fake ?? reference) !== undefined ||
    field.validations.some(({ test }) => test !== undefined);
  const key = rowField === undefined ? keyColumn(table)?.field === field : unique;
  return key && field.type.name === 'Integer' && !ruled;
}

/** A field with no rule but its type and length, for a column that no entity declares. */
export function madeUpField(
  name: string,
  type: ScalarType,
  place: Place,
  maxLength?: number,
): ScalarField {
  return { ...plainField(name, type.name, { maxLength }), type, place };
}
