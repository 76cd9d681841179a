import * as fc from 'fast-check';
import { fromXml, parseEntities, toXml, validate } from 'specimen-kit';
import { arbitrary } from 'specimen-kit/arbitraries';
import { describe, expect, test } from 'vitest';
import { order, regex, thing } from './entities.ts';
import { sample, shrunk } from './sampling.ts';

const valuesOf = (settings, ...more) =>
  arbitrary(thing({ 'A*': settings }, ...more)).map(({ a }) => a);

async function validSample(entity, options?, count = 100) {
  const values = await sample(arbitrary(entity, options), count);
  expect(values.flatMap((value) => validate(entity, value).violations)).toEqual([]);
  return values;
}

describe('leaning', () => {
  test.each([
    [{}, ['', 'a]]>b', '007', ' a  b ', 'é中😀']],
    [{ Type: 'Integer', 'Minimum Value': -5000, 'Maximum Value': 70000 }, [-5000, 0, 70000]],
    [{ Type: 'Integer' }, [0, Number.MAX_SAFE_INTEGER]],
    [{ Type: 'Currency', 'Decimal Places': 2, Validations: 'Must be positive' }, [0.01]],
    [{ 'Maximum Length': 200 }, ['a'.repeat(200)]],
    [{ Validations: regex('^\\d{9}$') }, ['000000001']],
    [{ Type: 'Date' }, ['2024-02-29']],
  ])('%j comes to %j', async (settings, expected) => {
    expect(await sample(valuesOf(settings))).toEqual(expect.arrayContaining(expected));
  });

  test('dates have no zone; times have offsets and fractions, and no hour 24', async () => {
    const dates = await sample(valuesOf({ Type: 'Date' }));
    expect(dates.filter((date) => date.length !== 10)).toEqual([]);
    for (const Type of ['DateTime', 'Time']) {
      const times = (await sample(valuesOf({ Type }))).join(' ');
      expect(times).toMatch(/\.\d+[+-]\d\d:\d\d/);
      expect(times).not.toMatch(/(T| )24:/);
    }
  });

  test('an optional list is absent, empty, single or longer; empty not for XML', async () => {
    const entity = thing({ Tags: { Multiple: true } });
    const lengths = async (format) =>
      (await sample(arbitrary(entity, { format }))).map(({ tags }) => tags?.length);
    expect(await lengths('json')).toEqual(expect.arrayContaining([undefined, 0, 1, 5]));
    expect(await lengths('xml')).not.toContain(0);
    for (const value of await sample(arbitrary(entity, { format: 'xml' }), 30))
      expect(fromXml(entity, toXml(entity, value))).toEqual(value);
  });
});

describe('shrinking', () => {
  test.each([
    [{ Type: 'Integer', 'Maximum Value': 99 }, (a) => a >= 50, 50],
    [{ Type: 'Decimal', 'Minimum Value': 2.5, 'Decimal Places': 1 }, (a) => a < 3, 2.5],
    [{}, (a) => a.includes('&'), '&'],
    [{ 'Minimum Length': 2 }, (a) => a.startsWith(' '), ' a'],
    [{ Validations: regex('^\\d{3}-[A-Z]{2}$') }, (a) => a[0] >= '5', '500-AA'],
    [{ Type: 'Date' }, () => true, '1970-01-01'],
    [{ Multiple: true }, (a) => a.length > 2, ['', '', '']],
    [{ Multiple: true, Type: 'Integer' }, (a) => a[0] > 9, [10]],
  ])('%j ends at the smallest failure', async (settings, fails, smallest) => {
    for (const seed of [1, 2, 3])
      expect(await shrunk(valuesOf(settings), fails, seed)).toEqual(smallest);
  });
});

