import { describe, expect, it } from 'vitest';
import { thrownBy } from '../support/thrown.ts';
import { readTable } from './read-table.ts';

describe.each([
  ['by the names of a schema', { wanted: ['town', 'sum'] }],
  ['by shape', {}],
])('%s', (_, options) => {
  it.each([
    ['commas', 'town,sum\nAby,1\n', ',', 1],
    ['semicolons with decimal commas', 'town;sum\nAby;1,5\nBro;2,5\n', ';', 1],
    ['tabs', 'town\tsum\nAby, North\t1\n', '\t', 1],
    ['bars', 'town|sum\nAby|1\n', '|', 1],
    ['a sep= line', 'sep=:\r\ntown:sum\r\nAby:1\r\n', ':', 2],
    ['a title', 'Sales\n\ntown,sum\nAby,1\n', ',', 3],
    ['a padded title', 'Sales, March;;\n;;\ntown;sum;paid\nAby;1;no\n', ';', 3],
    ['a title with a stray quote', '"Sales\ntown,sum\nAby,1\n', ',', 2],
    ['notes with delimiters', 'Bank;Tern\nIBAN;SE1\ntown;sum;paid\nAby;1;no\nBro;2;no\n', ';', 3],
    ['rows that end in a delimiter', 'town,sum\nAby,1,\nBro,2,\n', ',', 1],
    ['no rows', 'town;sum', ';', 1],
  ])('finds the header with %s', (_, text, delimiter, line) => {
    const { header, faults } = readTable(text, options);
    expect(header).toMatchObject({ delimiter, line });
    expect(header.names.slice(0, 2)).toEqual(['town', 'sum']);
    expect(faults).toEqual([]);
  });

  it('takes a lone column as it is', () => {
    expect(readTable('town\nAby; North\nBro\nCis\n', options).rows).toEqual([
      ['Aby; North'],
      ['Bro'],
      ['Cis'],
    ]);
  });

  it('says that a file is empty', () => {
    expect(thrownBy(() => readTable('\n \n', options)).message).toContain('empty');
  });
});

it('prefers the record with most of the names', () => {
  const { header } = readTable('Town;Aby\ntown;sum\nAby;1\n', { wanted: ['town', 'sum', 'note'] });
  expect(header.line).toBe(2);
});

it('drops the spaces after delimiters only if the header has them', () => {
  expect(readTable('a, b\n1, x\n2, "y, z"\n').rows).toEqual([
    ['1', 'x'],
    ['2', 'y, z'],
  ]);
  expect(readTable('a,b\n1, x\n').rows).toEqual([['1', ' x']]);
});

it('warns where it skips what looks like a row', () => {
  const { rows, warnings } = readTable('Sales,\nAby,1\ntown,sum\nBro,2\n', { wanted: ['town'] });
  expect(rows).toEqual([['Bro', '2']]);
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('on line 3') }]);
});
