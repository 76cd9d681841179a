import { extract, parseSchema } from 'specimen-kit';
import { expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';
import { column } from './column-of.ts';

it.each([
  [
    { type: 'integer' },
    [' 007 ', '-4', '+5', '12.00', '1 200', '9007199254740993'],
    [7, -4, 5, 12, 1200, 9007199254740993n],
  ],
  [{ type: 'float' }, ['1', '1,234.5', '(2.5)', '1e-3'], [1, 1234.5, -2.5, 0.001]],
  [{ type: 'boolean' }, ['TRUE', 'no', 'Y', '0', 'Falsch'], [true, false, true, false, false]],
  [{ type: 'timestamp' }, ['2020-03-04 05:06'], [new Date('2020-03-04T05:06Z')]],
  [{ max_length: 2, length: 1 }, ['😀😀😀', ' a'], ['😀😀', ' a']],
  [{ required: false }, ['', ' '], [null, ' ']],
  [{ type: 'float', default: '1.5' }, ['', ' ', '0'], [1.5, 1.5, 0]],
  [{ default: 12 }, ['', '12'], [12, '12']],
  [{ type: 'string', value: 12 }, ['read'], ['12']],
  [{ value: false }, ['read'], [false]],
  [
    { type: 'timestamp', strptime: '%d.%m.%Y', default: '2001-02-03' },
    [''],
    [new Date('2001-02-03')],
  ],
])('%j reads %j', (settings, cells, values) => {
  expect(column(settings, cells)).toEqual(values);
});

it.each([
  [{ type: 'integer' }, '12 pcs', 'wrong-type', 'not an integer'],
  [{ type: 'integer' }, '2.5', 'wrong-type', 'not a whole number'],
  [{ type: 'integer' }, '1.23E+15', 'lossy-value', 'lost digits'],
  [{ type: 'float' }, '1e999', 'lossy-value', 'too large'],
  [{ type: 'float' }, '5%', 'wrong-type', 'not a number'],
  [{ type: 'boolean' }, 'maybe', 'wrong-type', 'not a boolean'],
  [{ type: 'timestamp' }, '2023-02-30', 'wrong-type', 'strptime'],
  [{ type: 'timestamp', strptime: '%m/%d/%Y' }, '24/5/1995', 'wrong-type', '%m/%d/%Y'],
  [{}, '', 'missing-value', 'required: false'],
])('%j refuses %j', (settings, cell, code, remark) => {
  const error = thrownBy(() => column(settings, [cell]));
  expect(error).toMatchObject({ name: 'DataError', code, line: 2, field: 'v' });
  expect(error.message).toContain(remark);
});

it('gives each row a Date of its own', () => {
  const [first, second] = column({ type: 'timestamp', value: '2020-01-01' }, ['a', 'b']);
  expect(first).toEqual(second);
  expect(first).not.toBe(second);
});

it('takes any name for a field', () => {
  const schema = parseSchema({
    fields: ['__proto__', 'constructor'].map((name) => ({ name, csv_header: name })),
  });
  const [row] = extract(schema, '__proto__,constructor\na,b');
  expect(Object.entries(row)).toEqual([
    ['__proto__', 'a'],
    ['constructor', 'b'],
  ]);
});
