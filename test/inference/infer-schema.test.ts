import { extract, parseSchema } from 'specimen-kit';
import { inferEntities, inferSchema } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { thrownBy } from '../support/thrown.ts';

const refuse = { onWarning: ({ message }) => expect.unreachable(message) };

function infer(samples, options = {}) {
  const warnings: string[] = [];
  const yaml = inferSchema(samples, {
    ...options,
    onWarning: ({ message }) => warnings.push(message),
  });
  const result = extract(parseSchema(yaml, refuse), [samples].flat()[0], { onWarning() {} });
  return { yaml, schema: parse(yaml), warnings, result };
}

describe('types', () => {
  const column = (cells: string[], header = 'v') =>
    `k;${header}\n${cells.map((cell) => `x;${cell}\n`).join('')}`;

  test.each([
    [
      ['1', '-20', ''],
      [1, -20, null],
    ],
    [
      ['1', '2.5'],
      [1, 2.5],
    ],
    [
      ['1.234,5', '1.000'],
      [1234.5, 1000],
    ],
    [['0,125'], [0.125]],
    [['TRUE'], [true]],
    [
      ['yes', 'No'],
      [true, false],
    ],
    [
      ['0', '1'],
      [0, 1],
    ],
    [['2024-02-29'], [new Date('2024-02-29')]],
    [
      ['03/04/2020', '24/05/2020'],
      [new Date('2020-04-03'), new Date('2020-05-24')],
    ],
    [['03.04.2020'], [new Date('2020-04-03')]],
  ])('%j is read as %j', (cells, values) => {
    expect(infer(column(cells)).result.map(({ v }) => v)).toEqual(values);
  });

  test.each([
    [['007', '12'], 'leading zeros'],
    [['1234567890123456'], 'too many digits'],
    [['0.12345678901234567891'], 'too many digits'],
    [['1', '2', 'n/a'], 'no number in 1 of 3'],
    [['1,234'], 'decimals or for thousands'],
    [['03/04/2020'], 'the day or the month'],
  ])('%j stays text, and the schema says why', (cells, reason) => {
    const { result, yaml } = infer(column(cells));
    expect(result.map(({ v }) => v)).toEqual(cells);
    expect(yaml).toMatch(new RegExp(`type: string # .*${reason}`));
  });

  test.each([
    ['1', 'x'],
    ['NO'],
    ['+4912345'],
    ['192.168.100.200'],
    ['12E3'],
    ['2023-02-29'],
    ['13/01/2020', '01/13/2020'],
    ['1.5', '2,5'],
  ])('%s stays text', (...cells) =>
    expect(infer(column(cells)).result.map(({ v }) => v)).toEqual(cells),
  );

  test('a name can show that digits are no quantity', () => {
    expect(infer(column(['2.10'], 'API version')).result).toEqual([
      { k: 'x', api_version: '2.10' },
    ]);
  });

  test('what the samples settle is written down for later files', () => {
    const { schema, result } = infer('a;b;c\n1,5;1.000;12/31/2020\n');
    expect(result[0]).toMatchObject({ a: 1.5, b: 1000 });
    expect(schema).toMatchObject({ decimal: ',', fields: [{}, {}, { strptime: '%m/%d/%Y' }] });
  });
});

describe('rows from XML', () => {
  const order = `<order xmlns="urn:shop" id="7">
    <buyer><address><city>Oslo</city><zone>N</zone></address></buyer>
    <seller><address><city>Bern</city></address></seller>
    <note>a</note><note>b</note>
    <line id="1"><qty>2</qty><price unit="kg">1.250</price><tag>x</tag><tag>y</tag></line>
    <line id="2"><qty/></line>
  </order>`;

  test('one list makes the rows, and the others are named', () => {
    const { result, warnings, yaml } = infer(order);
    const head = {
      order_id: 7,
      buyer_address_city: 'Oslo',
      buyer_address_zone: 'N',
      seller_address_city: 'Bern',
    };
    expect(result).toEqual([
      { ...head, line_id: 1, qty: 2, price: 1.25, price_unit: 'kg' },
      { ...head, line_id: 2, qty: null, price: null, price_unit: null },
    ]);
    expect(warnings).toEqual([
      'Left out /order/note: it repeats, and would multiply the rows of /order/line.',
      'Left out /order/line/tag: it repeats, and would multiply the rows of /order/line.',
    ]);
    for (const warning of warnings) expect(yaml).toContain(`# ${warning}`);
  });

  test.each(['note', '//note', '/order/note', '//note | //nothing'])(
    'the root %s chooses other rows',
    (root) => {
      expect(infer(order, { root }).result).toEqual([{ note: 'a' }, { note: 'b' }]);
      expect(infer(order, { root, as: 'tree' }).result).toEqual({ notes: ['a', 'b'] });
    },
  );

  test('lists nest where the inner one holds the data', () => {
    const { result } = infer('<a><day n="1"><rate>2</rate><rate>3</rate></day><day n="4"/></a>');
    expect(result).toEqual([
      { n: 1, rate: 2 },
      { n: 1, rate: 3 },
      { n: 4, rate: null },
    ]);
  });

  test('optional, repeated and types go by all samples', () => {
    const { schema } = infer([
      '<a><n>1</n><i>x</i></a>',
      '<a><n>1.5</n><o>y</o><i>x</i><i>z</i></a>',
    ]);
    expect(schema.fields).toEqual([
      { name: 'n', xpath: '/a/n', type: 'float' },
      { name: 'o', xpath: '/a/o', type: 'string', required: false },
      { node: 'i', xpath: '/a/i', children: [{ name: 'i', xpath: '.', type: 'string' }] },
    ]);
  });

  test("a plain schema is Eatr's, but for what Eatr could not extract with", () => {
    const xml = '<a k="1"><myID>1</myID><b><c>2</c><c>3</c><d/></b><e><f>4</f><f>5</f></e></a>';
    const { yaml, result } = infer(xml, { plain: true });
    expect(yaml).toContain(
      `---\nname: ''\nremove_namespaces: true\nfields:\n- name: my_id\n  xpath: "/a/myID"\n  type: string\n  required: false\n`,
    );
    const head = { my_id: '1', b_c: '2', b_c_2: '3', b_d: '' };
    expect(result).toEqual([
      { ...head, e_f: '4' },
      { ...head, e_f: '5' },
    ]);
  });
});

