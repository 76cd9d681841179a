// Random schemas, each with a result for it. Neither is worked out with the kit's own code.
import * as fc from 'fast-check';

const word = fc.stringMatching(/^[a-z]{1,6}$/);
const text = fc
  .tuple(word, fc.constantFrom('', ' & ', '<b>', ']]>', '"', '😀', '\n'), word)
  .map((parts) => parts.join(''));
const cents = fc.integer({ min: -99_999, max: 99_999 }).map((count) => count / 100);
const day = fc.integer({ min: 0, max: 20_000 }).map((count) => new Date(count * 86_400_000));

export const MAPPERS = {
  state: { default: 'unknown', options: { open: ['O', '1'], closed: 'C' } },
};

const FORMATS = [
  [{}, text],
  [{ modifier: 'to_i' }, fc.integer()],
  [{ modifier: [{ name: 'tr', params: [',', '.'] }, 'to_f'] }, cents],
  [{ modifier: ['to_i', { name: '*', params: [5] }] }, fc.nat(99).map((count) => count * 5)],
  [{ modifier: 'upcase' }, word.map((letters) => letters.toUpperCase())],
  [{ modifier: { name: 'delete_prefix', params: ['ID-'] } }, word],
  [{ modifier: { name: 'split', params: [';'] } }, fc.array(word, { minLength: 1, maxLength: 3 })],
  [{ modifier: [{ name: 'split', params: ['/'] }, 'last'] }, word],
  [{ modifier: { name: 'strptime', params: ['%d.%m.%Y'] } }, day],
  [{ mapper: 'state' }, fc.constantFrom('open', 'closed', 'unknown')],
];

const PREDICATES = [
  '',
  '',
  '',
  '[@k="1"]',
  '[kind!="x"]',
  '[@n>5 and @n<7]',
  '[not(@hidden)]',
  '[contains(@k, "ab")]',
  '[starts-with(code/text(), "Z")]',
  '[flag or @n<=0]',
  '[string-length(@k)=3]',
];

/** A path to an element whose name is `id`. Names are never shared, but a prefix may be. */
const pathTo = (id, predicates = PREDICATES) =>
  fc
    .tuple(
      fc.constantFrom('', '', 'shared/', 'shared/inner/', `.//`, `w${id}/*/`, `p${id}[2]/`),
      fc.constantFrom(...predicates),
    )
    .map(([prefix, predicate]) => `${prefix}${id}${predicate}`);

const oneOf = (make) => (id, depth) => fc.constantFrom(...make).chain((kind) => kind(id, depth));

// The text of a child would be part of the element's own, so that is tested by attributes only.
const ON_ATTRIBUTES = PREDICATES.filter((predicate) => !/kind|code|flag/.test(predicate));

const leaf = (id) =>
  fc
    .tuple(pathTo(id, ON_ATTRIBUTES), pathTo(id), fc.constantFrom(...FORMATS), fc.boolean())
    .map(([ofText, ofAttr, [format, values], attr]) => ({
      rule: { ...format, ...(attr ? { path: ofAttr, attr: 'v' } : { path: ofText }) },
      values,
    }));

const joined = (id) =>
  fc.constant({
    rule: { path: [`${id}/a`, `${id}/b`], modifier: { name: 'join', params: [' '] } },
    values: fc.tuple(word, word).map((parts) => parts.join(' ')),
  });

const linked = (id) =>
  fc.constant({
    rule: { path: `/doc/table${id}/entry[@ref=<link>]/value`, link: `key${id}` },
    values: text,
  });

const within = (id, depth) =>
  fc
    .tuple(pathTo(id), block(id, depth - 1))
    .map(([path, { rule, values }]) => ({ rule: { within: path, ...rule }, values }));

const escaped = (id) =>
  fc.constant({
    rule: { unescape: id, inside: `${id}/r${id}/v` },
    values: fc.record({ inside: text }, { noNullPrototype: true }),
  });

