import {
  SCALAR_TYPES,
  type ScalarType,
  type ScalarTypeName,
} from '../../../src/entity/scalar-types.ts';
import type { DraftElement } from '../../../src/xml/write-xml.ts';
import { xs } from './xs.ts';

/** The type of text that is empty or all white space. */
export const BLANK_TYPE = 'blankType';

// XSD's own types allow a little more than ours: any year, and (in libxml2) stray characters.
const NARROWED: Partial<Record<ScalarTypeName, { name: string; pattern: string }>> = {
  Date: { name: 'dateType', pattern: '[0-9]{4}-.*' },
  DateTime: { name: 'dateTimeType', pattern: '[0-9]{4}-.*' },
  Time: { name: 'timeType', pattern: '[0-9]{2}:.*' },
  'Base64 Binary': { name: 'base64Type', pattern: '[A-Za-z0-9+/= ]*' },
};

/** The types that Spectifly's `extended.xsd` always has. */
export const SPECTIFLY_TYPES: readonly string[] = (
  ['Percent', 'Currency', 'Year', 'Phone'] as const
).map((name) => typeNameOf(SCALAR_TYPES[name]));

const EXTENDED_TYPES: ReadonlyMap<string, DraftElement> = new Map([
  ...Object.values(SCALAR_TYPES).flatMap((type) => {
    if (typeNameOf(type) === type.xsd.base) return [];
    const pattern = (NARROWED[type.name] ?? type.form)?.pattern;
    const facets = pattern === undefined ? [] : [xs('pattern', { value: pattern })];
    return [derive(typeNameOf(type), type.xsd.base, facets)];
  }),
  derive(BLANK_TYPE, 'xs:token', [xs('length', { value: 0 })]),
]);

/** The names that the kit's own simple types take. */
export const EXTENDED_NAMES: readonly string[] = [...EXTENDED_TYPES.keys()];

/** The name by which a schema refers to a scalar type. */
export function typeNameOf({ name, xsd }: ScalarType): string {
  return NARROWED[name]?.name ?? xsd.derived ?? xsd.base;
}

/** The definitions of those of the names that are the kit's own types, in a fixed order. */
export function extendedTypes(names: Iterable<string>): DraftElement[] {
  const wanted = new Set(names);
  return [...EXTENDED_TYPES].flatMap(([name, definition]) => (wanted.has(name) ? definition : []));
}

function derive(name: string, base: string, facets: DraftElement[]): [string, DraftElement] {
  return [name, xs('simpleType', { name }, [xs('restriction', { base }, facets)])];
}
