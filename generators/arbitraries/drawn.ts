// The bridge from functions of choices to fast-check.
import * as fc from 'fast-check';
import type { Choose } from '../values/choices.ts';

/** `shrink` returns another type in each version of fast-check, so this only ever passes it on. */
class Drawn<Value> extends fc.Arbitrary<Value> {
  readonly #draw: (choose: Choose) => Value;
  readonly #shrinker: fc.Arbitrary<Value>;

  constructor(draw: (choose: Choose) => Value, shrinker: fc.Arbitrary<Value>) {
    super();
    this.#draw = draw;
    this.#shrinker = shrinker;
  }

  generate(random: fc.Random): fc.Value<Value> {
    const value = this.#draw((count) => (count > 1 ? random.nextInt(0, count - 1) : 0));
    return new fc.Value(value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Value {
    return this.#shrinker.canShrinkWithoutContext(value);
  }

  shrink(value: Value, context: unknown): ReturnType<fc.Arbitrary<Value>['shrink']> {
    return this.#shrinker.shrink(value, context);
  }
}

/**
 * Values from `draw` that shrink as those of `shrinker` do, which must be able to make them all.
 * Unlike a constant in `fc.oneof`, a bound or an awkward text then shrinks like any other value.
 */
export function drawn<Value>(
  draw: (choose: Choose) => Value,
  shrinker: fc.Arbitrary<Value>,
): fc.Arbitrary<Value> {
  return new Drawn(draw, shrinker);
}

interface Recording<Value> {
  readonly value: Value;
  /** The last choice first, because fast-check shortens an array from its start. */
  readonly choices: number[];
}

/** Values from `draw` that shrink by being drawn again with lower choices. */
export function chosen<Value>(draw: (choose: Choose) => Value): fc.Arbitrary<Value> {
  const record = (choose: Choose): Recording<Value> => {
    const choices: number[] = [];
    const value = draw((count) => {
      const choice = choose(count);
      choices.push(choice);
      return choice;
    });
    return { value, choices: choices.reverse() };
  };
  const replay = (choices: number[]): Recording<Value> => {
    let next = choices.length;
    return { value: draw((count) => Math.min(choices[--next] ?? 0, count - 1)), choices };
  };
  const replays = fc.array(fc.nat()).map(replay, (made) => (made as Recording<Value>).choices);
  return drawn(record, replays).map(({ value }) => value);
}

const MAX_REJECTIONS = 2000;

/** `arbitrary.filter`, but it throws where that would search for ever. */
export function filtered<Value, Kept extends Value>(
  arbitrary: fc.Arbitrary<Value>,
  keeps: (value: Value) => value is Kept,
  failure: () => Error,
): fc.Arbitrary<Kept> {
  let rejections = 0;
  return arbitrary.filter((value): value is Kept => {
    rejections = keeps(value) ? 0 : rejections + 1;
    if (rejections <= MAX_REJECTIONS) return rejections === 0;
    rejections = 0;
    throw failure();
  });
}
