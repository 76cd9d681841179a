import { join } from 'node:path';
import { loadEntities, parseEntities, validate } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thing } from '../support/entity.ts';
import { folderWith } from '../support/folder.ts';
import { thrownBy } from '../support/thrown.ts';

it('reports every problem of every file at once', () => {
  const folder = folderWith({
    'item.entity': [
      'Item:',
      '  Fields:',
      '    Quantity:',
      '      Type: Integr',
      '    Fragile?:',
      '      Type: String',
      '    Weight:',
      '      Type: Decimal',
      '      Minimum Value: 5',
      '      Maximum Value: 1',
      '      Descripton: In kilograms',
      '    Code:',
      '      Validations: Must match regex "[a-"',
    ].join('\n'),
    'two.entity': 'Box:\n  Fields: { Inner*: { Type: Box } }\nBag:\n  Description: A bag',
  });
  const error = thrownBy(() => loadEntities(folder));
  expect(error).toMatchObject({
    name: 'SpecError',
    file: join(folder, 'item.entity'),
    line: 4,
    column: 13,
    field: 'Quantity',
  });
  expect(error.message.replaceAll(join(folder, '/'), '')).toMatchInlineSnapshot(`
    "item.entity:4:13  Unknown type "Integr" for field "Quantity". Did you mean "Integer"?
       4 |       Type: Integr
         |             ^^^^^^
    item.entity:6:13  The "?" makes field "Fragile" a Boolean, which conflicts with its Type "String". Remove one.
       6 |       Type: String
         |             ^^^^^^
    item.entity:9:22  "Minimum Value" of field "Weight" (5) is above its "Maximum Value" (1).
       9 |       Minimum Value: 5
         |                      ^
    item.entity:11:7  Unknown key "Descripton" in field "Weight". Did you mean "Description"?
      11 |       Descripton: In kilograms
         |       ^^^^^^^^^^
    item.entity:13:20  The pattern "[a-" cannot be read: Unterminated character class.
      13 |       Validations: Must match regex "[a-"
         |                    ^^^^^^^^^^^^^^^^^^^^^^
    two.entity:2:13  Required embedded entities form a cycle, so no message could end: Box > Inner (Box). Make one of them optional.
       2 |   Fields: { Inner*: { Type: Box } }
         |             ^^^^^^
    two.entity:3:1  An entity file has exactly one root key, but this has "Box", "Bag". Give each entity its own file, and indent its settings below its name.
       3 | Bag:
         | ^^^
    two.entity:3:1  The entity "Bag" is missing its "Fields".
       3 | Bag:
         | ^^^"
  `);
});

it.each([
  ['A: { Minimum Value: 1 }', 'conflict', 'is for numbers only'],
  ['A: { Type: Integer, Maximum Length: 1 }', 'conflict', 'is for text only'],
  ['A: { Type: Integer, Decimal Places: 1 }', 'conflict', 'decimal numbers only'],
  ['A: { Minimum Count: 1 }', 'conflict', 'lists only'],
  ['A: { Minimum Length: 3, Maximum Length: 2 }', 'conflict', 'is above'],
  ['A: { Multiple: true, Minimum Count: 3, Maximum Count: 2 }', 'conflict', 'is above'],
  ['A: { Multiple: perhaps }', 'invalid-setting', 'true or false'],
  ['A: { Type: Integer, Minimum Value: few }', 'invalid-setting', 'Expected a number'],
  ['A: { Type: Integer, Maximum Value: 9007199254740993 }', 'invalid-setting', 'holds exactly'],
  ['A: { Type: Integer, Minimum Value: 0.2, Maximum Value: 0.8 }', 'unsatisfiable', 'No Integer'],
  [
    'A: { Type: Decimal, Maximum Value: 0, Validations: Must be positive }',
    'unsatisfiable',
    'No Decimal',
  ],
  [
    'A: { Type: Decimal, Minimum Value: -0.19, Maximum Value: -0.11, Decimal Places: 1 }',
    'unsatisfiable',
    'No Decimal',
  ],
  ['A: { Valid Values: [abc], Maximum Length: 2 }', 'unsatisfiable', 'None of'],
  ['A: { Valid Values: [] }', 'unsatisfiable', 'lists no value'],
  ['A: { Type: Date, Valid Values: [2023-02-30] }', 'invalid-setting', 'Expected a date'],
  ['A: { Validations: Must be positive }', 'conflict', 'numbers only'],
  ['A: { Validations: Must match regex /a/ }', 'invalid-pattern', 'double quotes'],
  ['A: { Unique: false, Validations: Must be unique }', 'conflict', 'contradicts'],
  ['A: { XML Attribute: true, Multiple: true }', 'conflict', 'single values'],
  ['A: { XML Attribute: true, XML Text: true }', 'conflict', 'cannot have both'],
  ['A: { XML Text: true }, B: ', 'conflict', 'must be an "XML Attribute"'],
  ['A: { XML Name: "p:a" }', 'invalid-setting', 'XML Namespace'],
  ['A B: , a_b: ', 'conflict', 'the key "a_b"'],
  ['A: , B: { XML Name: A }', 'conflict', 'the XML element "A"'],
  ['A: { Identifier: true }, B: { Identifier: true }', 'conflict', '"Identifier"'],
  ['A: { Inherits From: B }, B: { Inherits From: A }', 'cycle', 'inherits from itself'],
  ['Name: , A: { Inherits From: Nmae }', 'unknown-name', 'Did you mean "Name"?'],
  ['A: { Type: Thing, Maximum Length: 3 }', 'conflict', 'text, numbers and booleans only'],
  ['A: Integer', 'invalid-setting', 'takes its settings below it, such as "Type: …"'],
  ['A: { Required: true }', 'unknown-key', 'Put * after the name'],
  ['A: { Type: Integer, Minimum Value: 1e16 }', 'unsatisfiable', 'No Integer meets'],
])('refuses %s', (fields, code, words) => {
  expect(thrownBy(() => thing(fields))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

it.each([
  [[''], 'one root key'],
  [['A: { Fields: {}, Related Entities: { Has Lots: { B: } } }'], 'Unknown value "Has Lots"'],
  [['A: { Fields: {} }', 'a: { Fields: {} }'], 'already defined'],
  [
    ['Order: { Fields: {} }', { presenters: { p: 'Ordre: { Fields: {} }' } }],
    'Did you mean "Order"?',
  ],
  [['A: { Fields: {} }', { keys: 'kebab' }], 'one of "snake", "camel"'],
  [[{ A: { Fields: { B: { Tpye: 'Date' } } } }], 'at A > Fields > B > Tpye'],
])('refuses the sources %j', (sources, words) => {
  expect(thrownBy(() => parseEntities(...sources)).message).toContain(words);
});

it('loads an unregistered validation with a warning, and enforces a registered one', () => {
  const warnings = [];
  const entity = thing('A: { Type: Integer, Validations: [Must be even, Must be postive] }', {
    validations: { 'Must be even': (value) => value % 2 === 0 },
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(warnings).toEqual([
    expect.stringMatching(/not enforced\. Did you mean "Must be positive"/),
  ]);
  expect([-2, 3].map((a) => validate(entity, { a }).valid)).toEqual([true, false]);
});
