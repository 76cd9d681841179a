import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parseEntities, parseRelay, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { MEMBER_KEYS } from '../../src/entity/language/definition.ts';
import { fencesOf } from '../docs/fences.ts';
import { thrownBy } from '../support/thrown.ts';

const read = (name) => JSON.parse(readFileSync(`schemas/${name}.json`, 'utf8'));
const ajv = new Ajv({ strict: true, allowUnionTypes: true, allowMatchingProperties: true });
const judges = Object.fromEntries(
  ['entity', 'tree', 'rows', 'relay'].map((name) => [name, ajv.compile(read(name))]),
);

const files = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
const specs = [
  ...[...files('examples'), ...files('bench/workload')].map((title) => ({ title })),
  ...files('docs').flatMap((page) => fencesOf(readFileSync(page, 'utf8'))),
].filter(({ title = '' }) => /\.(entity|yaml)$/.test(title) && !title.includes('__snapshots__'));

it('accepts every spec of the examples and the docs', () => {
  const verdicts = specs.map(({ title, body = readFileSync(title, 'utf8') }) => {
    const spec = parse(body, { merge: true });
    const kind = title.endsWith('.entity')
      ? 'entity'
      : spec.schemas
        ? 'tree'
        : spec.fields
          ? 'rows'
          : 'relay';
    return [
      kind,
      judges[kind](spec) ? 'accepted' : `${title}: ${ajv.errorsText(judges[kind].errors)}`,
    ].join(' ');
  });
  expect(new Set(verdicts)).toEqual(new Set(Object.keys(judges).map((kind) => `${kind} accepted`)));
});

it.each([
  ['entity', 'A: { Fields: { B: { Tpye: Date } } }'],
  ['entity', '{ A: { Fields: {} }, B: { Fields: {} } }'],
  ['tree', 'schemas: { a: { array_of: { pth: a } } }'],
  ['rows', 'fields: [{ name: a, type: int }]'],
  ['relay', 'service: { url: "http://127.0.0.1/", request: { format: yaml } }'],
])('marks the wrong %s %s', (kind, source) => {
  expect(judges[kind](parse(source))).toBe(false);
});

// An unknown key that is near to none makes the reader list all that it knows.
it.each([
  [read('entity').additionalProperties, () => parseEntities('A: { Fields: {}, qqqqqqqq: 1 }')],
  [read('relay'), () => parseRelay('{ qqqqqqqq: 1 }')],
  [read('relay').definitions.endpoint, () => parseRelay('service: { qqqqqqqq: 1 }')],
  [read('relay').definitions.stage, () => parseRelay('service: { request: { qqqqqqqq: 1 } }')],
  [
    read('tree').definitions.level.anyOf[1],
    () => parseSchema('schemas: { a: { array_of: { qqqqqqqq: 1 } } }'),
  ],
])('has the keys that the reader has (%#)', ({ properties }, load) => {
  const { message } = thrownBy(load).problems.find(({ code }) => code === 'unknown-key');
  expect(JSON.parse(`[${/one of: (.*)\.$/.exec(message)[1]}]`).sort()).toEqual(
    Object.keys(properties).sort(),
  );
});

it('has every key of a field', () => {
  expect(Object.keys(read('entity').definitions.member.properties)).toEqual(
    expect.arrayContaining([...MEMBER_KEYS]),
  );
});
