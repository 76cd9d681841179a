import { extract, parseSchema } from 'specimen-kit';
import { expect, test } from 'vitest';
import { thrownBy } from '../../support/thrown.ts';

const items = (children, xpath = '//i') =>
  parseSchema(`fields: [{ node: i, xpath: "${xpath}", children: [${children}] }]`);

test('a field takes its first match, and may compute', () => {
  const schema = items('{ name: v, xpath: v }, { name: n, xpath: count(v), type: integer }');
  expect(extract(schema, '<r><i><v>a</v><v>b</v></i></r>')).toEqual([{ v: 'a', n: 2 }]);
});

test('a prefix that is declared below the root matches as it is written', () => {
  expect(
    extract(items('{ name: v, xpath: . }', '//p:i'), '<r><p:i xmlns:p="urn:p">1</p:i></r>'),
  ).toEqual([{ v: '1' }]);
});

test('a node that a namespace hides is warned of', () => {
  const warnings = [];
  const rows = extract(items('{ name: v, xpath: . }'), '<r xmlns="urn:d"><i>1</i></r>', {
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(rows).toEqual([{ v: null }]);
  expect(warnings).toEqual([expect.stringContaining('in the namespace "urn:d". Write "xmlns:i"')]);
});

test('a wrong value has the place of its node, and can be collected', () => {
  const schema = items('{ name: n, xpath: "@n", type: integer }');
  const xml = '<r><i n="1"/>\n<i n="x"/><i n="3"/></r>';
  expect(thrownBy(() => extract(schema, xml))).toMatchObject({ line: 2, column: 4, field: 'n' });
  const bad = [];
  expect(extract(schema, xml, { onBadRow: (row) => bad.push(row) })).toEqual([{ n: 1 }, { n: 3 }]);
  expect(bad).toHaveLength(1);
});

test('multiplied nodes are bounded, also when every row is bad', () => {
  const node = (name) =>
    `{ node: ${name}, xpath: //i, children: [{ name: ${name}, xpath: gone }] }`;
  const schema = parseSchema(`fields: [${['a', 'b', 'c'].map(node)}]`);
  const options = { limits: { rows: 100 }, onBadRow: () => {} };
  expect(
    thrownBy(() => extract(schema, `<r>${'<i/>'.repeat(1000)}</r>`, options)).message,
  ).toContain('--limit rows=N');
});
