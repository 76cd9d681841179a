import { validate } from 'specimen-kit';
import { boundaryCases, invalidArbitrary } from 'specimen-kit/arbitraries';
import { describe, expect, test } from 'vitest';
import { order, regex, thing } from './entities.ts';
import { sample, shrunk } from './sampling.ts';

const casesOf = (settings, ...more) => boundaryCases(thing({ 'A*': settings }, ...more));
const sent = (cases, rule?) =>
  cases.filter((made) => made.rule === rule).map(({ payload }) => payload.a);

describe('boundaryCases', () => {
  const positive = { Validations: 'Must be positive' };
  const filled = (length) => Array(length).fill(expect.any(String));

  test.each([
    ['minimum', { Type: 'Integer', 'Minimum Value': 1.5 }, 2, 1],
    ['maximum', { Type: 'Integer', 'Maximum Value': -3 }, -3, -2],
    ['maximum', { Type: 'Currency', 'Maximum Value': 10, 'Decimal Places': 2 }, 10, 10.01],
    ['minimum', { Type: 'Decimal', 'Minimum Value': 0.5 }, 0.5, 0.499],
    ['positive', { Type: 'Currency', 'Decimal Places': 2, ...positive }, 0.01, 0],
    ['non-negative', { Type: 'Integer', Validations: 'Must be non-negative' }, 0, -1],
    ['decimal-places', { Type: 'Decimal', 'Decimal Places': 3 }, 1.111, 1.1111],
    ['min-length', { 'Minimum Length': 2 }, 'aa', 'a'],
    ['max-length', { 'Maximum Length': 2 }, '😀😀', 'aaa'],
    ['max-length', { 'Maximum Length': 3, Validations: regex('^7+$') }, '777', '7777'],
    ['valid-values', { 'Valid Values': ['UPS'] }, 'UPS', 'ups'],
    ['pattern', { Validations: regex('^AB$') }, 'AB', 'ABB'],
    ['pattern', { Validations: regex('^AB$') }, 'AB', 'AB\n'],
    ['required', {}, 'a'.repeat(256), undefined],
    ['format', { Type: 'Date' }, '2024-02-29', '2023-02-29'],
    ['type', { Type: 'Boolean' }, false, 'true'],
    ['min-count', { Multiple: true, 'Minimum Count': 2 }, filled(2), filled(1)],
    ['max-count', { Multiple: true, 'Maximum Count': 5 }, filled(5), filled(6)],
  ])('stand on both sides of %s in %j', (rule, settings, inside, outside) => {
    const cases = casesOf(settings);
    expect(sent(cases)).toContainEqual(inside);
    expect(sent(cases, rule)).toContainEqual(outside);
  });

  test('break a registered validation', () => {
    const validations = { Even: (n) => n % 2 === 0 };
    const cases = casesOf({ Type: 'Integer', Validations: 'Even' }, { validations });
    expect(new Set(sent(cases, 'validation').map((n) => Math.abs(n % 2)))).toEqual(new Set([1]));
  });

  test('go past a bound that takes another rule with it, and say so', () => {
    expect(casesOf({ Type: 'Integer', 'Minimum Value': 1, ...positive })).toContainEqual(
      expect.objectContaining({ payload: { a: 0 }, rule: 'minimum', alsoBreaks: ['positive'] }),
    );
  });

  test('keep unique fields distinct', () => {
    const lists = sent(
      casesOf({ Type: 'Integer', Multiple: true, Unique: true, 'Maximum Count': 50 }),
    );
    expect(lists.map((list) => list.length)).toContain(50);
    for (const list of lists) expect(new Set(list).size).toBe(list.length);
  });

  test('are the same every time, have names of their own and share no object', () => {
    const cases = boundaryCases(order);
    expect(boundaryCases(order)).toEqual(cases);
    expect(new Set(cases.map(({ name }) => name)).size).toBe(cases.length);
    expect(cases[0].payload.ship_to).not.toBe(cases[2].payload.ship_to);
  });

  const parcel = thing({
    'Zip*': { Validations: regex('^\\d{5}$') },
    Note: { 'Maximum Length': 8 },
    Weight: { Type: 'Decimal', 'Decimal Places': 3 },
    Fragile: { Type: 'Boolean' },
    Sent: { Type: 'DateTime' },
    Tags: { Type: 'Integer', Multiple: true },
  });

  test.each([
    ['unwraps one item', 'tags', (tags) => (tags.length === 1 ? tags[0] : tags)],
    ['keeps only the first item', 'tags', (tags) => tags.slice(0, 1)],
    ['loses leading zeros', 'zip', (zip) => (Number(zip) === 0 ? zip : String(Number(zip)))],
    ['does not escape', 'note', (note) => note.replace('&', '')],
    ['decodes twice', 'note', (note) => note.replace('&lt;', '<').replace('&amp;', '&')],
    ['trims', 'note', (note) => note.trim()],
    ['counts UTF-16 units', 'note', (note) => note.slice(0, 8)],
    ['drops zero', 'weight', (weight) => weight || undefined],
    ['drops false', 'fragile', (fragile) => fragile || undefined],
    ['rounds', 'weight', (weight) => (weight < 100 ? Number(weight.toFixed(2)) : weight)],
    ['shifts the day', 'sent', (at) => new Date(at).toISOString().slice(0, 10) + at.slice(10)],
  ])('catch a service that %s', (_, key, mangle) => {
    const members = boundaryCases(parcel, { format: 'xml' }).map(({ value }) => value?.[key]);
    const present = members.filter((member) => member !== undefined);
    expect(present.map(mangle)).not.toEqual(present);
  });
});

describe('invalidArbitrary', () => {
  const rulesIn = async (format) => {
    const cases = await sample(invalidArbitrary(order, { format }), 200);
    return [...new Set(cases.map(({ rule }) => rule))].sort();
  };
  const COMMON = [
    'decimal-places',
    'format',
    'max-count',
    'maximum',
    'min-count',
    'minimum',
  ].concat(['pattern', 'required', 'type', 'unknown-field', 'valid-values']);

  test('breaks every rule that the format can show', async () => {
    expect(await rulesIn('json')).toEqual([...COMMON, 'characters'].sort());
    expect(await rulesIn('xml')).toEqual([...COMMON, 'order', 'repeated', 'root'].sort());
  });

  test('gives a number for text in JSON, but not in XML, where that is valid', async () => {
    const entity = thing({ 'A*': {} });
    const payloads = async (format) =>
      (await sample(invalidArbitrary(entity, { format }))).map(({ payload }) => payload);
    expect(await payloads('json')).toContain('{"a":1}');
    expect(await payloads(undefined)).toContainEqual({ a: 1 });
    expect((await payloads('xml')).join()).not.toMatch(/<Thing>\s*<A>1<\/A>\s*<\/Thing>/);
  });

  test('shrinks all but the fault', async () => {
    const { payload, path } = await shrunk(
      invalidArbitrary(order),
      ({ rule }) => rule === 'max-count' || rule === 'maximum',
    );
    expect(validate(order, payload).violations).toMatchObject([{ path }]);
    expect(payload.bill_to).toEqual({ name: '', street: '', city: '', state: 'AA', zip: '00000' });
  });

  test('keeps overrides around the fault', async () => {
    const cases = await sample(invalidArbitrary(order, { overrides: { comment: 'kept' } }), 50);
    const comments = cases
      .filter(({ path }) => path !== 'comment')
      .map(({ payload }) => payload.comment);
    expect(new Set(comments)).toEqual(new Set(['kept']));
  });
});
