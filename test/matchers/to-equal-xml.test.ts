import { DOMParser } from '@xmldom/xmldom';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const differences = (received: string, expected: string) =>
  failureOf(() => expect(received).toEqualXml(expected)).split('\n');
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const list = (values: unknown[]) => `<l>${values.map((value) => `<i>${value}</i>`).join('')}</l>`;

test.each([
  [
    'prefixes',
    '<p:a xmlns:p="u" p:x="1"><p:b/></p:a>',
    '<a xmlns="u" xmlns:q="u" q:x="1"><b/></a>',
  ],
  ['attribute order', '<a x="1" y="2"/>', `<a y='2' x='1'></a>`],
  ['CDATA', '<a><![CDATA[<&]]>b</a>', '<a>&lt;&#38;b</a>'],
  ['comments', '<?xml version="1.0"?><!--x--><a>b<!--y-->c<?z?></a>', '<a>bc</a>'],
  ['indentation', '<a>\r\n  <b>1</b>\r\n</a>', '<a><b>1</b></a>'],
  [
    'the prefix in xsi:type',
    `<a ${XSI} xmlns:p="u" xsi:type="p:T"/>`,
    `<a ${XSI} xmlns:q="u" xsi:type="q:T"/>`,
  ],
])('ignores %s', (_, received, expected) => {
  expect(received).toEqualXml(expected);
  expect(failureOf(() => expect(received).not.toEqualXml(expected))).toContain('the same XML');
});

describe('reports', () => {
  test.each([
    ['<a> 1</a>', '<a>1</a>', '/a: expected "1", received " 1"'],
    ['<a> </a>', '<a/>', '/a: expected "", received " "'],
    ['<b/>', '<a/>', '/b: expected <a>, received <b>'],
    ['<a x="2"/>', '<a x="1"/>', '/a/@x: expected "1", received "2"'],
    ['<a/>', '<a x="1"/>', '/a/@x: missing x="1"'],
    ['<a x="1"/>', '<a/>', '/a/@x: unexpected x="1"'],
    [
      '<a><b><c/></b></a>',
      '<a xmlns="u"><b><c/></b></a>',
      '/a: expected the namespace "u", received no namespace',
    ],
    ['<a>x<b/></a>', '<a><b/>x</a>', '/a: expected "<…>x", received "x<…>"'],
    [
      '<a xml:space="preserve"> <b/></a>',
      '<a xml:space="preserve"><b/></a>',
      '/a: expected "", received " "',
    ],
    ['<a><c/><d/><b/></a>', '<a><b/><c/><d/></a>', '/a/b: out of order, expected first'],
    [list([0, 1, 2]), list([1, 2]), '/l/i[1]: unexpected <i> with the text "0"'],
    [list([1, 3]), list([1, 2, 3]), '/l/i[2]: missing <i> with the text "2"'],
    [list([2, 2, 1]), list([1, 2, 1]), '/l/i[1]: expected "1", received "2"'],
  ])('%s against %s once', (received, expected, line) => {
    expect(differences(received, expected)).toEqual([line]);
  });

  test('a changed sibling beside an inserted one against its own counterpart', () => {
    const received = '<a><i k="0"><n>5</n></i><i k="1"><n>3</n></i></a>';
    expect(differences(received, '<a><i k="1"><n>2</n></i></a>')).toEqual([
      '/a/i[2]/n: expected "2", received "3"',
      '/a/i[1]: unexpected <i k="0"> with the text "5"',
    ]);
  });

  test('the place at which long texts part', () => {
    const start = 'x'.repeat(500);
    const [line] = differences(`<a>${start}new</a>`, `<a>${start}old</a>`);
    expect(line).toMatch(/^\/a: expected "…x{30}old", received "…x{30}new"$/);
  });

  test('single changes in a long list, and only the first of very many', () => {
    const values = Array.from({ length: 3000 }, (_, index) => `${index}`);
    const changed = ['new', ...values.map((value) => (value === '2000' ? 'odd' : value))];
    expect(differences(list(changed), list(values))).toEqual([
      '/l/i[2002]: expected "2000", received "odd"',
      '/l/i[1]: unexpected <i> with the text "new"',
    ]);
    const all = differences(list(values.map((value) => `-${value}`)), list(values));
    expect(all.slice(50)).toEqual(['Further differences are not shown.']);
  });

  test('any one inserted sibling once', async () => {
    const digit = fc.integer({ min: 0, max: 3 });
    const property = fc.asyncProperty(
      fc.array(digit),
      digit,
      fc.nat(),
      async (values, extra, at) => {
        const cut = at % (values.length + 1);
        const longer = list([...values.slice(0, cut), extra, ...values.slice(cut)]);
        expect(differences(longer, list(values))).toEqual([expect.stringContaining('unexpected')]);
        expect(differences(list(values), longer)).toEqual([expect.stringContaining('missing')]);
      },
    );
    await fc.assert(property, { seed: 1 });
  });
});

test('takes bytes and a DOM', () => {
  const dom = new DOMParser().parseFromString('<a>é</a>', 'text/xml');
  expect(Buffer.from('\ufeff<a>é</a>', 'utf16le')).toEqualXml(dom);
});

test('throws for what is not XML, even under .not', () => {
  expect(() => expect('<a>').not.toEqualXml('<a/>')).toThrow(/^received:1/);
  expect(() => expect('<a/>').not.toEqualXml('<a></b>')).toThrow(/^expected:1/);
  expect(() => expect(undefined).not.toEqualXml('<a/>')).toThrow('found undefined');
  expect(() => expect(new Response('<a/>')).not.toEqualXml('<a/>')).toThrow('await');
});
