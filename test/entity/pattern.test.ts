import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePattern } from '../../src/entity/pattern/pattern.ts';
import { SpecError } from '../../src/spec/errors.ts';

it.each([
  ['boat', ['a boat!'], ['Boat']],
  ['^a|b$', ['ax', 'xb'], ['xa', 'x\na']],
  [String.raw`\A\d{2}\-\h\z`, ['12-f'], ['12-g', '١٢-f', '12-f\n']],
  [String.raw`^a\Z`, ['a', 'a\n'], ['a\n\n']],
  [String.raw`^[\w-.]+\@\ \/$`, ['a-_.@ /'], ['é@ /']],
  [String.raw`^[^\D][\S]\s$`, ['1x '], ['ax ', '1  ', '1x\u00a0']],
  ['^[[:upper:][:digit:]]{,2}$', ['', 'É1'], ['a', 'ABC']],
  ['^.{x}]$', ['😀{x}]'], ['\n{x}]']],
  ['^[]a&]$', [']', '&'], ['b']],
  ['(?i)^é[a-c][^x]$', ['ÉBy', 'éaY'], ['éDy', 'éaX']],
  [String.raw`^(?!0)(\d)\1$`, ['11'], ['00', '12']],
])('reads %s', (source, matches, others) => {
  const { regex } = parsePattern(source);
  expect([...matches, ...others].filter((text) => regex.test(text))).toEqual(matches);
});

it.each(['(', '[a', 'a{2,1}', '[a-z&&[^b]]', '[:alpha:]', 'a++', String.raw`\q`, '('.repeat(5000)])(
  'refuses %.20s',
  (source) => {
    expect(() => parsePattern(source)).toThrow(/The pattern .* cannot be read: /);
  },
);

it('lets only its own errors out', async () => {
  const pieces = fc.constantFrom(
    ...'ab1^$.*+?()[]{}|-,:&<>=!\\😀',
    '\\d',
    '\\W',
    '\\p{L}',
    '(?i)',
    '[:word:]',
    '\\1',
  );
  await fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      try {
        expect(parsePattern(parts.join('')).regex).toBeInstanceOf(RegExp);
      } catch (error) {
        expect(error).toBeInstanceOf(SpecError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
