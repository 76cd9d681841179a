// `arbitrary(entity)` against the `fc.record` that one would write by hand for the same order.
import * as fc from 'fast-check';
import { arbitrary } from '../dist/generators/arbitraries.js';
import { loadEntities } from '../dist/src/index.js';
import { race, report } from './measure.ts';

const ORDERS = 3000;
const folder = new URL('../examples/purchase-order/entities', import.meta.url);
const generated = arbitrary(loadEntities(folder).get('Purchase Order', 'received'));

const day = fc
  .date({ min: new Date('1970-01-01'), max: new Date('2099-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const address = fc.record(
  {
    country: fc.constant('US'),
    kind: fc.string(),
    name: fc.string(),
    street: fc.string(),
    city: fc.string(),
    state: fc.stringMatching(/^[A-Z]{2}$/),
    zip: fc.stringMatching(/^\d{5}$/),
  },
  { requiredKeys: ['name', 'street', 'city', 'state', 'zip'] },
);
const item = fc.record(
  {
    part_number: fc.stringMatching(/^\d{3}-[A-Z]{2}$/),
    product_name: fc.string(),
    quantity: fc.integer({ min: 1, max: 99 }),
    us_price: fc.integer({ min: 0, max: 100_000_000 }).map((cents) => cents / 100),
    comment: fc.string(),
    ship_date: day,
  },
  { requiredKeys: ['part_number', 'product_name', 'quantity', 'us_price'] },
);
const byHand = fc.record(
  {
    order_date: day,
    ship_to: address,
    bill_to: address,
    comment: fc.string(),
    // A little shorter on average than the generated lists, so that those gain nothing by size.
    items: fc.array(item, { minLength: 1, maxLength: 6 }),
  },
  { requiredKeys: ['ship_to', 'bill_to', 'items'] },
);

const run = { numRuns: ORDERS, seed: 1 };
const times = await race({
  generated: () => fc.sample(generated, run),
  byHand: () => fc.sample(byHand, run),
});
const rate = (milliseconds: number): string =>
  `${Math.round((ORDERS / milliseconds) * 1000).toLocaleString('en-US')} orders/s`;
report(
  'arbitrary, speed against a hand-written fc.record',
  times.byHand / times.generated,
  { atLeast: 0.8 },
  `${rate(times.generated)} against ${rate(times.byHand)}`,
);
