import { type Key, subkey } from '../../random/key.ts';
import type { Children } from '../../tables/table.ts';

/** Rows dealt out to parents, so that the children of one parent follow each other. */
export class Spread {
  /** How many rows found a parent. */
  readonly rows: number;
  /** For each parent, the row after its last child. */
  readonly #ends: Uint32Array;

  /** Deals out `rows`, or as many of them as the quota has room for, at random. */
  constructor(rows: number, parents: number, { min, max, required }: Children, key: Key) {
    const least = required || min > 1 ? min : 0;
    const takers =
      least > max ? 0 : Math.min(parents, least === 0 ? parents : Math.floor(rows / least));
    this.rows = Math.min(rows, takers && takers * max);

    const counts = new Uint32Array(takers).fill(least);
    const withRoom = counts.map((_, parent) => parent);
    let open = takers;
    for (let row = takers * least; row < this.rows; row++) {
      const slot = subkey(key, row) % open;
      const parent = withRoom[slot] ?? 0;
      counts[parent] = (counts[parent] ?? 0) + 1;
      if (counts[parent] === max) withRoom[slot] = withRoom[--open] ?? 0;
    }
    let end = 0;
    this.#ends = counts.map((count) => {
      end += count;
      return end;
    });
  }

  /** The parent of a row. The rows that were left over have none. */
  parentOf(row: number): number | undefined {
    if (row >= this.rows) return undefined;
    let [low, high] = [0, this.#ends.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#ends[middle] ?? 0) > row) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A row's place among the children of its parent, from 0. */
  positionOf(row: number): number {
    return row - (this.#ends[(this.parentOf(row) ?? 0) - 1] ?? 0);
  }
}
