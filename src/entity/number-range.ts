import { decimalPlacesOf, plainNumber } from './decimal.ts';
import type { Restrictions } from './model.ts';
import type { ScalarType } from './scalar-types.ts';

/** The most decimal places that a numeric field allows; `undefined` where it sets no limit. */
export function placesAllowed(
  type: ScalarType,
  { decimalPlaces }: Restrictions,
): number | undefined {
  return type.json === 'integer' ? 0 : decimalPlaces;
}

/**
 * The least and the greatest number with `places` decimals that meet the bounds and the sign, as
 * counts of 10^-places. An end that nothing bounds is absent.
 */
export function unitRange(
  { minimum, maximum, sign }: Restrictions,
  places: number,
): { least: bigint | undefined; most: bigint | undefined } {
  const bySign = sign === undefined ? undefined : sign === 'positive' ? 1n : 0n;
  const byMinimum = minimum === undefined ? undefined : -floorUnits(-minimum, places);
  const signWins = byMinimum === undefined || (bySign !== undefined && bySign > byMinimum);
  return {
    least: signWins ? bySign : byMinimum,
    most: maximum === undefined ? undefined : floorUnits(maximum, places),
  };
}

/** Whether any number meets the bounds, the sign and the decimal places together. */
export function hasNumbers(type: ScalarType, restrictions: Restrictions): boolean {
  const { minimum = 0, maximum = 0 } = restrictions;
  const places =
    placesAllowed(type, restrictions) ??
    Math.max(decimalPlacesOf(minimum), decimalPlacesOf(maximum));
  const { least, most } = unitRange(restrictions, places);
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  if (type.json === 'integer' && ((least ?? 0n) > safe || (most ?? 0n) < -safe)) return false;
  return least === undefined || most === undefined || least <= most;
}

function floorUnits(value: number, places: number): bigint {
  const [whole = '', fraction = ''] = plainNumber(value).split('.');
  const cut = BigInt(whole + fraction.slice(0, places).padEnd(places, '0'));
  return value < 0 && fraction.length > places ? cut - 1n : cut;
}
