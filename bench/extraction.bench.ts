import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DOMParser } from '@xmldom/xmldom';
import camaro from 'camaro';
import xpath from 'xpath';
import { extract, loadSchema } from '../dist/src/index.js';
import { race, report } from './measure.ts';
import { ordersCsv, ordersXml } from './workload/orders.ts';

const ORDERS_IN = { '5 KB': 9, '0.5 MB': 935, '1 MB': 1870, '10 MB': 18_700 };

const workload = (name: string): string =>
  fileURLToPath(new URL(`workload/${name}.yaml`, import.meta.url));
const documentOf = (orders: number): string => [...ordersXml(orders)].join('');
const orders = loadSchema(workload('orders'));

const CAMARO_TEMPLATE = {
  orders: [
    '/export/order',
    {
      id: '@id',
      placed_at: 'placedAt',
      name: 'shipTo/name',
      city: 'shipTo/city',
      items: [
        'items/item',
        { sku: '@sku', title: 'title', quantity: 'number(quantity)', price: 'number(price)' },
      ],
    },
  ],
};

function withXmldom(xml: string): unknown {
  const all = (path: string, node: unknown): Node[] => xpath.select(path, node as Node) as Node[];
  const text = (path: string, node: Node): unknown => all(path, node)[0]?.textContent;
  return {
    orders: all('/export/order', new DOMParser().parseFromString(xml, 'text/xml')).map((order) => ({
      id: text('@id', order),
      placed_at: text('placedAt', order),
      name: text('shipTo/name', order),
      city: text('shipTo/city', order),
      items: all('items/item', order).map((item) => ({
        sku: text('@sku', item),
        title: text('title', item),
        quantity: Number(text('quantity', item)),
        price: Number(text('price', item)),
      })),
    })),
  };
}

async function against(
  peer: (xml: string) => unknown,
  size: keyof typeof ORDERS_IN,
): Promise<{ ours: number; theirs: number; detail: string }> {
  const xml = documentOf(ORDERS_IN[size]);
  assert.deepEqual(extract(orders, xml), await peer(xml));
  const { ours, theirs } = await race({
    ours: () => extract(orders, xml),
    theirs: () => peer(xml),
  });
  const speed = (ms: number): string => (xml.length / ms / 1000).toFixed(2);
  return { ours, theirs, detail: `${speed(ours)} against ${speed(theirs)} MB/s on ${size}` };
}

async function compareWithPeers(): Promise<void> {
  const withCamaro = (xml: string): unknown => camaro.transform(xml, CAMARO_TEMPLATE);
  for (const size of ['10 MB', '5 KB'] as const) {
    const { ours, theirs, detail } = await against(withCamaro, size);
    report("orders.yaml, time over camaro's", ours / theirs, { atMost: 1.5 }, detail);
  }
  // xpath is quadratic in the number of orders, so 10 MB would take it many minutes.
  for (const size of ['0.5 MB', '5 KB'] as const) {
    const { ours, theirs, detail } = await against(withXmldom, size);
    const label = 'orders.yaml, times faster than xmldom with xpath';
    report(label, theirs / ours, { atLeast: 50 }, detail);
  }
}

async function measureGrowth(name: string): Promise<void> {
  const schema = loadSchema(workload(name));
  const [small, large] = [documentOf(ORDERS_IN['1 MB']), documentOf(ORDERS_IN['10 MB'])];
  assert.equal(extract<{ orders: unknown[] }>(schema, large).orders.length, ORDERS_IN['10 MB']);
  const times = await race({
    small: () => extract(schema, small),
    large: () => extract(schema, large),
  });
  const detail = `${times.small.toFixed(0)} ms on 1 MB, ${times.large.toFixed(0)} ms on 10 MB`;
  report(`${name}.yaml, ten times the input`, times.large / times.small, { atMost: 13 }, detail);
}

async function streamInSmallHeap(
  name: string,
  pieces: Iterable<string>,
  rows: number,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'specimen-bench-'));
  const file = join(folder, 'input');
  try {
    const output = openSync(file, 'w');
    for (const piece of pieces) writeSync(output, piece);
    closeSync(output);
    const bin = fileURLToPath(new URL('../dist/cli/specimen.js', import.meta.url));
    const args = [bin, 'extract', workload(name), '-', '--format', 'ndjson'];
    const [input, start] = [openSync(file, 'r'), performance.now()];
    const child = spawn(process.execPath, ['--max-old-space-size=128', ...args], {
      stdio: [input, 'pipe', 'inherit'],
    });
    let lines = 0;
    child.stdout?.on('data', (chunk: Buffer) => {
      for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) lines++;
    });
    const [status] = await once(child, 'close');
    closeSync(input);
    assert.deepEqual({ status, lines }, { status: 0, lines: rows });
    const megabytes = statSync(file).size / 1e6;
    const detail = `${((megabytes * 1000) / (performance.now() - start)).toFixed(1)} MB/s`;
    report(`${name}.yaml, MB streamed in a heap of 128 MB`, megabytes, { atLeast: 200 }, detail);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await compareWithPeers().finally(camaro.destroy);
await measureGrowth('orders-joined');
await measureGrowth('orders-roaming');
// An order has three lines on average.
await streamInSmallHeap('order-lines', ordersXml(400_000), 1_200_000);
await streamInSmallHeap('order-lines-csv', ordersCsv(1_000_000), 3_000_000);
