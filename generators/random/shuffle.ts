import { type Key, scramble } from './key.ts';

/** The most items that `shuffled` can order. */
export const MAX_SHUFFLED = 2 ** 52;

const ROUNDS = 4;

/**
 * The item at `position` when the numbers below `size` are shuffled by `key`, without the list:
 * a Feistel network over the next power of four, applied again until it lands in range.
 */
export function shuffled(position: number, size: number, key: Key): number {
  let half = 2;
  while (half * half < size) half *= 2;
  let item = position;
  do {
    let left = Math.floor(item / half);
    let right = item - left * half;
    for (let round = 1; round <= ROUNDS; round++) {
      const mixed = left ^ (scramble(scramble((key | 0) + round) ^ right) & (half - 1));
      left = right;
      right = mixed;
    }
    item = left * half + right;
  } while (item >= size);
  return item;
}
