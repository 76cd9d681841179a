import type { Place } from '../../spec/errors.ts';
import type { DateFormat } from '../../text/dates/date-format.ts';
import type { DecimalMark } from '../../text/numbers.ts';
import type { ParsedXPath } from '../../xml/xpath/syntax.ts';

/** A value in a row. An integer past 2^53 is a `bigint`. */
export type RowValue = string | number | bigint | boolean | Date | null;

/** A row: every field of its schema, `null` where there is no value. */
export type Row = Record<string, RowValue>;

/** The types of Eatr's language. */
export const FIELD_TYPES = ['string', 'integer', 'float', 'boolean', 'timestamp'] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

/** A schema in Eatr's language, checked and resolved. */
export interface RowSchema {
  readonly kind: 'rows';
  readonly name: string;
  /** @internal */
  readonly tableName: string;
  /** @internal What it reads. It is `either` where its fields have both paths and headers, or neither. */
  readonly format: 'xml' | 'csv' | 'either';
  /** @internal Every field, in the order of a row's keys: a group's own fields, then those of its nodes. */
  readonly fields: readonly RowField[];
  /** @internal The same fields, as they nest. */
  readonly root: RowGroup;
  /** @internal */
  readonly transformations: readonly TransformationStep[];
  /** @internal */
  readonly removeNamespaces: boolean;
  /** @internal Namespace URIs by prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** @internal */
  readonly encoding: string | undefined;
  /** @internal */
  readonly delimiter: string | undefined;
  /** @internal */
  readonly decimal: DecimalMark | undefined;
  /** @internal */
  readonly place: Place;
}

/** The fields that are read from one context: the document, or a match of a node. */
export interface RowGroup {
  readonly fields: readonly RowField[];
  readonly nodes: readonly RowNode[];
}

/** A `RowGroup`, as far as its nesting goes. */
export interface GroupShape {
  readonly fields: readonly RowField[];
  readonly nodes: readonly GroupShape[];
}

/** The fields of a group at every level. */
export function everyField({ fields, nodes }: GroupShape): RowField[] {
  return [...fields, ...nodes.flatMap(everyField)];
}

/** A repeated element. Each match makes a row; sibling nodes multiply. */
export interface RowNode extends RowGroup {
  readonly name: string | undefined;
  readonly xpath: RowPath;
  readonly place: Place;
}

/** An XPath of a row schema. */
export interface RowPath extends ParsedXPath {
  readonly place: Place;
}

export interface RowField {
  readonly name: string;
  /** Its position in the schema's `fields`. */
  readonly index: number;
  readonly type: FieldType;
  /** As declared. A field with no path, header or value is `null` all the same. */
  readonly required: boolean;
  readonly xpath: RowPath | undefined;
  readonly csvHeader: string | undefined;
  /** Wins over the document. Without a `type` it is as the YAML has it, so it may be no string. */
  readonly value: Constant | undefined;
  /** Fills in for a missing value, and is typed as `value` is. */
  readonly default: Constant | undefined;
  readonly strptime: DateFormat | undefined;
  /** Text is cut after `maxLength` characters, or else after `length`. */
  readonly maxLength: number | undefined;
  readonly length: number | undefined;
  readonly belongsToOne: readonly ColumnReference[];
  readonly hasMany: readonly ColumnReference[];
  readonly place: Place;
}

/** A value that the schema gives. */
export type Constant = Exclude<RowValue, null>;

/** A column of another schema, written `table.column`. */
export interface ColumnReference {
  readonly table: string;
  readonly column: string;
  readonly place: Place;
}

/** The `args` of a transformation, as the YAML has them. */
export type TransformationArgs = Readonly<Record<string, unknown>>;

/**
 * A user's transformation. A function gets all the rows at once. An object's `eachRow` gets one at
 * a time, so that the schema can still stream, and may give `null` to drop it. Either gives its
 * result, or changes what it got and gives nothing.
 */
export type Transformation =
  | ((rows: Row[], args: TransformationArgs) => unknown)
  | { readonly eachRow: (row: Row, args: TransformationArgs) => unknown };

/** Transformations by the name that a schema gives as `class`. */
export type Transformations = Readonly<Record<string, Transformation>>;

/** One entry of `transformations`. */
export type TransformationStep = DateIdStep | CustomStep;

/** Eatr's AddDateId: `destination` becomes the date of `source` as written, such as 20161112. */
export interface DateIdStep {
  readonly kind: 'date-id';
  readonly name: string;
  readonly source: string;
  readonly destination: string;
  readonly place: Place;
}

/** A user's transformation. If it was not given to the loader, `extract` must be given it. */
export interface CustomStep {
  readonly kind: 'custom';
  readonly name: string;
  readonly args: TransformationArgs;
  readonly transformation: Transformation | undefined;
  readonly place: Place;
}
