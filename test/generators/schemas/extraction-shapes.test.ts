import * as fc from 'fast-check';
import { DataError, extract, parseSchema, SpecError } from 'specimen-kit';
import { toJsonSchema, toTypeScript } from 'specimen-kit/generators';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_NAMES } from '../../../src/extraction/tree/modifiers/modifier-call.ts';
import { jsonSchemaJudge } from '../../support/judges.ts';

const quietly = { onWarning() {} };
const resultOf = (schema, input) => JSON.parse(JSON.stringify(extract(schema, input, quietly)));
const typeOf = (schema) =>
  /= ([\s\S]*);/.exec(toTypeScript(schema, quietly))[1].replace(/\s+/g, ' ');

describe('a tree schema', () => {
  const tree = (rule, more = {}) => parseSchema({ schemas: { v: rule }, ...more });

  test.each([
    ['a', 'v?: string | string[]'],
    ['(a)[1]', 'v?: string'],
    ['count(a)', 'v?: number'],
    [{ path: 'a', attr: 'id' }, 'v?: string'],
    [{ path: 'a', attr: ['id', 'b'] }, 'v?: (string | null)[]'],
    [{ path: 'a', modifier: ['to_a', 'first', 'to_f'] }, 'v?: number'],
    [{ path: 'a', attr: 'id', modifier: 'to_datetime' }, 'v?: Date'],
    [{ fixed: 'x' }, "v: 'x'"],
    [{ array_of: 'a', id: '@id', b: 'b[1]' }, 'v?: { id?: string; b?: string; }[]'],
  ])('%j has the type %s', (rule, type) => {
    expect(typeOf(tree(rule))).toBe(`{ ${type}; }`);
  });

  test('has the values of a mapper with a default, and always has one', () => {
    const mappers = { m: { default: 'other', options: { one: 1 } } };
    expect(typeOf(tree({ path: 'a', attr: 'id', mapper: 'm' }, { mappers }))).toBe(
      "{ v: 'one' | 'other'; }",
    );
  });

  test("knows nothing after a modifier of the user's", () => {
    const spec = { schemas: { v: { path: 'a', modifier: ['mine', 'upcase'] } } };
    expect(typeOf(parseSchema(spec, { modifiers: { mine: () => [] } }))).toBe('{ v?: unknown; }');
  });

  test('gives results that its JSON Schema accepts, whatever the modifiers', async () => {
    const documents = [
      '<r/>',
      ...[['12'], ['3', '', '4.5 x'], ['2024-03-01', '2024-03-02']].map(
        (texts) => `<r>${texts.map((text) => `<a id="${text}"><b>${text}</b></a>`).join('')}</r>`,
      ),
    ];
    const modifier = fc.oneof(
      fc.constantFrom('to_i', 'to_f', 'split', ...BUILT_IN_NAMES),
      fc.constantFrom('to_i', 'to_f', 'split', 'first', 'sum', 'flatten'),
      fc.record(
        {
          name: fc.constantFrom('first', 'slice', 'round', '*', '/', 'take'),
          params: fc.constantFrom([1], [2]),
        },
        { noNullPrototype: true },
      ),
    );
    const source = fc.constantFrom(
      { path: 'a' },
      { path: 'count(a)' },
      { path: 'a', attr: 'id' },
      { path: 'a', attr: ['id', 'no'] },
      { path: ['a', 'no', 'b'] },
    );
    const mapper = fc.constantFrom({}, {}, { mapper: 'open' }, { mapper: 'closed' });
    const mappers = {
      open: { options: { three: 3 } },
      closed: { default: 0, options: { x: 12 } },
    };
    let judged = 0;
    await fc.assert(
      fc.asyncProperty(
        source,
        fc.array(modifier, { maxLength: 3 }),
        mapper,
        async (from, chain, mapping) => {
          const rule = { ...from, ...mapping, ...(chain.length > 0 && { modifier: chain }) };
          const schema = unless(SpecError, () =>
            tree({ one: rule, each: { array_of: 'r', inner: rule } }, { mappers }),
          );
          const judge = schema && jsonSchemaJudge(schema);
          for (const xml of schema ? documents : []) {
            const result = unless(DataError, () => resultOf(schema, xml));
            if (result === undefined) continue;
            expect(judge(result), JSON.stringify(result)).toEqual([]);
            judged++;
          }
        },
      ),
      { seed: 4, numRuns: 200 },
    );
    expect(judged).toBeGreaterThan(300);
  });
});

/** Random modifiers often lack their parameters, or do not suit the value. */
function unless(Refusal, action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

describe('a row schema', () => {
  const fields = [
    { name: 'id', type: 'integer', xpath: '/r/@id' },
    { name: 'at', type: 'timestamp', xpath: '/r/@at', required: false },
    { name: 'note', xpath: '/r/note', required: false, default: 'none' },
    { name: 'version', value: 2 },
    { node: 'lines', xpath: '/r/line', children: [{ name: 'price', type: 'float', xpath: '.' }] },
  ];
  const schema = parseSchema({ name: 'order lines', fields });

  test('has null where a field may have no value', () => {
    expect(toTypeScript(schema)).toContain('export type OrderLinesRow =');
    expect(typeOf(schema)).toBe(
      '{ id: number | bigint; at: Date | null; note: string; version: 2; price: number | null; }',
    );
  });

  test('has a JSON Schema that accepts its rows and no others', () => {
    const judge = jsonSchemaJudge(schema);
    const [row] = resultOf(schema, '<r id="1"/>');
    expect(
      judge([row, ...resultOf(schema, '<r id="1" at="2024-03-01"><line>1.5</line></r>')]),
    ).toEqual([]);
    for (const change of [{ id: null }, { at: 'soon' }, { version: 3 }, { extra: 1 }])
      expect(judge([{ ...row, ...change }])).not.toEqual([]);
  });

  test("says that it cannot see through a user's transformation", () => {
    const warnings = [];
    const transformed = parseSchema({ name: 'a', fields, transformations: [{ class: 'Mine' }] });
    const { $comment } = toJsonSchema(transformed, {
      onWarning: ({ message }) => warnings.push(message),
    });
    expect([$comment]).toEqual(warnings);
    expect($comment).toContain('"Mine"');
  });
});
