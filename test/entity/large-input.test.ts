import { fromXml, parseEntities, validate } from 'specimen-kit';
import { expect, it } from 'vitest';
import { readMessage } from '../../src/entity/message/read-message.ts';
import { broken, thing } from '../support/entity.ts';
import { thrownBy } from '../support/thrown.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const lists = thing(
  'Parts: { Type: Part, Multiple: true }, Sizes: { Type: Integer, Multiple: true }',
  'Part: { Fields: { Name*: } }',
);
const MANY = 10_050;

it.each([
  [
    'objects',
    () => validate(lists, { parts: times(MANY, () => ({})) }),
    'parts[9999].name required',
  ],
  ['scalars', () => validate(lists, { sizes: times(MANY, String) }), 'sizes[9999] type'],
  [
    'keys',
    () => validate(lists, Object.fromEntries(times(MANY, (index) => [`k${index}`, 1]))),
    'k9999 unknown-field',
  ],
  [
    'elements',
    () => thrownBy(() => fromXml(lists, `<Thing>${'<X/>'.repeat(MANY)}</Thing>`)),
    'X unknown-field',
  ],
  [
    'messages',
    () => readMessage(lists, JSON.stringify(times(MANY, Number)), { many: true }),
    '[9999] type',
  ],
])('lists 10,000 wrong %s, and says that there are more', (_, judge, last) => {
  expect(broken(judge()).slice(9999)).toEqual([last, ' too-many']);
});

it('lists exactly 10,000 violations without a remark', () => {
  const verdict = validate(lists, { sizes: times(10_000, String) });
  expect(broken(verdict).slice(9999)).toEqual(['sizes[9999] type']);
});

it('checks a value at the end of a long chain of entities', () => {
  const link = (index) => ({ [`E${index}`]: { Fields: { 'Next*': { Type: `E${index + 1}` } } } });
  const chain = parseEntities(...times(400, link), 'E400: { Fields: { End*: } }');
  const value = times(400, Number).reduce((next) => ({ next }), {});
  expect(broken(validate(chain.get('E0'), value))).toEqual([`${'next.'.repeat(400)}end required`]);
});

it('refuses a wrong value that contains itself', () => {
  const value = { extra: 1 };
  value.next = value;
  const error = thrownBy(() => validate(thing('Next: { Type: Thing }'), value));
  expect(error.message).toContain('contains itself');
});

it('counts a long text in a spec as many nodes', () => {
  const spec = `A: { Description: ${'x'.repeat(3000)}, Fields: {} }`;
  expect(thrownBy(() => parseEntities(spec, { limits: { nodes: 1000 } })).code).toBe(
    'limit-exceeded',
  );
  expect(parseEntities(spec, { limits: { nodes: 2000 } }).names).toEqual(['A']);
});

it('lists a thousand problems of a spec, and says that there are more', () => {
  const { problems } = thrownBy(() => thing(`A: { ${times(1100, (index) => `k${index}: 1`)} }`));
  expect(problems.slice(999).map(({ code }) => code)).toEqual(['unknown-key', 'limit-exceeded']);
});
