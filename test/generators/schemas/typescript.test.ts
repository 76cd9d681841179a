import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as fc from 'fast-check';
import { loadEntities, parseEntities, parseRelay, parseSchema } from 'specimen-kit';
import { fixtures } from 'specimen-kit/fixtures';
import { toTypeScript } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/folder.ts';
import { mainEntity, randomSpecs } from '../../support/random-spec.ts';
import { thrownBy } from '../../support/thrown.ts';

const catalog = loadEntities('examples/purchase-order/entities');

/** What the compiler says of a strict project that has the built package installed. */
function compile(files) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: 'nodenext',
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  const folder = folderWith({
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/specimen-kit'), 'junction');
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '-p', folder],
    { encoding: 'utf8' },
  );
  return { status, stdout };
}

const USE = `
import { extract, extractStream, fromXml, loadEntities, loadRelay, loadSchema, toXml } from 'specimen-kit';
import { arbitrary, boundaryCases, xmlArbitrary } from 'specimen-kit/arbitraries';
import { factory, fixture, fixtures } from 'specimen-kit/fixtures';
import { toJsonSchema, toOpenApi, toSpectiflyJson, toTypeScript, toXsd } from 'specimen-kit/generators';
import type { Entities as Others } from './others.js';
import type { Address, BooksRow, PurchaseOrder, PurchaseOrderReceived, Stages } from './types.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Wanted>(): <Found>(value: Found, ...proof: Same<Found, Wanted> extends true ? [] : [never]) => void;

const catalog = loadEntities('entities');
const received = catalog.get('Purchase Order', 'received');
is<PurchaseOrderReceived>()(fixture(received));
is<PurchaseOrder[]>()(fixtures(catalog.get('Purchase Order'), 2));
is<Address>()(fixture(catalog.get('Address', 'received')));
is<PurchaseOrderReceived>()(fromXml(received, ''));
is<'UPS' | 'FedEx' | 'USPS'>()(fixture(catalog.get('Purchase Order', 'fulfilled')).carrier);
arbitrary(received).map((order) => is<PurchaseOrderReceived>()(order));
xmlArbitrary(received).map(({ value }) => is<PurchaseOrderReceived>()(value));
for (const one of boundaryCases(received)) if (one.valid) is<PurchaseOrderReceived>()(one.value);
factory(received, { defaults: { comment: 'x' } });
fixture(received, { overrides: { ship_to: { city: 'Reno' }, items: [{ quantity: 2 }] } });
// @ts-expect-error
is<Address>()(fixture(received));
// @ts-expect-error
fixture(received, { overrides: { ship_to: { town: 'Reno' } } });
// @ts-expect-error
fixture(received, { overrides: { items: [{ quantity: 'two' }] } });
// @ts-expect-error
arbitrary(received, { overrides: { total: 1 } });
// @ts-expect-error
toXml(received, { comment: 'no address' });

const others = loadEntities<Others>('others');
is<boolean>()(fixture(others.get('Address')).remote);
const relay = loadRelay<Stages>('relay.yaml');
is<PurchaseOrderReceived>()(fixture(relay.entity('service.request')));

is<Date | null>()(extract<BooksRow[]>(loadSchema('books.yaml'), '')[0].at);
for await (const row of extractStream<BooksRow>(loadSchema('books.yaml'), [])) is<string>()(row.title);

for (const source of [received, catalog, others, [received]]) [toXsd(source), toJsonSchema(source)];
[toSpectiflyJson(received), toOpenApi(relay), toTypeScript([catalog, relay, loadSchema('')])];
`;

test('with the generated types, the built package is typed without a cast', () => {
  const request = { entity: 'Purchase Order', presenter: 'received', format: 'xml' };
  const relay = parseRelay({ service: { url: 'http://127.0.0.1:3000/', request } }, { catalog });
  const books = parseSchema(
    '{ name: books, fields: [{ name: title, csv_header: a }, { name: at, type: timestamp }] }',
  );
  const others = parseEntities('Address: { Fields: { Remote?*: } }');
  expect(
    compile({
      'types.ts': toTypeScript([catalog, relay, books]),
      'others.ts': toTypeScript(others, { augment: false }),
      'use.ts': USE,
    }),
  ).toEqual({ status: 0, stdout: '' });
});

test('values fit the types of random specs, and of odd names and texts', async () => {
  const text = '*/ \' " \\ \\" `x` \u2028\n';
  const field = { Description: text, Example: text, 'Valid Values': [text], 'JSON Name': text };
  const names = ['Entities', 'Date', '3D-Part', 'class'];
  const odd = parseEntities(
    {
      Main: {
        Description: text,
        Fields: { 'A*': field },
        'Related Entities': {
          'Has One': Object.fromEntries(names.map((name) => [`${name}*`, { Type: name }])),
        },
      },
    },
    ...names.map((name) => ({
      [name]: { Fields: { Constructor: null, 'Value Of*': { 'JSON Name': 'valueOf' } } },
    })),
  );
  const entities = [
    odd.get('Main'),
    ...(await fc.sample(randomSpecs, { seed: 4, numRuns: 20 })).map(mainEntity),
  ];
  const modules = entities.map((entity, index) => [
    `m${index}.ts`,
    `${toTypeScript(entity, { augment: false })}
    export const values: Entities['${entity.name}']['base'][] = ${JSON.stringify(fixtures(entity, 5, { seed: 1 }))};`,
  ]);
  expect(compile(Object.fromEntries(modules))).toEqual({ status: 0, stdout: '' });
});

test('two different entities of one name are refused', () => {
  const other = parseEntities('Address: { Fields: { Remote?: } }');
  expect(thrownBy(() => toTypeScript([catalog, other])).message).toContain('augment: false');
});
