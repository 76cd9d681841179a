import * as fc from 'fast-check';

/** Parameters for so many draws. The user's global settings must not change what a seed gives. */
export function drawing(
  seed: number,
  numRuns: number,
): { seed: number; numRuns: number; unbiased: boolean } {
  return { seed: seed | 0, numRuns, unbiased: false };
}

/** So many values of an arbitrary. fast-check 5 gives a promise of them, and 4 the values. */
export async function sample<Value>(
  values: fc.Arbitrary<Value>,
  seed: number,
  count: number,
): Promise<Value[]> {
  return count === 0 ? [] : fc.sample(values, drawing(seed, count));
}
