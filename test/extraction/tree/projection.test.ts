import * as fc from 'fast-check';
import { extract, parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';
import { randomXml } from '../../xml/random-xml.ts';

test('elements that the schema cannot come upon are not held', () => {
  const schema = parseSchema('schemas: { a: a, n: { path: i, attr: n } }');
  const xml = `<r><a>x<b>y</b></a>${'<other k="1"><deep/></other>'.repeat(100)}<i n="1"/></r>`;
  expect(extract(schema, xml, { limits: { nodes: 10 } })).toEqual({ a: 'xy', n: '1' });
});

test('nor are those that it names under another parent', () => {
  const schema = parseSchema('schemas: { names: owner/name, other: { fixed: 1 } }');
  const xml = `<r><owner><name>A</name></owner>${'<pet><name>B</name></pet>'.repeat(100)}</r>`;
  expect(extract(schema, xml, { limits: { nodes: 10 } })).toEqual({ names: 'A', other: 1 });
});

test('leaving them out changes no result', async () => {
  const paths =
    'a b a/b /a /b/a //b . .. ../a @k ../@m //@k a[2] a[@k] a[b]/@m b[.=1]/@k a/.. a[string()]/@k a|b ancestor::a/@k following-sibling::a[1]/@k preceding::b/@m */a (a)[1] a/b|b/b b/self::b/c a//b/c descendant::a/b';
  const path = fc.constantFrom(...paths.split(' '));
  const value = fc.oneof(
    path,
    path.map((found) => `count(${found})`),
    fc.record({ path, attr: fc.constant('k') }),
    fc.constant({ attr: 'c' }),
    fc.record({ in_parent: fc.constant('b'), path }),
    fc.record({ path: fc.constant('../a[@k=<link>]/@m'), link: path }),
  );
  const rule = fc.oneof(
    value,
    fc.record({ within: path, value }),
    fc.record({ array_of: path, value }),
    fc.record({ array_of: fc.record({ path, uniq_by: path }), value }),
  );
  await fc.assert(
    fc.property(rule, randomXml, (field, xml) => {
      const schema = parseSchema({ schemas: { field, other: { fixed: 1 } } });
      // With `explain`, the whole document is held.
      expect(extract(schema, xml)).toEqual(extract(schema, xml, { explain: () => {} }));
    }),
    { numRuns: 600, seed: 8 },
  );
});
