import { exactNumber, InexactNumber } from '../../../entity/decimal.ts';
import { asWritten, type WrittenTime } from '../../../text/dates/calendar.ts';
import { parseDateFormat } from '../../../text/dates/date-format.ts';
import { readDate, readIsoDate, readUnambiguousDate } from '../../../text/dates/read-date.ts';
import { strftime } from '../../../text/dates/strftime.ts';
import { strptime } from '../../../text/dates/strptime.ts';
import { writtenTime, zonedDate } from '../../../text/dates/zoned-date.ts';
import { exactInteger, shortNumber } from '../../../text/numbers.ts';
import { quote } from '../../../text/quote.ts';
import { type Binder, type Running, type ScalarForm, taking, Unfit } from './built-in.ts';
import { isBlank, type Leading, leadingFloat, leadingInteger, rubyText } from './ruby-values.ts';

const onAny = taking<'any', unknown>('any');

// "5.00" loses nothing as an integer, but "5.000" may be five thousand.
const ZERO_FRACTION = /^\.(?:00?|0{4,})\s*$/;
const ISO_DAY = parseDateFormat('%F');

function toInteger(value: unknown, running: Running): unknown {
  if (typeof value === 'number' && Number.isFinite(value)) {
    return exactInteger(BigInt(Math.trunc(value)).toString());
  }
  if (value instanceof Date) return Math.floor(value.getTime() / 1000);
  const text = rubyText(value);
  const short = text.includes('.') ? undefined : shortNumber(text);
  return short ?? lenient(text, leadingInteger(text), running);
}

function toFloat(value: unknown, running: Running): unknown {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.getTime() / 1000;
  const text = rubyText(value);
  const short = shortNumber(text);
  if (short !== undefined) return short;
  const found = leadingFloat(text);
  if (!Number.isFinite(found.value)) throw new Unfit(`got ${quote(text)}, which is too large.`);
  return lenient(text, found, running);
}

function toDecimal(value: unknown, running: Running): unknown {
  const result = toFloat(value, running);
  const text = rubyText(value);
  const numeral = text.slice(0, text.length - leadingFloat(text).rest.length);
  if (exactNumber(numeral.trim().replaceAll('_', '')) instanceof InexactNumber) {
    running.warn(`rounds ${quote(value)} to ${result}. Leave it as text to keep every digit.`);
  }
  return result;
}

function lenient<T>(text: string, { value, rest }: Leading<T>, { warn }: Running): T | undefined {
  if (text.trim() === '') return undefined;
  if (rest === text) warn(`reads ${quote(text)} as 0, because no number starts it.`);
  else if (/\d/.test(rest) && !ZERO_FRACTION.test(rest)) {
    warn(
      `reads ${quote(text)} as ${value} and drops ${quote(rest)}. If those digits count, tidy the text first with "delete" or "tr", or use "to_f" for a fraction.`,
    );
  }
  return value;
}

function timeOf(value: unknown): WrittenTime {
  if (value instanceof Date) return writtenTime(value);
  const text = rubyText(value).trim();
  const dotted = /^\d+\./.test(text) ? readDate(text, 'day-first') : undefined;
  const written = readIsoDate(text) ?? dotted ?? readUnambiguousDate(text);
  if (written !== undefined) return written;
  const ambiguous = readDate(text, 'day-first') !== undefined;
  const reason = ambiguous ? 'where the day or the month may come first' : 'which is not a date';
  throw new Unfit(
    `got ${quote(text)}, ${reason}. Read it first with { name: strptime, params: ["%d/%m/%Y"] }, in its own format.`,
  );
}

function onTime(convert: (written: WrittenTime) => unknown): (value: unknown) => unknown {
  return (value) => (isBlank(value) ? undefined : convert(timeOf(value)));
}

const byFormat: Binder<unknown> = (params) => {
  const format = parseDateFormat(params.text());
  return (value) => {
    if (isBlank(value)) return undefined;
    const written = strptime(rubyText(value).trim(), format);
    if (written !== undefined) return zonedDate(written);
    throw new Unfit(`got ${quote(value)}, which is not a date by ${quote(format.source)}.`);
  };
};

const toText = onAny('text', () => (value, running) => rubyText(value, running.numbers));
const toTimestamp = onAny('timestamp', () => onTime(zonedDate));
const clockPart = (get: (clock: Date) => number): ScalarForm =>
  onAny('integer', () => onTime((written) => get(asWritten(written))));

/** The modifiers that turn a value into another kind. Blank text gives a missing number or date. */
export const CONVERSIONS: Readonly<Record<string, ScalarForm>> = {
  to_i: onAny('integer', () => toInteger),
  to_f: onAny('float', () => toFloat),
  to_d: onAny('float', () => toDecimal),
  to_s: toText,
  to_sym: toText,
  to_date: onAny('date', () => onTime((written) => strftime(written, ISO_DAY))),
  to_datetime: toTimestamp,
  to_time: toTimestamp,
  strptime: onAny('timestamp', byFormat),
  strftime: onAny('text', (params) => {
    const format = parseDateFormat(params.text());
    return onTime((written) => strftime(written, format));
  }),
  iso8601: onAny('text', () => (value) => {
    if (isBlank(value)) return undefined;
    return value instanceof Date ? rubyText(value) : strftime(timeOf(value), ISO_DAY);
  }),
  year: clockPart((clock) => clock.getUTCFullYear()),
  month: clockPart((clock) => clock.getUTCMonth() + 1),
  day: clockPart((clock) => clock.getUTCDate()),
  presence: onAny('same', () => (value) => (isBlank(value) ? undefined : value)),
  'present?': onAny('boolean', () => (value) => !isBlank(value)),
  'blank?': onAny('boolean', () => isBlank),
  '==': onAny('boolean', (params) => {
    const other = params.next('a value', undefined, (value) => value);
    return (value) => value === other;
  }),
};
