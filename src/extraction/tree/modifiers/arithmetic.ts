import { decimalPlacesOf } from '../../../entity/decimal.ts';
import { Unfit } from './built-in.ts';
import type { NumberClass } from './ruby-values.ts';

/** The remedy for a number that arithmetic cannot keep exact. */
export const TOO_LARGE = 'Use "to_f" if it may be rounded, or a modifier of your own.';

const OPERATIONS = {
  '+': { apply: (a: number, b: number): number => a + b, scale: 1 },
  '-': { apply: (a: number, b: number): number => a - b, scale: 1 },
  '*': { apply: (a: number, b: number): number => a * b, scale: 2 },
  '/': { apply: (a: number, b: number): number => a / b, scale: 0 },
} as const;

/** An operator of arithmetic. */
export type Operator = keyof typeof OPERATIONS;

/** Moves the point in the decimal text, which keeps 1.15 from turning into 114.99999999999999. */
export function shift(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, power] = value.toExponential().split('e');
  return Number(`${digits}e${Number(power) + places}`);
}

/** Ruby's result: integers divide without a rest, and decimals are worked out as whole numbers. */
export function calculate(a: number, operator: Operator, b: number, numbers: NumberClass): number {
  const { apply, scale } = OPERATIONS[operator];
  const places = numbers === 'decimal' ? Math.max(decimalPlacesOf(a), decimalPlacesOf(b)) : 0;
  const result =
    places === 0 ? apply(a, b) : shift(apply(shift(a, places), shift(b, places)), -places * scale);
  const whole = numbers === 'integer' && Number.isInteger(a) && Number.isInteger(b);
  // Adding zero turns -0 into 0.
  if (!whole && Number.isFinite(result)) return result + 0;
  if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return Math.floor(result) + 0;
  throw new Unfit(`cannot hold ${a} ${operator} ${b}. ${whole ? TOO_LARGE : 'It is too large.'}`);
}
