import { DOMParser } from '@xmldom/xmldom';
import { extract, parseSchema } from 'specimen-kit';
import { sampleDocument } from 'specimen-kit/fixtures';
import { describe, expect, it } from 'vitest';
import xpath from 'xpath';
import { thrownBy } from '../support/thrown.ts';

function sample(source, options = {}, schemaOptions = {}) {
  const warnings = [];
  const made = sampleDocument(parseSchema(source, schemaOptions), {
    onWarning: ({ message }) => warnings.push(message),
    ...options,
  });
  const select = (path) =>
    xpath.select(path, new DOMParser().parseFromString(made.document, 'text/xml'));
  return {
    ...made,
    bytes: made.bytes,
    warnings,
    select,
    flat: made.document.replace(/<\?.*\?>|\n */g, ''),
  };
}

describe('the document for given values', () => {
  it.each([
    [
      '{ a: x/p/a, b: x/p/b, c: { path: x/p, attr: c } }',
      { a: '1', b: '2', c: '3' },
      '<x><p c="3"><a>1</a><b>2</b></p></x>',
    ],
    [
      `{ a: "x/t[k='1']/v", b: "x/t[k='2']/v" }`,
      { a: 'p', b: 'q' },
      '<x><t><k>1</k><v>p</v></t><t><k>2</k><v>q</v></t></x>',
    ],
    [`{ a: "x/t[k!='1']" }`, { a: 'p' }, '<x><t><k>p</k></t></x>'],
    ['{ a: "x/t[last()]", b: "x/t[1]" }', { a: 'p', b: 'p' }, '<x><t>p</t></x>'],
    [
      '{ all: x/t, one: { path: x/t, modifier: first } }',
      { all: ['p', 'q'], one: 'p' },
      '<x><t>p</t><t>q</t></x>',
    ],
    [
      '{ rate: { path: "x/rates/<link>", link: x/currency } }',
      { rate: '2' },
      '<x><rates><key1001>2</key1001></rates><currency>key1001</currency></x>',
    ],
    ['{ a: "x/t[3]" }', { a: 'p' }, '<x><t/><t/><t>p</t></x>'],
    [`{ a: "/x/*[local-name()='Body']/v" }`, { a: 'p' }, '<x><Body><v>p</v></Body></x>'],
    ['{ a: "x/t[count(u) = 2]/v" }', { a: 'p' }, '<x><t><u/><u/><v>p</v></t></x>'],
    ['{ a: "x/t/following-sibling::u[1]" }', { a: 'p' }, '<x><t/><u>p</u></x>'],
    ['{ n: "count(/x/t)" }', { n: 2 }, '<x><t/><t/></x>'],
    ['{ tags: x/tag }', { tags: ['p', 'q'] }, '<x><tag>p</tag><tag>q</tag></x>'],
    ['{ a: x/a, b: x/b }', { a: null, b: 'q' }, '<x><b>q</b></x>'],
    [
      '{ all: [x/a, { array_of: x/t, v: v }] }',
      { all: ['p', { v: '1' }, { v: '2' }] },
      '<x><a>p</a><t><v>1</v></t><t><v>2</v></t></x>',
    ],
    [
      '{ r: { unescape: x/body, v: x/body/r/v } }',
      { r: { v: 'a&b' } },
      '<x><body>&lt;r&gt;&lt;v&gt;a&amp;amp;b&lt;/v&gt;&lt;/r&gt;</body></x>',
    ],
    [
      '{ p: x/p, link: { path: x/p/a, attr: href } }',
      { p: 'see', link: 'u' },
      '<x><p><a href="u">see</a></p></x>',
    ],
    [
      '{ at: { path: [x/d, x/t], modifier: [{ name: join, params: [" "] }, to_datetime] } }',
      { at: '2024-02-29T10:00:00Z' },
      '<x><d>2024-02-29</d><t>10:00:00Z</t></x>',
    ],
    [
      '{ seats: { array_of: seat, car: { in_parent: car, attr: no } } }',
      { seats: [{ car: '1' }] },
      '<car no="1"><seat/></car>',
    ],
    [
      '{ trips: { array_of: x/trip, id: id, bed: { path: "../berth[ref=<link>]/kind", link: id } } }',
      {
        trips: [
          { id: '7', bed: 'bunk' },
          { id: '8', bed: 'suite' },
        ],
      },
      '<x><trip><id>7</id></trip><trip><id>8</id></trip><berth><ref>7</ref><kind>bunk</kind></berth><berth><ref>8</ref><kind>suite</kind></berth></x>',
    ],
  ])('of %s', (schemas, values, xml) => {
    expect(sample(`schemas: ${schemas}`, { values })).toMatchObject({ flat: xml, warnings: [] });
  });

  it('has the rest made up around them', () => {
    const { expected } = sample(
      'schemas: { people: { array_of: x/person, name: name, email: email } }',
      { values: { people: [{ name: 'Ann' }] } },
    );
    expect(expected).toEqual({ people: [{ name: 'Ann', email: expect.stringContaining('@') }] });
  });

  it('nests and multiplies rows as their nodes do', () => {
    const source = `
      name: lines
      fields:
        - { node: orders, xpath: /x/o, children: [{ name: id, xpath: ./@id }, { node: lines, xpath: ./l, children: [{ name: sku, xpath: . }] }] }
        - { node: days, xpath: /x/d, children: [{ name: day, xpath: . }] }`;
    const values = [
      ['1', 'a'],
      ['1', 'b'],
      ['2', null],
    ].flatMap(([id, sku]) => ['mon', 'tue'].map((day) => ({ id, sku, day })));
    expect(sample(source, { values }).flat).toBe(
      '<x><o id="1"><l>a</l><l>b</l></o><o id="2"/><d>mon</d><d>tue</d></x>',
    );
  });

  it.each([
    [
      'schemas: { a: { path: a, modifier: upcase } }',
      { a: 'low' },
      'no text gives "low" for field "a", through "upcase"',
    ],
    [
      '{ mappers: { m: { default: x, options: { y: Y } } }, schemas: { a: { path: a, mapper: m } } }',
      { a: 'z' },
      'the mapper "m"',
    ],
    ['schemas: { a: { path: a, modifier: to_i } }', { a: 1.5 }, 'no text gives 1.5'],
    [
      'schemas: { a: /x/@v, b: /x/@v }',
      { a: '1', b: '2' },
      'field "b" reads a part of the document that another value',
    ],
    ['schemas: { a: { fixed: EUR } }', { a: 'USD' }, '"a" would be "EUR", not "USD"'],
    ['schemas: { t: { array_of: t, n: n, keep_if: "n > 5" } }', { t: [{ n: '1' }] }, '"keep_if"'],
    ['schemas: { total: total }', { totl: '1' }, 'Did you mean "total"?'],
    [
      '{ name: r, fields: [{ name: code, xpath: //c, length: 2 }] }',
      [{ code: 'abc' }],
      'a length of 2',
    ],
    ['{ name: r, fields: [{ name: code, xpath: //c }] }', [{ code: null }], 'is required'],
    [
      '{ name: r, encoding: windows-1250, fields: [{ name: a, csv_header: a }] }',
      [{ a: '中' }],
      'would be "?"',
    ],
  ])('is refused where %s cannot give %j', (source, values, reason) => {
    expect(thrownBy(() => sample(source, { values })).message).toContain(reason);
  });
});

