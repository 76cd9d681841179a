import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Place } from '../spec/errors.ts';
import type { Pattern } from './pattern/pattern.ts';
import type { Scalar, ScalarType } from './scalar-types.ts';

/** The value of an entity that has no generated type: plain JSON data. */
// biome-ignore lint/suspicious/noExplicitAny: without generated types, `order.items[0]` should still compile.
export type EntityValue = Record<string, any>;

/** A kind of message, as its base file or one presenter has it. Also a Standard Schema. */
export interface Entity<Value = EntityValue> extends StandardSchemaV1<Value> {
  readonly name: string;
  /** The presenter that it was asked for with. */
  readonly presenter: string | undefined;
  readonly description: string | undefined;
  /** @internal Whether the presenter has a file for it. If not, only what it embeds may differ. */
  readonly presented: boolean;
  /** @internal */
  readonly xmlName: string;
  /** @internal Without one of its own, an embedded entity is in the namespace of its element. */
  readonly xmlNamespace: string | undefined;
  /** @internal The `Table` setting. */
  readonly table: string | undefined;
  /** @internal Fields, then associations, in the order of the spec. May lead back to the entity. */
  readonly fields: readonly Field[];
  /** @internal */
  readonly place: Place;
}

/** The type of the values of an entity. */
export type ValueOf<Of extends Entity<unknown>> = StandardSchemaV1.InferOutput<Of>;

/** A field or an association. */
export type Field = ScalarField | EmbeddedField | OpaqueField;

/** Holds text, a number or a boolean. An association that holds identifiers is one too. */
export interface ScalarField extends FieldBase {
  readonly kind: 'scalar';
  readonly type: ScalarType;
  readonly restrictions: Restrictions;
  /** Set by `Identifier`. Such a field is also `unique`. */
  readonly identifier: boolean;
  /** The path of a faker method, with the place to blame if faker has none such. */
  readonly fake: { readonly method: string; readonly place: Place } | undefined;
}

/** Holds another entity in place. */
export interface EmbeddedField extends FieldBase {
  readonly kind: 'embedded';
  readonly entity: Entity;
}

/** Would hold another entity in place, but that is not in the catalog. Any object is accepted. */
export interface OpaqueField extends FieldBase {
  readonly kind: 'opaque';
  readonly association: Association;
}

export interface FieldBase {
  /** As in the spec, without tokens. */
  readonly name: string;
  /** Its key in JSON and JavaScript. */
  readonly key: string;
  /** The same for all fields that inherit from one base field. */
  readonly origin: string;
  readonly description: string | undefined;
  /** Each value of `Example`, which may be a list. */
  readonly examples: readonly string[];
  /** `Type` as it was written. */
  readonly typeName: string | undefined;
  readonly required: boolean;
  /** Only for a list. An optional list may also be empty, whatever its `min`. */
  readonly list: ListBounds | undefined;
  /** Across records: a rule for generated data and for tables, not for one message. */
  readonly unique: boolean;
  /** The sentences of `Validations` other than those for uniqueness and patterns. */
  readonly validations: readonly Validation[];
  readonly association: Association | undefined;
  readonly xml: XmlMapping;
  readonly place: Place;
}

/** `min` is at least 1, and `max` may be `Infinity`. */
export interface ListBounds {
  readonly min: number;
  readonly max: number;
}

export type AssociationKind =
  'Belongs To' | 'Belongs To Many' | 'Has One' | 'Has Many' | 'Has and Belongs To Many';

export interface Association {
  readonly kind: AssociationKind;
  readonly entityName: string;
  /** Absent where the catalog has no such entity. */
  readonly entity: Entity | undefined;
}

export interface XmlMapping {
  readonly as: 'element' | 'attribute' | 'text';
  readonly name: string;
  readonly wrapper: string | undefined;
  /** As the spec has it, empty for none. `namespaceOf` gives the one that holds. */
  readonly namespace?: string | undefined;
}

export interface Validation {
  readonly sentence: string;
  /** Whether the field's restrictions say the same. */
  readonly builtIn: boolean;
  /** What the user registered. Absent for a built-in sentence, and for one that is not enforced. */
  readonly test: ValidationTest | undefined;
}

/** A user's validation. It is given each value of its field, once that has the right type. */
// biome-ignore lint/suspicious/noExplicitAny: the spec, not the compiler, knows the field's type.
export type ValidationTest = (value: any) => boolean;

/** What a scalar must meet besides its type. All hold together. */
export interface Restrictions {
  readonly minimum?: number | undefined;
  readonly maximum?: number | undefined;
  readonly sign?: 'positive' | 'non-negative' | undefined;
  readonly decimalPlaces?: number | undefined;
  /** Lengths count code points, as XSD and JSON Schema do. */
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
  readonly validValues?: readonly Scalar[] | undefined;
  /** A number is matched in its plain spelling. */
  readonly patterns: readonly Pattern[];
}