describe('rules that hold together', () => {
  test.each([
    { Validations: [regex('\\d'), regex('[A-Z]')], 'Maximum Length': 2 },
    { Validations: regex('^(?=.*\\d)(?=.*[A-Z]).{8,}$') },
    { Validations: regex('^(\\w{4})-\\1$') },
    { Type: 'Email', Validations: regex('@corp\\.test$'), 'Maximum Length': 14 },
    { Type: 'Date', Validations: regex('^18\\d\\d-02-29') },
    { Type: 'Date', Validations: regex('Z$') },
    { Type: 'Integer', Validations: regex('^4\\d{7}$'), 'Maximum Value': 45000000 },
    { Type: 'Decimal', Validations: regex('\\.99$'), 'Maximum Value': 100 },
    { Type: 'Decimal', 'Minimum Value': 0.00001, 'Maximum Value': 0.00002 },
    { Type: 'Decimal', 'Minimum Value': 1e20 },
    { Type: 'Decimal', 'Decimal Places': 30, 'Minimum Value': -0.1 },
    { Type: 'Integer', 'Minimum Value': 9007199254740990 },
    { 'Minimum Length': 3000 },
  ])('%j', async (settings) => {
    expect(await validSample(thing({ 'A*': settings }))).toHaveLength(100);
  });

  test('registered validations, on a scalar and on an embedded entity', async () => {
    const validations = { Even: (n) => n % 2 === 0, Ordered: ({ from, to }) => from < to };
    const entity = thing(
      {
        'N*': { Type: 'Integer', Validations: 'Even' },
        'S*': { Type: 'Span', Validations: 'Ordered' },
      },
      { Span: { Fields: { 'From*': { Type: 'Date' }, 'To*': { Type: 'Date' } } } },
      { validations },
    );
    expect(new Set((await validSample(entity)).map(({ n }) => n)).size).toBeGreaterThan(20);
  });

  test('the Example serves where no other value is found', async () => {
    const validations = { Secret: (text) => text === 'open sesame' };
    const values = valuesOf({ Validations: 'Secret', Example: 'open sesame' }, { validations });
    expect(new Set(await sample(values))).toEqual(new Set(['open sesame']));
  });

  test.each([
    { Validations: regex('^\\d{5}$'), 'Maximum Length': 4 },
    { Validations: regex('^(?=b)a$') },
    { Validations: 'Never' },
    { Type: 'Part', Validations: 'Never' },
  ])('%j is an error that names the field', async (settings) => {
    const more = [{ Part: { Fields: { B: {} } } }, { validations: { Never: () => false } }];
    await expect(async () => sample(valuesOf(settings, ...more))).rejects.toMatchObject({
      code: 'unsatisfiable',
      field: 'A',
    });
  });
});

describe('unique fields', () => {
  const withLines = (counts) =>
    thing(
      { 'Lines*': { Type: 'Line', Multiple: true, ...counts } },
      {
        Line: {
          Fields: {
            'No*': { Type: 'Integer', 'Minimum Value': 1, 'Maximum Value': 3, Unique: true },
          },
        },
      },
    );

  test('are distinct within a message, also when shrunk', async () => {
    const entity = withLines({ 'Minimum Count': 2 });
    const smallest = await shrunk(arbitrary(entity), () => true);
    for (const { lines } of [...(await validSample(entity)), smallest])
      expect(new Set(lines.map(({ no }) => no)).size).toBe(lines.length);
  });

  test.each([
    { Type: 'Integer', 'Minimum Value': 1, 'Maximum Value': 100 },
    { Validations: regex('^\\d\\d$') },
  ])('use every value of %j, where all are needed', async (settings) => {
    const entity = thing({
      'A*': { ...settings, Unique: true, Multiple: true, 'Minimum Count': 100 },
    });
    for (const { a } of await validSample(entity, {}, 5)) expect(new Set(a).size).toBe(100);
  });

  test('with too few values are an error', async () => {
    await expect(async () => sample(arbitrary(withLines({ 'Minimum Count': 4 })))).rejects.toThrow(
      'The unique field "No" has too few values',
    );
  });
});

describe('associations without an entity', () => {
  const owning = (name) =>
    parseEntities({ Thing: { Fields: {}, 'Related Entities': { 'Has One': { [name]: {} } } } }).get(
      'Thing',
    );

  test('are left out with a warning, if optional', async () => {
    const warnings = [];
    const values = await validSample(owning('Owner'), { onWarning: (w) => warnings.push(w) }, 2);
    expect(values).toEqual([{}, {}]);
    expect(warnings).toMatchObject([{ field: 'Owner' }]);
  });

  test('are an error if required, unless overridden', async () => {
    expect(() => arbitrary(owning('Owner*'))).toThrow('there is no entity "Owner"');
    const overrides = { owner: { id: '1' } };
    expect(await validSample(owning('Owner*'), { overrides }, 1)).toEqual([overrides]);
  });
});

