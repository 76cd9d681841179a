import * as fc from 'fast-check';
import { DataError, fromXml, parseEntities, toXml, validate } from 'specimen-kit';
import { boundaryCases } from 'specimen-kit/arbitraries';
import { fixtures } from 'specimen-kit/fixtures';
import { describe, expect, test } from 'vitest';
import { SCALAR_TYPES } from '../../../src/entity/scalar-types.ts';
import { jsonSchemaJudge, xsdJudge } from '../../support/judges.ts';
import { mainEntity, randomSpecs } from '../../support/random-spec.ts';
import { TEXTS, valueMutations, xmlMutations } from './mutations.ts';

function rulesBrokenByXml(entity, xml) {
  try {
    fromXml(entity, xml);
    return [];
  } catch (error) {
    if (error instanceof DataError)
      return error.violations?.map(({ rule }) => rule) ?? [error.code];
    throw error;
  }
}

/** Holds the four judges to one verdict, but for the one rule that each schema is known to lack. */
function panel(entity) {
  const [ajv, libxml2] = [jsonSchemaJudge(entity), xsdJudge(entity)];
  const agree = (message, rules, errors, unseen) => {
    if (rules.length > 0 && rules.every((rule) => rule === unseen)) return false;
    if ((rules.length === 0) !== (errors.length === 0))
      expect.fail(JSON.stringify({ message, kit: rules, judge: errors }, null, 2));
    return rules.length === 0;
  };
  return {
    onValue(value) {
      const rules = validate(entity, value).violations.map(({ rule }) => rule);
      return agree(value, rules, ajv(value), 'decimal-places');
    },
    onXml: (xml) => agree(xml, rulesBrokenByXml(entity, xml), libxml2(xml), 'precision'),
  };
}

test('validate, Ajv, fromXml and libxml2 agree on the messages of random specs', async () => {
  const verdicts = { value: [], xml: [] };
  const many = (mutations) => fc.noShrink(fc.array(mutations, { minLength: 30, maxLength: 30 }));
  await fc.assert(
    fc.asyncProperty(
      randomSpecs,
      many(valueMutations),
      many(xmlMutations),
      async (specs, onValues, onXml) => {
        const entity = mainEntity(specs);
        const judges = panel(entity);
        for (const value of fixtures(entity, 3, { seed: 1 })) {
          const xml = toXml(entity, value);
          expect([judges.onValue(value), judges.onXml(xml)]).toEqual([true, true]);
          for (const mutate of onXml) verdicts.xml.push(judges.onXml(mutate(xml)));
          for (const changed of onValues.map((mutate) => mutate(value))) {
            const valid = judges.onValue(changed);
            verdicts.value.push(valid);
            if (valid) expect(judges.onXml(toXml(entity, changed))).toBe(true);
          }
        }
      },
    ),
    { seed: 4, numRuns: 30, endOnFailure: true },
  );
  // Agreement would be cheap if the mutations gave only one verdict.
  for (const all of Object.values(verdicts)) {
    const share = all.filter(Boolean).length / all.length;
    expect(Math.min(share, 1 - share)).toBeGreaterThan(0.1);
  }
});

test('they agree on the cases at the boundaries of random specs', async () => {
  await fc.assert(
    fc.asyncProperty(randomSpecs, async (specs) => {
      const entity = mainEntity(specs);
      const judges = panel(entity);
      for (const { payload, valid } of boundaryCases(entity))
        expect(judges.onValue(payload)).toBe(valid);
      for (const { payload, valid } of boundaryCases(entity, { format: 'xml' }))
        expect(judges.onXml(payload)).toBe(valid);
    }),
    { seed: 4, numRuns: 15, endOnFailure: true },
  );
});

describe.each(Object.keys(SCALAR_TYPES))('%s', (Type) => {
  test.each([
    ['an element', 'V*', {}, (text) => `<A><V>${text}</V></A>`],
    ['an attribute', 'V*', { 'XML Attribute': true }, (text) => `<A V="${text}"/>`],
    ['required text', 'V*', { 'XML Text': true }, (text) => `<A>${text}</A>`],
    ['optional text', 'V', { 'XML Text': true }, (text) => `<A>${text}</A>`],
  ])('has the same spellings in %s', (_, name, mapping, write) => {
    const judges = panel(
      parseEntities({ A: { Fields: { [name]: { Type, ...mapping } } } }).get('A'),
    );
    for (const text of TEXTS) judges.onValue({ v: text });
    expect(TEXTS.filter((text) => judges.onXml(write(text)))).not.toEqual([]);
  });
});

test.each([
  ['Boolean', [true], ['true', '1']],
  ['Integer', [7], ['+7', ' 7 ']],
  ['Date', ['2024-01-01Z'], ['2024-01-01Z']],
  ['Time', ['24:00:00'], ['24:00:00']],
  ['Base64 Binary', ['QQ=='], ['QQ==', 'Q Q\n= =']],
])('the Valid Values of a %s have the same spellings', (Type, values, spellings) => {
  const judges = panel(
    parseEntities({ A: { Fields: { V: { Type, 'Valid Values': values } } } }).get('A'),
  );
  const texts = [...TEXTS, '2024-01-01+00:00', '00:00:00'];
  expect(texts.filter((text) => judges.onXml(`<A><V>${text}</V></A>`)).sort()).toEqual(
    spellings.toSorted(),
  );
});

test.each([
  ['V', undefined, [0, 2, 3]],
  ['V', 'W', [0, 2, 3]],
  ['V*', undefined, [2, 3]],
  ['V*', 'W', [2, 3]],
])('the list %s in the wrapper %s has the same lengths', (name, wrapper, lengths) => {
  const list = { Multiple: true, 'Minimum Count': 2, 'Maximum Count': 3, 'XML Wrapper': wrapper };
  const entity = parseEntities({ A: { Fields: { [name]: list } } }).get('A');
  const judges = panel(entity);
  const values = [0, 1, 2, 3, 4, 5, 6].map((length) => ({ v: Array(length).fill('x') }));
  const written = (value) => toXml(entity, value, { validate: false });
  for (const accepts of [judges.onValue, (value) => judges.onXml(written(value))])
    expect(values.filter(accepts).map(({ v }) => v.length)).toEqual(lengths);
});

test.each(['__proto__', '__proto__*', 'constructor', 'constructor*'])(
  '%s is an ordinary key',
  (name) => {
    const key = name.replace('*', '');
    const spec = `A:\n  Fields:\n    ${name}: { Type: Integer, JSON Name: ${key}, XML Name: v }`;
    const judges = panel(parseEntities(spec).get('A'));
    const texts = ['{}', `{"${key}":1}`, `{"${key}":"x"}`];
    expect(texts.map((text) => judges.onValue(JSON.parse(text)))).toEqual([
      key === name,
      true,
      false,
    ]);
  },
);

test('an association without its entity holds any object', () => {
  const spec = { A: { Fields: { V: null }, 'Related Entities': { 'Has One': { Ghost: null } } } };
  const judges = panel(parseEntities(spec).get('A'));
  expect(judges.onXml('<A><Ghost a="1">text<b xmlns="urn:b"><c/></b></Ghost></A>')).toBe(true);
  expect([{ a: [1] }, 'x'].map((ghost) => judges.onValue({ ghost }))).toEqual([true, false]);
});