describe('trees', () => {
  test('mirror the document', () => {
    const xml = `<order paid="false" on="2024-03-31"><items><item sku="01"><price unit="kg">1.5</price></item></items>
      <tag>1</tag><tag>2</tag><p>a <b>b</b></p></order>`;
    expect(infer(xml, { as: 'tree' }).result).toEqual({
      order: {
        paid: false,
        on: '2024-03-31',
        items: [{ sku: '01', price: { value: 1.5, unit: 'kg' } }],
        tags: [1, 2],
        p: { text: 'a b', b: 'b' },
      },
    });
  });

  test("keep clear of the language's own keys", () => {
    const xml = '<a><within>w</within><fixed>f</fixed><link>l</link><b><path>p</path></b></a>';
    expect(infer(xml, { as: 'tree' }).result).toEqual({
      a: { within_value: 'w', fixed_value: 'f', link: 'l', b: { path_value: 'p' } },
    });
  });
});

describe('rows from CSV', () => {
  test('odd headers give distinct names, and unreadable columns are named', () => {
    const { result, warnings } = infer(
      'Net %,__proto__,Größe (kg),größe kg,no,no,\na,b,c,d,e,f,g\n',
    );
    expect(result).toEqual([
      { net_percent: 'a', proto: 'b', größe_kg: 'c', größe_kg_2: 'd', no: 'e' },
    ]);
    expect(warnings).toEqual([
      'Left out column 6: an earlier column has its header, "no".',
      'Left out column 7: it has no header.',
    ]);
  });

  test('samples are merged by header', () => {
    expect(infer(['Id,Name\n1,a\n', 'Extra;ID\nx;2\n']).schema.fields).toEqual([
      { name: 'id', csv_header: 'Id', type: 'integer' },
      { name: 'name', csv_header: 'Name', type: 'string', required: false },
      { name: 'extra', csv_header: 'Extra', type: 'string', required: false },
    ]);
  });

  test('a header that looks like data is pointed out', () => {
    expect(infer('a,1.5\nb,2.5\n').warnings).toEqual([expect.stringContaining('looks like data')]);
  });
});

test.each([
  [[], {}, 'invalid-option', 'at least one sample'],
  [7, {}, 'invalid-option', 'found 7'],
  ['order.xml', {}, 'malformed-csv', 'not XML or JSON'],
  ['<a>', {}, 'malformed-xml', 'still open'],
  ['a,b\n1,2\n3,4\n5,6\n7,8,9\n', {}, 'malformed-csv', '3 cells'],
  [['<a/>', '<b/>'], {}, 'conflict', '<b> beside <a>'],
  [['<a/>', 'a\n1'], {}, 'invalid-option', 'mix XML and CSV'],
  ['{}', {}, 'invalid-option', 'infer entities'],
  ['a\n1', { as: 'tree' }, 'invalid-option', 'Tree schemas read XML'],
  ['a\n1', { root: '/a' }, 'invalid-option', 'for XML'],
  ['<a/>', { as: 'trees' }, 'invalid-option', 'one of "rows", "tree"'],
  ['<a/>', { roots: '/a' }, 'invalid-option', 'Did you mean "root"'],
  ['<a/>', { name: 7 }, 'invalid-option', 'must be text'],
  ['<a/>', { as: 'tree', plain: true }, 'invalid-option', 'plain schema'],
  ['<a><item/></a>', { root: '/a/itme' }, 'missing-value', 'Did you mean "item"'],
  ['<a b="1"/>', { root: '/a/@b' }, 'invalid-option', 'must select elements'],
  ['<a/>', { limits: { size: 2 } }, 'limit-exceeded', '"size"'],
])('refuses %j with %j', (samples, options, code, message) => {
  expect(thrownBy(() => inferSchema(samples, options))).toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test('refuses samples that would make endless fields', () => {
  const names = Array.from({ length: 10_001 }, (_, index) => `k${index}`);
  const xml = `<a>${names.map((name) => `<${name}/>`).join('')}</a>`;
  const attempts = [
    () => inferSchema(xml),
    () => inferSchema(xml, { plain: true }),
    () => inferSchema(`${names}\n${names.map(() => 1)}`),
    () => inferEntities(JSON.stringify(Object.fromEntries(names.map((name) => [name, 1])))),
  ];
  for (const attempt of attempts) expect(thrownBy(attempt).code).toBe('limit-exceeded');
});
