import { Readable } from 'node:stream';
import * as fc from 'fast-check';
import { extract, extractStream, parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';
import { randomXml } from '../xml/random-xml.ts';

async function collect(schema, input, options) {
  const items = [];
  for await (const item of extractStream(schema, input, options)) items.push(item);
  return items;
}

const cut = (text, size) => text.match(new RegExp(`[^]{1,${size}}`, 'g'));
const pick = (words) => fc.constantFrom(...words.split(' '));
const tree = parseSchema('schemas: { all: { array_of: i, v: v } }');
const many = `<r><h>H</h>${'<i><v>1</v></i>\n'.repeat(2000)}</r>`;
const tight = { limits: { size: 500, nodes: 20 } };

test.each([
  ['a Node stream', (chunks) => Readable.from(chunks)],
  ['a web stream', (chunks) => Readable.toWeb(Readable.from(chunks))],
  ['an array', (chunks) => chunks],
])('reads %s, cut inside a character', async (_, wrap) => {
  const bytes = [...Buffer.from('<r><i><v>é😀</v></i></r>')].map((byte) => Buffer.of(byte));
  expect(await collect(tree, wrap(bytes))).toEqual([{ v: 'é😀' }]);
});

test('a whole document is one chunk, but a file name is none', async () => {
  const { buffer } = new TextEncoder().encode('<i><v>1</v></i>');
  expect(await collect(tree, buffer)).toEqual([{ v: '1' }]);
  await expect(collect(tree, 'items.xml')).rejects.toThrow('as createReadStream gives it');
});

test('an item comes out before the next is read, and leaving closes the source', async () => {
  const events = [];
  async function* source() {
    try {
      yield '<r><i><v>1</v></i>';
      events.push('read on');
    } finally {
      events.push('closed');
    }
  }
  for await (const item of extractStream(tree, source())) {
    events.push(item);
    break;
  }
  expect(events).toEqual([{ v: '1' }, 'closed']);
});

test('the items before a fault come out, and the fault has its line', async () => {
  const items = [];
  const run = async () => {
    for await (const item of extractStream(tree, cut(many.replace('</r>', '<i></r>'), 700)))
      items.push(item);
  };
  await expect(run()).rejects.toMatchObject({ code: 'malformed-xml', line: 2001, column: 4 });
  expect(items).toHaveLength(2000);
});

const rowsWith = (header) =>
  parseSchema(
    `fields: [{ name: h, xpath: "${header}", required: false }, { node: i, xpath: //i, children: [{ name: v, xpath: v }] }]`,
  );

test('the limits bound one record, not the stream', async () => {
  expect(await collect(tree, cut(many, 100), tight)).toHaveLength(2000);
  expect((await collect(rowsWith('/r/h'), cut(many, 100), tight)).at(-1)).toEqual({
    h: 'H',
    v: '1',
  });
  const long = cut(`<r><i><v>${'x'.repeat(9000)}</v></i></r>`, 100);
  await expect(collect(tree, long, tight)).rejects.toThrow('"size" limit');
});

test('records wait for a field that comes after them, and a limit says so', async () => {
  const footed = cut(many.replace('</r>', '<f>F</f></r>'), 100);
  expect((await collect(rowsWith('/r/f'), footed))[0]).toEqual({ h: 'F', v: '1' });
  await expect(collect(rowsWith('/r/f'), footed, tight)).rejects.toThrow(
    'field "h" is not found before the <i> elements',
  );
});

test.each([
  ['schemas: { a: a, b: { array_of: i } }', 'only a single "array_of"'],
  ['schemas: { b: { array_of: "i[last()]" } }', 'picks them by position'],
  ['schemas: { b: { array_of: i, h: ../h } }', '"../h" looks outside the <i>'],
  ['fields: [{ name: a, xpath: //a }]', 'no "node" that repeats'],
  [
    'fields: [{ name: n, xpath: count(//i) }, { node: i, xpath: //i, children: [{ name: v, xpath: v }] }]',
    'needs the whole document',
  ],
])('%s says why it cannot stream', async (schema, reason) => {
  await expect(collect(parseSchema(schema), [many])).rejects.toMatchObject({
    code: 'unsupported',
    line: 1,
    message: expect.stringContaining(reason),
  });
});

const record = pick(
  '//a //b //a/b /*/c //a//c //b[@k] //a[b] //*[@k=1]/b //a[c]/b //b[1] //c[../@m] //a[..=1]',
);
const inner = pick(
  '. @k b * .//c ../@k ../b b/.. b/../.. ancestor::a/@m name(..) string(..) b/following-sibling::c following-sibling::* count(.//*) //b text() (b|../@m)[1]',
);
const outer = pick(
  '/*/@k //b //c/@m //a[c] /*/*[2] //a[b]/@k //*[not(c)]/b /* //b/text() //c[last()]',
);
const randomSchema = fc.oneof(
  fc
    .tuple(record, inner, inner, fc.option(pick('@k .'), { nil: undefined }))
    .map(([path, x, y, key]) => ({
      schemas: {
        all: { array_of: { path, uniq_by: key }, x, y: { path: y, array_presence: 'first_only' } },
      },
    })),
  fc.tuple(record, inner, outer).map(([xpath, x, h]) => ({
    fields: [
      { name: 'h', xpath: h, required: false },
      { node: 'n', xpath, children: [{ name: 'x', xpath: x, required: false }] },
    ],
  })),
);

test('whatever streams gives what the whole document gives', async () => {
  let streamed = 0;
  const agrees = async (source, xml, size) => {
    const schema = parseSchema(source);
    // With `explain`, the document is not cut into records.
    const whole = extract(schema, xml, { explain: () => {} });
    expect(extract(schema, xml)).toEqual(whole);
    const items = await collect(schema, cut(xml, size)).catch((error) => error);
    if (items.code === 'unsupported') return;
    streamed++;
    expect(items).toEqual(Array.isArray(whole) ? whole : (whole.all ?? []));
  };
  await fc.assert(
    fc.asyncProperty(randomSchema, randomXml, fc.integer({ min: 1, max: 60 }), agrees),
    { numRuns: 600, seed: 7 },
  );
  expect(streamed).toBeGreaterThan(100);
});
