/** A number in a message that a double cannot hold as written. It stands in for the value. */
export class InexactNumber {
  readonly text: string;
  /** So that it does not pass for a record. */
  readonly [Symbol.toStringTag] = 'InexactNumber';

  constructor(text: string) {
    this.text = text;
  }
}

/** A number as digits, never with an exponent, which XSD's decimals do not have. */
export function plainNumber(value: number): string {
  const text = String(value);
  if (!Number.isFinite(value) || !text.includes('e')) return text;
  const { digits, point } = significand(text);
  const sign = value < 0 ? '-' : '';
  return sign + (point > 0 ? digits.padEnd(point, '0') : `0.${'0'.repeat(-point)}${digits}`);
}

/** How many digits follow the point in a number's shortest spelling. */
export function decimalPlacesOf(value: number): number {
  if (Number.isInteger(value)) return 0;
  const text = plainNumber(value);
  return text.length - text.indexOf('.') - 1;
}

/** The number that a numeral spells, provided that printing it gives the same digits back. */
export function exactNumber(numeral: string): number | InexactNumber {
  const value = Number(numeral) + 0; // adding zero turns -0 into 0
  if (!Number.isFinite(value)) return new InexactNumber(numeral);
  const [written, held] = [significand(numeral), significand(String(value))];
  const same = written.digits === held.digits && (value === 0 || written.point === held.point);
  return same ? value : new InexactNumber(numeral);
}

/** A numeral's digits without outer zeros, and how many places after the first its point is. */
function significand(numeral: string): { digits: string; point: number } {
  const [mantissa = '', exponent = '0'] = numeral.replace(/^[+-]/, '').split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const all = whole + fraction;
  const first = Math.max(0, all.search(/[1-9]/));
  let end = all.length;
  while (end > first && all[end - 1] === '0') end--;
  return { digits: all.slice(first, end), point: whole.length - first + Number(exponent) };
}
