import { readFileSync } from 'node:fs';
import { extract, parseSchema } from 'specimen-kit';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { thrownBy } from '../support/thrown.ts';

describe.each(['tree', 'rows'])('the model-written cases of %s schemas', (language) => {
  const cases = parse(readFileSync(new URL(`samples/${language}.yaml`, import.meta.url), 'utf8'));

  test.each(cases)('$name', ({ schema, xml, csv, encoding, expect: expected, error }) => {
    const options = { onWarning: () => {} };
    const run = () =>
      extract(parseSchema(schema, options), Buffer.from(xml ?? csv, encoding), options);
    if (error === undefined) expect(JSON.parse(JSON.stringify(run()))).toEqual(expected);
    for (const pattern of error ?? [])
      expect(thrownBy(run).message).toMatch(new RegExp(pattern, 'i'));
  });
});
