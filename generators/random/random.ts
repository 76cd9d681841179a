import { type Key, scramble } from './key.ts';

/**
 * A stream of random numbers that starts afresh from a key at next to no cost. Faker's own
 * generator takes longer to seed than a field takes to make, and every field is seeded.
 */
export class Random {
  #low = 0;
  #high = 0;

  /** Runs `draw` on the stream of `key`, then goes on where the stream was before. */
  at<Given, Result>(key: Key, draw: (given: Given) => Result, given: Given): Result {
    const low = this.#low;
    const high = this.#high;
    this.#low = key | 0;
    this.#high = (key / 2 ** 32) | 0;
    try {
      return draw(given);
    } finally {
      this.#low = low;
      this.#high = high;
    }
  }

  /** At least 0 and less than 1, with 53 random bits. */
  next(): number {
    return ((this.#word() >>> 11) * 2 ** 32 + (this.#word() >>> 0)) / 2 ** 53;
  }

  /** A whole number from 0 up to, but without, `count`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** A whole number within both bounds. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** One of some items, of which there must be at least one. */
  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)] as Item;
  }

  #word(): number {
    this.#low = (this.#low + 0x9e3779b9) | 0;
    return scramble(scramble(this.#low) ^ this.#high);
  }
}
