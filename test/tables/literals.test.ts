import { expect, test } from 'vitest';
import { literalWriter } from '../../generators/tables/sql/literals.ts';
import { madeUpField } from '../../generators/tables/table.ts';
import { SCALAR_TYPES } from '../../src/entity/scalar-types.ts';
import { thrownBy } from '../support/thrown.ts';

const literal = (dialect, type, value) =>
  literalWriter({ name: 'c', field: madeUpField('c', SCALAR_TYPES[type], {}) }, dialect)(value);

test.each([
  ['postgres', 'String', "a\\'", "E'a\\\\'''"],
  ['mysql', 'String', "a\\'", "CONVERT(X'615c27' USING utf8mb4)"],
  ['sqlite', 'String', 'a\0', "('a' || char(0) || '')"],
  [undefined, 'String', true, "'true'"],
  ['mysql', 'DateTime', '2024-12-31T24:00:00.000+01:00', "'2024-12-31 23:00:00.000'"],
  ['postgres', 'DateTime', '2024-01-01T00:30:00.5+01:00', "'2023-12-31 23:30:00.5Z'"],
  ['postgres', 'DateTime', '9999-12-31T23:00:00-05:00', "'9999-12-31T23:00:00-05:00'"],
  ['postgres', 'Date', '2024-03-31Z', "'2024-03-31'"],
  ['sqlite', 'Integer', 2n ** 63n - 1n, '9223372036854775807'],
])('writes for %s the %s %o', (dialect, type, value, expected) => {
  expect(literal(dialect, type, value)).toBe(expected);
});

test.each([
  ['postgres', 'String', 'a\0'],
  [undefined, 'String', "a\\'"],
  ['mysql', 'Time', '10:00:00+02:00'],
  ['sqlite', 'Integer', 2n ** 63n],
  ['postgres', 'Integer', 1.5],
  ['postgres', 'Decimal', Number.NaN],
])('refuses for %s the %s %o, which would change', (dialect, type, value) => {
  expect(thrownBy(() => literal(dialect, type, value)).code).toBe('lossy-value');
});
