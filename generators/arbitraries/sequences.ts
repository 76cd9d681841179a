import * as fc from 'fast-check';

const DROPPED = Symbol('dropped');

/** `fc.array`, except that any item can be dropped in shrinking: that keeps its last `minLength`. */
export function sequences<Item>(
  item: fc.Arbitrary<Item>,
  minLength: number,
  maxLength: number,
): fc.Arbitrary<Item[]> {
  // So rare that it only ever happens in shrinking.
  const slot = fc.option(item, { nil: DROPPED, freq: 2 ** 31 });
  return fc
    .array(slot, { minLength, maxLength, size: 'max' })
    .map(
      (slots) => slots.filter((held): held is Item => held !== DROPPED),
      (items) => items as Item[],
    )
    .filter(({ length }) => length >= minLength);
}
