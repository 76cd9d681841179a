import { describe, expect, it } from 'vitest';
import { plainValue } from '../../src/spec/spec-node.ts';
import { SpecReader } from '../../src/spec/spec-reader.ts';
import { thrownBy } from '../support/thrown.ts';

function read(source, options = {}) {
  const reader = new SpecReader(options);
  const root = reader.parse(source, 'spec.yaml');
  reader.finish();
  return plainValue(root);
}

describe('reading YAML', () => {
  it('lets own keys, then earlier merges, win', () => {
    const { c } = read('a: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2 }\nc: { x: 3, <<: [*a, *b] }');
    expect(c).toEqual({ x: 3, y: 1, z: 2 });
  });

  it('keeps __proto__ as a key', () => {
    expect(Object.keys(read('__proto__: { a: 1 }'))).toEqual(['__proto__']);
  });

  it.each(['\n', '\r\n', '\r'])('reads lines that end in %j', (end) => {
    expect(read(`\ufeff---${end}a: 1${end}b: x${end}---${end}`)).toEqual({ a: 1, b: 'x' });
  });

  it.each([
    ['a tab', 'a:\n\tb: 1', 'malformed-yaml', 2],
    ['a second document', 'a: 1\n---\nb: 1', 'malformed-yaml', 3],
    ['a repeated key', 'a: 1\na: 2', 'conflict', 2],
    ['an alias of its own parent', 'a: &a\n  b: *a', 'malformed-yaml', 2],
    ['deep nesting', '['.repeat(100_000), 'limit-exceeded', 1],
  ])('refuses %s', (_, source, code, line) => {
    expect(thrownBy(() => read(source))).toMatchObject({ name: 'SpecError', code, line });
  });

  it('refuses aliases that multiply, and says how to allow them', () => {
    const levels = Array.from(
      { length: 5 },
      (_, i) => `l${i + 1}: &l${i + 1} [${`*l${i},`.repeat(10)}]`,
    );
    const source = ['l0: &l0 x', ...levels].join('\n');
    expect(thrownBy(() => read(source)).message).toContain('--limit aliases=N');
    expect(read(source, { limits: { aliases: 200_000 } }).l5).toHaveLength(10);
  });

  it('refuses depth that is built from aliases', () => {
    const levels = Array.from({ length: 300 }, (_, i) => `l${i + 1}: &l${i + 1} [*l${i}]`);
    expect(thrownBy(() => read(['l0: &l0 x', ...levels].join('\n'))).message).toContain('"depth"');
  });

  it('refuses an object that contains itself', () => {
    const source = {};
    source.self = source;
    expect(thrownBy(() => read(source)).code).toBe('limit-exceeded');
  });
});

it('reports all problems in order, with excerpts and the nearest name', () => {
  const reader = new SpecReader();
  const root = reader.parse('size: many\ncolor: red', 'spec.yaml');
  reader.count(reader.settings(root, 'the spec', ['size', 'colour']).size, '"size"');
  expect(thrownBy(() => reader.finish()).message).toMatchInlineSnapshot(`
    "spec.yaml:1:7  Expected a whole number of 0 or more for "size", found "many".
       1 | size: many
         |       ^^^^
    spec.yaml:2:1  Unknown key "color" in the spec. Did you mean "colour"?
       2 | color: red
         | ^^^^^"
  `);
});
