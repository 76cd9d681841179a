import { DOMParser } from '@xmldom/xmldom';
import * as fc from 'fast-check';
import { extract, parseSchema } from 'specimen-kit';
import { documentArbitrary } from 'specimen-kit/arbitraries';
import { sampleDocument } from 'specimen-kit/fixtures';
import { describe, expect, it } from 'vitest';
import { rowCases, treeCases } from './random-schema.ts';

const onWarning = ({ message }) => expect.unreachable(message);

describe.each([
  ['tree', treeCases],
  ['row', rowCases],
])('on random %s schemas', (_, cases) => {
  it('the values that are planted are the values that are extracted', async () => {
    await fc.assert(
      fc.asyncProperty(cases, fc.nat(), async ({ source, result }, seed) => {
        const schema = parseSchema(source);
        const { document, expected } = sampleDocument(schema, { values: result, seed, onWarning });
        expect(extract(schema, document)).toEqual(result);
        expect(expected).toEqual(result);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('the default sample fills every field, and repeats from its seed', async () => {
    const fieldsOf = (value, path = '') =>
      Array.isArray(value)
        ? value.flatMap((item) => fieldsOf(item, path))
        : value?.constructor === Object
          ? Object.entries(value).flatMap(([key, member]) => fieldsOf(member, `${path}.${key}`))
          : value === null
            ? []
            : [path];
    await fc.assert(
      fc.asyncProperty(cases, fc.nat(), async ({ source, result }, seed) => {
        const { document, expected } = sampleDocument(parseSchema(source), { seed, onWarning });
        expect(fieldsOf(expected)).toEqual(expect.arrayContaining(fieldsOf(result)));
        expect(sampleDocument(parseSchema(source), { seed }).document).toBe(document);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  it('every arbitrary document extracts to its expected result', async () => {
    await fc.assert(
      fc.asyncProperty(cases, async ({ source }) => {
        const schema = parseSchema(source);
        for (const { document, expected } of await fc.sample(documentArbitrary(schema), {
          seed: 3,
          numRuns: 5,
        })) {
          // Through another parser, so that a slip in the spelling cannot cancel out.
          const input = document.startsWith('<')
            ? new DOMParser({ onError() {} }).parseFromString(document, 'text/xml')
            : document;
          expect(extract(schema, input, { onWarning() {} })).toEqual(expected);
        }
      }),
      { seed: 3, numRuns: 15 },
    );
  });
});
