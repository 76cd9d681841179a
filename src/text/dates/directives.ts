import {
  DAY,
  indexOfName,
  MINUTE,
  MONTHS,
  midnight,
  millisecondsOf,
  WEEKDAYS,
} from './calendar.ts';
import { formatOffset, offsetOf, ZONE } from './zones.ts';

/** What a directive tells about a time. */
export type TimePart =
  | 'year'
  | 'century'
  | 'shortYear'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekday'
  | 'isoYear'
  | 'shortIsoYear'
  | 'isoWeek'
  | 'sundayWeek'
  | 'mondayWeek'
  | 'hour'
  | 'halfDayHour'
  | 'halfDay'
  | 'minute'
  | 'second'
  | 'millisecond'
  | 'offset'
  | 'epoch';

/** One directive of a format, in both directions. */
export interface Directive {
  readonly part: TimePart;
  /** Sticky. It takes what it can and gives nothing back, as Ruby does. */
  readonly pattern: RegExp;
  readonly read: (text: string) => number | undefined;
  /** `clock` shows the local time in its UTC fields. */
  readonly write: (clock: Date, offset: number) => string;
}

type Getter = (clock: Date) => number;

function numeric(part: TimePart, least: number, most: number, get: Getter, pad = '0'): Directive {
  const width = String(most).length;
  // Ruby reads "5/24/95" by "%m/%d/%Y" as the year 95, which nobody means.
  const pattern = new RegExp(width === 4 ? '\\d{4}' : ` \\d|\\d{1,${width}}`, 'y');
  return {
    part,
    pattern,
    read: (text) => (Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
    write: (clock) => String(get(clock)).padStart(width, pad),
  };
}

function named(part: TimePart, names: readonly string[], get: Getter, size?: number): Directive {
  return {
    part,
    pattern: new RegExp([...names, ...names.map((name) => name.slice(0, 3))].join('|'), 'iy'),
    read: (text) => indexOfName(names, text) + (part === 'month' ? 1 : 0),
    write: (clock) => (names[get(clock)] ?? '').slice(0, size),
  };
}

function halfDay(morning: string, afternoon: string): Directive {
  return {
    part: 'halfDay',
    pattern: /[ap](?:m|\.m\.)/iy,
    read: (text) => (/^p/i.test(text) ? 12 : 0),
    write: (clock) => (clock.getUTCHours() < 12 ? morning : afternoon),
  };
}

function fraction(digits: number): Directive {
  return {
    part: 'millisecond',
    pattern: /\d{1,12}/y,
    read: millisecondsOf,
    write: (clock) => String(clock.getUTCMilliseconds()).padStart(3, '0').padEnd(digits, '0'),
  };
}

function zone(spell: (offset: number) => string): Directive {
  const write = (_: Date, offset: number): string => spell(offset);
  return { part: 'offset', pattern: new RegExp(ZONE, 'iy'), read: offsetOf, write };
}

function epoch(unit: number): Directive {
  return {
    part: 'epoch',
    pattern: /-?\d{1,16}/y,
    read: (text) => Number(text) * unit,
    write: (clock, offset) => String(Math.floor((clock.getTime() - offset * MINUTE) / unit)),
  };
}

const year: Getter = (clock) => clock.getUTCFullYear();
const month: Getter = (clock) => clock.getUTCMonth();
const day: Getter = (clock) => clock.getUTCDate();
const weekday: Getter = (clock) => clock.getUTCDay();
const hour: Getter = (clock) => clock.getUTCHours();
const halfDayHour: Getter = (clock) => hour(clock) % 12 || 12;
const daysGone: Getter = (clock) => Math.floor((+clock - midnight(year(clock), 1, 1)) / DAY);

// An ISO week belongs to the year that its Thursday is in.
const thursday = (clock: Date): Date => new Date(+clock + (4 - (weekday(clock) || 7)) * DAY);

function weekFrom(firstDay: number): Getter {
  return (clock) => Math.floor((daysGone(clock) + 7 - ((weekday(clock) + 7 - firstDay) % 7)) / 7);
}

/** Ruby's directives, by what follows the percent sign and its flags. */
export const DIRECTIVES = {
  Y: numeric('year', 0, 9999, year),
  C: numeric('century', 0, 99, (clock) => Math.floor(year(clock) / 100)),
  y: numeric('shortYear', 0, 99, (clock) => year(clock) % 100),
  m: numeric('month', 1, 12, (clock) => month(clock) + 1),
  B: named('month', MONTHS, month),
  b: named('month', MONTHS, month, 3),
  d: numeric('day', 1, 31, day),
  e: numeric('day', 1, 31, day, ' '),
  j: numeric('dayOfYear', 1, 366, (clock) => daysGone(clock) + 1),
  A: named('weekday', WEEKDAYS, weekday),
  a: named('weekday', WEEKDAYS, weekday, 3),
  u: numeric('weekday', 1, 7, (clock) => weekday(clock) || 7),
  w: numeric('weekday', 0, 6, weekday),
  G: numeric('isoYear', 0, 9999, (clock) => year(thursday(clock))),
  g: numeric('shortIsoYear', 0, 99, (clock) => year(thursday(clock)) % 100),
  V: numeric('isoWeek', 1, 53, (clock) => Math.floor(daysGone(thursday(clock)) / 7) + 1),
  U: numeric('sundayWeek', 0, 53, weekFrom(0)),
  W: numeric('mondayWeek', 0, 53, weekFrom(1)),
  H: numeric('hour', 0, 24, hour),
  k: numeric('hour', 0, 24, hour, ' '),
  I: numeric('halfDayHour', 1, 12, halfDayHour),
  l: numeric('halfDayHour', 1, 12, halfDayHour, ' '),
  p: halfDay('AM', 'PM'),
  P: halfDay('am', 'pm'),
  M: numeric('minute', 0, 59, (clock) => clock.getUTCMinutes()),
  S: numeric('second', 0, 60, (clock) => clock.getUTCSeconds()),
  L: fraction(3),
  N: fraction(9),
  z: zone((offset) => formatOffset(offset).replace(':', '')),
  ':z': zone(formatOffset),
  '::z': zone((offset) => `${formatOffset(offset)}:00`),
  ':::z': zone((offset) => formatOffset(offset).replace(':00', '')),
  Z: zone(formatOffset),
  s: epoch(1000),
  Q: epoch(1),
} as const satisfies Readonly<Record<string, Directive>>;
