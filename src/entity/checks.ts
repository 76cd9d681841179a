import { listNames } from '../spec/suggestion.ts';
import { isXmlText } from '../xml/escape.ts';
import { decimalPlacesOf } from './decimal.ts';
import type { Field, ListBounds, Restrictions } from './model.ts';
import { type Scalar, type ScalarType, writeScalar } from './scalar-types.ts';
import type { Rule } from './violation.ts';

/** One rule, as a test of a value that already has the right JSON type. */
export interface Check<Value = never> {
  readonly rule: Rule;
  /** Completes "expected …". */
  readonly expected: string;
  readonly holds: (value: Value) => boolean;
}

/** The rules on one value of a field (on one item, if it is a list). */
export function valueChecks(field: Field): readonly Check[] {
  const builtIn =
    field.kind === 'scalar'
      ? [...typeChecks(field.type), ...restrictionChecks(field.restrictions)]
      : [];
  const form = field.kind === 'scalar' ? field.type.form : undefined;
  const registered = field.validations.flatMap(({ sentence, test }): Check[] => {
    if (test === undefined) return [];
    // Text that is no date or URL has its violation already, and a test for one may throw on it.
    const holds = form ? (text: string): boolean => !form.test(text) || test(text) : test;
    return [{ rule: 'validation', expected: `a value that meets "${sentence}"`, holds }];
  });
  return [...builtIn, ...registered];
}

/** The rules on the length of a list. */
export function listChecks(
  { min, max }: ListBounds,
  required: boolean,
): readonly Check<readonly unknown[]>[] {
  return [
    {
      rule: 'min-count',
      expected: `at least ${counted(min, 'item')}${required ? '' : ', or none'}`,
      holds: ({ length }) => length >= min || (length === 0 && !required),
    },
    {
      rule: 'max-count',
      expected: `at most ${counted(max, 'item')}`,
      holds: ({ length }) => length <= max,
    },
  ];
}

/** A test of whether a value meets all the rules of a scalar field, its type included. */
export function acceptor(field: Field & { kind: 'scalar' }): (value: unknown) => value is Scalar {
  const checks = valueChecks(field) as readonly Check<unknown>[];
  return (value): value is Scalar =>
    hasJsonType(field.type, value) && checks.every(({ holds }) => holds(value));
}

/** Whether a value is a string, boolean, integer or number, as the type requires. */
export function hasJsonType({ json }: ScalarType, value: unknown): value is Scalar {
  if (json === 'integer') return Number.isInteger(value);
  return json === 'number' ? Number.isFinite(value) : typeof value === json;
}

/** The length of a text as XSD and JSON Schema count it. */
export function codePointCount(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) {
    if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  }
  return count;
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function* typeChecks({ json, form, textual, expected }: ScalarType): Generator<Check> {
  if (form !== undefined) yield { rule: 'format', expected, holds: form.test };
  if (textual)
    yield { rule: 'characters', expected: 'only characters that XML can carry', holds: isXmlText };
  if (json === 'integer') {
    const expected = `a whole number that a double holds exactly (within ±${Number.MAX_SAFE_INTEGER})`;
    yield { rule: 'precision', expected, holds: Number.isSafeInteger };
  }
}

function* restrictionChecks(restrictions: Restrictions): Generator<Check> {
  const { minimum, maximum, sign, decimalPlaces, minLength, maxLength, validValues } = restrictions;
  if (minimum !== undefined) {
    yield {
      rule: 'minimum',
      expected: `at least ${minimum}`,
      holds: (value: number) => value >= minimum,
    };
  }
  if (maximum !== undefined) {
    yield {
      rule: 'maximum',
      expected: `at most ${maximum}`,
      holds: (value: number) => value <= maximum,
    };
  }
  if (sign === 'positive')
    yield { rule: sign, expected: 'more than 0', holds: (value: number) => value > 0 };
  if (sign === 'non-negative')
    yield { rule: sign, expected: '0 or more', holds: (value: number) => value >= 0 };
  if (decimalPlaces !== undefined) {
    const expected = `at most ${counted(decimalPlaces, 'decimal place')}`;
    yield { rule: 'decimal-places', expected, holds: hasAtMostPlaces(decimalPlaces) };
  }
  // A code point is one or two units long, so most texts need no counting.
  if (minLength !== undefined) {
    const holds = (text: string): boolean =>
      text.length >= 2 * minLength || codePointCount(text) >= minLength;
    yield { rule: 'min-length', expected: `at least ${counted(minLength, 'character')}`, holds };
  }
  if (maxLength !== undefined) {
    const holds = (text: string): boolean =>
      text.length <= maxLength || codePointCount(text) <= maxLength;
    yield { rule: 'max-length', expected: `at most ${counted(maxLength, 'character')}`, holds };
  }
  if (validValues !== undefined) {
    const valid = new Set(validValues);
    yield {
      rule: 'valid-values',
      expected: `one of ${listNames(valid)}`,
      holds: (value: Scalar) => valid.has(value),
    };
  }
  for (const { source, regex } of restrictions.patterns) {
    yield {
      rule: 'pattern',
      expected: `a match for /${source}/`,
      holds: (value: Scalar) => regex.test(writeScalar(value)),
    };
  }
}

function hasAtMostPlaces(places: number): (value: number) => boolean {
  const scale = Number(`1e${places}`);
  // Scaling proves it for most values, and is much quicker than spelling the number.
  return (value) => {
    const scaled = Math.round(value * scale);
    return (
      (places <= 22 && Math.abs(scaled) < 1e15 && scaled / scale === value) ||
      decimalPlacesOf(value) <= places
    );
  };
}
