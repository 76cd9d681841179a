import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { DataError } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thrownBy } from '../support/thrown.ts';
import { readTable } from './read-table.ts';

const wanted = ['a', 'b'];
const textOf = (alphabet) =>
  fc
    .array(fc.constantFrom(...alphabet), { maxLength: 30, size: 'max' })
    .map((parts) => parts.join(''));

it.each(['\n', '\r\n', '\r'])('counts lines that end in %j, within cells too', (end) => {
  const { rows, lines } = readTable('a,b\n"x\n""y""",1\n\n,\n5" disk,2'.replaceAll('\n', end));
  expect(rows).toEqual([
    ['x\n"y"', '1'],
    ['5" disk', '2'],
  ]);
  expect(lines).toEqual([2, 6]);
});

it.each([
  ['a cell too many', '1,2,3\n', 3, 'has 3 cells, but the header has 2'],
  ['an empty cell too many', '1,5,\n', 3, 'has 3 cells, but the rows above have 2'],
  ['a row of delimiters', `${','.repeat(400_000)}x\n`, 3, 'far more cells'],
  ['a cell too few', 'Total\n', 3, 'has 1 cell, but the header has 2'],
  ['text after a quote', '"x\ny","5" disk"\n', 4, 'text after its closing quote'],
  ['a quote that a later row closes', '1,"x\n2,"y"\n', 3, 'text after its closing quote'],
])('reports %s, and goes on', (_, row, line, message) => {
  const { rows, faults } = readTable(`a,b\nfirst,1\n${row}last,2\n`, { wanted });
  expect(faults).toMatchObject([
    { code: 'malformed-csv', line, message: expect.stringContaining(message) },
  ]);
  expect(rows.map(([cell]) => cell)).toEqual(['first', 'last']);
});

it('reports a quote that is never closed', () => {
  const { rows, faults } = readTable('a,b\n1,"x\n2,y\n', { wanted });
  expect(rows).toEqual([]);
  expect(faults).toMatchObject([{ line: 2, message: expect.stringContaining('never closed') }]);
});

it('stops at a row past the size limit', () => {
  const pieces = ['a,b\n1,"', ...Array(100).fill('x\n')];
  const error = thrownBy(() => readTable(pieces, { wanted, limits: { size: 50 } }));
  expect(error).toMatchObject({ code: 'limit-exceeded', line: 2 });
});

it('skips a repeated header with a warning', () => {
  const { rows, warnings } = readTable('a,b\n1,2\n\ufeffa,b\n3,4\n\x1a');
  expect(rows).toEqual([
    ['1', '2'],
    ['3', '4'],
  ]);
  expect(warnings).toMatchObject([{ line: 3 }]);
});

it('reads what csv-parse reads, and faults what it refuses', async () => {
  const cell = fc.oneof(
    fc.constantFrom('', 'x', 'é y'),
    textOf(['x', ',', '\n', '""']).map((text) => `"${text}"`),
  );
  const flawed = fc.constantFrom('"x', '"x"y', 'x,y');
  const row = fc.tuple(
    fc.constantFrom('k', '"k"'),
    fc.oneof({ arbitrary: cell, weight: 12 }, { arbitrary: flawed, weight: 1 }),
  );
  await fc.assert(
    fc.property(fc.array(row, { maxLength: 5 }), (body) => {
      const text = ['a,b', ...body.map((cells) => cells.join(','))].join('\n');
      const { rows, faults } = readTable(text, { wanted });
      if (faults.length > 0) expect(() => parse(text)).toThrow();
      else expect(rows).toEqual(parse(text).slice(1));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('finds the same in any text however it is cut, and throws only its own errors', async () => {
  const outcome = (pieces, options) => {
    try {
      return readTable(pieces, options);
    } catch (error) {
      if (error instanceof DataError) return error.problems;
      throw error;
    }
  };
  const text = textOf([...'ab,;" \r\n\t', 'a,b\r\n', 'a;b\n', 'sep=;\r']);
  await fc.assert(
    fc.property(
      text,
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom({ wanted }, {}),
      (whole, size, options) => {
        const pieces = whole.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
        expect(outcome(pieces, options)).toEqual(outcome(whole, options));
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
