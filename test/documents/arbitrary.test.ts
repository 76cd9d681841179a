import * as fc from 'fast-check';
import { parseSchema } from 'specimen-kit';
import { documentArbitrary } from 'specimen-kit/arbitraries';
import { expect, it } from 'vitest';

const schema = parseSchema(
  'schemas: { title: feed/title, items: { array_of: feed/item, name: name, size: { attr: size, modifier: to_i } } }',
);

it('varies what is there, how many, the text and the spelling', async () => {
  const samples = await fc.sample(documentArbitrary(schema), { seed: 1, numRuns: 200 });
  const seen = (pick) => new Set(samples.map(pick));
  expect(seen(({ expected }) => Math.min(2, expected.items?.length ?? 0))).toEqual(
    new Set([0, 1, 2]),
  );
  expect(seen(({ expected }) => typeof expected.title)).toEqual(new Set(['string', 'undefined']));
  expect(seen(({ expected }) => /[&<]/.test(expected.title ?? ''))).toContain(true);
  expect(seen(({ document }) => document.includes('CDATA'))).toContain(true);
});

it('shrinks to the least document that still fails', async () => {
  let last = '';
  const property = fc.asyncProperty(documentArbitrary(schema), async ({ document, expected }) => {
    if (expected.items?.some(({ size }) => size >= 10)) {
      last = document;
      throw new Error('too large');
    }
  });
  await expect(fc.assert(property, { seed: 1 })).rejects.toThrow();
  expect(last).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<feed>\n  <item size="10"/>\n</feed>\n',
  );
});

it('always has the required fields of rows, and only sometimes the others', async () => {
  const rows = parseSchema(
    '{ name: r, fields: [{ name: id, csv_header: id, type: integer }, { name: note, csv_header: note, required: false }] }',
  );
  const all = (await fc.sample(documentArbitrary(rows), { seed: 1, numRuns: 50 })).flatMap(
    ({ expected }) => expected,
  );
  expect(new Set(all.map(({ id }) => typeof id))).toEqual(new Set(['number']));
  expect(new Set(all.map(({ note }) => note === null))).toEqual(new Set([true, false]));
});

it('refuses at once a schema that accepts none of its documents', () => {
  const rows = parseSchema('{ name: r, fields: [{ name: a, xpath: "//a/preceding::b" }] }');
  expect(() => documentArbitrary(rows)).toThrow('paths: { "a"');
});
