import { exactNumber } from '../../src/entity/decimal.ts';
import type { FieldType } from '../../src/extraction/rows/row-schema.ts';
import { readBoolean } from '../../src/text/booleans.ts';
import { type DateOrder, readDate, readIsoDate } from '../../src/text/dates/read-date.ts';
import { type DecimalMark, plainNumber } from '../../src/text/numbers.ts';
import { wordsOf } from './naming.ts';

/** The type on which all the values of a field agree. */
export interface Guess {
  readonly type: FieldType;
  /** For numbers that only one decimal mark can read. */
  readonly mark?: DecimalMark;
  /** For dates whose order of day and month the samples show, and a later file may not. */
  readonly strptime?: string;
  /** Why values that look like numbers or dates stay text. */
  readonly doubt?: string;
}

const TEXT: Guess = { type: 'string' };
const MARKS = ['.', ','] as const;
const ORDERS = ['day-first', 'month-first'] as const;
// What a double holds of any integer. Longer ones are identifiers.
const MOST_DIGITS = 15;
// Nobody adds these up, and the next one may well be "01067" or "2.10".
const LABEL =
  /^(?:version|zip|(?:zip|post|postal|bar)?code|(?:tele)?phone|mobile|fax|isbn|ean|gtin|sku)$/i;

const asText = (reason: string): Guess => ({ type: 'string', doubt: `kept as text: ${reason}` });

/** The distinct values among texts: trimmed, and without the blank. */
export function valuesOf(texts: readonly string[]): string[] {
  return [...new Set(texts.map((text) => text.trim()))].filter((value) => value !== '');
}

/** Guesses the type of a field. `usual` settles numbers such as `1.234`, which either mark can read. */
export function guessType(name: string, texts: readonly string[], usual?: DecimalMark): Guess {
  const values = valuesOf(texts);
  if (values.length === 0) return TEXT;
  if (areBooleans(values)) return { type: 'boolean' };
  const number = guessNumber(values, usual);
  if (number === undefined) return guessDate(values) ?? nearMiss(values) ?? TEXT;
  const isLabel = number.type !== 'string' && LABEL.test(wordsOf(name).at(-1) ?? '');
  return isLabel ? asText('by its name, no quantity') : number;
}

// A row of totals or an "n/a" spoils a column of numbers, and is hard to find in a long file.
function nearMiss(values: readonly string[]): Guess | undefined {
  const odd = values.filter((value) => !MARKS.some((mark) => plainNumber(value, mark))).length;
  if (odd === 0 || odd * 2 >= values.length) return undefined;
  return asText(`no number in ${odd} of ${values.length} different values`);
}

// "NO" alone may be Norway, "F" a grade, and 0 and 1 counts.
function areBooleans(values: readonly string[]): boolean {
  if (values.every((value) => /^(?:true|false)$/i.test(value))) return true;
  const [one = '', other = '', third] = new Set(values.map((value) => value.toLowerCase()));
  const [first, second] = [readBoolean(one), readBoolean(other)];
  return third === undefined && first !== undefined && second === !first && !/\d/.test(one + other);
}

function guessNumber(values: readonly string[], usual: DecimalMark | undefined): Guess | undefined {
  // "12E3" is more often a code than a number, and "3." an ordinal.
  if (values.some((value) => /^-?\d+e|[.,]$/i.test(value))) return undefined;
  const readings = MARKS.flatMap((mark) => {
    const plain = values.map((value) => plainNumber(value, mark));
    return plain.every((numeral) => numeral !== undefined) ? { mark, plain } : [];
  });
  const [first, second] = readings;
  if (first === undefined) return undefined;
  if (values.some((value) => /^\W?0\d/.test(value) && !/^[.,]/.test(value)))
    return asText('leading zeros');
  const twofold = second?.plain.some((numeral, at) => numeral !== first.plain[at]) ?? false;
  const reading = twofold ? readings.find(({ mark }) => mark === usual) : first;
  if (reading === undefined) return asText('the mark may be for decimals or for thousands');
  if (!reading.plain.every(isHeldExactly)) return asText('too many digits for a number');
  const shown = second === undefined ? { mark: first.mark } : {};
  if (reading.plain.some((numeral) => numeral.includes('.'))) return { type: 'float', ...shown };
  // Without a fraction, signs and groups make phone numbers and IP addresses as well.
  return twofold || values.every((value) => /^-?\d+$/.test(value))
    ? { type: 'integer' }
    : undefined;
}

function isHeldExactly(numeral: string): boolean {
  const whole = /\d+/.exec(numeral)?.[0] ?? '';
  return whole.length <= MOST_DIGITS && typeof exactNumber(numeral) === 'number';
}

function guessDate(values: readonly string[]): Guess | undefined {
  if (values.every(readIsoDate)) return { type: 'timestamp' };
  if (values.some((value) => /^\d+$/.test(value))) return undefined;
  const [order, other] = ORDERS.filter((tried) => values.every((value) => readDate(value, tried)));
  if (order === undefined) return undefined;
  if (other === undefined) return { type: 'timestamp', ...formatOf(values, order) };
  // With dots the day comes first, wherever it is written so.
  const isClear = (value: string): boolean =>
    /^\d+\./.test(value) || readDate(value, order)?.time === readDate(value, other)?.time;
  return values.every(isClear)
    ? { type: 'timestamp' }
    : asText('the day or the month may come first');
}

function formatOf(values: readonly string[], order: DateOrder): Pick<Guess, 'strptime'> {
  const [gap, second] = new Set(
    values.map((value) => /^\d\d?([-/.])\d\d?\1\d{4}$/.exec(value)?.[1] ?? ''),
  );
  if (!gap || second !== undefined) return {};
  return { strptime: (order === 'day-first' ? ['%d', '%m', '%Y'] : ['%m', '%d', '%Y']).join(gap) };
}
