import { extract, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';

const removing = (pattern) =>
  parseSchema(
    `schemas:\n  a:\n    path: a\n    modifier:\n      name: remove\n      params:\n        - ${pattern}`,
  );

it.each([
  ['!ruby/regexp /abc/', 'ABC-\n-/d/'],
  ['!ruby/regexp /abc/i', '-\n-/d/'],
  ['!ruby/regexp /-.+/m', 'ABC'],
  ["!ruby/regexp '/^[[:punct:]]|\\A\\h/'", 'BC-abc\n/d/'],
  ['/d/', 'ABC-abc\n-'],
])('reads the parameter %s', (pattern, a) => {
  expect(extract(removing(pattern), '<a>ABC-abc\n-/d/</a>')).toEqual({ a });
});

it('refuses a flag that it cannot honour', () => {
  expect(() => removing('!ruby/regexp /a b/x')).toThrow('only the flags i and m');
});
