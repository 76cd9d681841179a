import { expect, it } from 'vitest';
import {
  BUILT_IN_NAMES,
  typeAfter,
} from '../../../../src/extraction/tree/modifiers/modifier-call.ts';
import { chainOf, modify } from './modify.ts';

// Each case is a value, its result, and the chain between them.
const CASES = [
  [' -1_200 pcs', -1200, 'to_i'],
  ['9007199254740993', 9007199254740993n, 'to_i'],
  ['-2.9', -2, 'to_f', 'to_i'],
  ['1.5e3 kg', 1500, 'to_f'],
  ['0.10', 0.1, 'to_d'],
  ['12', '12.0', 'to_f', 'to_s'],
  ['12', '12', 'to_i', 'to_sym'],
  ['0.00001', '1.0e-05', 'to_f', 'to_s'],
  [['a', null], ['a', null], 'to_s'],
  ['2020-12-31T23:30:00-05:00', '2020-12-31', 'to_date'],
  ['3.4.2020', '2020-04-03', 'to_date', 'iso8601'],
  ['2020-12-31T23:30:00-05:00', new Date('2021-01-01T04:30Z'), 'to_datetime'],
  ['2020-12-31 23:30 -0500', '2020-12-31T23:30:00-05:00', 'to_time', 'iso8601'],
  ['03/04/2020', '3 Apr', ['strptime', '%d/%m/%Y'], ['strftime', '%-d %b']],
  ['2020-04-03', 2020, 'year'],
  ['2020-04-03', 4, 'month'],
  ['2020-04-03', 3, 'day'],
  [' ', undefined, 'presence'],
  [' ', true, 'blank?'],
  ['x', true, 'present?'],
  ['Y', true, ['==', 'Y']],
  ['straße', 'STRASSE', 'upcase'],
  ['ΟΔΟΣ', 'οδοσ', 'downcase'],
  ['éVRY NORD', 'Évry nord', 'capitalize'],
  ['aBC', 'ABC', 'upcase_first'],
  ['aBc', 'AbC', 'swapcase'],
  ["the MATE's log-book of shipTo", "The Mate's Log Book Of Ship To", 'titleize'],
  ['JOÃO DA SILVA', 'João Da Silva', 'titlecase'],
  ['home_port_id', 'Home port', 'humanize'],
  ['Ship::HTMLNote', 'ship/html-note', 'underscore', 'dasherize'],
  ['ship_to/note', 'ShipTo::Note', 'camelize'],
  [' Malmö & Ærø! ', 'malmo-aero', 'parameterize'],
  ['\n a\u00a0 ', 'a\u00a0', 'strip'],
  [' a ', 'a ', 'lstrip'],
  [' a ', ' a', 'rstrip'],
  [' a \n\u00a0b ', 'a b', 'squish'],
  ['aa  bb', 'a b', 'squeeze'],
  ['aa  bb', 'aa bb', ['squeeze', ' ']],
  ['a😀\r\n', 'a', 'chomp', 'chop'],
  ['5kg', '5', ['chomp', 'kg']],
  ['NFe12-X', '12', ['delete_prefix', 'NFe'], ['delete_suffix', '-X']],
  ['1.2.3', '1$&2.3', ['sub', '.', '$&']],
  ['1.2.3', '1<.>2<.>3', ['gsub', '.', '<\\0\\1>']],
  ['ab-12', '12 ab', ['sub', { regexp: '\\A(\\w+)\\-(\\d+)\\z' }, '\\2 \\1']],
  ['cabd', 'yxyd', ['tr', 'a-c', 'xy']],
  ['a1-b2', '*1**2', ['tr', '^0-9', '*']],
  ['109.111-79', '10911179', ['delete', '.-']],
  ['R$ 12,5', '125', ['delete', '^0-9']],
  ['a-b_c', 'abc', ['remove', '-', '_']],
  ['b', 'cba', ['prepend', 'a'], ['concat', 'c'], 'reverse'],
  ['7', '007', ['rjust', 3, '0']],
  ['😀', '😀  ', ['ljust', 3]],
  ['ab', '1ab12', ['center', 5, '12']],
  [' a  b ', ['a', 'b'], 'split'],
  [',a,,b,,', ['', 'a', '', 'b'], ['split', ',']],
  ['a,b,', ['a', 'b', ''], ['split', ',', -1]],
  ['a,b,c', ['a', 'b,c'], ['split', ',', 2]],
  ['a😀', ['a', '😀'], ['split', '']],
  ['a😀', ['a', '😀'], 'chars'],
  ['a\nb', ['a\n', 'b'], 'lines'],
  ['a😀cd', '😀c', ['slice', 1, 2]],
  ['abcd', 'd', ['[]', -1]],
  ['abcd', undefined, ['at', 5]],
  ['abcd', 'b', ['first', 2], ['last', 1]],
  ['abcd', 'bc', ['from', 1], ['to', -2]],
  ['abcdefgh', 'abc...', ['truncate', 6]],
  ['a😀', 2, 'size'],
  ['', true, 'empty?'],
  ['abc', true, ['include?', 'bc']],
  ['abc', true, ['start_with?', 'x', 'a']],
  ['abc', false, ['end_with?', 'b']],
  ['-2.5', -3, 'to_f', 'round'],
  ['2.345', 2.35, 'to_f', ['round', 2]],
  ['1250', 1300, 'to_i', ['round', -2]],
  ['1.15', 1.15, 'to_f', ['floor', 2]],
  ['1.1', '2', 'to_f', 'ceil', 'to_s'],
  ['-1.9', -1, 'to_f', 'truncate'],
  ['-2', -2, 'to_i', 'abs', '-@'],
  ['2', 4.5, 'to_i', ['+', 2], ['-', 1], ['*', 1.5]],
  ['7', 3, 'to_i', ['/', 2]],
  ['7', 3.5, 'to_f', ['/', 2]],
  ['7', 3.5, 'to_i', ['fdiv', 2]],
  [['0', '1'], [true, false], 'to_i', 'zero?'],
  [['0', '1'], [false, true], 'to_i', 'positive?'],
  [['0', '-1'], [false, true], 'to_i', 'negative?'],
  [['a', 'b', 'c'], 'a', 'first'],
  [['a', 'b', 'c'], 'b', 'second'],
  [['a', 'b', 'c'], 'c', 'third'],
  [
    ['a', 'b', 'c'],
    ['b', 'c'],
    ['last', 2],
  ],
  [['a', 'b', 'c'], ['b'], ['drop', 1], ['take', 1]],
  [['a', 'b', 'c'], ['c', 'b'], ['slice', -2, 5], 'reverse'],
  ['whole', 'whole', 'to_a', 'first'],
  [['a', null, ''], ['a', ''], 'compact'],
  [['a', null, ' '], ['a'], 'compact_blank'],
  [['b a', 'b'], ['a', 'b'], 'split', 'flatten', 'uniq', 'sort'],
  [['1', null, '2'], '1.0--2.0', 'to_f', ['join', '-']],
  ['alone', 'alone', 'join'],
  [['0.1', '0.2', '0.3'], 0.6, 'to_f', 'sum'],
  [['9', '10'], '10', 'min'],
  [['9', '10'], 10, 'to_i', 'max'],
  [['ab', 'c', 'd'], 3, 'length'],
  ['ab', 1, 'count'],
  [[null], false, 'any?'],
  [['ab'], false, ['include?', 'a']],
  // These results are those of Ruby 3.1 with ActiveSupport 6.1.
  ['1.15', 115, 'to_d', ['*', 100], 'to_i'],
  ['1.15', 114, 'to_d', 'to_f', ['*', 100], 'to_i'],
  ['2.675', 1.07, 'to_d', ['/', 2.5]],
  ['0.1', 0.3, 'to_d', 'abs', ['+', 0.2]],
  [['0.1', '0.2'], 0.3, 'to_d', 'sum'],
  ['0.00001', '0.00001', 'to_d', 'to_s'],
  ['1e16', '10000000000000000.0', 'to_d', 'to_s'],
  ['1e15', '1.0e+15', 'to_f', 'to_s'],
  ['1e21', '1000000000000000000000', 'to_f', 'round', 'to_s'],
  ['1_000.5_5', 1000.55, 'to_f'],
  ['a\r\nb\n', '>a\r\n>b\n', ['gsub', { regexp: '^' }, '>']],
  ['a\rb\n', 'a\rb<\n<', ['gsub', { regexp: '$' }, '<']],
  ['a😀', 'a😀<', ['gsub', { regexp: '\\Z' }, '<']],
  ['São Tomé', '|São| |Tomé|', ['gsub', { regexp: '\\b' }, '|']],
  ['ab', '[a]b', ['sub', { regexp: '(?<x>a)' }, '[\\k<x>]']],
  [' a  b', ['', 'a', '', 'b'], ['split', { regexp: ' ' }]],
  [' a b', [' a b'], ['split', ' ', 1]],
  ['a,b,c', ['a', ',', 'b,c'], ['split', { regexp: '(,)' }, 2]],
  ['a\r\n\n', 'a', ['chomp', '']],
  ['ŋ ĳ Ŧ', 'ng-ij-t', 'parameterize'],
  ['2020-12-31T23:30:00-05:00', '-05:00:00 -05', ['strftime', '%::z %:::z']],
].map(([value, result, ...chain]) => ({ value, result, chain }));

