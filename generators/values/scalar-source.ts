import { acceptor } from '../../src/entity/checks.ts';
import type { Restrictions, ScalarField } from '../../src/entity/model.ts';
import { isNumeric, type Scalar } from '../../src/entity/scalar-types.ts';
import type { Choose } from './choices.ts';
import { isExact, matchingTexts, wholePattern } from './matching-texts.ts';
import { clamp, drawUnits, fromUnits, gridsOf } from './number-grid.ts';
import type { TextSpace } from './text-space.ts';
import { fieldTexts } from './usual-forms.ts';

/** Makes candidates for the value of a field. */
export interface ScalarSource {
  /** Anything that the field allows. The lowest choices give the smallest value. */
  readonly draw: (choose: Choose) => Scalar;
  /** A value that gives a service no trouble: not empty, not zero, of letters and digits. */
  readonly drawOrdinary: (choose: Choose) => Scalar;
  /** A different candidate for each index from 0. Past the last value, none is valid. */
  readonly at: (index: number) => Scalar | undefined;
  /** Whether every candidate is valid. If not, each has to be checked. */
  readonly exact: boolean;
}

// Free text that must be longer than this starts with plain repetition.
const LONGEST_VARIED = 1000;

const NUMERALS = {
  whole: wholePattern('0|-?[1-9][0-9]{0,14}'),
  decimal: wholePattern(String.raw`-?(0|[1-9][0-9]{0,14})(\.[0-9]{0,9}[1-9])?`),
};
const ORDINARY_LENGTH = 3;

/** The source of a field's values, or nothing where no candidate can be made. */
export function scalarSource(field: ScalarField): ScalarSource | undefined {
  const listed = listedValues(field);
  if (listed !== undefined) return listSource(listed);
  const source = isNumeric(field.type) ? numberSource(field) : textSource(field);
  const registered = field.validations.some(({ test }) => test !== undefined);
  return source && { ...source, exact: source.exact && !registered };
}

/** Every valid value of a field that has `Valid Values` or is a Boolean. */
export function listedValues(field: ScalarField): Scalar[] | undefined {
  const booleans = field.type.json === 'boolean' ? [false, true] : undefined;
  return (field.restrictions.validValues ?? booleans)?.filter(acceptor(field));
}

/** Whether a field takes any text of a fitting length. */
export function isFree({ type, restrictions }: ScalarField): boolean {
  return type.textual && type.form === undefined && restrictions.patterns.length === 0;
}

/** The field with some restrictions replaced. */
export function restricted(field: ScalarField, changes: Partial<Restrictions>): ScalarField {
  return { ...field, restrictions: { ...field.restrictions, ...changes } };
}

/** One member of a list that is not empty. */
export function pickFrom<Member>(members: readonly Member[], choose: Choose): Member {
  return members[choose(members.length)] as Member;
}

function listSource(values: readonly Scalar[]): ScalarSource | undefined {
  if (values.length === 0) return undefined;
  const truthy = values.filter(Boolean);
  return {
    draw: (choose) => pickFrom(values, choose),
    drawOrdinary: (choose) => pickFrom(truthy.length > 0 ? truthy : values, choose),
    at: (index) => values[index],
    exact: true,
  };
}

function numberSource(field: ScalarField): ScalarSource | undefined {
  const grids = gridsOf(field);
  const [coarsest, finest] = [grids[0], grids.at(-1)];
  if (coarsest === undefined || finest === undefined) return undefined;
  const draw = (choose: Choose): number => {
    const grid = pickFrom(grids, choose);
    return fromUnits(drawUnits(grid, choose), grid.places);
  };
  const { patterns } = field.restrictions;
  if (patterns.length === 0) {
    const start = clamp(coarsest, field.type.name === 'Year' ? 2020 : 1);
    const step = start === coarsest.most ? -1 : 1;
    const drawOrdinary = (choose: Choose): number =>
      fromUnits(clamp(coarsest, start + step * (1 + choose(8))), coarsest.places);
    const at = (index: number): number => fromUnits(finest.least + index, finest.places);
    return { draw, drawOrdinary, at, exact: true };
  }
  // One way meets the patterns and the other the bounds; either may happen to meet both.
  const numeral = NUMERALS[field.type.json === 'integer' ? 'whole' : 'decimal'];
  const numerals = matchingTexts({ patterns: [numeral, ...patterns] }, 'awkward');
  if (numerals === undefined) return undefined;
  const either = (choose: Choose): number =>
    choose(4) === 3 ? draw(choose) : Number(numerals.pick(choose)) + 0;
  const at = (index: number): number => Number(textAt(numerals, index)) + 0;
  return { draw: either, drawOrdinary: either, at, exact: false };
}

function textSource(field: ScalarField): ScalarSource | undefined {
  const { minLength = 0, maxLength = Infinity } = field.restrictions;
  if (isFree(field) && minLength > LONGEST_VARIED) {
    const filler = 'a'.repeat(minLength - LONGEST_VARIED);
    const lengths = { minLength: LONGEST_VARIED, maxLength: maxLength - filler.length };
    const ends = textSource(restricted(field, lengths));
    return (
      ends && {
        draw: (choose) => filler + ends.draw(choose),
        drawOrdinary: (choose) => filler + ends.drawOrdinary(choose),
        at: (index) => filler + ends.at(index),
        exact: true,
      }
    );
  }
  const awkward = fieldTexts(field, 'awkward');
  if (awkward === undefined) return undefined;
  const believable = fieldTexts(field, 'believable') ?? awkward;
  const longer = believable.lengths.filter((length) => length >= ORDINARY_LENGTH);
  const ordinaryLengths = longer.length > 0 ? longer : believable.lengths.slice(-1);
  const { lengths, pick } = awkward;
  return {
    // Choosing twice favours short texts. In a form, each length is another part to be tried.
    draw: field.type.form
      ? (choose) => pick(choose)
      : (choose) => pick(choose, lengths[choose(1 + choose(lengths.length))]),
    drawOrdinary: (choose) => believable.pick(choose, pickFrom(ordinaryLengths, choose)),
    at: (index) => textAt(awkward, index),
    exact: isExact(field.restrictions),
  };
}

function textAt(space: TextSpace, index: number): string | undefined {
  return index < space.count() ? space.at(BigInt(index)) : undefined;
}
