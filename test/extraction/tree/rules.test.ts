import { extract, parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';

const schemaOf = (fields, options) => parseSchema(`{ schemas: ${fields} }`, options);

test.each([
  [
    'beside other fields, "link" and "path" are fields',
    '{ r: { array_of: i, link: link, path: p, title: t } }',
    '<x><i><link>L</link><p>P</p><t>T</t></i></x>',
    { r: [{ link: 'L', path: 'P', title: 'T' }] },
  ],
  [
    'array_of alone gives texts',
    '{ r: { array_of: i } }',
    '<x><i>a</i><i/><i>b</i></x>',
    { r: ['a', 'b'] },
  ],
  [
    '/a is absolute for the root, else below the block',
    '{ r: { within: b, root: /x/v, below: /v } }',
    '<x><v>1</v><b><c><v>2</v></c></b></x>',
    { r: { root: '1', below: '2' } },
  ],
  [
    'function arguments match at any depth too',
    '{ n: count(v) + sum(b/v) }',
    '<x><v>1</v><b><v>5</v></b></x>',
    { n: 7 },
  ],
  [
    'prefixes in paths and attr are ignored',
    '{ v: "s:Body/text()", l: { path: Body, attr: "xml:lang" } }',
    '<e:x xmlns:e="urn:e"><e:Body xml:lang="sv">t</e:Body></e:x>',
    { v: 't', l: 'sv' },
  ],
  ['attr at the top reads the root element', '{ v: { attr: v } }', '<x v="1"/>', { v: '1' }],
  [':tag_count counts', '{ n: { path: i, attr: ":tag_count" } }', '<x><i/><i/></x>', { n: 2 }],
  [
    'a path list with nothing in it is left out',
    '{ v: { path: [a, b], modifier: { name: join, params: ["-"] } } }',
    '<x/>',
    {},
  ],
  [
    'a bare link compares as a number, a quoted one as text',
    `{ bare: { path: "h[@k=<link>]", link: k }, quoted: { path: "h[@k='<link>']", link: k } }`,
    '<x><k>7</k><h k="07">v</h></x>',
    { bare: 'v' },
  ],
  [
    'a long numeric link keeps its digits',
    '{ v: { path: "h[@k=<link>]", link: k } }',
    '<x><k>90071992547409931</k><h k="90071992547409930">no</h><h k="90071992547409931">yes</h></x>',
    { v: 'yes' },
  ],
  [
    'a link may be part of a text or a name',
    `{ a: { path: "h[@k='#<link>']", link: k }, b: { path: "x/h_<link>", link: k } }`,
    '<x><k>q</k><h k="#q">1</h><h_q>2</h_q></x>',
    { a: '1', b: '2' },
  ],
  [
    'a link with several values joins to each, and one with none to nothing',
    `{ a: { path: "h[@k='<link>']", link: k }, b: { path: "h[@k='<link>']", link: gone } }`,
    '<x><k>b</k><k>a</k><h k="a">1</h><h k="b">2</h><h k="">3</h></x>',
    { a: ['1', '2'] },
  ],
  [
    'in_parent finds the block that a link came from',
    '{ r: { array_of: t, m: { array_of: { path: "../m[@t=<link>]", link: id }, of: { in_parent: t, path: id } } } }',
    '<x><t><id>1</id></t><m t="1"/></x>',
    { r: [{ m: [{ of: '1' }] }] },
  ],
  [
    'unescaped nodes stand in document order, also when escaped twice',
    '{ r: { unescape: b, all: { unescape: c, path: v } } }',
    '<x><v>1</v><b>&lt;v>2&lt;/v>&lt;c>&amp;lt;v>3&amp;lt;/v>&lt;/c></b><v>4</v></x>',
    { r: { all: ['1', '2', '3', '4'] } },
  ],
  [
    '__proto__ is an ordinary name',
    '{ __proto__: { array_of: __proto__, constructor: . } }',
    '<x><__proto__>1</__proto__></x>',
    JSON.parse('{"__proto__":[{"constructor":"1"}]}'),
  ],
])('%s', (_, fields, xml, expected) => {
  expect(extract(schemaOf(fields), xml)).toEqual(expected);
});

test('results share nothing with the schema', () => {
  const schema = schemaOf('{ tags: { fixed: [a] } }');
  extract(schema, '<x/>').tags.push('b');
  expect(extract(schema, '<x/>')).toEqual({ tags: ['a'] });
});

test('text that cannot be unescaped is refused at its element', () => {
  const error = thrownBy(() =>
    extract(schemaOf('{ r: { unescape: b, v: v } }'), '<x>\n<b>&lt;v></b></x>'),
  );
  expect(error).toMatchObject({ code: 'malformed-xml', line: 2 });
  expect(error.message).toContain('<b> cannot be unescaped');
});

test('a modifier warns with the place of its value', () => {
  const warnings = [];
  extract(
    schemaOf('{ a: { within: x, n: { path: n, modifier: to_f } } }'),
    '<x>\n<n>3,74</n></x>',
    { onWarning: (found) => warnings.push(found) },
  );
  expect(warnings).toMatchObject([{ code: 'lossy-value', line: 2, field: 'a.n' }]);
});

test('items that multiply are bounded', () => {
  const schema = schemaOf('{ a: { array_of: [//i, //i, //i], k: { fixed: 1 } } }');
  const run = () => extract(schema, `<x>${'<i/>'.repeat(50)}</x>`, { limits: { nodes: 1000 } });
  expect(thrownBy(run).message).toContain('The number of items in the result');
});

test('all the problems of a schema are reported together, each at its line', () => {
  const { problems } = thrownBy(() =>
    parseSchema(`mappers: { units: {} }
schemas:
  a: b[
  b: { path: b, mapper: unit }
  c: { path: c, modifer: to_i }
  d: { array_of: count(d) }
  e:
  f: { array_of: { link: k }, v: v }
  g: h[k=<link>]`),
  );
  expect(problems.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '3 invalid-path',
    '4 unknown-name',
    '5 unknown-key',
    '6 invalid-path',
    '7 missing-key',
    '8 missing-key',
    '9 invalid-path',
  ]);
});

