import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SpecError } from '../../../src/spec/errors.ts';
import { DEFAULT_LIMITS } from '../../../src/spec/limits.ts';
import { parseXml } from '../../../src/xml/parse-xml.ts';
import { compileXPath, PLAIN_FOCUS } from '../../../src/xml/xpath/compile-xpath.ts';
import { parseXPath } from '../../../src/xml/xpath/parse-xpath.ts';
import { thrownBy } from '../../support/thrown.ts';

test('abbreviations are spelt out, and each step keeps its text', () => {
  expect(parseXPath('..//p:a[ 1 ]/@k').expression).toMatchObject({
    start: 'context',
    steps: [
      { axis: 'parent', text: '..' },
      { axis: 'descendant-or-self', text: '' },
      { axis: 'child', test: { prefix: 'p', local: 'a' }, text: 'p:a[ 1 ]' },
      { axis: 'attribute', text: '@k' },
    ],
  });
});

test('an operator is a name where a name is due', () => {
  expect(parseXPath('div div div').expression).toMatchObject({
    operator: 'div',
    left: { steps: [{ text: 'div' }] },
    right: { steps: [{ text: 'div' }] },
  });
});

test.each([
  ['a[', 'at its end: expected a name or a value'],
  ['a b', 'at character 3: expected an operator or the end, found "b"'],
  ['a[b && c]', 'write "and"'],
  ['a[.="x]', 'never closed'],
  ['contians(a, b)', 'Did you mean "contains"?'],
  ['folowing::a', 'Did you mean "following"?'],
  ['contains(a)', 'takes 2 arguments'],
  ['count(1)', 'works on nodes, not on a number'],
  ['a[k=<link>]', 'needs a "link"'],
  ['('.repeat(500), 'nested more than'],
  ['-'.repeat(50_000), 'more than 2000 parts'],
])('a wrong path is refused with its cause (%#)', (path, cause) => {
  expect(thrownBy(() => parseXPath(path))).toMatchObject({
    code: 'invalid-path',
    message: expect.stringContaining(cause),
  });
});

test('any text is refused with our own error, or else can be run', async () => {
  const document = parseXml('<a k="1"><b>x</b></a>', { limits: DEFAULT_LIMITS });
  const words =
    "a b * / // . .. @ [ ] ( ) , | = < - 1 'x' \" :: : $ or div text() id( count( lang( constructor( namespace:: ancestor:: <link>";
  const text = fc.array(fc.constantFrom(...words.split(' '), ' '), { maxLength: 8 });
  let ran = 0;
  const survives = (parts) => {
    try {
      const { expression } = parseXPath(parts.join(''), { link: true });
      compileXPath(expression, 'removed')(document, PLAIN_FOCUS);
      ran++;
    } catch (error) {
      expect(error).toBeInstanceOf(SpecError);
    }
  };
  await fc.assert(fc.property(text, survives), { numRuns: 5000, seed: 3 });
  expect(ran).toBeGreaterThan(100);
});
