import { fromXml, toXml, validate } from 'specimen-kit';
import { arbitrary, boundaryCases, invalidArbitrary, xmlArbitrary } from 'specimen-kit/arbitraries';
import { describe, expect, test } from 'vitest';
import { readMessage } from '../../src/entity/message/read-message.ts';
import { jsonSchemaJudge, xsdJudge } from '../support/judges.ts';
import { mainEntity, randomSpecs } from '../support/random-spec.ts';
import { sample, shrunk, withShrinkSteps } from './sampling.ts';

// For a longer run: LAW_SEED=2 LAW_SPECS=200 npx vitest run test/arbitraries/laws
const SEED = Number(process.env.LAW_SEED ?? 1);
const entities = (await sample(randomSpecs, Number(process.env.LAW_SPECS ?? 8), SEED)).map(
  (specs, index) => [index, mainEntity(specs)] as const,
);

const brokenRules = (entity, payload) => {
  const { violations } =
    typeof payload === 'string' ? readMessage(entity, payload) : validate(entity, payload);
  return violations.map(({ path, rule }) => `${path} ${rule}`).sort();
};

/** The outside judge of payloads in a format, and the rules that its schema cannot express. */
function judgeOf(entity, format) {
  if (format === 'xml') return { judge: xsdJudge(entity), blind: [] };
  const judge = jsonSchemaJudge(entity);
  return { judge: (text) => judge(JSON.parse(text)), blind: ['decimal-places'] };
}

function expectSmallest({ fields }, value) {
  const required = fields.filter((field) => field.required);
  expect(Object.keys(value)).toEqual(required.map(({ key }) => key));
  for (const { key, list, kind, entity, type, restrictions } of required) {
    if (list) expect(value[key]).toHaveLength(list.min);
    for (const item of [value[key]].flat()) {
      if (kind === 'embedded') expectSmallest(entity, item);
      else if (restrictions.validValues || restrictions.patterns.length > 0) continue;
      else if (type.name === 'String') expect(item).toBe('a'.repeat(restrictions.minLength ?? 0));
      else if (type.name === 'Boolean') expect(item).toBe(false);
      else if (typeof item === 'number') {
        const { minimum = -Infinity, maximum = Infinity, sign } = restrictions;
        const nearest = Math.min(maximum, Math.max(minimum, 0));
        if (nearest === 0 && sign !== 'positive') expect(item).toBe(0);
        else expect(Math.abs(item - nearest)).toBeLessThanOrEqual(1);
      }
    }
  }
}

describe.each(entities)('random spec %i', (_, entity) => {
  test('every value and shrink step is valid', async () => {
    const [ajv, libxml2] = [jsonSchemaJudge(entity), xsdJudge(entity)];
    for (const value of await withShrinkSteps(arbitrary(entity), SEED)) {
      expect(validate(entity, value).violations).toEqual([]);
      expect(ajv(value)).toEqual([]);
      expect(libxml2(toXml(entity, value))).toEqual([]);
      expect(JSON.parse(JSON.stringify(value))).toEqual(value);
    }
  });

  test('every spelling is valid and reads as its value', async () => {
    const libxml2 = xsdJudge(entity);
    for (const { value, xml } of await withShrinkSteps(xmlArbitrary(entity), SEED)) {
      expect(libxml2(xml), xml).toEqual([]);
      expect(fromXml(entity, xml)).toEqual(value);
    }
  });

  test('values shrink to the smallest, and spellings to the plain one', async () => {
    const { value, xml } = await shrunk(xmlArbitrary(entity), () => true, SEED);
    expectSmallest(entity, value);
    expect(xml).toBe(toXml(entity, value));
  });

  test('values repeat from their seed', async () => {
    for (const make of [arbitrary, xmlArbitrary, invalidArbitrary])
      expect(await sample(make(entity), 3, 7)).toEqual(await sample(make(entity), 3, 7));
  });

  describe.each(['xml', 'json'] as const)('in %s', (format) => {
    test('every invalid case breaks exactly the rule that it names', async () => {
      const { judge, blind } = judgeOf(entity, format);
      const cases = await withShrinkSteps(invalidArbitrary(entity, { format }), SEED);
      for (const { payload, path, rule } of cases) {
        expect(brokenRules(entity, payload)).toEqual([`${path} ${rule}`]);
        if (!blind.includes(rule))
          expect(judge(payload), `${path} ${rule} ${payload}`).not.toEqual([]);
      }
    });

    test('every boundary case has the verdict that it names', () => {
      const { judge, blind } = judgeOf(entity, format);
      for (const { name, valid, payload, value, path, rule, alsoBreaks } of boundaryCases(entity, {
        format,
      })) {
        const rules = valid ? [] : [rule, ...alsoBreaks];
        expect(brokenRules(entity, payload)).toEqual(rules.map((one) => `${path} ${one}`).sort());
        if (!blind.includes(rule))
          expect(judge(payload).length === 0, `${name} ${payload}`).toBe(valid);
        if (valid) expect(readMessage(entity, payload).value).toEqual(value);
      }
    });
  });
});
