import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { DataError, extract, extractStream, parseSchema } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';
import { chunkSizes, cut } from '../../text/chunks.ts';

const fields = [
  { name: 'town', csv_header: 'town name' },
  { name: 'sum', csv_header: 'sum', type: 'float' },
];
const schema = parseSchema({ fields });
const quiet = { onWarning: () => {} };

it.each([
  ['clean', 'town name,sum\nMalmö,1234.5\n'],
  ['with a mark and CRLF', Buffer.from('\ufeff"town name",sum\r\nMalmö,1234.5')],
  ['as Unicode text', iconv.encode('\ufefftown name\tsum\r\nMalmö\t"1,234.50"\r\n', 'utf-16le')],
  [
    'in a European locale',
    iconv.encode('Sales;\r\n;\r\nSUM; Town_Name \r\n1.234,50; Malmö\r\n;\r\n', 'cp1252'),
  ],
  ['with a sep= line', 'sep=;\ntown name;sum\nMalmö;1 234,5'],
])('reads a file saved %s', (_, input) => {
  expect(extract(schema, input, quiet)).toEqual([{ town: 'Malmö', sum: 1234.5 }]);
});

it("follows the schema's encoding and delimiter", () => {
  const declared = parseSchema({ encoding: 'windows-1250', delimiter: '~', fields });
  expect(extract(declared, iconv.encode('town name~sum\nŘíčany~1', 'cp1250'))).toEqual([
    { town: 'Říčany', sum: 1 },
  ]);
});

describe('columns', () => {
  it('names each that is missing, and those that are there', () => {
    const error = thrownBy(() => extract(schema, 'Sales\ntwon name;total\nAby;1\nBro;2'));
    expect(error.problems).toMatchObject([
      { line: 2, field: 'town', message: expect.stringContaining('Did you mean "twon name"?') },
      { line: 2, field: 'sum', message: expect.stringContaining('"twon name", "total"') },
    ]);
  });

  it.each([
    ['<sales/>', 'looks like XML'],
    ['sales.csv', 'found the name "sales.csv"'],
    ['"town name,sum"\n"Aby,1"', 'read as one column'],
  ])('says why %j has none of them', (text, cause) => {
    expect(thrownBy(() => extract(schema, text)).message).toContain(cause);
  });

  it('warns of one that is missing and optional, or there twice', () => {
    const warnings = [];
    const optional = parseSchema({
      fields: [...fields, { name: 'note', csv_header: 'note', required: false }],
    });
    const rows = extract(optional, 'town name,sum,sum\nAby,1,2', {
      onWarning: (found) => warnings.push(found),
    });
    expect(rows).toEqual([{ town: 'Aby', sum: 1, note: null }]);
    expect(warnings.map(({ field }) => field)).toEqual(['sum', 'note']);
  });

  it('prefers the exact spelling, and does not choose between loose ones', () => {
    expect(extract(schema, 'town name,SUM,sum\nAby,1,2')[0].sum).toBe(2);
    expect(thrownBy(() => extract(schema, 'town name,SUM,Sum\nAby,1,2')).code).toBe('conflict');
  });
});

describe('bad rows', () => {
  const text = 'town name,sum\n"A\nby",many\nBro,1\nCis\n,2\n';

  it('stop the run, at the line of the cell', () => {
    expect(thrownBy(() => extract(schema, text, { file: 'f.csv' }))).toMatchObject({
      file: 'f.csv',
      line: 3,
      field: 'sum',
    });
  });

  it('can be collected', () => {
    const bad = [];
    expect(extract(schema, text, { onBadRow: (found) => bad.push(found) })).toEqual([
      { town: 'Bro', sum: 1 },
    ]);
    expect(bad).toMatchObject([
      { row: { town: 'A\nby', sum: null }, problems: [{ code: 'wrong-type', line: 3 }] },
      { problems: [{ code: 'malformed-csv', line: 5 }] },
      { row: { sum: 2 }, problems: [{ code: 'missing-value', line: 6 }] },
    ]);
  });
});

it.each(['rows', 'size'])('keeps to the %s limit', (name) => {
  const error = thrownBy(() =>
    extract(schema, 'town name,sum\na,1\nb,2', { limits: { [name]: 1 } }),
  );
  expect(error.message).toContain(`"${name}" limit`);
});

describe('a stream', () => {
  it('gives a row before the next chunk is asked for', async () => {
    const events = [];
    async function* chunks() {
      yield Buffer.from('town name,sum\nAby,1\n');
      events.push('read on');
      yield Buffer.from('Bro,2\n');
    }
    for await (const row of extractStream(schema, chunks())) events.push(row.town);
    expect(events).toEqual(['Aby', 'read on', 'Bro']);
  });

  it('gives the rows before an error', async () => {
    const towns = [];
    const run = async () => {
      for await (const row of extractStream(schema, cut('town name,sum\nAby,1\nBro,x\n', [99])))
        towns.push(row.town);
    };
    await expect(run()).rejects.toThrow(DataError);
    expect(towns).toEqual(['Aby']);
  });

  it('gives what the whole file gives, wherever it is cut', async () => {
    const sum = fc.constantFrom('1', '1,234', '7,25', '2.5', 'x', '', '"3"', '"', '1;2');
    const line = fc
      .tuple(fc.constantFrom('Åby', '"B\r\nro"', ''), sum, fc.constantFrom('\n', '\r\n', '\r'))
      .map(([town, value, end]) => `${town};${value}${end}`);
    const outcome = async (read) => {
      const bad = [];
      return { rows: await read({ ...quiet, onBadRow: (found) => bad.push(found) }), bad };
    };
    await fc.assert(
      fc.asyncProperty(
        fc.array(line),
        fc.constantFrom('utf-8', 'utf-16be', 'cp1252'),
        chunkSizes,
        async (lines, encoding, sizes) => {
          const bytes = iconv.encode(`Sales\r\ntown name;sum\r\n${lines.join('')}`, encoding);
          const streamed = async (options) => {
            const rows = [];
            for await (const row of extractStream(schema, cut(bytes, sizes), options))
              rows.push(row);
            return rows;
          };
          expect(await outcome(streamed)).toEqual(
            await outcome((options) => extract(schema, bytes, options)),
          );
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

it('explains an empty cell and a missing column', () => {
  const optional = parseSchema({ fields: fields.map((field) => ({ ...field, required: false })) });
  const explanations = [];
  extract(optional, 'twon,sum\nAby, \n', {
    ...quiet,
    explain: (found) => explanations.push(found),
  });
  expect(explanations).toMatchObject([
    { field: 'town', step: 'town name', names: ['twon', 'sum'] },
    { field: 'sum', line: 2, message: 'The cell in column "sum" is empty.' },
  ]);
});
