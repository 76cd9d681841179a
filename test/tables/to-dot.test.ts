import { instance } from '@viz-js/viz';
import { decodeXML } from 'entities';
import { parseEntities, parseSchema } from 'specimen-kit';
import { toDot } from 'specimen-kit/generators';
import { expect, test } from 'vitest';
import { library } from '../seeding/specs.ts';

const graphviz = await instance();

function render(dot) {
  const { output, errors } = graphviz.render(dot, { format: 'json' });
  expect(errors).toEqual([]);
  const { edges = [] } = JSON.parse(output);
  return {
    edges: edges.map(({ tailport, headport, arrowhead }) => [tailport, headport, arrowhead]),
  };
}

test("draws row schemas in Eatr's text", async () => {
  const dot = toDot(library);
  await expect(dot).toMatchFileSnapshot('__snapshots__/library.dot');
  expect(render(dot).edges).toEqual([
    ['id', 'book_id', 'crow'],
    ['shelf_code', 'code', 'teeodot'],
  ]);
});

test('leaves out an edge to a table that is not drawn', () => {
  expect(render(toDot(library[0])).edges).toEqual([]);
});

test('draws both of two references between the same entities', () => {
  const catalog = parseEntities(
    { Order: { Fields: { 'Ship To*': { Type: 'Address' }, 'Bill To': { Type: 'Address' } } } },
    { Address: { Fields: { City: {} } } },
  );
  expect(render(toDot(catalog)).edges).toEqual([
    ['ship_to_id', 'id', 'tee'],
    ['bill_to_id', 'id', 'teeodot'],
  ]);
});

test('shows odd names as they are', () => {
  const [table, key] = ['a"b\\N\\', '<b>&amp;:n]"'];
  const parent = parseSchema({ name: table, fields: [{ name: key }] });
  const child = parseSchema({
    name: 'node',
    fields: [{ name: 'a b', belongs_to_one: `${table}.${key}` }],
  });
  const dot = toDot([parent, child]);
  const svg = graphviz.renderString(dot, { format: 'svg' });
  const texts = [...svg.matchAll(/<text.*?>(.*?)<\/text>/g)].map(([, text]) => decodeXML(text));
  expect(texts).toEqual([table, key, 'node', 'a b']);
  expect(render(dot).edges).toHaveLength(1);
});

test('hands the diagram to a template', () => {
  const template = ({ tables, edges }) =>
    `${tables.map(({ id }) => id)} ${tables[2].columns[0].primaryKey} ${edges[0].to}`;
  expect(toDot(library, { template })).toBe(
    '"books","chapters","shelves" true "chapters":"book_id"',
  );
});
