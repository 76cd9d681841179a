import { plainNumber } from '../../../entity/decimal.ts';
import { parseDateFormat } from '../../../text/dates/date-format.ts';
import { strftime } from '../../../text/dates/strftime.ts';
import { writtenTime } from '../../../text/dates/zoned-date.ts';
import { exactInteger } from '../../../text/numbers.ts';
import { isRecord } from '../../../text/own-key.ts';

/** Ruby's Integer, Float or BigDecimal. They print, divide and round differently. */
export type NumberClass = 'integer' | 'float' | 'decimal';

/** The number at the start of a text, and the text after it. */
export interface Leading<T> {
  readonly value: T;
  readonly rest: string;
}

// Digits are bounded, because turning them into a bigint takes more than linear time.
const INTEGER = /^[ \t-\r]*([+-]?\d(?:_?\d){0,999})/;
const FLOAT =
  /^[ \t-\r]*([+-]?(?:\d(?:_?\d){0,999}(?:\.\d+(?:_\d+){0,99})?|\.\d+)(?:[eE][+-]?\d+)?)/;
const ISO_8601 = parseDateFormat('%FT%T%:z');

/** Ruby's `String#to_i`: 0 where no number starts the text. */
export function leadingInteger(text: string): Leading<number | bigint> {
  const [matched = '', digits = '0'] = INTEGER.exec(text) ?? [];
  return { value: exactInteger(digits.replaceAll('_', '')), rest: text.slice(matched.length) };
}

/** Ruby's `String#to_f`. */
export function leadingFloat(text: string): Leading<number> {
  const [matched = '', digits = '0'] = FLOAT.exec(text) ?? [];
  return { value: Number(digits.replaceAll('_', '')), rest: text.slice(matched.length) };
}

/** Ruby's `to_s`. */
export function rubyText(value: unknown, numbers: NumberClass = 'integer'): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return numberText(value, numbers);
  if (value instanceof Date) return strftime(writtenTime(value), ISO_8601);
  if (Array.isArray(value))
    return `[${value.map((member) => inspect(member, numbers)).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  const entries = Object.entries(value).map(
    ([key, member]) => `${key}: ${inspect(member, 'integer')}`,
  );
  return `{${entries.join(', ')}}`;
}

function inspect(value: unknown, numbers: NumberClass): string {
  if (value === null || value === undefined) return 'nil';
  return typeof value === 'string' ? JSON.stringify(value) : rubyText(value, numbers);
}

function numberText(value: number, numbers: NumberClass): string {
  if (numbers === 'integer') return plainNumber(value);
  const [size, whole] = [Math.abs(value), Number.isInteger(value)];
  if (numbers === 'decimal' || (whole ? size < 1e15 : size >= 1e-4))
    return plainNumber(value) + (whole ? '.0' : '');
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/([+-])(\d)$/, '$10$2');
}

/** Ruby's `strip`, which knows only ASCII's white space. */
export function strip(text: string, side: 'left' | 'right' | 'both' = 'both'): string {
  let [from, to] = [0, text.length];
  const isSpace = (at: number): boolean => ' \t\n\v\f\r\0'.includes(text.charAt(at));
  if (side !== 'right') while (from < to && isSpace(from)) from++;
  if (side !== 'left') while (to > from && isSpace(to - 1)) to--;
  return text.slice(from, to);
}

/** ActiveSupport's `blank?`. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  if (Array.isArray(value)) return value.length === 0;
  if (isRecord(value)) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === false;
}

/** What can be cut by position: a list, or the characters of a text. */
interface Sliceable<Part> {
  readonly length: number;
  slice(from: number, to: number): Part;
}

/** A text by characters, as Ruby counts. Most text need not be taken apart, which saves memory. */
export function characters(text: string): Sliceable<string> {
  if (!/[\ud800-\udbff]/.test(text)) return text;
  const all = [...text];
  return { length: all.length, slice: (from, to) => all.slice(from, to).join('') };
}

/** Ruby's `slice(start, length)`: `undefined` where `start` lies outside. */
export function slice<Part>(
  items: Sliceable<Part>,
  start: number,
  length: number,
): Part | undefined {
  const from = start < 0 ? start + items.length : start;
  return from < 0 || from > items.length ? undefined : items.slice(from, from + length);
}
