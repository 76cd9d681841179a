import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { exactInteger, plainNumber, shortNumber } from '../../src/text/numbers.ts';

it.each([
  ['1,234.50', '1234.50', undefined],
  ['1.234,50', undefined, '1234.50'],
  ['1,234', '1234', '1.234'],
  ['0,234', undefined, '0.234'],
  ['1234,567', undefined, '1234.567'],
  ['1 234', '1234', '1234'],
  ["1'234.5", '1234.5', undefined],
  ['12,34,567', '1234567', undefined],
  ['(7.25)', '-7.25', undefined],
  ['7,25-', undefined, '-7.25'],
  ['−.5', '-0.5', undefined],
  ['+1E3', '1E3', '1E3'],
])('reads %s as %s with a point, and %s with a comma', (text, point, comma) => {
  expect([plainNumber(text, '.'), plainNumber(text, ',')]).toEqual([point, comma]);
});

it.each([
  '',
  '-',
  '.',
  'e5',
  '1,2,3',
  '1 23',
  '1,234 567.0',
  '0x1f',
  'NaN',
  'Infinity',
  '$5',
  '5%',
  '--1',
  '(-1)',
])('finds no number in %j', (text) => {
  expect([plainNumber(text, '.'), plainNumber(text, ',')]).toEqual([undefined, undefined]);
});

it.each([
  ['en-US', '.'],
  ['en-IN', '.'],
  ['de-CH', '.'],
  ['de-DE', ','],
  ['fr-FR', ','],
  ['sv-SE', ','],
])('reads numbers as %s writes them', async (locale, mark) => {
  const { format } = new Intl.NumberFormat(locale);
  await fc.assert(
    fc.property(fc.integer(), (cents) => {
      expect(Number(plainNumber(format(cents / 100), mark))).toBe(cents / 100);
    }),
    { seed: 1 },
  );
});

it('turns to bigint past 2^53', () => {
  expect(['9007199254740991', '9007199254740993', '-0'].map(exactInteger)).toEqual([
    9007199254740991,
    9007199254740993n,
    0,
  ]);
});

it('reads a short numeral as Number does, and nothing else', async () => {
  const law = fc.property(fc.stringMatching(/^-?[0-9]{0,9}[.,-]?[0-9.]{0,9}$/), (text) => {
    const isShort = text.length <= 15 && /^-?\d+(\.\d+)?$/.test(text);
    expect(shortNumber(text)).toBe(isShort ? Number(text) + 0 : undefined);
  });
  await fc.assert(law, { seed: 1, numRuns: 3000 });
});
