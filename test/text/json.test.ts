import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/spec/limits.ts';
import { parseJson } from '../../src/text/json.ts';
import { thrownBy } from '../support/thrown.ts';

const parse = (text) => parseJson(text, { limits: DEFAULT_LIMITS, number: Number });
const outcome = (read, text) => {
  try {
    return JSON.stringify(read(text));
  } catch {
    return 'refused';
  }
};

it('accepts and refuses what JSON.parse does', async () => {
  const insert = fc.constantFrom(
    '',
    '',
    ',',
    '"',
    '\\',
    '0',
    '.',
    '-',
    ']',
    '\n',
    '\u00a0',
    '\v',
    '/**/',
  );
  await fc.assert(
    fc.property(fc.json({ maxDepth: 2 }), fc.nat(), insert, (json, at, extra) => {
      const cut = at % (json.length + 1);
      const text = json.slice(0, cut) + extra + json.slice(cut);
      expect(outcome(parse, text)).toBe(outcome(JSON.parse, text));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it.each([
  ['{\n"a": 1,\n}', 'malformed-json', 3, 'comma too many'],
  ['{"a": 1,\n"a": 2}', 'malformed-json', 2, 'stands twice'],
  ['', 'malformed-json', 1, 'it is empty'],
  ['['.repeat(100_000), 'limit-exceeded', 1, '"depth"'],
])('refuses %.20s', (text, code, line, words) => {
  expect(thrownBy(() => parse(text))).toMatchObject({
    code,
    line,
    message: expect.stringContaining(words),
  });
});
