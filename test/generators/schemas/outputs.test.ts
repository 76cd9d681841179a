import { parseEntities } from 'specimen-kit';
import {
  toJsonSchema,
  toOpenApi,
  toSpectiflyJson,
  toTypeScript,
  toXsd,
} from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { jsonSchemaJudge, xsdJudge } from '../../support/judges.ts';
import { thrownBy } from '../../support/thrown.ts';

const catalog = parseEntities(
  `Shelf:
  Description: Holds books
  Fields:
    Code*: { Description: On its label, Example: A1, Unique: true, Validations: Must match regex "^A\\d$" }
    Width: { Type: Numeric, Maximum Value: 2.5, Validations: Must be positive }
    Locked?:
  Related Entities:
    Has Many:
      Books*: { Maximum Count: 40 }
    Belongs To:
      Library:`,
  'Book: { Fields: { Tags: { Multiple: true, Valid Values: [new, old] } } }',
);

test("Spectifly's JSON has the associations first, and the kit's own rules too", () => {
  expect(JSON.stringify(toSpectiflyJson(catalog.get('Shelf')))).toBe(
    JSON.stringify({
      shelf: {
        has_many: { books: { type: 'book', required: true, restrictions: { maximum_count: 40 } } },
        belongs_to: { library: { type: 'library', required: false } },
        code: {
          type: 'string',
          multiple: false,
          required: true,
          description: 'On its label',
          example: 'A1',
          restrictions: { unique: true, regex: '^A\\d$' },
        },
        width: {
          type: 'numeric',
          multiple: false,
          required: false,
          validations: ['Must be positive'],
          restrictions: { maximum_value: 2.5 },
        },
        locked: { type: 'boolean', multiple: false, required: false },
      },
    }),
  );
});

test("Spectifly's JSON refuses a field that would hide associations", () => {
  const spec = {
    A: { Fields: { 'Has One': null }, 'Related Entities': { 'Has One': { B: null } } },
  };
  expect(thrownBy(() => toSpectiflyJson(parseEntities(spec).get('A'))).code).toBe('conflict');
});

test('the JSON Schema is plain data that reads like the spec', () => {
  const schema = toJsonSchema(catalog.get('Shelf'));
  expect(schema).toStrictEqual(JSON.parse(JSON.stringify(schema)));
  expect(schema.properties).toEqual({
    code: {
      description: 'On its label',
      type: 'string',
      $ref: '#/$defs/text',
      pattern: '^A[0-9]$',
      examples: ['A1'],
    },
    width: { type: 'number', exclusiveMinimum: 0, maximum: 2.5 },
    locked: { type: 'boolean' },
    books: { type: 'array', items: { $ref: '#/$defs/Book' }, minItems: 1, maxItems: 40 },
    library_id: { type: 'string', $ref: '#/$defs/text' },
  });
});

describe('several entities', () => {
  test('give the schema of the one that embeds the others', () => {
    expect(toXsd(catalog)).toBe(toXsd(catalog.get('Shelf')));
    expect(toJsonSchema(catalog)).toEqual(toJsonSchema(catalog.get('Shelf')));
  });

  test('give a schema that accepts each, where none embeds the others', () => {
    const pair = parseEntities('A: { Fields: { X*: } }', 'B: { Fields: { Y*: } }');
    expect(
      [{ x: '' }, { y: '' }, {}].map((value) => jsonSchemaJudge(pair)(value).length === 0),
    ).toEqual([true, true, false]);
    const documents = ['<A><X/></A>', '<B><Y/></B>', '<A><Y/></A>'];
    expect(documents.map((xml) => xsdJudge(pair)(xml).length === 0)).toEqual([true, true, false]);
  });
});

test.each([
  [toXsd, { Validations: 'Must be prime' }, 'the validation'],
  [toJsonSchema, { Validations: 'Must be prime' }, 'the validation'],
  [toXsd, { Validations: 'Must match regex "^1"' }, 'against the plain spelling'],
  [toJsonSchema, { Validations: 'Must match regex "^1"' }, 'the pattern /^1/'],
  [toJsonSchema, { 'Decimal Places': 2 }, 'Decimal Places: 2'],
])('a rule that the format lacks is reported and noted (%#)', (generate, settings, rule) => {
  const spec = { A: { Fields: { N: { Type: 'Decimal', ...settings } } } };
  const entity = parseEntities(spec, { validations: { 'Must be prime': () => true } }).get('A');
  const warnings = [];
  const output = JSON.stringify(generate(entity, { onWarning: (found) => warnings.push(found) }));
  expect(warnings).toMatchObject([
    { code: 'unsupported', field: 'N', message: expect.stringContaining(rule) },
  ]);
  expect(output.split('Not checked here')[1]).toContain(rule);
});

test("users' text stays text in an XSD", () => {
  const text = '</xs:documentation> & "]]>\t\r\n';
  const field = { Description: `${text}\0`, 'Valid Values': [text] };
  const judge = xsdJudge(parseEntities({ A: { Fields: { V: field } } }).get('A'));
  expect(judge('<A><V>&lt;/xs:documentation> &amp; "]]&gt;\t&#13;\n</V></A>')).toEqual([]);
});

test.each([toXsd, toJsonSchema, toSpectiflyJson, toTypeScript, toOpenApi])(
  '%o refuses what is no spec',
  (generate) => {
    for (const source of ['Shelf', undefined, [], {}])
      expect(thrownBy(() => generate(source)).code).toBe('invalid-option');
  },
);

test.each([toXsd, toJsonSchema, toTypeScript])('%o refuses an unknown option', (generate) => {
  expect(thrownBy(() => generate(catalog, { onWarn() {} })).message).toContain('"onWarning"');
});
