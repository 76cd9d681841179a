import { expect, test } from 'vitest';
import { RECORD_FORMATS } from '../../cli/record-formats.ts';

async function written(format, batches, layout = {}) {
  let text = '';
  for await (const piece of RECORD_FORMATS[format](batches, { columns: ['a', 'b'], ...layout }))
    text += piece;
  return text;
}

test('JSON in batches is what JSON.stringify gives at once', async () => {
  const records = [{ a: [1, { b: 'x\ny' }] }, {}, 'z'];
  const batches = [[], records.slice(0, 2), records.slice(2)];
  expect(await written('json', batches)).toBe(`${JSON.stringify(records, null, 2)}\n`);
  expect(await written('json', batches, { key: 'k' })).toBe(
    `${JSON.stringify({ k: records }, null, 2)}\n`,
  );
  expect([await written('json', []), await written('json', [], { key: 'k' })]).toEqual([
    '[]\n',
    '{}\n',
  ]);
});

test('a bigint keeps its digits and a Date is ISO 8601', async () => {
  const batches = [[{ a: 2n ** 64n, b: new Date(0) }]];
  expect(await written('ndjson', batches)).toBe(
    '{"a":18446744073709551616,"b":"1970-01-01T00:00:00.000Z"}\n',
  );
  expect(await written('csv', batches)).toBe(
    'a,b\n18446744073709551616,1970-01-01T00:00:00.000Z\n',
  );
});

test('CSV loses no key, and neutralises formulas unless raw', async () => {
  expect(await written('csv', [[{ a: '=1', c: 2 }]])).toBe("a,b,c\n'=1,,2\n");
  expect(await written('csv', [[{ a: '=1' }]], { raw: true })).toBe('a,b\n=1,\n');
  await expect(written('csv', [[{}, { c: 2 }]])).rejects.toThrow('the key "c"');
});
