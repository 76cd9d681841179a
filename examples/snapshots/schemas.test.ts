import 'specimen-kit/vitest';
import { loadEntities, toXml } from 'specimen-kit';
import { fixture } from 'specimen-kit/fixtures';
import { toSql, toTypeScript, toXsd } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import type { Entities } from './__snapshots__/types.ts';

const catalog = loadEntities<Entities>(new URL('entities', import.meta.url));
const sent = catalog.get('Invoice', 'sent');

// A change to an entity fails these with a diff. Accept it with `vitest run --update`.
test('the XSD that customers have', async () => {
  await expect(toXsd(sent)).toMatchFileSnapshot('__snapshots__/invoice.xsd');
});

test('the tables', async () => {
  await expect(toSql(catalog, { dialect: 'postgres' })).toMatchFileSnapshot(
    '__snapshots__/postgres.sql',
  );
});

test('the types that this file uses', async () => {
  await expect(toTypeScript(catalog, { augment: false })).toMatchFileSnapshot(
    '__snapshots__/types.ts',
  );
});

test('the XSD accepts a sent invoice, and no internal note', () => {
  const xsd = toXsd(sent);
  const invoice = fixture(sent, { seed: 1, overrides: { currency: 'EUR' } });
  expect(toXml(sent, invoice)).toMatchXsd(xsd);

  const leaked = toXml(catalog.get('Invoice'), { ...invoice, internal_note: 'Pays late' });
  expect(leaked).not.toMatchXsd(xsd);
});
