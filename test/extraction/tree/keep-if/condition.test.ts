import * as fc from 'fast-check';
import { SpecError } from 'specimen-kit';
import { expect, it } from 'vitest';
import { holds } from '../../../../src/extraction/tree/keep-if/evaluate-condition.ts';
import { parseCondition } from '../../../../src/extraction/tree/keep-if/parse-condition.ts';
import { readCondition } from '../../../../src/extraction/tree/keep-if/read-condition.ts';
import { SpecReader } from '../../../../src/spec/spec-reader.ts';
import { thrownBy } from '../../../support/thrown.ts';

const block = {
  kind: 'card',
  size: '10',
  least: '9',
  count: 3,
  code: '007',
  tags: ['a', 'b'],
  off: 'false',
  'unit price': '2.5',
  trick: "x' || 'a' == 'a",
};
const fields = [...Object.keys(block), 'gone', 'constructor'];

it.each([
  [`'kind' == 'card'`, true],
  [`kind != "card"`, false],
  ['size > 5 && size <= 10.0', true],
  ['size > least', true],
  [`'size' > '9'`, false],
  [`count == '3' && code == 7 && code != '7'`, true],
  [`'unit price'.to_f >= 2.5 && 'unit price'.to_i == 2`, true],
  ['kind > 1 || kind < 1 || gone < 1 || gone == 0', false],
  [`gone == '' && gone == nil && gone.nil? && 'gone'.empty? && gone.blank?`, true],
  ['constructor.nil? && !gone && !off && kind', true],
  [`['cash', 'card'].include?('kind') && %w[x y].exclude?(kind) && count.in?([1, 3,])`, true],
  [`tags.include? 'b'`, true],
  [`kind.include?('ar') && kind.start_with?('x', 'c') && kind&.end_with?('d')`, true],
  [`kind.upcase.downcase.strip.to_s.size == 4 && tags.length == 2 && kind.present?`, true],
  ['count.positive? && !count.zero? && !count.negative? && count > -1', true],
  ['true || false && false', true],
  ['(true || false) && false', false],
  ['true or false and false', false],
  ['not false && false', true],
  [`'trick' == 'card'`, false],
  [`trick.start_with?('x\\'')`, true],
])('%s is %s', (source, expected) => {
  expect(holds(parseCondition(source, fields), block)).toBe(expected);
});

it.each(
  [
    ['knd == 1', 'no field "knd". Did you mean "kind"?'],
    ['kind = 1', 'Compare with "=="'],
    ['kind =~ /a/', '"=~" is not part of the language'],
    [`kind == 'a`, 'at character 9. This quote is never closed'],
    ['kind.emtpy?', 'Did you mean "empty?"'],
    ['kind.include?(1, 2)', 'takes one argument'],
    ['(kind', 'Expected ")", found the end'],
    ['1 < size < 3', 'Expected an operator or the end'],
    ['"#{kind}" == 1', 'Nothing is interpolated'],
    ['('.repeat(20_000), 'nests more than'],
    ['!'.repeat(20_000), 'nests more than'],
    [`kind${'.to_s'.repeat(20_000)}`, 'nests more than'],
  ].map(([source, remark]) => ({ source, remark })),
)('says $remark', ({ source, remark }) => {
  const error = thrownBy(() => parseCondition(source, fields));
  expect(error.code).toBe('invalid-expression');
  expect(error.message).toContain(remark);
});

it('warns of a test that names no field', () => {
  const warnings = [];
  const reader = new SpecReader({ onWarning: (found) => warnings.push(found) });
  for (const source of [`size > 1 && 'knd' == 'card'`, `'kind' == 'card'`]) {
    readCondition(reader, reader.parse(JSON.stringify(source)), '"keep_if"', fields);
  }
  reader.finish();
  expect(warnings).toMatchObject([{ message: expect.stringContaining("'knd'") }]);
});

it('gives a verdict or its own error, whatever the expression', async () => {
  const piece = fc.constantFrom(
    'kind',
    'tags',
    'gone',
    '1',
    "'",
    '"',
    '\\',
    ' ',
    '.',
    '!',
    '(',
    ')',
    '[',
    ']',
    ',',
    '==',
    '<',
    '&&',
    ' or ',
    '.to_i',
    '.include?',
    '%w[',
  );
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        return typeof holds(parseCondition(pieces.join(''), fields), block) === 'boolean';
      } catch (error) {
        return error instanceof SpecError;
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
});
