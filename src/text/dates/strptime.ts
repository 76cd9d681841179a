import { DAY, fullYear, instantOf, midnight, type WrittenTime } from './calendar.ts';
import type { DateFormat } from './date-format.ts';
import { DIRECTIVES, type TimePart } from './directives.ts';

type Parts = Partial<Record<TimePart, number>>;

const LATEST_TIME = 8.64e15;
const SPACES = /\s*/y;

/**
 * Reads the whole of `text` by a format of Ruby's. What the format leaves out is taken from
 * 1970-01-01T00:00:00Z, never from today.
 */
export function strptime(text: string, format: DateFormat): WrittenTime | undefined {
  const parts = scan(text, format);
  if (parts === undefined) return undefined;
  const { epoch, halfDay, minute = 0, second = 0, millisecond = 0, offset = 0 } = parts;
  if (epoch !== undefined) {
    return Math.abs(epoch) < LATEST_TIME ? { time: epoch + millisecond, offset } : undefined;
  }
  const date = dateOf(parts);
  const shown = parts.halfDayHour ?? parts.hour ?? 0;
  const hour = halfDay === undefined ? shown : (shown % 12) + halfDay;
  if (date === undefined) return undefined;
  const { year, month, day } = date;
  return instantOf({ year, month, day, hour, minute, second, millisecond, offset });
}

function scan(text: string, { tokens }: DateFormat): Parts | undefined {
  const parts: Parts = {};
  let at = 0;
  for (const token of tokens) {
    if (typeof token === 'string') {
      at = pastLiteral(text, at, token);
      if (at < 0) return undefined;
      continue;
    }
    const { part, pattern, read } = DIRECTIVES[token.name];
    pattern.lastIndex = at;
    const value = pattern.test(text) ? read(text.slice(at, pattern.lastIndex)) : undefined;
    if (value === undefined) return undefined;
    parts[part] = value;
    at = pattern.lastIndex;
  }
  return at === text.length ? parts : undefined;
}

// White space in a format stands for any amount of it, or none.
function pastLiteral(text: string, from: number, literal: string): number {
  let at = from;
  for (const character of literal) {
    if (character.trim() === '') {
      SPACES.lastIndex = at;
      SPACES.test(text);
      at = SPACES.lastIndex;
    } else if (text.startsWith(character, at)) at += character.length;
    else return -1;
  }
  return at;
}

function dateOf(parts: Parts): { year: number; month: number; day: number } | undefined {
  const year = yearOf(parts);
  const counted = parts.day === undefined ? countedDay(parts, year) : undefined;
  if (counted === undefined) return { year, month: parts.month ?? 1, day: parts.day ?? 1 };
  const date = new Date(midnight(year, 1, counted.day));
  if (new Date(midnight(year, 1, counted.anchor)).getUTCFullYear() !== year) return undefined;
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

function yearOf(parts: Parts): number {
  const byWeek = parts.isoWeek !== undefined && parts.day === undefined;
  const full = byWeek ? (parts.isoYear ?? parts.year) : (parts.year ?? parts.isoYear);
  const short = parts.shortYear ?? parts.shortIsoYear;
  if (full !== undefined) return full;
  if (parts.century !== undefined) return parts.century * 100 + (short ?? 0);
  return short === undefined ? 1970 : fullYear(short);
}

/** The day of the year that a count of days or weeks gives. `anchor` must fall within the year. */
function countedDay(parts: Parts, year: number): { day: number; anchor: number } | undefined {
  const { dayOfYear, isoWeek, sundayWeek, mondayWeek, weekday } = parts;
  if (dayOfYear !== undefined) return { day: dayOfYear, anchor: dayOfYear };
  // 1 January 1970 was a Thursday.
  const newYear = (((midnight(year, 1, 1) / DAY + 4) % 7) + 7) % 7;
  const first = (wanted: number): number => 1 + ((wanted + 7 - newYear) % 7);
  const since = (start: number): number => ((weekday ?? start) + 7 - start) % 7;
  if (isoWeek !== undefined) {
    const thursday = first(4) + (isoWeek - 1) * 7;
    return { day: thursday - 3 + since(1), anchor: thursday };
  }
  const [week, start] = sundayWeek === undefined ? [mondayWeek, 1] : [sundayWeek, 0];
  if (week === undefined) return undefined;
  const day = first(start) + (week - 1) * 7 + since(start);
  return { day, anchor: day };
}
