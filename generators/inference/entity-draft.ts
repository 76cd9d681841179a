import { SCALAR_TYPES, type ScalarTypeName } from '../../src/entity/scalar-types.ts';
import type { Omission } from './write-yaml.ts';

/** An entity before it has its final name and those of its fields. */
export interface EntityDraft {
  readonly name: string;
  /** Only the outermost entity needs one: an embedded one is named by its field. */
  readonly xmlName?: string;
  readonly xmlNamespace?: string | undefined;
  readonly fields: readonly FieldDraft[];
  readonly omissions: readonly Omission[];
}

export interface FieldDraft {
  readonly name: string;
  readonly type: ScalarTypeName | EntityDraft;
  readonly required: boolean;
  readonly multiple?: boolean;
  readonly jsonName?: string;
  readonly xmlName?: string;
  readonly xmlNamespace?: string | undefined;
  readonly xmlWrapper?: string;
  readonly xmlAs?: 'XML Attribute' | 'XML Text';
  /** Why values that look like numbers or dates stay text. */
  readonly doubt?: string | undefined;
}

const FORMS = ['Date', 'DateTime', 'Time', 'UUID', 'Email', 'URL'] as const;

/** The type of text whose form all the values have. */
export function formOf(values: readonly string[]): ScalarTypeName {
  const fits = (name: ScalarTypeName): boolean =>
    values.every((value) => SCALAR_TYPES[name].form?.test(value));
  return (values.length > 0 && FORMS.find(fits)) || 'String';
}
