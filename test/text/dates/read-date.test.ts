import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDate, readIsoDate, readUnambiguousDate } from '../../../src/text/dates/read-date.ts';

it.each([
  ['2021-03-04', '2021-03-04T00:00Z'],
  ['2021/3/4 7:05', '2021-03-04T07:05Z'],
  ['2021-03-04T7:05:06.123456+02:00', '2021-03-04T05:05:06.123Z'],
  ['2021-03-04 07:05:06 -0330', '2021-03-04T10:35:06Z'],
  ['2021-03-04+02:00', '2021-03-03T22:00Z'],
  ['2021-03-04T24:00:00Z', '2021-03-05T00:00Z'],
  ['20210304', '2021-03-04T00:00Z'],
  ['20210304T070506Z', '2021-03-04T07:05:06Z'],
  ['Thu, 04 Mar 2021 07:05:06 EST', '2021-03-04T12:05:06Z'],
  ['Thu Mar  4 07:05:06 UTC 2021', '2021-03-04T07:05:06Z'],
  ['Thu Mar 04 2021 07:05:06 GMT+0100 (Central European Time)', '2021-03-04T06:05:06Z'],
  ['March 4th, 2021 at 7 pm', '2021-03-04T19:00Z'],
  ['4 Sept. 2021', '2021-09-04T00:00Z'],
  ['4-Mar-21', '2021-03-04T00:00Z'],
  ['04MAR2021', '2021-03-04T00:00Z'],
  ['2021年3月4日', '2021-03-04T00:00Z'],
  ['3/24/2021 12:05 AM', '2021-03-24T00:05Z'],
  ['24.03.2021, 07:05', '2021-03-24T07:05Z'],
  ['04/04/2021', '2021-04-04T00:00Z'],
  ['0001-01-01', '0001-01-01T00:00Z'],
])('reads %s', (text, iso) => {
  expect(readUnambiguousDate(text)?.time).toBe(Date.parse(iso));
});

it.each([
  '03/04/2020',
  '3/4/20',
  '2023-02-29',
  '2021-13-01',
  '2021-03-04T25:00',
  '2021-03-04 13:00 PM',
  '2021-03-04 07:05 IST',
  '2021-03-04T07:05+25:00',
  '4 Mxr 2021',
  'March 2021',
  '44259',
  '7:05',
  '',
])('does not read %j', (text) => {
  expect(readUnambiguousDate(text)).toBeUndefined();
});

it('reads ISO text on the fast path as on the general one, and as Date does', async () => {
  const dates = fc.date({
    min: new Date('0000-01-01'),
    max: new Date('9999-12-31'),
    noInvalidDate: true,
  });
  await fc.assert(
    fc.property(
      dates,
      fc.constantFrom(19, 23),
      fc.constantFrom('Z', '+05:45', '-11:00'),
      (date, length, zone) => {
        const text = date.toISOString().slice(0, length) + zone;
        expect(readIsoDate(text)).toEqual(readDate(text, 'day-first'));
        expect(readIsoDate(text).time).toBe(Date.parse(text));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

it('gives a valid time or nothing, whatever the text', async () => {
  const pieces = fc.constantFrom(
    '2021',
    '03',
    '4',
    '99',
    '-',
    '/',
    '.',
    ' ',
    ':',
    'T',
    'Z',
    '+',
    'Mar',
    'pm',
    'Thu',
    ',',
  );
  await fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      expect(Number.isInteger(readDate(parts.join(''), 'month-first')?.time ?? 0)).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
