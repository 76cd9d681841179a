import { exactNumber } from '../../src/entity/decimal.ts';
import { SCALAR_TYPES, trimXmlSpace } from '../../src/entity/scalar-types.ts';
import { invalidOption } from '../../src/spec/options.ts';
import { quote } from '../../src/text/quote.ts';

/** What `expect.any`, `expect.stringContaining` and their like give. */
interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  getExpectedType?(): string;
}

type SingleValue = string | number | bigint | boolean | RegExp | AsymmetricMatcher;

/** What one match of a path must be or, as a list, what all of them must be, in order. */
export type XPathExpectation = SingleValue | readonly SingleValue[];

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Makes the test for the texts that a path finds. A value that no text could equal throws. */
export function compileExpectation(expected: unknown): (texts: readonly string[]) => boolean {
  if (Array.isArray(expected)) {
    const tests = expected.map(compileSingle);
    return (texts) => texts.length === tests.length && texts.every((text, at) => tests[at]?.(text));
  }
  if (isAsymmetric(expected) && expected.getExpectedType?.() === 'array') {
    return (texts) => expected.asymmetricMatch(texts);
  }
  const test = compileSingle(expected);
  return (texts) => texts.some(test);
}

function compileSingle(expected: unknown): (text: string) => boolean {
  if (typeof expected === 'string') return (text) => text === expected;
  if (typeof expected === 'number') return (text) => readNumber(text) === expected;
  if (typeof expected === 'bigint') return (text) => trimXmlSpace(text) === `${expected}`;
  if (typeof expected === 'boolean') return (text) => SCALAR_TYPES.Boolean.read(text) === expected;
  // Unlike `test`, `search` keeps no state in a pattern with the g flag.
  if (expected instanceof RegExp) return (text) => text.search(expected) !== -1;
  if (isAsymmetric(expected)) {
    const type = expected.getExpectedType?.();
    const read =
      type === 'number' ? readNumber : type === 'boolean' ? SCALAR_TYPES.Boolean.read : String;
    return (text) => expected.asymmetricMatch(read(text));
  }
  throw invalidOption(
    `toHaveXPath compares with text, a number, a boolean, a regular expression, an asymmetric matcher or a list of those, not with ${quote(expected)}. Leave the value out to test only that the path matches.`,
  );
}

function readNumber(text: string): unknown {
  const numeral = trimXmlSpace(text);
  return NUMERAL.test(numeral) ? exactNumber(numeral) : text;
}

function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return typeof value === 'object' && value !== null && 'asymmetricMatch' in value;
}
