/** An instant, and the zone that it was written in. */
export interface WrittenTime {
  /** Milliseconds since 1970, UTC. */
  readonly time: number;
  /** Minutes east of UTC. */
  readonly offset: number;
}

/** What a calendar and a clock show. Months count from 1. */
export interface WallClock {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
  readonly offset: number;
}

export const MINUTE = 60_000;
export const DAY = 86_400_000;

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

export const WEEKDAYS: readonly string[] =
  'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

// The calendar repeats every 400 years. `Date.UTC` would take the years 0 to 99 for 1900 to 1999.
const CYCLE = 146_097 * DAY;

/** The start of a day in UTC. A day past the end of its month runs on into the next. */
export function midnight(year: number, month: number, day: number): number {
  return Date.UTC(year + 400, month - 1, day) - CYCLE;
}

/** The instant that a wall clock shows, if there is such a day and time. */
export function instantOf(clock: WallClock): WrittenTime | undefined {
  const { year, month, day, hour, minute, second, millisecond, offset } = clock;
  if (!(month >= 1 && month <= 12 && day >= 1 && minute < 60 && second <= 60)) return undefined;
  if (hour > 24 || (hour === 24 && minute + second + millisecond > 0)) return undefined;
  const start = midnight(year, month, day);
  if (day > 28 && start >= midnight(year, month + 1, 1)) return undefined;
  // A Date has no leap second. Ruby, too, gives the second before.
  const time = start + (hour * 60 + minute - offset) * MINUTE + Math.min(second, 59) * 1000;
  return Number.isNaN(time) ? undefined : { time: time + millisecond, offset };
}

/** A `Date` whose UTC fields show what the writer's clock showed. */
export function asWritten({ time, offset }: WrittenTime): Date {
  return new Date(time + offset * MINUTE);
}

/** Where in `names` a name or its abbreviation stands, in any case, or -1. */
export function indexOfName(names: readonly string[], written: string): number {
  const start = written.toLowerCase();
  return start.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(start));
}

/** The year that two digits stand for, as in POSIX and Ruby: 1969 to 2068. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 69 ? 2000 : 1900);
}

/** The milliseconds in the digits of a fraction of a second. Finer digits are dropped. */
export function millisecondsOf(fraction: string): number {
  return Number(fraction.slice(0, 3).padEnd(3, '0'));
}
