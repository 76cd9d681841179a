import * as fc from 'fast-check';
import { parseEntities, toXml, validate } from 'specimen-kit';
import { toXsd } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import { jsonSchemaJudge, xsdJudge } from '../../support/judges.ts';

const matching = (...sources) =>
  parseEntities({
    A: {
      Fields: { 'V*': { Validations: sources.map((source) => `Must match regex "${source}"`) } },
    },
  }).get('A');

function disagreements(entity, texts) {
  const [ajv, libxml2] = [jsonSchemaJudge(entity), xsdJudge(entity)];
  return texts.filter((v) => {
    const { valid } = validate(entity, { v });
    const xml = toXml(entity, { v }, { validate: false });
    return [ajv({ v }), libxml2(xml)].some((errors) => (errors.length === 0) !== valid);
  });
}

const wordsOf = (letters, length) =>
  length === 0
    ? ['']
    : ['', ...letters.flatMap((first) => wordsOf(letters, length - 1).map((rest) => first + rest))];
const WORDS = wordsOf([...'ab1-$^\n٧'], 3);

test.each([
  ['a', String.raw`[\s\S]*a[\s\S]*`],
  ['^a|b$', String.raw`a[\s\S]*|[\s\S]*b`],
  ['(^|-)a(-|$)', String.raw`(|[\s\S]*-)a(-[\s\S]*|)`],
  ['(^a$|b)', String.raw`(a|[\s\S]*b[\s\S]*)`],
  [String.raw`\A(?:a+?|\d{1,2})\-\z`, '(a+|([0-9]){1,2})-'],
  ['^(|1{2}b)a$', '(|(1){2}b)a'],
  [String.raw`^a\Z`, String.raw`a\n?`],
  [String.raw`^\$\^[$^\-]$`, String.raw`[$]\^[$\^\-]`],
  [String.raw`^[\--1]$`, String.raw`[\-.-1]`],
  [String.raw`^[\x00-\x1f]\x00?$`, String.raw`[\t\n\r][^\s\S]?`],
  ['^[[:digit:]].$', String.raw`[\p{Nd}][\s\S-[\n\r]]`],
  [String.raw`^\S+\P{L}$`, String.raw`[\s\S-[ \t\n\r]]+[\s\S-[\p{L}]]`],
  ['^(a?){2,}$', '(a?)*'],
  ['(?i)^A$', '[Aa]'],
  ['^$', ''],
  ['$', String.raw`[\s\S]*`],
])('%s is %s in XSD, and means the same', (source, printed) => {
  expect(toXsd(matching(source))).toContain(`<xs:pattern value="${printed}"/>`);
  expect(disagreements(matching(source), WORDS)).toEqual([]);
});

test('several patterns must all match', () => {
  expect(disagreements(matching('a', 'b', '^1'), WORDS)).toEqual([]);
});

test.each([
  ['a(?=b)', '(?=b)'],
  [String.raw`\ba`, String.raw`\b`],
  [String.raw`(a)\1`, String.raw`\1`],
  ['a?^b', '^ inside a pattern'],
  [String.raw`\p{Script=Greek}`, String.raw`\p{Script=Greek}`],
])('%s is reported and noted, since XSD lacks %s', (source, part) => {
  const warnings = [];
  const xsd = toXsd(matching(source), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([
    { code: 'unsupported', field: 'V', message: expect.stringContaining(`nothing for ${part}.`) },
  ]);
  expect(xsd).toContain(`Not checked here: the pattern /${source}/.`);
  expect(xsd).not.toContain('xs:pattern');
});

const choiceOf = (piece) =>
  fc
    .array(fc.array(piece, { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((alternatives) => alternatives.map((pieces) => pieces.join('')).join('|'));
const groupOf = (piece) => choiceOf(piece).map((inner) => `(?:${inner})`);
const atom = fc.constantFrom(
  'a',
  'b',
  '-',
  '.',
  '\\d',
  '\\W',
  '[ab]',
  '[^a]',
  '[\\D]',
  '\\S',
  '\\P{L}',
);
const count = fc.constantFrom('', '', '', '?', '*', '+', '+?', '{2}', '{1,2}', '{0,2}', '{2,}');
const counted = (part) => fc.tuple(part, count).map((parts) => parts.join(''));
// No repetition inside another: libxml2 gets some of those wrong, so it is no judge of them.
const choice = choiceOf(fc.oneof(counted(atom), counted(groupOf(atom)), groupOf(counted(atom))));

test('random patterns mean the same to the validator, Ajv and libxml2', async () => {
  const texts = wordsOf([...'ab1-'], 3);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', '^'),
      choice,
      fc.constantFrom('', '$'),
      async (start, middle, end) => {
        expect(disagreements(matching(start + middle + end), texts)).toEqual([]);
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});
