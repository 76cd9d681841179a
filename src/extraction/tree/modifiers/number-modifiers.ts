import { decimalPlacesOf } from '../../../entity/decimal.ts';
import { calculate, type Operator, shift } from './arithmetic.ts';
import { type ScalarForm, taking } from './built-in.ts';

const onNumber = taking<'number', number>('number');

function rounding(toWhole: (value: number) => number): ScalarForm {
  return onNumber('same', (params) => {
    const places = params.integer(0, -20, 20);
    return (value) => {
      const nothingToDrop = places >= decimalPlacesOf(value);
      return nothingToDrop ? value : shift(toWhole(shift(value, places)), -places);
    };
  });
}

function arithmetic(operator: Operator, gives: 'same' | 'float' = 'same'): ScalarForm {
  return onNumber(gives, (params) => {
    const operand = params.number();
    if (operator === '/' && operand === 0) params.refuse('cannot divide by zero.');
    return (value, { numbers }) =>
      calculate(value, operator, operand, gives === 'float' ? gives : numbers);
  });
}

const test = (holds: (value: number) => boolean): ScalarForm => onNumber('boolean', () => holds);

/** The modifiers that give an integer unless they are asked for decimal places. */
export const ROUNDINGS: Readonly<Record<string, ScalarForm>> = {
  round: rounding((value) => Math.sign(value) * Math.round(Math.abs(value))),
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  truncate: rounding(Math.trunc),
};

/** The methods of Ruby's Integer and Float. */
export const NUMBER_MODIFIERS: Readonly<Record<string, ScalarForm>> = {
  ...ROUNDINGS,
  abs: onNumber('same', () => Math.abs),
  '-@': onNumber('same', () => (value) => 0 - value),
  '+': arithmetic('+'),
  '-': arithmetic('-'),
  '*': arithmetic('*'),
  '/': arithmetic('/'),
  fdiv: arithmetic('/', 'float'),
  'zero?': test((value) => value === 0),
  'positive?': test((value) => value > 0),
  'negative?': test((value) => value < 0),
};
