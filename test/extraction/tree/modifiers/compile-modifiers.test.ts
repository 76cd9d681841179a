import * as fc from 'fast-check';
import { SpecimenError } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_NAMES } from '../../../../src/extraction/tree/modifiers/modifier-call.ts';
import { thrownBy } from '../../../support/thrown.ts';
import { chainOf, modify } from './modify.ts';

it.each([
  ['3,74', 'to_f', 3, 'drops ",74"'],
  ['3.74', 'to_i', 3, 'drops ".74"'],
  ['1.000', 'to_i', 1, 'drops ".000"'],
  ['R$ 12', 'to_f', 0, 'no number starts it'],
  ['12345678901234567.89', 'to_d', 12345678901234568, 'rounds'],
  ['whole', 'first', 'w', '"to_a"'],
  ['a', ['gsub', '/\\w/', ''], 'a', 'plain text'],
])('warns of %j with %j', (value, call, result, remark) => {
  expect(modify(value, [call])).toMatchObject({
    result,
    warnings: [{ message: expect.stringContaining(remark) }],
  });
});

it('does not warn of a fraction of zeros, and reads blank text as missing', () => {
  expect(modify(['5.00', ' '], ['to_i'])).toEqual({ result: [5, null], warnings: [] });
});

it.each([
  ['2.5', 'round', 'Put "to_f" before it'],
  [['1'], 'sum', 'Put "to_f" before it'],
  ['03/04/2020', 'to_date', 'the day or the month'],
  ['soon', 'to_datetime', 'not a date'],
  ['1e999', 'to_f', 'too large'],
])('refuses %j for %s, with its place', (value, name, remark) => {
  const error = thrownBy(() => modify(value, [name]));
  expect(error).toMatchObject({ name: 'DataError', line: 7, field: 'total' });
  expect(error.message).toContain(remark);
});

it.each([
  ['upcsae', 'Did you mean "upcase"?'],
  ['constructor', 'Unknown modifier'],
  [['strip', 1], 'takes no parameters'],
  [['gsub', 'a'], 'needs text as parameter 2, found none'],
  [['rjust', 1e9], 'a whole number from'],
  [['tr', 'z-a', ''], 'runs backwards'],
  [['split', { regexp: '(' }], 'cannot use its pattern'],
  [['strftime', '%i'], 'Unknown directive'],
  [{ params: [1] }, '"name" is missing'],
])('refuses %j when it is loaded', (call, remark) => {
  const error = thrownBy(() => chainOf([call]));
  expect(error.name).toBe('SpecError');
  expect(error.message).toContain(remark);
});

describe("a user's modifier", () => {
  it('wins, and gets the whole value and its parameters', () => {
    const upcase = (...args) => args;
    expect(modify(['a'], [['upcase', 1]], { upcase }).result).toEqual([['a'], 1]);
    expect(modify(undefined, [{ name: 'upcase', params: { to: 2 } }], { upcase }).result).toEqual([
      null,
      { to: 2 },
    ]);
  });

  it('may be a method', () => {
    class Prices {
      rate = 2;
      convert(value) {
        return value * this.rate;
      }
    }
    expect(modify('4', ['to_i', 'convert'], new Prices()).result).toBe(8);
  });

  it('is named when it fails or is asynchronous', () => {
    const error = thrownBy(() => modify('{', ['parse'], { parse: JSON.parse }));
    expect(error).toMatchObject({ code: 'plugin-failed', line: 7, cause: expect.any(SyntaxError) });
    expect(thrownBy(() => modify('', ['late'], { late: async () => 1 })).message).toContain(
      'promise',
    );
  });
});

it('throws only its own errors, whatever the chain and the value', async () => {
  const param = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom('', 'a-', '\\', '^', '%F', 1e308, null),
  );
  const call = fc
    .tuple(fc.constantFrom(...BUILT_IN_NAMES), fc.array(param, { maxLength: 2 }))
    .map(([name, params]) => [name, ...params]);
  const scalar = fc.oneof(
    fc.string(),
    fc.double(),
    fc.constantFrom('2020-01-01', '1e30', true, null, { a: 1 }, 2n ** 60n),
  );
  await fc.assert(
    fc.property(
      fc.oneof(scalar, fc.array(scalar)),
      fc.array(call, { maxLength: 2 }),
      (value, chain) => {
        try {
          modify(value, chain);
          return true;
        } catch (error) {
          return error instanceof SpecimenError;
        }
      },
    ),
    { seed: 1, numRuns: 4000 },
  );
});
