import { expect, it } from 'vitest';
import { quote } from '../../src/text/quote.ts';

it.each([
  [1n, '1n'],
  [new Map([['a', 1]]), 'a Map'],
  [Promise.resolve(), 'a Promise'],
  [Buffer.from('abc'), '3 bytes'],
  [{ a: [1] }, '{"a":[1]}'],
])('shows %o as what it is', (value, shown) => {
  expect(quote(value)).toBe(shown);
});
