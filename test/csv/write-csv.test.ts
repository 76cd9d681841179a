import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvLine } from '../../src/csv/write-csv.ts';

it('writes each kind of value', () => {
  expect(csvLine([null, -1.5, 2n ** 64n, true, new Date(0), ['a'], 'x;y'])).toBe(
    ',-1.5,18446744073709551616,true,1970-01-01T00:00:00.000Z,"[""a""]","x;y"\n',
  );
});

it.each(['=1+1', '+cmd', '-2+3', '@SUM(A1)', '\t=1', ' =1'])(
  'neutralises %j unless asked not to',
  (text) => {
    expect(parse(csvLine([text]))).toEqual([[`'${text}`]]);
    expect(parse(csvLine([text], { raw: true }))).toEqual([[text]]);
  },
);

it('leaves a signed number as it is', () => {
  expect(csvLine(['-1.50', '+46'])).toBe('-1.50,+46\n');
});

it('writes any text so that csv-parse reads it back', async () => {
  const cell = fc.array(fc.constantFrom(...'a=" ,;:\r\n')).map((parts) => parts.join(''));
  await fc.assert(
    fc.property(
      fc.array(cell, { minLength: 1 }),
      fc.constantFrom(',', '\t', ':'),
      (cells, delimiter) => {
        expect(parse(csvLine(cells, { delimiter, raw: true }), { delimiter })).toEqual([cells]);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