test.each([
  ['{ a: { pth: i, modifier: to_i } }', '"modifier" is read as a field'],
  ['{ a: { aray_of: i, v: v } }', 'Did you mean "array_of"?'],
  ['{ a: { array_of: i, within: j, v: v } }', 'no effect beside "array_of"'],
  ['{ a: { array_of: i, uniq_by: v, v: v } }', 'write array_of: { path: …, uniq_by: … }'],
  ['{ a: { path: i, attr: v/@k } }', 'takes a name, so "v/@k" finds nothing'],
  ['{ a: { path: i, attr: [k, ":tag_count"] } }', 'takes a name'],
  ['{ a: { in_parent: .., path: v } }', '"in_parent" of field "a" takes a name'],
  ['{ a: { fixed: 1, modifier: to_s } }', 'no effect beside "fixed"'],
  ['{ a: { path: a, array_presence: first_only } }', 'directly beside an "array_of"'],
])('%s loads with a warning', (fields, text) => {
  const warnings = [];
  schemaOf(fields, { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining(text)]);
});

test('the functions on texts count characters, also in a long text', () => {
  const schema = schemaOf(`{
    length: string-length(v), part: "substring(v, 2, 2)", swapped: "translate(v, '😀b', 'x')",
    tidy: normalize-space(w), whole: w }`);
  const gap = ' '.repeat(9000);
  expect(extract(schema, `<x><v>a😀bc</v><w> a${'<i/> '.repeat(9000)}b </w></x>`)).toEqual({
    length: 4,
    part: '😀b',
    swapped: 'axc',
    tidy: 'a b',
    whole: ` a${gap}b `,
  });
});