describe('a made-up document', () => {
  it('is pinned by its seed', () => {
    const source =
      'schemas: { order: { within: order, id: { attr: id }, email: email, total: { path: total, modifier: to_f } } }';
    expect(sample(source, { seed: 7 }).flat).toMatchInlineSnapshot(
      `"<order id="ORD-1642074"><email>gsporer@example.com</email><total>553.67</total></order>"`,
    );
    expect(sample(source, { seed: 8 }).flat).not.toBe(sample(source, { seed: 7 }).flat);
  });

  it.each([
    ['a duplicate for uniq_by', '{ array_of: { path: x/t, uniq_by: id }, id: id }'],
    [
      'an item that keep_if drops',
      `{ array_of: x/t, id: id, kind: k, keep_if: "'kind' == 'card'" }`,
    ],
    ['an item that fails the predicate', '{ array_of: "x/t[@n > 5]", id: id }'],
  ])('has %s', (_, rule) => {
    const { expected, select } = sample(`schemas: { items: ${rule} }`);
    expect(expected.items.length).toBeGreaterThan(1);
    expect(select('count(/x/t)')).toBe(expected.items.length + 1);
  });

  it.each([
    'schemas: { a: "x/t[last()]/v", b: "x/t[2]/w" }',
    `schemas: { next: "x/t[v='a']/following-sibling::t[1]/v" }`,
    'schemas: { items: { array_of: item, up: ../../z } }',
    `schemas: { a: { array_of: x/t, k: k, keep_if: "k == 'a'" }, b: { array_of: x/t, k: k, keep_if: "k == 'b'" } }`,
    '{ name: r, fields: [{ name: a, csv_header: "*" }] }',
    '{ name: r, fields: [{ node: n, xpath: //item, children: [{ name: up, xpath: ../../z }] }] }',
    '{ name: r, fields: [{ name: a, value: 1 }] }',
  ])('leaves no field of %s empty', (source) => {
    expect(sample(source).warnings).toEqual([]);
  });

  it('has text for a modifier that measures it', () => {
    expect(sample('schemas: { n: { path: x/name, modifier: size } }').expected.n).toBeGreaterThan(
      0,
    );
  });

  it('suits its modifiers', () => {
    const { select } = sample(`schemas:
      price: { path: x/price, modifier: [{ name: tr, params: [",", "."] }, to_f] }
      codes: { path: x/codes, modifier: [{ name: split, params: ["|"] }, to_i] }
      sum: { path: x/n, modifier: [to_i, sum] }`);
    expect([select('string(//price)'), select('string(//codes)'), select('count(//n)')]).toEqual([
      expect.stringMatching(/^\d+,\d+$/),
      expect.stringMatching(/^\d+\|\d+\|\d+$/),
      3,
    ]);
  });

  it('takes its root and namespaces from the options', () => {
    const options = { root: 'feed', namespaces: { '': 'urn:feed' }, values: { a: '1', b: '2' } };
    expect(sample('schemas: { a: a, b: b }', options).flat).toBe(
      '<feed xmlns="urn:feed"><a>1</a><b>2</b></feed>',
    );
    const rows =
      '{ name: r, namespaces: { p: "urn:p" }, fields: [{ name: a, xpath: "/xmlns:x/p:y/q:z/a" }] }';
    expect(sample(rows, { namespaces: { '': 'urn:x' }, values: [{ a: '1' }] }).flat).toBe(
      '<x xmlns:p="urn:p" xmlns:q="urn:example:q" xmlns="urn:x"><p:y><q:z><a xmlns="">1</a></q:z></p:y></x>',
    );
  });

  it("is CSV in the schema's delimiter and encoding", () => {
    const source =
      '{ name: r, encoding: windows-1250, delimiter: ";", decimal: ",", fields: [{ name: sum, csv_header: Částka, type: float }, { name: to, csv_header: Komu }] }';
    const { document, bytes, expected } = sample(source, { values: [{ sum: 1.5, to: '=Ž' }] });
    expect(document).toBe('Částka;Komu\n"1,5";=Ž\n');
    expect([bytes[0], bytes.length]).toEqual([0xc8, document.length]);
    expect(extract(parseSchema(source), bytes)).toEqual(expected);
  });

  it('names a path that cannot be run backwards, with the option that supplies it', () => {
    const source = 'schemas: { a: x/a, b: "x/a/following::b" }';
    expect(sample(source).warnings).toEqual([
      expect.stringMatching(/"b" stays empty.*following::b.*paths: \{ "b"/),
    ]);
    expect(sample(source, { paths: { b: 'x/b' } })).toMatchObject({
      expected: { b: expect.any(String) },
      warnings: [],
    });
  });

  it('takes the text for a custom modifier from a generator', () => {
    const modifiers = { cents: (text) => text.match(/^R\$ (\d+)$/)?.[1] };
    const source = 'schemas: { note: { path: x/note, modifier: cents } }';
    expect(sample(source, {}, { modifiers }).warnings).toEqual([
      expect.stringContaining('generators: { "note"'),
    ]);
    const generators = { note: (faker) => `R$ ${faker.number.int(99)}` };
    expect(sample(source, { generators }, { modifiers })).toMatchObject({
      expected: { note: expect.stringMatching(/^\d+$/) },
      warnings: [],
    });
    expect(() => sample(source, { generators: { nose: generators.note } }, { modifiers })).toThrow(
      'Did you mean "note"?',
    );
  });
});
