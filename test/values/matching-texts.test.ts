import { describe, expect, test } from 'vitest';
import { retry, seededChoices } from '../../generators/values/choices.ts';
import { distinctTexts, isExact, matchingTexts } from '../../generators/values/matching-texts.ts';
import { parsePattern } from '../../src/entity/pattern/pattern.ts';
import { SCALAR_TYPES } from '../../src/entity/scalar-types.ts';
import { isXmlText } from '../../src/xml/escape.ts';

const rulesOf = (sources, minLength?, maxLength?) => ({
  patterns: [sources].flat().map(parsePattern),
  minLength,
  maxLength,
});

const meets = ({ patterns, minLength = 0, maxLength = Infinity }, text) =>
  isXmlText(text) &&
  patterns.every(({ regex }) => regex.test(text)) &&
  [...text].length >= minLength &&
  [...text].length <= maxLength;

const everyText = (space) =>
  Array.from({ length: Number(space.count()) }, (_, index) => space.at(BigInt(index)));

describe.each(['believable', 'awkward'] as const)('%s texts', (style) => {
  test.each([
    [[], 3, 5],
    ['^\\d{3}-[A-Z]{2}$'],
    ['x', 6, 6],
    ['^(?:red|green)$|^blue', 6, 9],
    ['(?i)^ab+c?$', 30],
    ['^(ab|cde)+$', 7, 7],
    ['^[^a-zA-Z0-9]+\\Z'],
    ['^\\p{Lu}[[:alpha:]]{2}[😀-😎]$'],
    ['a.{30}'],
    ['^.{0,1500}$', 1500],
    ['^(a*)*(|b){3}$', 2],
    [['\\d', '[A-Z]', '^\\w+$'], 2, 4],
    [[`^(${SCALAR_TYPES.Email.form?.pattern})$`, '@example\\.org$'], 0, 20],
    [[`^(${SCALAR_TYPES.Date.form?.pattern})$`, '-02-29$']],
  ])('meet %j with lengths %s to %s', (...given: [string]) => {
    const rules = rulesOf(...given);
    const space = matchingTexts(rules, style);
    const choose = seededChoices(1);
    const texts = Array.from({ length: 100 }, () => space.pick(choose));
    texts.push(space.at(0n), space.at(space.count() - 1n));
    expect(texts.filter((text) => !meets(rules, text))).toEqual([]);
  });

  test.each([
    ['^\\d{5}$', 6],
    ['^(ab)+$', 3, 3],
    ['a^b'],
    ['\\x00'],
    [['^a', '^b']],
    ['^((a{999}){999}){999}$'],
  ])('are none for %j with lengths %s to %s', (...given: [string]) => {
    expect(matchingTexts(rulesOf(...given), style)).toBeUndefined();
  });

  test.each(['^(?=.*\\d)(?=.*[A-Z]).{8,}$', '\\bcat\\b', '^(\\w{4})-\\1$', '^(?!000)\\d{3}$'])(
    'meet %s by retrying',
    (source) => {
      const rules = rulesOf(source);
      const { pick } = matchingTexts(rules, style);
      expect(isExact(rules)).toBe(false);
      expect(retry(pick, (text) => meets(rules, text), seededChoices(2))).toMatch(
        rules.patterns[0].regex,
      );
    },
  );
});

test('believable texts are plain and unpadded, awkward ones are not', () => {
  const sample = (style) => {
    const { pick } = matchingTexts(rulesOf('#.+'), style);
    return Array.from({ length: 50 }, (_, seed) => pick(seededChoices(seed))).join('\0');
  };
  expect(sample('believable')).toMatch(/^(#[A-Za-z0-9]{1,9}\0?)+$/);
  expect(sample('awkward')).toMatch(/\0[^#].*&/s);
});

test('the lowest choices give the simplest text', () => {
  expect(matchingTexts(rulesOf('^\\w+@\\d{2}', 0, 9), 'awkward').pick(() => 0)).toBe('a@00');
});

test('a text that a pattern matches in two ways counts once', () => {
  const space = distinctTexts(rulesOf('^(a|ab)(b|)[ab]?$'), 100n);
  expect(everyText(space).sort()).toEqual(['a', 'aa', 'ab', 'aba', 'abb', 'abba', 'abbb']);
});

test('every index has a text of its own', () => {
  const space = distinctTexts(rulesOf('^\\d{1,2}-[A-Z]$'), 1_000_000n);
  expect(space.count()).toBe(110n * 26n);
  expect(new Set(everyText(space)).size).toBe(110 * 26);
});

test('distinct texts get padding, then other characters, only as more are wanted', () => {
  const last = (rules, wanted) => distinctTexts(rules, wanted).at(wanted - 1n);
  expect(last(rulesOf('^A\\d'), 10n)).toBe('A9');
  expect(last(rulesOf('^A\\d'), 1000n)).toMatch(/^A\d[A-Za-z0-9]+$/);
  expect(last(rulesOf([], 1, 1), 1000n)).toMatch(/^[^\w]$/u);
});

test('retrying gives up', () => {
  const { pick } = matchingTexts(rulesOf('^(?=b)a$'), 'awkward');
  expect(retry(pick, (text) => /^(?=b)a$/.test(text), seededChoices(1))).toBeUndefined();
});

test('counts and indices agree with the engine, for random patterns', () => {
  const choose = seededChoices(3);
  const oneOf = (...parts) => parts[choose(parts.length)];
  const piece = (depth) =>
    depth === 0 || choose(3) > 0
      ? oneOf('a', 'b', '[ab]', '[^a]', '.', '^', '$', '')
      : `(${sequence(depth - 1)}|${sequence(depth - 1)})${oneOf('', '?', '*', '+?', '{2}', '{1,2}')}`;
  const sequence = (depth) => piece(depth) + piece(depth) + piece(depth);
  const all = everyText(distinctTexts(rulesOf('^[abc]*$', 0, 4), 121n));
  expect(all).toHaveLength(121);
  for (let run = 0; run < 100; run++) {
    const rules = rulesOf([sequence(2), '^[abc]*$'], choose(3), 4);
    const space = distinctTexts(rules, 1000n);
    const expected = all.filter((text) => meets(rules, text)).sort();
    expect(space ? everyText(space).sort() : [], rules.patterns[0].source).toEqual(expected);
  }
});
