import { acceptor } from '../../../src/entity/checks.ts';
import type { ScalarField } from '../../../src/entity/model.ts';
import { isNumeric, SCALAR_TYPES, type ScalarType } from '../../../src/entity/scalar-types.ts';
import type { Gap } from '../gaps.ts';
import { allowedValues, boundsOf } from '../value-rules.ts';
import { type JsonSchema, keywords } from './keywords.ts';

/** Gives the `$ref` of the definition of a type of strings. */
export type TypeReferrer = (type: ScalarType) => string;

const XML_TEXT = String.raw`^[^\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]*$`;

/** The definition that all strings of a type share. */
export function stringDefinition(type: ScalarType, refer: TypeReferrer): JsonSchema {
  if (type.form === undefined)
    return { description: 'Text that XML can carry', type: 'string', pattern: XML_TEXT };
  return keywords({
    description: type.expected.replace(/^./, (first) => first.toUpperCase()),
    type: 'string',
    $ref: type.textual ? refer(SCALAR_TYPES.String) : undefined,
    pattern: `^(${type.form.pattern})$`,
  });
}

/** The schema of one value of a field, and the rules that it lacks. */
export function scalarSchema(
  field: ScalarField,
  refer: TypeReferrer,
): { schema: JsonSchema; gaps: readonly Gap[] } {
  const { type } = field;
  const values = allowedValues(field);
  if (values !== undefined) return { schema: { type: type.json, enum: values }, gaps: [] };
  if (isNumeric(type)) return { schema: numberSchema(field), gaps: numberGaps(field) };
  return {
    schema: type.json === 'string' ? stringSchema(field, refer) : { type: 'boolean' },
    gaps: [],
  };
}

/** The field's examples as values, those that are valid. */
export function examplesOf(field: ScalarField): unknown[] | undefined {
  const values = field.examples
    .map((text): unknown => field.type.read(text))
    .filter(acceptor(field));
  return values.length === 0 ? undefined : values;
}

function stringSchema({ type, restrictions }: ScalarField, refer: TypeReferrer): JsonSchema {
  const { minLength, maxLength } = restrictions;
  const patterns = restrictions.patterns.map(({ ast }) => ({ pattern: ast.raw }));
  return keywords({
    type: 'string',
    $ref: refer(type.form === undefined ? SCALAR_TYPES.String : type),
    minLength,
    maxLength,
    ...(patterns.length > 1 ? { allOf: patterns } : patterns[0]),
  });
}

function numberSchema(field: ScalarField): JsonSchema {
  const bounds = boundsOf(field);
  if (field.type.json === 'number')
    return keywords({
      type: field.restrictions.decimalPlaces === 0 ? 'integer' : 'number',
      ...bounds,
    });
  return {
    type: 'integer',
    minimum: Math.max(bounds.minimum ?? -Infinity, Number.MIN_SAFE_INTEGER),
    maximum: Math.min(bounds.maximum ?? Infinity, Number.MAX_SAFE_INTEGER),
  };
}

function numberGaps({ restrictions: { decimalPlaces, patterns } }: ScalarField): Gap[] {
  const gaps = patterns.map(({ source }) => ({
    rule: `the pattern /${source}/`,
    reason: 'patterns are for strings only',
  }));
  if (!decimalPlaces) return gaps;
  const reason = 'validators work out multipleOf in binary, and would refuse valid numbers';
  return [...gaps, { rule: `"Decimal Places: ${decimalPlaces}"`, reason }];
}
