import {
  fullYear,
  indexOfName,
  instantOf,
  MONTHS,
  millisecondsOf,
  WEEKDAYS,
  type WrittenTime,
} from './calendar.ts';
import { offsetOf, ZONE } from './zones.ts';

/** Which number comes first in a date such as `03/04/2020`. */
export type DateOrder = 'day-first' | 'month-first';

const MAX_LENGTH = 100;

const WEEKDAY = `(?:(?:${WEEKDAYS.map((name) => name.slice(0, 3)).join('|')})[a-z]*\\.?,? )?`;
const YEAR = '(?<year>\\d{4})';
const MONTH_NAME = '(?<monthName>[a-z]{3,9})\\.?';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th)?';
const FRACTION = '(?:[.,](?<fraction>\\d+))?';
const CLOCK =
  `(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)${FRACTION})?|(?= ?[ap]\\.?m))` +
  '(?: ?(?<half>[ap])\\.?m\\.?)?';
const ZONED = `(?: ?(?<zone>${ZONE})(?: \\([a-z ]+\\))?)?`;
const TIME = `(?:(?:t|,? |,? at )${CLOCK})?${ZONED}`;

const SPELLINGS: readonly RegExp[] = [
  `${YEAR}(?<gap>[-/.])(?<month>\\d\\d?)\\k<gap>${DAY}${TIME}`,
  `(?<first>\\d\\d?)(?<gap>[-/.]|\\. )(?<next>\\d\\d?)\\k<gap>${YEAR}${TIME}`,
  `${DAY}(?:[-/ ]|\\. | of )?${MONTH_NAME}(?:[-/]|,? )?(?<year>\\d{4}|\\d\\d)${TIME}`,
  `${MONTH_NAME}[-/ ]${DAY}(?:[-/,]|,? )${YEAR}${TIME}`,
  `${YEAR}[-/ ]${MONTH_NAME}[-/ ]${DAY}${TIME}`,
  `${MONTH_NAME} ${DAY} ${CLOCK}${ZONED} ${YEAR}`,
  `${YEAR}年(?<month>\\d\\d?)月(?<day>\\d\\d?)日${TIME}`,
  `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)` +
    `(?:[t ]?(?<hour>\\d\\d):?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)${FRACTION})?)?${ZONED}`,
].map((source) => new RegExp(`^${WEEKDAY}${source}$`, 'i'));

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[+-]\d\d:\d\d)?)?$/;

/** The usual forms of ISO 8601, read several times faster than `readDate` reads them. */
export function readIsoDate(text: string): WrittenTime | undefined {
  if (!ISO.test(text)) return undefined;
  const timed = text.length > 10;
  const offset = text.length > 24 ? offsetOf(text.slice(-6)) : 0;
  if (offset === undefined) return undefined;
  return instantOf({
    year: twoDigits(text, 0) * 100 + twoDigits(text, 2),
    month: twoDigits(text, 5),
    day: twoDigits(text, 8),
    hour: timed ? twoDigits(text, 11) : 0,
    minute: timed ? twoDigits(text, 14) : 0,
    second: timed ? twoDigits(text, 17) : 0,
    millisecond: text[19] === '.' ? Number(text.slice(20, 23)) : 0,
    offset,
  });
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** A date, with or without a time, in any common spelling. One without a zone is in UTC. */
export function readDate(text: string, order: DateOrder): WrittenTime | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const spaced = text.replace(/\s+/g, ' ');
  for (const spelling of SPELLINGS) {
    const parts = spelling.exec(spaced)?.groups;
    if (parts !== undefined) return assemble(parts, order);
  }
  return undefined;
}

/** The date that a text spells whichever way round its day and month are read. */
export function readUnambiguousDate(text: string): WrittenTime | undefined {
  const dayFirst = readDate(text, 'day-first');
  const monthFirst = readDate(text, 'month-first');
  return dayFirst && monthFirst && dayFirst.time !== monthFirst.time
    ? undefined
    : (dayFirst ?? monthFirst);
}

function assemble(
  parts: Readonly<Record<string, string | undefined>>,
  order: DateOrder,
): WrittenTime | undefined {
  const { year = '', monthName, first, next, half, zone } = parts;
  const [day, month] = order === 'day-first' ? [first, next] : [next, first];
  const hour = Number(parts.hour ?? 0);
  const offset = zone === undefined ? 0 : offsetOf(zone);
  if (offset === undefined || (half !== undefined && hour > 12)) return undefined;
  return instantOf({
    year: year.length === 2 ? fullYear(Number(year)) : Number(year),
    month: monthName ? indexOfName(MONTHS, monthName) + 1 : Number(parts.month ?? month),
    day: Number(parts.day ?? day),
    hour: half === undefined ? hour : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0),
    minute: Number(parts.minute ?? 0),
    second: Number(parts.second ?? 0),
    millisecond: millisecondsOf(parts.fraction ?? ''),
    offset,
  });
}
