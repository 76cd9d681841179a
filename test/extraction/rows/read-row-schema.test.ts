import { extract, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';

const withField = (settings) => `fields:\n  - { name: a, xpath: //a }\n  - { ${settings} }`;

it('resolves a schema into data, with own fields before those of nodes', () => {
  const schema = parseSchema(`
name: stop
fields:
  - node: calls
    xpath: //call
    children: [{ name: at, xpath: ., type: Timestamp, strptime: "%H:%M" }]
  - { name: id, type: integer, has_many: [calls.stop_id], belongs_to_one: rail.lines.id }
`);
  expect(schema).toMatchObject({
    tableName: 'stop',
    format: 'xml',
    fields: [
      {
        name: 'id',
        index: 0,
        place: { line: 7 },
        hasMany: [{ table: 'calls', column: 'stop_id' }],
        belongsToOne: [{ table: 'rail.lines', column: 'id' }],
      },
      { name: 'at', index: 1, type: 'timestamp', required: true, strptime: { source: '%H:%M' } },
    ],
    root: { nodes: [{ name: 'calls', xpath: { text: '//call' } }] },
  });
});

it.each([
  ['name: b, type: integr', 'Did you mean "integer"?'],
  ['name: b, requierd: false', 'Did you mean "required"?'],
  ['xpath: //b', 'needs a "name"'],
  ['name: a, xpath: //b', 'already a field "a"'],
  ['name: b, xpath: "b["', 'b['],
  ['name: b, type: integer, default: many', '"default" of field "b" is "many"'],
  ['name: b, type: timestamp, value: 03/04/2020', 'strptime'],
  ['name: b, type: timestamp, strptime: "%i"', 'Unknown directive'],
  ['name: b, max_length: long', 'a whole number'],
  ['name: b, has_many: stops', '"table.column"'],
  ['node: n, xpath: //n', '"children" is missing'],
  ['node: n, xpath: count(//n), children: [{ name: b }]', 'must select elements'],
])('refuses { %s } at its line', (settings, remark) => {
  const error = thrownBy(() => parseSchema(withField(settings)));
  expect(error).toMatchObject({ name: 'SpecError', line: 3 });
  expect(error.message).toContain(remark);
});

it('reports all its problems together', () => {
  const error = thrownBy(() =>
    parseSchema('encoding: klingon\ndelimiter: ";;"\ndecimal: dot\nnamespaces: { p: }\nfields: []'),
  );
  expect(error.problems.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5]);
});

it.each([
  ['name: b, xpath: //a, type: text', 'It is read as a string'],
  ['name: b, xpath: //a, note: for the report', '"note" in field "b" has no meaning'],
  ['name: b, xpath: //a, strptime: "%F"', 'no effect without "type: timestamp"'],
])('loads { %s } as Eatr does, with a warning', (settings, remark) => {
  const warnings = [];
  const schema = parseSchema(withField(settings), { onWarning: (found) => warnings.push(found) });
  expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining(remark) }]);
  expect(extract(schema, '<a>1</a>')).toEqual([{ a: '1', b: '1' }]);
});
