import type { WrittenTime } from './calendar.ts';

// A Date has no zone, and results are plain data, so the zones are kept beside them.
const offsets = new WeakMap<Date, number>();

/** A new `Date` that `writtenTime` knows the zone of. */
export function zonedDate({ time, offset }: WrittenTime): Date {
  const date = new Date(time);
  if (offset !== 0) offsets.set(date, offset);
  return date;
}

/** The instant of a `Date` with the zone that it was written in. UTC for any other `Date`. */
export function writtenTime(date: Date): WrittenTime {
  return { time: date.getTime(), offset: offsets.get(date) ?? 0 };
}
