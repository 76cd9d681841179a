import type { Raw } from '../plan/codec.ts';

/** What faker or fast-check made up for a plan, in its shape. `undefined` leaves a part out. */
export interface Draw {
  /** For a leaf. */
  readonly raw?: Raw;
  /** For each field of a block, member of a list or item of a repeat. */
  readonly parts?: readonly (Draw | undefined)[];
  /** For a block: make its `keep_if` fail. */
  readonly dropped?: boolean;
  /** For a repeat: an item that just fails its predicates. */
  readonly nearMiss?: Draw | undefined;
  /** For a repeat: an item with the `uniq_by` key of the first. */
  readonly duplicate?: Draw | undefined;
}