it.each(CASES)('$chain on $value', ({ value, result, chain }) => {
  expect(modify(value, chain)).toEqual({ result, warnings: [] });
});

it.each([
  ['9007199254740991', ['to_i', ['*', 3]], 'cannot hold 9007199254740991 * 3'],
  [['9007199254740991', '2'], ['to_i', 'sum'], 'cannot hold 9007199254740991 + 2'],
  ['9007199254740993', ['to_i', 'abs'], 'past 2^53'],
  ['1e308', ['to_f', ['*', 10]], 'too large'],
  ['a', [['sub', 'a', '\\k<x>']], 'has no group "x"'],
])('refuses %j by %j', (value, chain, words) => {
  expect(() => modify(value, chain)).toThrow(words);
});

it('has a case for every built-in modifier', () => {
  const tested = CASES.flatMap(({ chain }) => chain.map((call) => [call].flat()[0]));
  expect(BUILT_IN_NAMES.filter((name) => !tested.includes(name))).toEqual([]);
});

it('gives a missing value for a missing value', () => {
  expect(CASES.filter(({ chain }) => modify(undefined, chain).result !== undefined)).toEqual([]);
});

it('derives the type that each result has', () => {
  const fits = {
    text: (value) => typeof value === 'string',
    date: (value) => /^\d{4}-\d\d-\d\d$/.test(value),
    integer: (value) => Number.isInteger(value) || typeof value === 'bigint',
    float: (value) => typeof value === 'number',
    boolean: (value) => typeof value === 'boolean',
    timestamp: (value) => value instanceof Date,
  };
  const misfits = CASES.filter(({ value, result, chain }) => {
    const { kind, list } = chainOf(chain).reduce(typeAfter, {
      kind: 'text',
      list: Array.isArray(value),
    });
    const members = [result].flat().filter((member) => member !== null && member !== undefined);
    return list !== Array.isArray(result) || !members.every(fits[kind]);
  });
  expect(misfits).toEqual([]);
});
