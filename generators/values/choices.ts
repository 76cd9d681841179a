import type { Field } from '../../src/entity/model.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { quote } from '../../src/text/quote.ts';
import { scramble } from '../random/key.ts';

/** Gives a whole number from 0 to `count - 1`. Lower choices make simpler values. */
export type Choose = (count: number) => number;

/** How often a value is made again, where a rule cannot be met by construction. */
const ATTEMPTS = 2000;

/** Choices that depend only on a seed. */
export function seededChoices(seed: number): Choose {
  let state = seed | 0;
  return (count) => {
    // A Weyl sequence through an integer hash.
    state = (state + 0x9e3779b9) | 0;
    return Math.floor(((scramble(state) >>> 0) / 2 ** 32) * count);
  };
}

/** The first acceptable value that `make` gives, within a bounded number of attempts. */
export function retry<Value>(
  make: (choose: Choose) => Value,
  accepts: (value: Value) => boolean,
  choose: Choose,
  attempts: number = ATTEMPTS,
): Value | undefined {
  for (let attempt = 1; attempt <= attempts; attempt++) {
    // A backreference is hardly ever met by chance, but often by one choice made throughout.
    const value = make(attempt % 8 === 0 ? steadyChoices(choose) : choose);
    if (accepts(value)) return value;
  }
  return undefined;
}

/** Whether an embedded value meets the validations that the user registered for its field. */
export function meetsValidations({ validations }: Field, item: unknown): boolean {
  return validations.every(({ test }) => test?.(item) ?? true);
}

/** The error for a field for which no value was found. */
export function noValueError({ name, place }: Field): SpecError {
  const message =
    `No value was found that meets all the rules of field ${quote(name)}. ` +
    'Check that they can hold together; if so, give the field an Example or an override.';
  return new SpecError({ ...place, field: name, code: 'unsatisfiable', message });
}

function steadyChoices(choose: Choose): Choose {
  const share = choose(1024) / 1024;
  return (count) => Math.floor(share * count);
}
