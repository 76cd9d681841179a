import * as fc from 'fast-check';
import type { ScalarField } from '../../src/entity/model.ts';
import { isNumeric, type Scalar } from '../../src/entity/scalar-types.ts';
import { awkwardAlphabet } from '../values/alphabet.ts';
import { AWKWARD_TEXTS } from '../values/awkward-texts.ts';
import { XML_CHARACTERS } from '../values/character-set.ts';
import type { Choose } from '../values/choices.ts';
import { clamp, drawUnits, fromUnits, type Grid, gridsOf } from '../values/number-grid.ts';
import { isFree, listedValues, pickFrom } from '../values/scalar-source.ts';
import { type ValidValues, validValues } from '../values/valid-values.ts';
import { chosen, drawn } from './drawn.ts';
import { sequences } from './sequences.ts';

// Longer texts are slow to shrink. `boundaryCases` has them.
const LONGEST_EDGE = 1000;

const CHARACTERS = fc.constantFrom(
  ...new Set([
    ...awkwardAlphabet(XML_CHARACTERS).palette,
    ...AWKWARD_TEXTS.flatMap(([, text]) => [...text]),
  ]),
);

/** The valid values of a scalar field. */
export function scalarArbitrary(field: ScalarField): fc.Arbitrary<Scalar> {
  const values = validValues(field);
  const candidates = candidatesOf(field, values);
  if (values.exact) return candidates;
  return fc
    .tuple(candidates, fc.constantFrom(...values.spares))
    .map(([candidate, spare]) => (values.accepts(candidate) ? candidate : spare));
}

function candidatesOf(field: ScalarField, values: ValidValues): fc.Arbitrary<Scalar> {
  const listed = listedValues(field);
  if (listed !== undefined) return fc.constantFrom(...listed);
  const { patterns } = field.restrictions;
  const grids = isNumeric(field.type) && patterns.length === 0 ? gridsOf(field) : [];
  if (grids.length > 0) return numbers(grids);
  const edges = values.edges
    .map(([, value]) => value)
    .filter((value) => String(value).length <= LONGEST_EDGE);
  const draw = (choose: Choose): Scalar =>
    edges.length > 0 && choose(3) === 2 ? pickFrom(edges, choose) : values.draw(choose);
  return isFree(field) ? drawn(draw, freeTexts(field)) : chosen(draw);
}

function freeTexts({ restrictions }: ScalarField): fc.Arbitrary<Scalar> {
  const { minLength = 0, maxLength = 2 ** 31 - 1 } = restrictions;
  return sequences(CHARACTERS, minLength, maxLength).map(
    (characters) => characters.join(''),
    (text) => [...(text as string)],
  );
}

function numbers(grids: readonly Grid[]): fc.Arbitrary<number> {
  const onGrids = grids.map((grid) =>
    drawn((choose) => drawUnits(grid, choose), fc.integer({ min: grid.least, max: grid.most })).map(
      (units) => fromUnits(units, grid.places),
    ),
  );
  const [coarsest] = grids;
  if (coarsest === undefined || grids.length === 1) return fc.oneof(...onGrids);
  // Whichever grid a number came from, shrinking first tries the simplest of all.
  const simplest = fc.constant(fromUnits(clamp(coarsest, 0), coarsest.places));
  return fc.oneof({ withCrossShrink: true }, { arbitrary: simplest, weight: 0 }, ...onGrids);
}
