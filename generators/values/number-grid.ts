import { decimalPlacesOf } from '../../src/entity/decimal.ts';
import type { ScalarField } from '../../src/entity/model.ts';
import { placesAllowed, unitRange } from '../../src/entity/number-range.ts';
import type { Choose } from './choices.ts';

/** The numbers with so many decimal places that a field allows, as counts of 10^-places. */
export interface Grid {
  readonly places: number;
  readonly least: number;
  readonly most: number;
}

// A double holds every decimal of up to 15 digits exactly as written.
const MOST_DECIMAL_UNITS = 10 ** 15 - 1;
const MAX_CHOICE = 2 ** 31;
const USUAL_PLACES = [0, 1, 2, 3, 6, 10];

/** The grids that have a number of the field, the coarsest first. */
export function gridsOf({ type, restrictions }: ScalarField): Grid[] {
  const { minimum = 0, maximum = 0 } = restrictions;
  const needed = Math.max(decimalPlacesOf(minimum), decimalPlacesOf(maximum));
  const allowed = placesAllowed(type, restrictions);
  const limit = type.json === 'integer' ? Number.MAX_SAFE_INTEGER : MOST_DECIMAL_UNITS;
  return [...new Set([...USUAL_PLACES, needed, allowed ?? needed + 1])]
    .filter((places) => places <= (allowed ?? Infinity))
    .sort((a, b) => a - b)
    .map((places) => {
      const { least = -limit, most = limit } = unitRange(restrictions, places);
      return {
        places,
        least: Math.max(Number(least), -limit),
        most: Math.min(Number(most), limit),
      };
    })
    .filter(({ least, most }) => least <= most);
}

/** The number that a count of 10^-places stands for. */
export function fromUnits(units: number | bigint, places: number): number {
  return Number(`${units}e-${places}`);
}

/** The units of a grid that are nearest to some. */
export function clamp({ least, most }: Grid, units: number): number {
  return Math.min(most, Math.max(least, units));
}

/** Units of any magnitude. Both ends and the one nearest to zero come up often. */
export function drawUnits(grid: Grid, choose: Choose): number {
  const { least, most } = grid;
  const origin = clamp(grid, 0);
  const kind = choose(10);
  if (kind < 3) return [origin, least, most][kind] ?? origin;
  const downward = origin === most || (origin > least && choose(3) === 2);
  const room = downward ? origin - least : most - origin;
  const distance = choose(Math.min(room + 1, kind < 8 ? 10 ** (kind - 2) : MAX_CHOICE));
  // A choice has 32 bits at most, so a wider range takes two.
  const stride = kind < 8 ? 1 : Math.max(1, Math.floor(room / MAX_CHOICE));
  const offset = distance * stride + choose(stride);
  return downward ? origin - offset : origin + offset;
}
