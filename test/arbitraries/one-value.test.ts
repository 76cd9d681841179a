import * as fc from 'fast-check';
import { boundaryCases } from 'specimen-kit/arbitraries';
import { expect, it } from 'vitest';
import { thing } from '../support/entity.ts';

it.each([
  [fc.uuid(), /^[\da-f-]{36}$/],
  [fc.stringMatching(/^[a-c]{3}$/), /^[a-c]{3}$/],
  [
    fc
      .integer({ min: 0, max: 99 })
      .filter((n) => n > 90)
      .map(String),
    /^9\d$/,
  ],
  [fc.double({ min: 1, max: 2, noNaN: true }).chain((n) => fc.constant(`${n}`)), /^[12]/],
])('boundary cases take one value of an arbitrary override, always the same (%#)', (a, form) => {
  const firstOf = () => boundaryCases(thing('A*: '), { overrides: { a } })[0].value.a;
  expect(firstOf()).toMatch(form);
  expect(firstOf()).toBe(firstOf());
});
