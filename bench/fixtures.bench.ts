import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { faker } from '@faker-js/faker/locale/en';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { createGeneratorSync } from 'json-schema-faker';
import { fixtures } from '../dist/generators/fixtures.js';
import { toJsonSchema } from '../dist/generators/index.js';
import { loadEntities, validate } from '../dist/src/index.js';
import { race, report } from './measure.ts';

const COUNT = 1000;
const folder = fileURLToPath(new URL('../examples/purchase-order/entities', import.meta.url));
const bin = fileURLToPath(new URL('../dist/cli/specimen.js', import.meta.url));
const order = loadEntities(folder).get('Purchase Order');
const schema = JSON.parse(JSON.stringify(toJsonSchema(order, { onWarning: () => undefined })));

const day = (): string => faker.date.past().toISOString().slice(0, 10);
const capitals = (): string => faker.string.alpha({ length: 2, casing: 'upper' });
const address = (): object => ({
  country: 'US',
  kind: faker.helpers.arrayElement(['home', 'work']),
  name: faker.person.fullName(),
  street: faker.location.streetAddress(),
  city: faker.location.city(),
  state: faker.location.state({ abbreviated: true }),
  zip: faker.location.zipCode('#####'),
});
const item = (): object => ({
  part_number: `${faker.string.numeric(3)}-${capitals()}`,
  product_name: faker.commerce.productName(),
  quantity: faker.number.int({ min: 1, max: 5 }),
  us_price: Number(faker.commerce.price()),
  comment: faker.lorem.sentence(),
  ship_date: day(),
});
const handWritten = (): object => ({
  order_id: faker.string.uuid(),
  order_date: day(),
  ship_to: address(),
  bill_to: address(),
  comment: faker.lorem.sentence(),
  items: faker.helpers.multiple(item, { count: { min: 1, max: 3 } }),
  total: Number(faker.commerce.price()),
  carrier: faker.helpers.arrayElement(['UPS', 'FedEx', 'USPS']),
  tracking_number: `${capitals()}${faker.string.numeric(9)}US`,
  expected_on: day(),
});

// Like the others, it makes every optional field and one to three items.
const schemaFaker = createGeneratorSync({ seed: 1, alwaysFakeOptionals: true, maxItems: 3 });
const many = (make: () => unknown): unknown[] => Array.from({ length: COUNT }, make);
const perSecond = (count: number, ms: number): string => `${Math.round((count / ms) * 1000)}/s`;

const made = await race({
  ours: () => fixtures(order, COUNT),
  hand: () => many(handWritten),
  schema: () => many(() => schemaFaker.generate(schema)),
});
for (const [peer, ms, atLeast] of [
  ['hand-written faker', made.hand, 1],
  ['json-schema-faker', made.schema, 2.5],
] as const) {
  const detail = `${perSecond(COUNT, made.ours)} against ${perSecond(COUNT, ms)}`;
  report(`fixtures, speed against ${peer}`, ms / made.ours, { atLeast }, detail);
}

const values = fixtures(order, 20_000);
const bare = new Ajv2020({ allErrors: true }).compile(schema);
const checkAll = (accepts: (value: unknown) => boolean): void => {
  if (!values.every(accepts)) throw new Error('A fixture is not valid.');
};
const checked = await race({
  ours: () => checkAll((value) => validate(order, value).valid),
  bare: () => checkAll((value) => bare(value)),
});
report(
  'validate, time against bare Ajv',
  checked.ours / checked.bare,
  { atMost: 1.2 },
  `${perSecond(values.length, checked.ours)} against ${perSecond(values.length, checked.bare)}`,
);

const scratch = mkdtempSync(join(tmpdir(), 'specimen-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
writeFileSync(
  join(scratch, 'customer.entity'),
  String.raw`Customer:
  Fields:
    ID*: { Type: UUID, Identifier: true }
    Name*:
    Email*: { Type: Email, Unique: true }
    Card*:
      Unique: true
      Validations: Must match regex "^[A-Z]{2}\d{6}$"`,
);

/** The peak resident megabytes of the command, under a heap too small to hold its output. */
function peakMemory(count: number): number {
  const onExit = 'process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const node = ['--max-old-space-size=64', '--import', `data:text/javascript,${onExit}`];
  const args = ['fake', scratch, '-n', String(count), '--format', 'ndjson'];
  const { status, stderr } = spawnSync(process.execPath, [...node, bin, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr) / 1024;
}

const [small, large] = [peakMemory(200_000), peakMemory(1_000_000)];
report(
  'fake --format ndjson, memory for 1,000,000 records against 200,000',
  large / small,
  { atMost: 1.25 },
  `${Math.round(large)} MB against ${Math.round(small)} MB`,
);
