import { fromXml, parseEntities } from 'specimen-kit';
import { xmlArbitrary } from 'specimen-kit/arbitraries';
import { expect, test } from 'vitest';
import { xsdJudge } from '../support/judges.ts';
import { sample, shrunk } from './sampling.ts';

const note = parseEntities(
  `
Note:
  XML Namespace: urn:notes
  Fields:
    Tag*: { XML Attribute: true }
    Text*: {}
    Done*: { Type: Boolean }
    Price*: { Type: Decimal }
    Author*: { Type: Author }
`,
  'Author: { XML Namespace: "urn:people", Fields: { Name*: {} } }',
).get('Note');
const messages = await sample(xmlArbitrary(note));

test('every spelling means the same, across namespaces too', () => {
  for (const { value, xml } of messages) expect(fromXml(note, xml)).toEqual(value);
});

test.each([
  ['prefixes', /<ns1:Note[\s\S]*<ns2:Name/],
  ['a default namespace', /<Note [^>]*xmlns="urn:notes"/],
  ['CDATA around its own end', /]]]]><!\[CDATA\[>/],
  ['character references', /&#x[0-9a-f]+;/],
  ['comments', /<!--/],
  ['one line', /^[^\n]+$/],
  ['no declaration', /^<Note/],
  ['1 for true', /<Done>1</],
  ['padded numerals', /<Price>\+0\d+\.\d*0</],
  ['single quotes', /Tag='/],
  ['an end tag for nothing', /<Text><\/Text>/],
])('some documents have %s', (_, pattern) => {
  expect(messages.some(({ xml }) => pattern.test(xml))).toBe(true);
});

test('shrinking keeps only the habit that matters', async () => {
  const { xml } = await shrunk(xmlArbitrary(note), ({ xml }) => /Done ?>\s*[01]/.test(xml));
  expect(xml).toMatchInlineSnapshot(`
    "<?xml version="1.0" encoding="UTF-8"?>
    <Note xmlns="urn:notes" Tag="">
      <Text/>
      <Done>0</Done>
      <Price>0</Price>
      <Author>
        <Name xmlns="urn:people"/>
      </Author>
    </Note>
    "
  `);
});

test('a number that has a pattern keeps the spelling that matches it', async () => {
  const entity = parseEntities(
    `A: { Fields: { N*: { Type: Integer, Validations: 'Must match regex "^[1-9][0-9]$"' } } }`,
  ).get('A');
  const libxml2 = xsdJudge(entity);
  expect((await sample(xmlArbitrary(entity), 50)).flatMap(({ xml }) => libxml2(xml))).toEqual([]);
});
