import * as fc from 'fast-check';
import { loadSchema } from 'specimen-kit';
import { documentArbitrary } from 'specimen-kit/arbitraries';
import { sampleDocument } from 'specimen-kit/fixtures';
import { expect, test } from 'vitest';
import { parseFeed, parseFeedNaively } from './parse-feed.ts';

const schema = loadSchema(new URL('feed.yaml', import.meta.url));

test('one believable sample does not show the bug', () => {
  const { document, expected } = sampleDocument(schema);

  expect(parseFeedNaively(document)).toEqual(expected);
});

test('a property finds it, and shrinks it to a feed with one empty item', async () => {
  let smallest = '';
  const property = fc.asyncProperty(documentArbitrary(schema), async ({ document, expected }) => {
    try {
      expect(parseFeedNaively(document)).toEqual(expected);
    } catch (error) {
      smallest = document;
      throw error;
    }
  });

  await expect(fc.assert(property, { seed: 1 })).rejects.toThrow('Property failed');
  expect(smallest).toMatchInlineSnapshot(`
    "<?xml version="1.0" encoding="UTF-8"?>
    <rss>
      <channel>
        <item/>
      </channel>
    </rss>
    "
  `);
});

test('the fixed parser reads every feed', async () => {
  const property = fc.asyncProperty(documentArbitrary(schema), async ({ document, expected }) => {
    expect(parseFeed(document)).toEqual(expected);
  });

  await fc.assert(property, { seed: 1, numRuns: 300 });
});
