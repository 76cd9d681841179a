import type * as fc from 'fast-check';
import { seededChoices } from '../values/choices.ts';

const WORD = 2 ** 32;

/** A value of an arbitrary, always the same. `fc.sample` would do, but in fast-check 5 it is async. */
export function oneValueOf<Value>(arbitrary: fc.Arbitrary<Value>): Value {
  const choose = seededChoices(0);
  const nextBigInt = (least: bigint, most: bigint): bigint => {
    const count = most - least + 1n;
    let drawn = 0n;
    for (let reach = 1n; reach < count; reach <<= 32n)
      drawn = (drawn << 32n) + BigInt(choose(WORD));
    return least + (drawn % count);
  };
  // What arbitraries ask of a `Random` in either version. Its constructor differs between them.
  const random = {
    nextBigInt,
    nextInt: (least = -WORD / 2, most = WORD / 2 - 1): number =>
      Number(nextBigInt(BigInt(least), BigInt(most))),
    nextBoolean: (): boolean => choose(2) === 1,
    nextDouble: (): number => choose(WORD) / WORD,
    clone: (): unknown => random,
  };
  return arbitrary.generate(random as unknown as fc.Random, undefined).value;
}