test('entities that all embed each other stay small', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `E${index}`);
  const specs = names.map((name, index) => {
    const links = [1, 2, 3, 5, 7].map((step) => [
      `To${step}`,
      { Type: names[(index * 2 + step) % 30], Multiple: true },
    ]);
    return { [name]: { Fields: Object.fromEntries(links) } };
  });
  const values = await validSample(parseEntities(...specs).get('E0'), {}, 30);
  expect(Math.max(...values.map((value) => JSON.stringify(value).length))).toBeLessThan(50_000);
});

test('`__proto__` is an ordinary key', async () => {
  const [value] = await validSample(thing({ 'A*': { 'JSON Name': '__proto__' } }));
  expect(Object.keys(value)).toEqual(['__proto__']);
});

describe('overrides', () => {
  test('are values or arbitraries, at any depth', async () => {
    const overrides = {
      comment: undefined,
      order_date: '2020-01-01',
      ship_to: { state: fc.constantFrom('CA', 'NY') },
      items: { quantity: 7 },
    };
    const values = await validSample(order, { overrides });
    const seen = (read) => [...new Set(values.flatMap(read))].sort();
    expect(seen((value) => 'comment' in value)).toEqual([false]);
    expect(seen((value) => value.order_date)).toEqual(['2020-01-01']);
    expect(seen((value) => value.ship_to.state)).toEqual(['CA', 'NY']);
    expect(seen((value) => value.items.map((item) => item.quantity))).toEqual([7]);
    expect(seen((value) => value.bill_to.state).length).toBeGreaterThan(20);
  });

  test('set a list item by item', async () => {
    for (const { items } of await validSample(order, {
      overrides: { items: [{ quantity: 1 }, {}] },
    }))
      expect(items).toMatchObject([{ quantity: 1 }, {}]);
  });

  test.each([
    [{ overrides: { ship_to: { zipp: '1' } } }, 'no field "zipp" to override. Did you mean "zip"?'],
    [{ overrides: { items: { quantity: 0 } } }, 'quantity: expected at least 1, received 0'],
    [{ overrides: { items: { quantity: fc.constant(100) } } }, 'expected at most 99'],
    [{ overrides: { ship_to: undefined } }, 'ship_to: expected an object, received nothing'],
    [{ overrides: [] }, 'The option "overrides" of an arbitrary must be an object of fields'],
    [{ override: {} }, 'Did you mean "overrides"?'],
    [{ format: 'XML' }, 'The option "format" of an arbitrary must be one of "xml", "json"'],
    [null, 'The options of an arbitrary must be an object'],
  ])('mistake %# is refused', async (options, message) => {
    await expect(async () => sample(arbitrary(order, options))).rejects.toThrow(message);
  });
});

test('a name in place of an entity is refused', () => {
  expect(() => arbitrary('Purchase Order')).toThrow('Expected an entity');
});

test('seeded output is pinned', async () => {
  const entity = thing({
    'Code*': { Validations: regex('^\\d{3}-[A-Z]{2}$') },
    'N*': { Type: 'Integer' },
  });
  expect(await sample(arbitrary(entity), 2)).toMatchInlineSnapshot(`
    [
      {
        "code": "054-GD",
        "n": 1,
      },
      {
        "code": "874-DO",
        "n": 477,
      },
    ]
  `);
});

test('text that must be very long is made', async () => {
  for (const { a } of await sample(arbitrary(thing({ 'A*': { 'Minimum Length': 50_000 } })), 2))
    expect([...a].length).toBeGreaterThanOrEqual(50_000);
});

test('an optional reference to a missing entity is left out, as it is of fixtures', async () => {
  const spec = {
    Pet: { Fields: { Name: {} }, 'Related Entities': { 'Belongs To': { Owner: {} } } },
  };
  const warnings = [];
  const pets = arbitrary(parseEntities(spec).get('Pet'), {
    onWarning: (one) => warnings.push(one),
  });
  for (const pet of await sample(pets)) expect(pet).not.toHaveProperty('owner_id');
  expect(warnings).toMatchObject([{ code: 'unknown-name', field: 'Owner' }]);
});
