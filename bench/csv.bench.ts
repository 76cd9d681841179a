import assert from 'node:assert/strict';
import Papa from 'papaparse';
import { extract, loadSchema } from '../dist/src/index.js';
import { race, report } from './measure.ts';
import { ordersCsv } from './workload/orders.ts';

const ORDERS_IN_10_MB = 46_000;

const schema = loadSchema(new URL('workload/order-lines-csv.yaml', import.meta.url));
const fileOf = (orders: number): string => [...ordersCsv(orders)].join('');

function withPapaparse(csv: string): unknown {
  const { data } = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true });
  return data.map((row) => ({
    order_id: row.order,
    placed_at: new Date(row.placed_at ?? ''),
    name: row.name,
    sku: row.sku,
    quantity: Number(row.quantity),
    price: Number(row.price),
  }));
}

const [small, large] = [fileOf(ORDERS_IN_10_MB / 10), fileOf(ORDERS_IN_10_MB)];
assert.deepEqual(extract(schema, large), withPapaparse(large));

const times = await race({
  ours: () => extract(schema, large),
  papaparse: () => withPapaparse(large),
  tenth: () => extract(schema, small),
});
const megabytes = Buffer.byteLength(large) / 1e6;
const speed = (milliseconds: number): string => ((megabytes * 1000) / milliseconds).toFixed(0);

report(
  `CSV to typed rows, ${megabytes.toFixed(0)} MB, time against papaparse`,
  times.ours / times.papaparse,
  { atMost: 1.25 },
  `${speed(times.ours)} MB/s against ${speed(times.papaparse)} MB/s`,
);
report('CSV, time for ten times the input', times.ours / times.tenth, { atMost: 13 });
