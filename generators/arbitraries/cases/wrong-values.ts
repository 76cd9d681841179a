import { type Check, hasJsonType, valueChecks } from '../../../src/entity/checks.ts';
import { decimalPlacesOf } from '../../../src/entity/decimal.ts';
import type { Restrictions, ScalarField } from '../../../src/entity/model.ts';
import { placesAllowed, unitRange } from '../../../src/entity/number-range.ts';
import type { Scalar, ScalarType } from '../../../src/entity/scalar-types.ts';
import type { Rule } from '../../../src/entity/violation.ts';
import { MALFORMED } from '../../values/awkward-texts.ts';
import { seededChoices } from '../../values/choices.ts';
import { textOfLength, withAllPlaces } from '../../values/edge-values.ts';
import { fromUnits, gridsOf } from '../../values/number-grid.ts';
import { restricted, scalarSource } from '../../values/scalar-source.ts';
import { validValues } from '../../values/valid-values.ts';

/** A value that breaks a rule, and the other rules that cannot be kept while that one is broken. */
export interface WrongValue {
  readonly value: Scalar;
  readonly rule: Rule;
  readonly alsoBreaks: readonly Rule[];
}

/** How a rule is broken. */
interface Breach {
  /** What to change in the restrictions to be rid of the rule. */
  readonly without: Partial<Restrictions>;
  /** Values just outside the rule, the nearest first. `free` is the field without the rule. */
  readonly near: (field: ScalarField, free: ScalarField) => readonly (Scalar | undefined)[];
  /** A bound has one value just outside it. Other rules can be missed in several ways. */
  readonly bound?: true;
}

const MOST_PER_RULE = 6;
const DRAWS = 200;

const WRONG_TYPES: Readonly<Record<ScalarType['json'], readonly Scalar[]>> = {
  string: [1],
  boolean: ['true', 'yes', 'TRUE', 2],
  integer: ['1', 1.5, '1x', ''],
  number: ['1', '1,5', '1e3', 'NaN', ''],
};

const bound = (without: Breach['without'], near: Breach['near']): Breach => ({
  without,
  near,
  bound: true,
});

// `precision` is missing on purpose: it is a limit of doubles, which a service need not share.
const BREACHES: Partial<Record<Rule, Breach>> = {
  minimum: bound({ minimum: undefined }, (field) => past(field, 'minimum')),
  maximum: bound({ maximum: undefined }, (field) => past(field, 'maximum')),
  positive: bound({ sign: undefined }, (field) => past(field, 'sign')),
  'non-negative': bound({ sign: undefined }, (field) => past(field, 'sign')),
  'decimal-places': bound({ decimalPlaces: undefined }, (field) => {
    const decimalPlaces = (field.restrictions.decimalPlaces ?? 0) + 1;
    return gridsOf(restricted(field, { decimalPlaces })).slice(-1).map(withAllPlaces);
  }),
  'min-length': bound({ minLength: undefined }, ({ restrictions: { minLength = 0 } }, free) =>
    minLength === 0 ? [] : ofLength(free, minLength - 1),
  ),
  'max-length': bound({ maxLength: undefined }, ({ restrictions: { maxLength = 0 } }, free) =>
    ofLength(free, maxLength + 1),
  ),
  format: {
    without: {},
    near: (field) => [...(MALFORMED[field.type.name] ?? []), ...slips(field)],
  },
  characters: { without: {}, near: (field) => [`${String(sampleOf(field)).slice(0, -1)}\u0000`] },
  'valid-values': { without: { validValues: undefined }, near: slips },
  pattern: {
    without: { patterns: [] },
    // In Python and Ruby, `$` matches before a last line end too.
    near: (field) => [...(field.type.textual ? [`${sampleOf(field)}\n`] : []), ...slips(field)],
  },
  validation: { without: {}, near: slips },
};

/** Values of another type than the field's. XML may not be able to tell. */
export function wrongTypes({ type }: ScalarField): readonly Scalar[] {
  return WRONG_TYPES[type.json];
}

/** For each rule of a field, values that break that rule alone. A bound may take others with it. */
export function wrongValues(field: ScalarField): WrongValue[] {
  const checks = valueChecks(field) as readonly Check<Scalar>[];
  const broken = (value: Scalar | undefined): readonly Check<Scalar>[] =>
    hasJsonType(field.type, value) ? checks.filter(({ holds }) => !holds(value)) : [];
  return checks.flatMap((check) => {
    const { rule } = check;
    const breach = BREACHES[rule];
    if (breach === undefined) return [];
    const breaksOnlyIt = (value: Scalar | undefined): value is Scalar =>
      broken(value).length === 1 && broken(value)[0] === check;
    const free = { ...restricted(field, breach.without), validations: [] };
    const near = breach.near(field, free);
    const exact = (near.some(breaksOnlyIt) ? near : draws(free)).filter(breaksOnlyIt);
    const values =
      breach.bound && exact.length === 0
        ? near.filter((value): value is Scalar => broken(value).includes(check))
        : exact;
    return [...new Set(values)].slice(0, breach.bound ? 1 : MOST_PER_RULE).map((value) => ({
      value,
      rule,
      alsoBreaks: broken(value).flatMap((other) => (other === check ? [] : other.rule)),
    }));
  });
}

/** The numbers one step past a bound, in the finest steps first. */
function past(
  { type, restrictions }: ScalarField,
  setting: 'minimum' | 'maximum' | 'sign',
): number[] {
  const { minimum = 0, maximum = 0 } = restrictions;
  const finest =
    placesAllowed(type, restrictions) ?? Math.max(...[minimum, maximum].map(decimalPlacesOf)) + 2;
  return Array.from({ length: finest + 1 }, (_, coarser) => {
    const places = finest - coarser;
    const { least, most = 0n } = unitRange(
      { patterns: [], [setting]: restrictions[setting] },
      places,
    );
    return fromUnits(least === undefined ? most + 1n : least - 1n, places);
  });
}

function ofLength(free: ScalarField, length: number): (string | undefined)[] {
  const plain = { ...restricted(free, { patterns: [] }), validations: [] };
  return [textOfLength(free, length), textOfLength(plain, length)];
}

function sampleOf(field: ScalarField): Scalar {
  return validValues(field).ordinary(seededChoices(1));
}

/** A valid value with the slips that a lax check lets through. */
function slips(field: ScalarField): Scalar[] {
  const sample = sampleOf(field);
  if (typeof sample === 'boolean') return [!sample];
  if (typeof sample === 'number') return [sample + 1, sample - 1, sample * 10, 0 - sample, 0];
  const characters = [...sample];
  const [first = 'x', last = 'x'] = [characters[0], characters.at(-1)];
  const start = characters.slice(0, -1).join('');
  const otherCase = sample === sample.toLowerCase() ? sample.toUpperCase() : sample.toLowerCase();
  // XSD validators differ on what they pass over in other types, such as Base64.
  const foreign = field.type.textual ? [`${start}!`, `!${sample}`, ''] : [];
  return [sample + last, start, otherCase, ...foreign, first + sample];
}

function draws(field: ScalarField): Scalar[] {
  const source = scalarSource(field);
  if (source === undefined) return [];
  const choose = seededChoices(1);
  const { draw, drawOrdinary } = source;
  return Array.from({ length: DRAWS }, (_, index) => (index < 10 ? drawOrdinary : draw)(choose));
}
