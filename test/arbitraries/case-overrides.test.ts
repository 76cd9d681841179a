import * as fc from 'fast-check';
import { boundaryCases, invalidArbitrary } from 'specimen-kit/arbitraries';
import { expect, test } from 'vitest';
import { thing } from './entities.ts';
import { sample } from './sampling.ts';

const cart = thing(
  { 'Customer*': {}, Note: {}, Coupon: {}, Lines: { Type: 'Line', Multiple: true } },
  { Line: { Fields: { 'SKU*': {}, 'Quantity*': { Type: 'Integer', 'Maximum Value': 9 } } } },
);
const overrides = { customer: fc.constant('C1'), coupon: undefined, lines: { sku: 'A' } };

function expectOverridden({ payload, path }, valid) {
  const isBroken = (name) => !valid && path.includes(name);
  if (!isBroken('customer')) expect(payload.customer).toBe('C1');
  expect(payload).not.toHaveProperty('coupon');
  for (const line of [payload.lines ?? []].flat())
    if (!isBroken('sku') && typeof line === 'object') expect(line.sku).toBe('A');
}

test('boundary cases keep overrides, but for the one thing that is wrong', () => {
  const cases = boundaryCases(cart, { overrides });
  for (const made of cases) expectOverridden(made, made.valid);
  expect(cases.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'customer: absent (breaks required)',
      'lines: 3 items',
      'lines[0].quantity: the greatest value',
      'lines[0].quantity: 10 (breaks maximum)',
    ]),
  );
});

test('so do the items that an invalid message adds', async () => {
  for (const made of await sample(invalidArbitrary(cart, { overrides }), 200))
    expectOverridden(made, false);
});

test('a list of overrides gives every valid case those items', () => {
  const cases = boundaryCases(cart, { overrides: { lines: [{ sku: 'A' }, { sku: 'B' }] } });
  const skus = cases.flatMap(({ value }) => value?.lines.map(({ sku }) => sku).join() ?? []);
  expect(new Set(skus)).toEqual(new Set(['A,B']));
});

test.each([
  [{ costumer: 'C1' }, 'Did you mean "customer"?'],
  [{ lines: { quantity: 10 } }, 'An override breaks a rule of Line. quantity'],
  [{ lines: 'x' }, 'expected a list'],
  [{ lines: [() => 1] }, 'received a function'],
  [{ customer: undefined }, 'An override breaks a rule of Thing. customer'],
])('%j is refused', async (wrong, message) => {
  expect(() => boundaryCases(cart, { overrides: wrong })).toThrow(message);
  await expect(async () => sample(invalidArbitrary(cart, { overrides: wrong }))).rejects.toThrow(
    message,
  );
});
