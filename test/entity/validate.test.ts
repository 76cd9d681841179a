import { validate } from 'specimen-kit';
import { expect, it } from 'vitest';
import { broken, thing } from '../support/entity.ts';
import { thrownBy } from '../support/thrown.ts';

it.each([
  ['', ['', ' a ', '😀\t\r\n'], { type: [1, null, []], characters: ['\0', '\ud83d', '\uffff'] }],
  ['Type: Boolean', [true, false], { type: ['true', 1] }],
  [
    'Type: Integer',
    [0, -7, 2 ** 53 - 1],
    { type: [1.5, '1', Number.NaN, 1n], precision: [2 ** 53] },
  ],
  ['Type: Numeric', [0.1, 1e300], { type: [Infinity, '1'] }],
  [
    'Type: Date',
    ['2024-02-29', '2000-02-29', '0001-01-01Z'],
    {
      format: ['1900-02-29', '2023-04-31', '0000-01-01', '2024-1-1', '2024-01-01\n'],
      type: [new Date(0)],
    },
  ],
  [
    'Type: DateTime',
    ['2024-01-01T23:59:59.5-14:00', '2024-01-01T00:00:00'],
    { format: ['2024-01-01 00:00:00', '2024-01-01T00:00:60Z', '2024-01-01T00:00:00+14:01'] },
  ],
  ['Type: Time', ['00:00:00', '24:00:00'], { format: ['24:00:01', '9:00'] }],
  [
    'Type: Base64 Binary',
    ['', 'QQ==', 'QUI=', 'QUJD'.repeat(3_000_000)],
    { format: ['QQ', 'QR==', 'Q Q=='] },
  ],
  [
    'Type: Email',
    ["o'hara+x@mail.example.com"],
    { format: ['a@b', 'a..b@example.com', 'a b@example.com'] },
  ],
  [
    'Type: URL',
    ['https://example.com', 'ftp://h/p?q#f'],
    { format: ['example.com', 'https://a b'] },
  ],
  [
    'Type: UUID',
    ['123e4567-E89B-12d3-a456-426614174000'],
    { format: ['123e4567e89b12d3a456426614174000'] },
  ],
  [
    'Type: Percent, Minimum Value: 0, Maximum Value: 1_000',
    [0, 1000],
    { minimum: [-0.1], maximum: [1000.1] },
  ],
  ['Type: Year, Validations: must be positive', [1], { positive: [0] }],
  ['Type: Decimal, Validations: Must be non-negative', [0], { 'non-negative': [-1e-9] }],
  [
    'Type: Currency, Decimal Places: 2',
    [0.07, 1.1, 4.35, 1e21],
    { 'decimal-places': [0.001, 0.1 + 0.2, 1e-7] },
  ],
  [
    'Minimum Length: 2, Maximum Length: 2',
    ['ab', '😀😀'],
    { 'min-length': ['😀'], 'max-length': ['abc'] },
  ],
  [
    'Valid Values: [No, 01, 1.50, null]',
    ['No', '01', '1.50', 'null'],
    { 'valid-values': ['1', 'false'] },
  ],
  ['Type: Integer, Valid Values: [01, 2]', [1, 2], { 'valid-values': [3] }],
  [`Type: Integer, Validations: 'Must match regex "^\\d{2}$"'`, [10], { pattern: [9] }],
  [
    'Multiple: yes, Minimum Count: 2, Maximum Count: 2',
    [[], ['a', 'a']],
    { 'min-count': [['a']], 'max-count': [['a', 'b', 'c']], type: ['a'] },
  ],
])('judges a field with { %s }', (settings, good, bad) => {
  const entity = thing(`A: { ${settings} }`);
  for (const a of good) expect(broken(validate(entity, { a }))).toEqual([]);
  for (const [rule, values] of Object.entries(bad)) {
    for (const a of values) expect(broken(validate(entity, { a }))).toEqual([`a ${rule}`]);
  }
});

it('lists every violation with its path, rule, expectation and value', () => {
  const entity = thing(
    'Name*: , Tags*: { Multiple: true }, Parts: { Type: Thing, Multiple: true }',
  );
  const { valid, violations } = validate(entity, {
    nmae: 'x',
    tags: [],
    parts: [{ name: 7, tags: ['a'] }, 3],
  });
  expect(valid).toBe(false);
  expect(
    violations.map(({ path, rule, expected, received }) => [path, rule, expected, received]),
  ).toEqual([
    ['name', 'required', 'text', undefined],
    ['nmae', 'unknown-field', 'no such field (did you mean "name"?)', 'x'],
    ['tags', 'min-count', 'at least 1 item', []],
    ['parts[0].name', 'type', 'text', 7],
    ['parts[1]', 'type', 'an object', 3],
  ]);
});

it('allows unknown fields on request, at any depth', () => {
  expect(
    validate(thing('Next: { Type: Thing }'), { a: 1, next: { b: 2 } }, { allowUnknown: true })
      .valid,
  ).toBe(true);
});

it('treats __proto__, constructor and a/b as ordinary keys', () => {
  const entity = thing('P*: { JSON Name: __proto__ }, Constructor: , Odd: { JSON Name: a/~b }');
  expect(broken(validate(entity, JSON.parse('{ "__proto__": "x" }')))).toEqual([]);
  expect(broken(validate(entity, JSON.parse('{ "__proto__": 1, "a/~b": 2 }')))).toEqual([
    '__proto__ type',
    '["a/~b"] type',
  ]);
  expect(broken(validate(entity, {}))).toEqual(['__proto__ required']);
});

it('does not take a Date or a Map for an object', () => {
  const entity = thing('Next: { Type: Thing }');
  expect(
    [new Date(0), new Map(), Promise.resolve({})].map((next) => broken(validate(entity, { next }))),
  ).toEqual([['next type'], ['next type'], ['next type']]);
});

it('refuses a value that contains itself, and arguments in the wrong order', () => {
  const [entity, value] = [thing('Next: { Type: Thing }'), {}];
  value.next = value;
  expect(thrownBy(() => validate(entity, value)).code).toBe('limit-exceeded');
  expect(thrownBy(() => validate({}, entity)).message).toContain('Expected an entity');
});

it('is a Standard Schema', () => {
  const standard = thing('Tags: { Multiple: true }')['~standard'];
  expect(standard.validate({ tags: ['a'] })).toEqual({ value: { tags: ['a'] } });
  expect(standard.validate({ tags: [1] })).toEqual({
    issues: [{ path: ['tags', 0], message: 'tags[0]: expected text, received 1.' }],
  });
});