const array = (id, depth) =>
  fc
    .tuple(
      pathTo(id),
      block(id, depth - 1),
      fc.constantFrom('plain', 'levels', 'unique', 'filtered', 'parent'),
    )
    .map(([path, { rule, values }, form]) => {
      const [more, extra] = {
        plain: [{ array_of: path }, fc.constant({})],
        levels: [{ array_of: [`outer${id}`, path] }, fc.constant({})],
        unique: [{ array_of: { path, uniq_by: '@key' } }, fc.constant({})],
        filtered: [
          { array_of: path, size: { attr: 'size', modifier: 'to_i' }, keep_if: 'size > 5' },
          fc.record({ size: fc.integer({ min: 6, max: 99 }) }),
        ],
        parent: [
          { array_of: `outer${id}/${path}`, up: { in_parent: `outer${id}`, attr: 'up' } },
          fc.record({ up: fc.constantFrom('a', 'b') }),
        ],
      }[form];
      const item = fc.tuple(values, extra).map(([own, added]) => ({ ...own, ...added }));
      // Items of one outer element are neighbours in the result.
      const items = fc
        .array(item, { minLength: 1, maxLength: 3 })
        .map((all) => all.toSorted((a, b) => (a.up ?? '').localeCompare(b.up ?? '')));
      return { rule: { ...rule, ...more }, values: items };
    });

function block(id, depth) {
  const field = oneOf(
    depth > 0
      ? [leaf, joined, linked, within, escaped, array, array]
      : [leaf, leaf, leaf, joined, linked],
  );
  return fc
    .integer({ min: 1, max: 3 })
    .chain((count) =>
      fc.tuple(...Array.from({ length: count }, (_, index) => field(`${id}_${index}`, depth))),
    )
    .map((fields) => ({
      rule: Object.fromEntries(fields.map(({ rule }, index) => [`f${index}`, rule])),
      values: fc.record(
        Object.fromEntries(fields.map(({ values }, index) => [`f${index}`, values])),
        { noNullPrototype: true },
      ),
    }));
}

/** A tree schema under the root `doc`, and a whole result that it can give. */
export const treeCases = block('e', 2).chain(({ rule, values }) =>
  values.map((result) => ({
    source: { mappers: MAPPERS, schemas: { doc: { within: '/doc', ...rule } } },
    result: { doc: result },
  })),
);

const COLUMNS = [
  [{}, text],
  [{ max_length: 6 }, word],
  [{ type: 'integer' }, fc.integer()],
  [{ type: 'float' }, fc.integer({ min: -99_999, max: 99_999 }).map((count) => count / 1000)],
  [{ type: 'boolean' }, fc.boolean()],
  [{ type: 'timestamp' }, day],
  [{ type: 'timestamp', strptime: '%d %b %Y' }, day],
  [{ type: 'integer', required: false }, fc.option(fc.nat())],
];

/** A row schema, for XML or CSV, and all the rows that it can give. */
export const rowCases = fc
  .tuple(
    fc.array(
      fc.tuple(
        fc.constantFrom(...COLUMNS),
        fc.constantFrom('./', './@', './p:', './part[@k="1"]/', 'x/y/'),
      ),
      { minLength: 1, maxLength: 4 },
    ),
    fc.constantFrom('xml', ',', ';'),
  )
  .chain(([columns, format]) => {
    const fields = [[[{}, word], './@'], ...columns].map(([[settings], prefix], index) => ({
      name: `c${index}`,
      ...settings,
      ...(format === 'xml' ? { xpath: `${prefix}c${index}` } : { csv_header: `Column ${index}` }),
    }));
    const source =
      format === 'xml'
        ? {
            name: 'rows',
            namespaces: { p: 'urn:p' },
            fields: [{ node: 'rows', xpath: '/list/row', children: fields }],
          }
        : { name: 'rows', delimiter: format, ...(format === ';' && { decimal: ',' }), fields };
    const row = fc.record(
      Object.fromEntries(
        [word, ...columns.map(([[, values]]) => values)].map((values, index) => [
          `c${index}`,
          values,
        ]),
      ),
      { noNullPrototype: true },
    );
    return fc.array(row, { minLength: 1, maxLength: 4 }).map((result) => ({ source, result }));
  });
