import { type ScalarForm, taking } from './built-in.ts';

const onNumber = taking<'number', number>('number');

// Moving the point in the decimal text keeps 1.15 from turning into 114.99999999999999.
function shift(value: number, places: number): number {
  const [digits, power] = value.toExponential().split('e');
  return Number(`${digits}e${Number(power) + places}`);
}

function rounding(toWhole: (value: number) => number): ScalarForm {
  return onNumber('same', (params) => {
    const places = params.integer(0, -20, 20);
    return (value) => {
      const shifted = shift(value, places);
      return Number.isFinite(shifted) ? shift(toWhole(shifted), -places) : value;
    };
  });
}

function arithmetic(apply: (value: number, operand: number) => number): ScalarForm {
  return onNumber('same', (params) => {
    const operand = params.number();
    return (value) => apply(value, operand) + 0;
  });
}

function division(gives: 'same' | 'float'): ScalarForm {
  return onNumber(gives, (params) => {
    const divisor = params.number();
    if (divisor === 0) params.refuse('cannot divide by zero.');
    const whole = gives === 'same' && Number.isInteger(divisor);
    return (value, { float }) =>
      whole && !float && Number.isInteger(value) ? Math.floor(value / divisor) : value / divisor;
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
  '+': arithmetic((value, operand) => value + operand),
  '-': arithmetic((value, operand) => value - operand),
  '*': arithmetic((value, operand) => value * operand),
  '/': division('same'),
  fdiv: division('float'),
  'zero?': test((value) => value === 0),
  'positive?': test((value) => value > 0),
  'negative?': test((value) => value < 0),
};
