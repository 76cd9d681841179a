import { extract, extractStream, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';
import { cut } from '../../text/chunks.ts';

const fields = [
  { name: 'at', csv_header: 'at', type: 'timestamp', required: false },
  { name: 'day', type: 'integer' },
];
const dateId = { class: 'AddDateId', args: { source: 'at', destination: 'day' } };
const csv = 'k,at\n1,2020-12-31T23:30:00-05:00\n2,\n3,2021-01-01T00:30:00+09:00\n';

const schemaWith = (steps, transformations = {}) =>
  parseSchema({ fields, transformations: steps }, { transformations });
const days = (rows) => rows.map(({ day }) => day);

async function streamed(schema) {
  const rows = [];
  for await (const row of extractStream(schema, cut(csv, [7]))) rows.push(row);
  return rows;
}

it('takes the date as written, unless told to skip transformations', async () => {
  const schema = schemaWith([dateId]);
  expect(days(extract(schema, csv))).toEqual([20201231, null, 20210101]);
  expect(await streamed(schema)).toEqual(extract(schema, csv));
  expect(days(extract(schema, csv, { transform: false }))).toEqual([null, null, null]);
});

it('runs the steps in order, with their args', () => {
  const schema = schemaWith([{ class: 'Last', args: { count: 2 } }, dateId, { class: 'Dated' }], {
    Last: (rows, { count }) => rows.slice(-count).map((row) => ({ ...row })),
    Dated: { eachRow: (row) => (row.day === null ? null : undefined) },
  });
  expect(days(extract(schema, csv))).toEqual([20210101]);
});

it('streams steps that take one row, and says which step cannot', async () => {
  const steps = [{ class: 'Mark' }];
  const each = schemaWith(steps, { Mark: { eachRow: (row) => ({ ...row, day: 1 }) } });
  expect(days(await streamed(each))).toEqual([1, 1, 1]);
  await expect(streamed(schemaWith(steps, { Mark: (rows) => rows }))).rejects.toThrow(
    '"Mark" takes all the rows',
  );
});

it("lets the user's own AddDateId win", () => {
  expect(extract(schemaWith([dateId], { AddDateId: () => [] }), csv)).toEqual([]);
});

it('loads a class that it does not know, and asks for it when extracting', () => {
  const schema = schemaWith([{ class: 'Shop::Tidy' }]);
  expect(thrownBy(() => extract(schema, csv)).message).toContain(
    'Unknown transformation "Shop::Tidy"',
  );
  expect(extract(schema, csv, { transformations: { 'Shop::Tidy': () => [] } })).toEqual([]);
});

it.each([
  [{ class: 'Eatr::Transformation::AddDateID' }, 'Did you mean'],
  [{ args: {} }, 'needs a "class"'],
  [{ class: 'AddDateId', args: { source: 'at' } }, 'needs a "destination"'],
  [{ class: 'AddDateId', args: { source: 'at', destination: 'dya' } }, 'not among the fields'],
  [{ class: 'AddDateId', args: { source: 'day', destination: 'day' } }, 'type: timestamp'],
])('refuses %j when it is loaded', (step, remark) => {
  expect(thrownBy(() => schemaWith([step])).message).toContain(remark);
});

it.each([
  [() => JSON.parse('{'), 'failed'],
  [async (rows) => rows, 'gave a promise'],
  [{ eachRow: () => 5 }, 'gave 5'],
  ['tidy', 'must be a function'],
])('names a transformation that misbehaves (%#)', (Tidy, remark) => {
  expect(thrownBy(() => extract(schemaWith([{ class: 'Tidy' }], { Tidy }), csv)).message).toContain(
    `"Tidy" ${remark}`,
  );
});
