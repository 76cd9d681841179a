import { DOMParser } from '@xmldom/xmldom';
import * as fc from 'fast-check';
import { XmlDocument as Libxml } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import xpath from 'xpath';
import { DEFAULT_LIMITS } from '../../../src/spec/limits.ts';
import { parseXml } from '../../../src/xml/parse-xml.ts';
import { compileXPath, PLAIN_FOCUS } from '../../../src/xml/xpath/compile-xpath.ts';
import { textOf } from '../../../src/xml/xpath/nodes.ts';
import { parseXPath } from '../../../src/xml/xpath/parse-xpath.ts';
import { randomXml } from '../random-xml.ts';

function evaluate(path, xml, link = '', namespaces = new Map()) {
  const { expression } = parseXPath(path, { link: true });
  const document = parseXml(xml, { limits: DEFAULT_LIMITS });
  const value = compileXPath(expression, namespaces)(document, { ...PLAIN_FOCUS, link });
  return typeof value === 'object' ? value.map(textOf) : value;
}

const pick = (words) => fc.constantFrom(...words.split(' '));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

function paths(axes, moreValues = '') {
  const value = pick(
    `1 2 '1' 'x' . @k a b/@m ../c ./* text() position() last() count(*) name() string-length() normalize-space() substring(.,2) translate(.,'x1','y') sum(@*) -1${moreValues}`,
  );
  const comparison = joined(value, ' ', pick('= = != < >= + * mod'), ' ', value);
  const condition = fc.oneof(
    value,
    comparison,
    joined('not(', comparison, ')'),
    joined(comparison, fc.constantFrom(' and ', ' or '), value),
    joined(pick('contains starts-with'), '(', value, ',', value, ')'),
  );
  const predicates = fc
    .array(joined('[', condition, ']'), { maxLength: 2 })
    .map((all) => all.join(''));
  const axis = fc.oneof(fc.constant(''), joined(pick(axes), '::'));
  const test = pick('a b c * * * node() text() comment()');
  const step = fc.oneof(joined(axis, test), joined(axis, test, predicates), pick('. .. *'));
  const path = joined(
    pick('// // /*/ /*//'),
    step,
    fc.array(joined(pick('/ / //'), step), { maxLength: 2 }).map((all) => all.join('')),
    fc.constantFrom('', '', '', '/@k', '/@*/..'),
  );
  return fc.oneof(path, path, joined(path, '|', path), joined('(', path, ')', predicates));
}

const NEAR_AXES =
  'self parent ancestor ancestor-or-self descendant descendant-or-self following-sibling preceding-sibling';

// xpath errs on the axes following and preceding and on `true() >= nodes`; libxml2 judges those.
test('random paths agree with xmldom and xpath', async () => {
  await fc.assert(
    fc.property(randomXml, paths(NEAR_AXES), (xml, path) => {
      const dom = new DOMParser().parseFromString(xml, 'text/xml');
      const expected = xpath
        .select(path, dom)
        .map((node) => (node.documentElement ?? node).textContent);
      expect(evaluate(path, xml)).toEqual(expected);
    }),
    { numRuns: 600, seed: 4 },
  );
});

test('random paths on every axis agree with libxml2', async () => {
  await fc.assert(
    fc.property(randomXml, paths(`${NEAR_AXES} following preceding`, ' true()'), (xml, path) => {
      const document = Libxml.fromString(xml);
      const count = document.eval(`count(${path})`);
      const expected = Array.from({ length: count }, (_, i) =>
        document.eval(`string((${path})[${i + 1}])`),
      );
      document.dispose();
      expect(evaluate(path, xml)).toEqual(expected);
    }),
    { numRuns: 600, seed: 5 },
  );
});

test('a link looked up by index finds what its value written into the path finds', async () => {
  const path = pick(
    "//a[@k=<link>] //*[b=<link>][1] /r/*/*[<link>=.]/@m //b[@m][@k='<link>'] //c[a=<link>|b=<link>] //*[@k=<link>&@m] //a[@k=<link>][last()]",
  );
  await fc.assert(
    fc.property(randomXml, path, pick('1 01 2'), (xml, written, link) => {
      const large = `<r>${xml}<pad>${'.'.repeat(2000)}</pad></r>`;
      const linked = written.replace('|', ' or ').replace('&', ' and ');
      expect(evaluate(linked, large, link)).toEqual(
        evaluate(linked.replaceAll('<link>', link), large),
      );
    }),
    { numRuns: 300, seed: 6 },
  );
});

test.each([
  ['string-length(//t)', 3],
  ['substring(//t, 2, 1)', '😀'],
  ['substring-before("a-b", "-")', 'a'],
  ['substring-after("a-b", "+")', ''],
  ['string(1 div 10000000)', '0.0000001'],
  ['string(1000000000000 * 1500000000000)', '1500000000000000000000000'],
  ['round(-2.5) + floor(1.9) + ceiling(0.1)', 0],
  ['id("n q")', ['a😀b']],
  ['count(//*[lang("EN")])', 3],
  ['//t/namespace::p', ['urn:p']],
  ['namespace-uri(//p:u)', 'urn:p'],
  ['name(//p:*)', 'p:u'],
  ['//processing-instruction("go")', ['now']],
])('%s gives %j', (path, expected) => {
  const xml = '<r xml:lang="en-GB" xmlns:p="urn:p"><t id="n">a😀b</t><p:u/><?go now?></r>';
  expect(evaluate(path, xml)).toEqual(expected);
});
