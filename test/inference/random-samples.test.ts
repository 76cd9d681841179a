import * as fc from 'fast-check';
import { extract, fromXml, parseEntities, parseSchema, validate } from 'specimen-kit';
import { inferEntities, inferSchema } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import { escapeAttribute, escapeText } from '../../src/xml/escape.ts';

const RUNS = { seed: 4, numRuns: 60 };
const quiet = { onWarning() {} };
const refuse = { onWarning: ({ message }) => expect.unreachable(message) };

// Names that clash with each other, with the languages' keys and with built-in types.
const NAMES =
  'id ID item items Item path link within fixed value text div or no Date shipTo ship-to ship_to a.b _ __proto__ constructor größe 名前'.split(
    ' ',
  );

/** A value as it is written, with what it may be read as if not as that text. */
const planted = fc.oneof(
  fc.integer().map((n) => ({ text: `${n}`, typed: n })),
  fc.integer({ min: 1 }).map((n) => ({ text: (n / 100).toFixed(2), typed: n / 100 })),
  fc.boolean().map((b) => ({ text: `${b}`, typed: b })),
  fc.nat().map((n) => ({ text: `0${n}` })),
  fc.nat().map((n) => ({ text: `9007199254740993${n}` })),
  fc.string().map((text) => ({ text: `x${text}x` })),
);

function elements(name: string, depth: number) {
  const members = (make) =>
    fc
      .uniqueArray(fc.constantFrom(...NAMES), { maxLength: 3 })
      .chain((names) => fc.tuple(...names.sort().map(make)));
  const attributes = members((key) => planted.map((value) => ({ key, value })));
  const leaf = fc.record({
    name: fc.constant(name),
    attributes,
    value: planted,
    children: fc.constant([]),
  });
  if (depth === 0) return leaf;
  const children = members((child) =>
    fc.array(elements(child, depth - 1), { minLength: 1, maxLength: 2 }),
  );
  const branch = fc.record({
    name: fc.constant(name),
    attributes,
    children: children.map((all) => all.flat()),
  });
  // A name is a leaf everywhere or nowhere, so that no text stands beside elements.
  return name.length % 3 === 1 ? branch : leaf;
}

const documents = fc.array(elements('root', 3), { minLength: 1, maxLength: 3 });

function write({ name, attributes, value, children }) {
  const pairs = attributes.map(({ key, value }) => ` ${key}="${escapeAttribute(value.text)}"`);
  return `<${name}${pairs.join('')}>${escapeText(value?.text ?? '')}${children.map(write).join('')}</${name}>`;
}

/** The planted values, but for those at the paths that are left out. */
function valuesIn({ name, attributes, value, children }, leftOut = [], above = '') {
  const path = `${above}/${name}`;
  if (leftOut.includes(path)) return [];
  const inner = children.flatMap((child) => valuesIn(child, leftOut, path));
  return [...attributes.map((attribute) => attribute.value), ...(value ? [value] : []), ...inner];
}

const leavesOf = (value) =>
  typeof value === 'object'
    ? Object.values(value ?? {}).flatMap(leavesOf)
    : value === ''
      ? []
      : [value];

function expectValues(result, values) {
  const leaves = leavesOf(result);
  const isRead = (leaf, { text, typed }) => leaf === text || leaf === typed;
  expect(values.filter((value) => !leaves.some((leaf) => isRead(leaf, value)))).toEqual([]);
  expect(leaves.filter((leaf) => !values.some((value) => isRead(leaf, value)))).toEqual([]);
  return leaves;
}

const holds = (arbitrary, law) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void law(value)),
    RUNS,
  );

test('a tree schema extracts each planted value once', () =>
  holds(documents, (roots) => {
    const schema = parseSchema(inferSchema(roots.map(write), { ...refuse, as: 'tree' }), refuse);
    for (const root of roots) {
      const values = valuesIn(root);
      expect(expectValues(extract(schema, write(root), refuse), values)).toHaveLength(
        values.length,
      );
    }
  }));

test('a row schema extracts every planted value that it does not say it leaves out', () =>
  holds(documents, (roots) => {
    const leftOut = [];
    const yaml = inferSchema(roots.map(write), { onWarning: ({ field }) => leftOut.push(field) });
    const schema = parseSchema(yaml, refuse);
    for (const root of roots)
      expectValues(extract(schema, write(root), quiet), valuesIn(root, leftOut));
  }));

test('entities accept their XML samples, with each planted value', () =>
  holds(documents, (roots) => {
    const files = inferEntities(roots.map(write), refuse);
    const entity = parseEntities(...Object.values(files), refuse).get('Root');
    for (const root of roots) {
      const values = valuesIn(root);
      expect(expectValues(fromXml(entity, write(root)), values)).toHaveLength(values.length);
    }
  }));

test('a row schema extracts the cells of its CSV sample', () => {
  const headers = fc.uniqueArray(fc.constantFrom(...NAMES), { minLength: 2, maxLength: 5 });
  const tables = headers.chain((names) =>
    fc.record({
      names: fc.constant(names),
      rows: fc.array(fc.tuple(...names.map(() => planted)), { minLength: 1, maxLength: 3 }),
      delimiter: fc.constantFrom(',', ';', '\t'),
    }),
  );
  return holds(tables, ({ names, rows, delimiter }) => {
    const cells = rows.map((row) => row.map(({ text }) => `"${text.replaceAll('"', '""')}"`));
    const csv = [names, ...cells].map((line) => line.join(delimiter)).join('\r\n');
    const found = extract(parseSchema(inferSchema(csv, refuse), refuse), csv, refuse);
    expect(found.map(Object.values)).toEqual(
      rows.map((row) => row.map(({ text, typed = text }) => expect.toBeOneOf([text, typed]))),
    );
  });
});

test('entities accept any JSON objects, unless something is said to be left out', () => {
  const key = fc.oneof(fc.constantFrom(...NAMES), fc.string({ unit: 'binary', maxLength: 4 }));
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, tie('value'), { maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(fc.integer()),
      tie('object'),
    ),
  }));
  return holds(fc.array(object, { minLength: 1, maxLength: 2 }), (objects) => {
    let complete = true;
    const texts = objects.map((one) => JSON.stringify(one));
    const files = inferEntities(texts, { onWarning: () => (complete = false) });
    const entity = parseEntities(...Object.values(files), refuse).get('Message');
    expect(texts.every((text) => validate(entity, JSON.parse(text)).valid)).toBe(complete);
  });
});
