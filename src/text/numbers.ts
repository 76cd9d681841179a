/** The sign between the whole part of a number and its fraction. */
export type DecimalMark = '.' | ',';

const UNGROUPED = /^-?\d+\.\d+$/;

// Groups are of three digits, or in the Indian way of two before the last.
function spelling(mark: DecimalMark, other: DecimalMark): RegExp {
  const gap = `[${other} \u00a0\u202f\u2009'’]`;
  const western = `[1-9]\\d{0,2}(?<gap>${gap})\\d{3}(?:\\k<gap>\\d{3}){0,100}`;
  const indian = `[1-9]\\d?(?:[${other}]\\d\\d){1,8}[${other}]\\d{3}`;
  const fraction = `(?:[${mark}](?<fraction>\\d*))?`;
  return new RegExp(`^(?<whole>${western}|${indian}|\\d*)${fraction}(?<power>[eE][+-]?\\d+)?$`);
}

const SPELLINGS = { '.': spelling('.', ','), ',': spelling(',', '.') } as const;

/**
 * A number as people write it (`1.234,50`, `(7.25)`), respelled as `Number` reads it, with every
 * digit kept. Text that is no number with this decimal mark gives `undefined`.
 */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && UNGROUPED.test(text)) return text;
  const [sign, digits] = splitSign(text);
  const { whole = '', fraction = '', power = '' } = SPELLINGS[mark].exec(digits)?.groups ?? {};
  if (whole === '' && fraction === '') return undefined;
  return `${sign}${whole.replace(/\D/g, '') || '0'}${fraction && `.${fraction}`}${power}`;
}

// Accountants put a negative amount in brackets, and their ledgers put the minus last.
function splitSign(text: string): readonly [sign: string, digits: string] {
  if (text.startsWith('-') || text.startsWith('−')) return ['-', text.slice(1)];
  if (text.startsWith('(') && text.endsWith(')')) return ['-', text.slice(1, -1)];
  if (text.endsWith('-')) return ['-', text.slice(0, -1)];
  return ['', text.startsWith('+') ? text.slice(1) : text];
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * A numeral such as `-12.50` of up to 15 characters, read quicker than `Number` reads it and to the
 * same result: both sides of the division are exact. Any other text gives `undefined`.
 */
export function shortNumber(text: string): number | undefined {
  const { length } = text;
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (length > 15 || length === start) return undefined;
  let digits = 0;
  let places = 0;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + (code - 0x30);
    else if (code === 0x2e && places === 0 && at > start && at < length - 1)
      places = length - 1 - at;
    else return undefined;
  }
  const size = digits / (POWERS_OF_TEN[places] ?? 1);
  return start === 0 ? size : 0 - size;
}

/** Decimal digits, with or without a sign, as a number, or past 2^53 as a `bigint`. */
export function exactInteger(digits: string): number | bigint {
  const value = Number(digits);
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : BigInt(digits);
}
