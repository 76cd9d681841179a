import * as fc from 'fast-check';

/** So many values of an arbitrary. fast-check 5 gives a promise of them, and 4 the values. */
export async function sample<Value>(
  values: fc.Arbitrary<Value>,
  seed: number,
  count: number,
): Promise<Value[]> {
  // The user's global settings must not add examples or change what a seed gives.
  return count === 0
    ? []
    : fc.sample(values, { seed: seed | 0, numRuns: count, examples: [], unbiased: false });
}
