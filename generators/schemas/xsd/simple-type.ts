import type { ScalarField } from '../../../src/entity/model.ts';
import { isNumeric, type Scalar, writeScalar } from '../../../src/entity/scalar-types.ts';
import type { DraftElement } from '../../../src/xml/write-xml.ts';
import type { Gap } from '../gaps.ts';
import { allowedValues, boundsOf } from '../value-rules.ts';
import { printLiteral } from './characters.ts';
import { typeNameOf } from './extended-types.ts';
import { toXsdPattern } from './pattern.ts';
import { xs } from './xs.ts';

/** The type of a scalar field: a named one, restricted unless there is no `restriction`. */
export interface SimpleType {
  readonly base: string;
  readonly restriction: DraftElement | undefined;
  readonly gaps: readonly Gap[];
}

const SIGNED_INTEGERS = { positive: 'xs:positiveInteger', 'non-negative': 'xs:nonNegativeInteger' };

/** What XSD makes of the type and the restrictions of a field. */
export function simpleTypeOf(field: ScalarField): SimpleType {
  const base = typeNameOf(field.type);
  const values = allowedValues(field);
  if (values !== undefined) return restrict(base, valueFacets(field, values), [], []);

  const { sign, minimum, maximum, decimalPlaces, minLength, maxLength } = field.restrictions;
  const { patterns, gaps } = patternsOf(field);
  if (base === 'xs:integer' && sign !== undefined && (minimum ?? maximum) === undefined)
    return restrict(SIGNED_INTEGERS[sign], [], patterns, gaps);
  const bounds = boundsOf(field);
  const facets = Object.entries({
    minInclusive: bounds.minimum,
    minExclusive: bounds.exclusiveMinimum,
    maxInclusive: bounds.maximum,
    fractionDigits: decimalPlaces,
    minLength,
    maxLength,
  }).flatMap(([name, value]) => (value === undefined ? [] : facet(name, value)));
  return restrict(base, facets, patterns, gaps);
}

const facet = (name: string, value: Scalar): DraftElement =>
  xs(name, { value: writeScalar(value) });

// Patterns of one restriction are alternatives, so each further one restricts the type again.
function restrict(
  base: string,
  facets: readonly DraftElement[],
  patterns: readonly string[],
  gaps: readonly Gap[],
): SimpleType {
  const steps = patterns.map((value) => facet('pattern', value));
  const innermost = [...facets, ...steps.splice(0, 1)];
  if (innermost.length === 0) return { base, restriction: undefined, gaps };
  const restriction = steps.reduce(
    (inner, step) => xs('restriction', {}, [xs('simpleType', {}, [inner]), step]),
    xs('restriction', { base }, innermost),
  );
  return { base, restriction, gaps };
}

function valueFacets({ type }: ScalarField, values: readonly Scalar[]): DraftElement[] {
  // Booleans have no enumerations, and those of dates would equate one moment in two zones.
  if (type.json === 'boolean')
    return values.map((value) => facet('pattern', value ? 'true|1' : 'false|0'));
  if (['Date', 'DateTime', 'Time'].includes(type.name))
    return values.map((value) => facet('pattern', printLiteral(String(value))));
  return values.map((value) => facet('enumeration', value));
}

function patternsOf({ type, restrictions }: ScalarField): { patterns: string[]; gaps: Gap[] } {
  const patterns: string[] = [];
  const gaps: Gap[] = [];
  for (const pattern of restrictions.patterns) {
    const printed = toXsdPattern(pattern);
    const rule = `the pattern /${pattern.source}/`;
    if ('lacking' in printed) {
      gaps.push({ rule, reason: `XSD has nothing for ${printed.lacking}` });
      continue;
    }
    patterns.push(printed.value);
    if (isNumeric(type) || type.name === 'Base64 Binary') {
      const reason = 'XSD matches the text as it is written';
      gaps.push({ rule: `${rule} against the plain spelling`, reason });
    }
  }
  return { patterns, gaps };
}
