import type {
  GroupShape,
  RowField,
  RowGroup,
  RowSchema,
} from '../../../src/extraction/rows/row-schema.ts';
import type { DocumentOptions } from '../options.ts';
import { rowCodec } from './codec.ts';
import {
  type BlockPlan,
  type DocumentPlan,
  type FieldPlan,
  NOTHING,
  type Plan,
  type RepeatPlan,
} from './plan.ts';
import { Planner, pathRemedy, withAncestors } from './planner.ts';
import { hop, type Naming, type Route } from './route.ts';

/** The name under which a group's plan holds the items of its node number `index`. */
export const nodeKey = (index: number): string => `\0${index}`;

/** Whether a schema's documents are CSV. One that reads either format gets XML. */
export function writesCsv({ format }: RowSchema): boolean {
  return format === 'csv';
}

/** The name of a column's cells. A header as it stands could be `*`, which matches any name. */
export const cellName = (header: string): string => `[${header}]`;

/** The groups of a schema as they are planted. A CSV file is one node, with a match for each line. */
export function groupsOf(schema: RowSchema): GroupShape {
  return writesCsv(schema)
    ? { fields: [], nodes: [{ fields: schema.fields, nodes: [] }] }
    : schema.root;
}

/** Plans the documents of a row schema. A CSV line is planned as an element, its cells as attributes. */
export function planRows(schema: RowSchema, options: DocumentOptions): DocumentPlan {
  const naming: Naming = (prefix, local) =>
    prefix === '' || schema.removeNamespaces ? local : `${prefix}:${local}`;
  const planner = new Planner(naming, options);

  const planField = (
    field: RowField,
    route: Route | undefined,
    owner: string,
    remedy: string | undefined,
  ): FieldPlan => {
    const { name, place } = field;
    if (field.value !== undefined || remedy === undefined) return { name, plan: NOTHING };
    planner.sources.push({ names: [name], place, remedy });
    const required = field.required && field.default === undefined;
    const codec = rowCodec(field, schema);
    return {
      name,
      plan:
        route === undefined
          ? NOTHING
          : { kind: 'leaf', route, codec, field: name, name, owner, required, firstMatch: true },
    };
  };

  const planGroup = ({ fields, nodes }: RowGroup, owner: string, remedy?: string): BlockPlan => {
    const own = fields.map((field) => {
      const { name, xpath } = field;
      const route = xpath && planner.route(planner.standIn(name) ?? xpath.expression);
      return planField(field, route, owner, xpath && (remedy ?? pathRemedy(xpath.text, name)));
    });
    const nested = nodes.map((node, index): FieldPlan => {
      const name = node.name ?? node.xpath.text;
      const route = planner.route(planner.standIn(name) ?? node.xpath.expression);
      const item = planGroup(
        node,
        node.name ?? owner,
        remedy ?? (route ? undefined : pathRemedy(node.xpath.text, name)),
      );
      return {
        name: nodeKey(index),
        plan: route === undefined ? NOTHING : withAncestors(repeat(route, item)),
      };
    });
    return block([...own, ...nested]);
  };

  if (!writesCsv(schema)) return planner.finish(planGroup(schema.root, schema.name));
  const cells = schema.fields.map((field) => {
    const route = {
      absolute: false,
      hops: [hop('attribute', cellName(field.csvHeader ?? ''))],
      rank: 0,
    };
    return planField(
      field,
      route,
      schema.name,
      field.csvHeader === undefined ? undefined : 'Give it a value with the option "values".',
    );
  });
  const lines = { absolute: true, hops: [hop('child', 'file'), hop('child', 'line')], rank: 0 };
  return {
    ...planner.finish(block([{ name: nodeKey(0), plan: repeat(lines, block(cells)) }])),
    root: 'file',
  };
}

const block = (fields: readonly FieldPlan[]): BlockPlan => ({
  kind: 'block',
  fields,
  keepIf: undefined,
});
const repeat = (route: Route, item: Plan): RepeatPlan => ({
  kind: 'repeat',
  route,
  uniqBy: undefined,
  item,
});
