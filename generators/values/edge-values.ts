import { acceptor } from '../../src/entity/checks.ts';
import type { ScalarField } from '../../src/entity/model.ts';
import { parsePattern } from '../../src/entity/pattern/pattern.ts';
import { isNumeric, type Scalar } from '../../src/entity/scalar-types.ts';
import { quote } from '../../src/text/quote.ts';
import { AWKWARD_FORMS, AWKWARD_TEXTS, type AwkwardText } from './awkward-texts.ts';
import { retry, seededChoices } from './choices.ts';
import { matchingTexts } from './matching-texts.ts';
import { clamp, fromUnits, type Grid, gridsOf } from './number-grid.ts';
import { isFree, listedValues, restricted } from './scalar-source.ts';
import { fieldTexts } from './usual-forms.ts';

/** A value, and what is special about it. */
export type EdgeValue = readonly [name: string, value: Scalar];
type Candidate = readonly [name: string, value: Scalar | undefined];

/** No text is made longer than this to reach a bound, unless it is plain repetition. */
const LONGEST_BUILT = 10_000;
const LONGEST_REPEATED = 1_000_000;

/** The valid values of a field that stand at a bound or are awkward, each once. */
export function edgeValues(field: ScalarField): EdgeValue[] {
  const accepts = acceptor(field);
  const candidates =
    listedValues(field)?.map((value): Candidate => [quote(value), value]) ??
    (isNumeric(field.type) ? numberEdges(field) : textEdges(field));
  const edges = new Map<Scalar, EdgeValue>();
  for (const [name, value] of candidates)
    if (accepts(value) && !edges.has(value)) edges.set(value, [name, value]);
  return [...edges.values()];
}

/** A text of a given length that meets the field's other rules, if one is found. */
export function textOfLength(field: ScalarField, length: number): string | undefined {
  if (isFree(field)) return length <= LONGEST_REPEATED ? 'a'.repeat(length) : undefined;
  if (length > LONGEST_BUILT) return undefined;
  const exactly = restricted(field, { minLength: length, maxLength: length });
  const space = fieldTexts(exactly, 'believable');
  return space && retry(space.pick, acceptor(exactly), seededChoices(length), 50);
}

function numberEdges(field: ScalarField): Candidate[] {
  const { minimum, maximum, decimalPlaces } = field.restrictions;
  const grids = gridsOf(field);
  const [coarsest, finest] = [grids[0], grids.at(-1)];
  const end = (bound: number | undefined, side: 'least' | 'most'): number | undefined => {
    const unbounded = bound === undefined && Math.abs(coarsest?.[side] ?? 0) > 1;
    const grid = unbounded && decimalPlaces === undefined ? coarsest : finest;
    return acceptor(field)(bound) ? bound : grid && fromUnits(grid[side], grid.places);
  };
  const fractional = finest !== undefined && finest.places > 0;
  return [
    ['zero', 0],
    ['the least value', end(minimum, 'least')],
    ['the greatest value', end(maximum, 'most')],
    ['a negative number', -1],
    ['past 32 bits', 2 ** 31],
    ['every decimal place used', fractional ? withAllPlaces(finest) : undefined],
    ['a fraction that binary cannot hold', 19.99],
    ['a fraction that prints with an exponent', 1e-7],
  ];
}

/** A number near 1 whose last decimal place is not zero, if the grid has one there. */
export function withAllPlaces(grid: Grid): number {
  const units = clamp(grid, Number('1'.repeat(Math.min(grid.places + 1, 15))));
  const nudged = units % 10 === 0 ? units + (units === grid.most ? -1 : 1) : units;
  return fromUnits(clamp(grid, nudged), grid.places);
}

function textEdges(field: ScalarField): Candidate[] {
  const awkward = AWKWARD_FORMS[field.type.name] ?? AWKWARD_TEXTS;
  const texts = awkward.map((entry): Candidate => [entry[0], fitted(field, entry)]);
  if (!field.type.textual) return texts;
  // Where there is a greatest length, that is the long one.
  const unbounded = isFree(field) && field.restrictions.maxLength === undefined;
  const long: Candidate = ['past 255 characters', unbounded ? 'a'.repeat(256) : undefined];
  return [...lengthEdges(field), ...texts, long];
}

function lengthEdges(field: ScalarField): Candidate[] {
  const { minLength, maxLength, patterns } = field.restrictions;
  if (patterns.length === 0 && (minLength ?? maxLength) === undefined) return [];
  const lengths = fieldTexts(field, 'awkward')?.lengths ?? [];
  const [shortest, last] = [lengths[0], lengths.at(-1)];
  const ofLength = (length: number | undefined): string | undefined =>
    length ? textOfLength(field, length) : undefined;
  const longest = ofLength(maxLength);
  // Services that count bytes or UTF-16 units refuse this one.
  const wide = isFree(field) && longest !== undefined ? '😀'.repeat(longest.length) : undefined;
  return [
    ['the least length', ofLength(shortest)],
    ['the greatest length', longest],
    ['the greatest length, beyond ASCII', wide],
    ['a long match', longest === undefined && last !== shortest ? ofLength(last) : undefined],
  ];
}

/** The awkward text, or else one that is awkward in the same way and meets the field's rules. */
function fitted(field: ScalarField, [, text, like]: AwkwardText): string | undefined {
  if (like === undefined || acceptor(field)(text)) return text;
  const patterns = [...field.restrictions.patterns, parsePattern(like)];
  return matchingTexts({ ...field.restrictions, patterns }, 'believable')?.pick(() => 0);
}
