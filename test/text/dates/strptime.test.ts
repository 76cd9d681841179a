import * as fc from 'fast-check';
import { SpecError } from 'specimen-kit';
import { expect, it } from 'vitest';
import { parseDateFormat } from '../../../src/text/dates/date-format.ts';
import { strftime } from '../../../src/text/dates/strftime.ts';
import { strptime } from '../../../src/text/dates/strptime.ts';
import { thrownBy } from '../../support/thrown.ts';

const read = (text, format) => strptime(text, parseDateFormat(format));

it.each([
  ['5/24/1995', '%m/%d/%Y', '1995-05-24T00:00Z'],
  ['24.05.68', '%d.%m.%y', '2068-05-24T00:00Z'],
  ['24.05.69', '%d.%m.%y', '1969-05-24T00:00Z'],
  ['20010203040506', '%Y%m%d%H%M%S', '2001-02-03T04:05:06Z'],
  ['3  FEBRUARY 2001 12:05am', '%e %b %Y %l:%M %p', '2001-02-03T00:05Z'],
  ['2001-02-03T04:05:06.5Z', '%FT%T.%N%z', '2001-02-03T04:05:06.5Z'],
  ['2001 034', '%Y %j', '2001-02-03T00:00Z'],
  ['2001-W05-6', '%G-W%V-%u', '2001-02-03T00:00Z'],
  ['2020-W01-1', '%G-W%V-%u', '2019-12-30T00:00Z'],
  ['2001 04 6', '%Y %U %w', '2001-02-03T00:00Z'],
  ['-1', '%s', '1969-12-31T23:59:59Z'],
  ['04:05 100%', '%R 100%%', '1970-01-01T04:05Z'],
])('reads %j by %s', (text, format, iso) => {
  expect(read(text, format)?.time).toBe(Date.parse(iso));
});

it.each([
  ['5/24/95', '%m/%d/%Y'],
  ['2/30/2001', '%m/%d/%Y'],
  ['2001-02-03 extra', '%F'],
  ['2001 366', '%Y %j'],
  ['2001-W53-1', '%G-W%V-%u'],
  ['12', '%H%M'],
  ['9999999999999999', '%s'],
])('refuses %j by %s', (text, format) => {
  expect(read(text, format)).toBeUndefined();
});

it('writes with flags and widths', () => {
  const written = { time: Date.parse('2001-02-03T04:05:06.070+07:00'), offset: 420 };
  expect(strftime(written, parseDateFormat('%-d|%e|%_m|%^a|%B|%I%P|%3N|%6N|%z|%:z|%j|%v'))).toBe(
    '3| 3| 2|SAT|February|04am|070|070000|+0700|+07:00|034| 3-FEB-2001',
  );
});

it('names an unknown directive', () => {
  expect(thrownBy(() => parseDateFormat('%Y-%i')).message).toContain('"%i"');
});

it('reads back what it writes', async () => {
  const days = fc.constantFrom(
    '%F',
    '%Y%m%d',
    '%-m/%-d/%Y',
    '%A, %e %B %C%y',
    '%v',
    '%Y-%j',
    '%G-W%V-%u',
    '%Y %U %a',
    '%Y %W %w',
  );
  const times = fc.constantFrom('%T.%L %z', '%k.%M%S,%N%:z', '%r %6N %Z', '%Q %z');
  await fc.assert(
    fc.property(
      days,
      times,
      fc.integer({ min: -6e13, max: 2.5e14 }),
      fc.integer({ min: -720, max: 840 }),
      (day, clock, time, offset) => {
        const format = parseDateFormat(clock.startsWith('%Q') ? clock : `${day} ${clock}`);
        expect(strptime(strftime({ time, offset }, format), format)).toEqual({ time, offset });
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

it('throws only its own errors, and gives only valid times', async () => {
  const format = fc
    .array(fc.oneof(fc.constantFrom(...'%%%%-:0^3YmdjUVsQzNp '), fc.string({ maxLength: 1 })))
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.property(format, fc.stringMatching(/^[-+0-9: ]{0,12}$/), (source, text) => {
      let written: ReturnType<typeof read>;
      try {
        written = read(text, source);
      } catch (error) {
        return error instanceof SpecError;
      }
      return written === undefined || !Number.isNaN(new Date(written.time).getTime());
    }),
    { seed: 1, numRuns: 3000 },
  );
});
