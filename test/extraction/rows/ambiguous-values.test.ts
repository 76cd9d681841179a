import { extract, parseSchema } from 'specimen-kit';
import { describe, expect, it } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';
import { column } from './column-of.ts';

const float = { type: 'float' };
const integer = { type: 'integer' };
const timestamp = { type: 'timestamp' };
const commas = { delimiter: ',' };

describe('numbers', () => {
  it.each([
    ['a later decimal comma', float, ['1,234', '7', '7,25'], {}, [1.234, 7, 7.25]],
    ['a later decimal point', float, ['1,234', '7.25'], {}, [1234, 7.25]],
    ['an earlier value', float, ['1.000.000', '1.234'], {}, [1e6, 1234]],
    ['the schema', float, ['1.234'], { decimal: ',' }, [1234]],
    ['commas as the delimiter', float, ['1.234'], commas, [1.234]],
    ['a later value before the delimiter', float, ['1.234', '7,25'], commas, [1234, 7.25]],
    ['the type and the delimiter together', integer, ['1,234'], commas, [1234]],
  ])('go by %s', (_, settings, cells, header, values) => {
    expect(column(settings, cells, header)).toEqual(values);
  });

  it('go by another field where their own shows nothing', () => {
    const schema = parseSchema({
      fields: ['a', 'b'].map((name) => ({ name, csv_header: name, ...float })),
    });
    expect(extract(schema, 'a;b\n1.234;7,25')).toEqual([{ a: 1234, b: 7.25 }]);
    expect(extract(schema, 'a;b\n1.234;7,25\n0.5;1')[0]).toEqual({ a: 1.234, b: 7.25 });
  });

  it('have a decimal point in XML', () => {
    const schema = parseSchema({
      fields: ['a', 'b'].map((name) => ({ name, xpath: `//${name}`, ...float })),
    });
    expect(extract(schema, '<r><a>1.234</a><b>7,25</b></r>')).toEqual([{ a: 1.234, b: 7.25 }]);
  });
});

describe('dates', () => {
  it.each([
    [['03/04/2020', '25/04/2020'], '2020-04-03'],
    [['03/04/2020', '2020-01-01', '04/25/2020'], '2020-03-04'],
    [['03.04.2020'], '2020-04-03'],
  ])('%j start with %s', (cells, day) => {
    expect(column(timestamp, cells)[0]).toEqual(new Date(day));
  });
});

it.each([
  [float, '1,234', commas, 'decimal: ","'],
  [float, '1.234', {}, 'decimal: "."'],
  [integer, '1,500', {}, 'decimal: ","'],
  [integer, '1.000', commas, 'decimal: ","'],
  [timestamp, '03/04/2020', {}, '"%d/%m/%Y" or "%m/%d/%Y"'],
])('never guesses %j from %s', (settings, cell, header, remedy) => {
  const error = thrownBy(() => column(settings, [cell, cell], header));
  expect(error).toMatchObject({ code: 'ambiguous-value', line: 2, field: 'v' });
  expect(error.message).toContain(remedy);
});

it.each([
  [
    float,
    ['7,25', '7.25'],
    {},
    'needs a decimal point, but "7,25" in the same field has a decimal comma',
  ],
  [float, ['7', '7,25'], { decimal: '.' }, 'but the schema says a decimal point'],
  [timestamp, ['25/04/2020', '04/25/2020'], {}, 'needs the month first'],
])('refuses %j written both ways', (settings, cells, header, remark) => {
  const error = thrownBy(() => column(settings, cells, header));
  expect(error.line).toBe(3);
  expect(error.message).toContain(remark);
});

it('looks 10,000 rows ahead and no further', () => {
  const cells = (distance) => ['1,234', ...Array(distance - 1).fill('1'), '7,25'];
  expect(column(float, cells(10_000))[0]).toBe(1.234);
  expect(thrownBy(() => column(float, cells(10_001))).code).toBe('ambiguous-value');
});
