import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const xml = `<s:Envelope xmlns:s="urn:soap"><s:Body>
  <Order xmlns="urn:shop" xmlns:x="urn:extra" paid="1">
    <Id>9007199254740993</Id><Total> 12.50 </Total><Note/><x:Tag>a</x:Tag><Tag>b</Tag>
  </Order>
</s:Body></s:Envelope>`;

test.each(['/Envelope/Body/Order', '/s:Envelope/s:*/Order/@paid', '//Note', 'count(//Tag) = 2'])(
  'finds %s',
  (path) => expect(xml).toHaveXPath(path),
);

test.each(['/Order', '//s:Order', '//Tag[3]', 'count(//Tag) = 1', 'count(//Line)'])(
  'does not find %s',
  (path) => expect(xml).not.toHaveXPath(path),
);

test.each([
  ['//Total', ' 12.50 ', '12.50'],
  ['//Total', 12.5, 12],
  ['//Note', '', 0],
  ['//Id', 9007199254740993n, 9007199254740992],
  ['//@paid', true, false],
  ['//Tag', 'b', 'c'],
  ['//x:Tag', 'a', 'b'],
  ['//Tag[2]', /b/g, /a/],
  ['//Tag', ['a', /b/], ['b', 'a']],
  ['//Tag', expect.arrayContaining(['b']), expect.arrayContaining(['c'])],
  ['//Total', expect.closeTo(12.501), expect.not.stringContaining('12')],
  ['//Tag', expect.any(String), expect.any(Number)],
  ['count(//Tag)', 2, 1],
  ['boolean(//Line)', false, true],
  ['namespace-uri(//Order)', 'urn:shop', ''],
])('%s has %s and not %s', (path, right, wrong) => {
  expect(xml).toHaveXPath(path, right);
  expect(xml).not.toHaveXPath(path, wrong);
});

test('prefixes may be given, and a miss by namespace says so', () => {
  expect(xml).toHaveXPath('//s:Tag', ['b'], { namespaces: { s: 'urn:shop' } });
  expect(failureOf(() => expect(xml).toHaveXPath('//x:Total'))).toContain(
    '/Envelope/Body/Order/Total: in "urn:shop", below "urn:soap"',
  );
});

test('a miss names the step and what was there', () => {
  expect(failureOf(() => expect(xml).toHaveXPath('//Order/Totl', 1))).toContain(
    'Matching stops at "Totl": <Order> has "Id", "Total", "Note", "Tag". Did you mean "Total"?',
  );
});

test('a wrong value and an unwanted match list the matches', () => {
  const matches =
    '2 matches\n  /Envelope/Body/Order/Tag[1]: "a"\n  /Envelope/Body/Order/Tag[2]: "b"';
  expect(failureOf(() => expect(xml).toHaveXPath('//Tag', 'c'))).toBe(
    `Path:     //Tag\nExpected: "c"\nReceived: ${matches}`,
  );
  expect(failureOf(() => expect(xml).not.toHaveXPath('//Tag'))).toContain(
    `no match\nReceived: ${matches}`,
  );
});

test('takes bytes and a DOM', () => {
  expect(Buffer.from(xml)).toHaveXPath('//x:Tag', 'a');
  expect(new DOMParser().parseFromString(xml, 'text/xml')).toHaveXPath('//x:Tag', 'a');
});

test('misuse throws, even under .not', () => {
  expect(() => expect('<a>').not.toHaveXPath('/b')).toThrow('still open');
  expect(() => expect(xml).not.toHaveXPath('//a[')).toThrow(
    expect.objectContaining({ code: 'invalid-path' }),
  );
  expect(() => expect(xml).not.toHaveXPath('//soap:Fault')).toThrow(
    'does not declare the prefix "soap"',
  );
  expect(() => expect(xml).not.toHaveXPath('//Id', undefined)).toThrow('not with undefined');
  expect(() => expect(xml).not.toHaveXPath('//Id', {} as never)).toThrow('not with {}');
  expect(() => expect(xml).not.toHaveXPath(7 as never)).toThrow('found 7');
});

test('refuses a prefix without a URI, even under .not', () => {
  const options = { namespaces: { p: undefined } };
  expect(() => expect('<a/>').not.toHaveXPath('/p:a', undefined, options)).toThrow(
    'a URI for each',
  );
});
