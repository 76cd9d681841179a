import { lenientSettings } from '../../spec/lenient-settings.ts';
import type { SpecMap, SpecNode } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { encodingNamed, unknownEncoding } from '../../text/encodings/names.ts';
import { quote } from '../../text/quote.ts';
import { typeOf } from '../../xml/xpath/analysis.ts';
import { readField, readPath } from './read-field.ts';
import { readTransformations } from './read-transformations.ts';
import type { RowField, RowGroup, RowNode, RowSchema, Transformations } from './row-schema.ts';

const KEYS = [
  'name',
  'table_name',
  'fields',
  'transformations',
  'remove_namespaces',
  'namespaces',
  'encoding',
  'delimiter',
  'decimal',
] as const;

/** Reads a schema in Eatr's language. Its problems go to `reader`, which the caller finishes. */
export function readRowSchema(
  reader: SpecReader,
  node: SpecNode,
  transformations: Transformations = {},
): RowSchema {
  const settings = lenientSettings(reader, node, 'the schema', KEYS);
  const name = reader.text(settings.name, '"name"') ?? 'schema';
  const byName = new Map<string, RowField>();
  const root = readGroup(reader, settings.fields ?? { ...node, kind: 'list', items: [] }, byName);
  const fields = [...byName.values()];
  return {
    kind: 'rows',
    name,
    tableName: reader.text(settings.table_name, '"table_name"') ?? name,
    format: formatOf(reader, root, fields),
    fields,
    root,
    transformations: readTransformations(reader, settings.transformations, fields, transformations),
    removeNamespaces: reader.boolean(settings.remove_namespaces, '"remove_namespaces"') ?? false,
    namespaces: readNamespaces(reader, settings.namespaces),
    encoding: readEncoding(reader, settings.encoding),
    delimiter: readDelimiter(reader, settings.delimiter),
    decimal: reader.choice(settings.decimal, '"decimal"', ['.', ',']),
    place: node.place,
  };
}

// A group's own fields come before those of its nodes, as in Eatr's structs and tables.
function readGroup(reader: SpecReader, list: SpecNode, byName: Map<string, RowField>): RowGroup {
  const items = reader.list(list);
  if (items.length === 0) reader.report(list, 'missing-key', 'List at least one field here.');
  const maps = items.flatMap((item) => {
    if (item.kind === 'map') return item;
    const message = 'Expected a field, such as { name: total, xpath: //total }.';
    return reader.report(item, 'invalid-setting', message) ?? [];
  });
  const isNode = ({ entries }: SpecMap): boolean => entries.has('node') || entries.has('children');
  const fields = maps.flatMap((map) => {
    const field = isNode(map) ? undefined : readField(reader, map, byName.size);
    if (field === undefined) return [];
    if (byName.has(field.name)) {
      const message = `There is already a field ${quote(field.name)}. Rename or remove one.`;
      reader.report(field, 'conflict', message, field.name);
    }
    byName.set(field.name, field);
    return field;
  });
  return {
    fields,
    nodes: maps.filter(isNode).flatMap((map) => readNode(reader, map, byName) ?? []),
  };
}

function readNode(
  reader: SpecReader,
  map: SpecMap,
  byName: Map<string, RowField>,
): RowNode | undefined {
  const name = reader.text(map.entries.get('node')?.value, '"node"');
  const owner = name === undefined ? 'a node' : `node ${quote(name)}`;
  const settings = lenientSettings(reader, map, owner, ['node', 'xpath', 'children']);
  const xpath = readPath(reader, settings.xpath, `"xpath" of ${owner}`);
  if (xpath !== undefined && typeOf(xpath.expression) !== 'nodes') {
    const message = `"xpath" of ${owner} gives a ${typeOf(xpath.expression)}. It must select elements.`;
    reader.report(xpath, 'invalid-path', message);
  }
  for (const key of ['xpath', 'children'] as const) {
    if (reader.list(settings[key]).length > 0) continue;
    return reader.report(map, 'missing-key', `"${key}" is missing from ${owner}.`);
  }
  const group = settings.children && readGroup(reader, settings.children, byName);
  return xpath && group && { name, xpath, ...group, place: map.place };
}

function formatOf(
  reader: SpecReader,
  root: RowGroup,
  fields: readonly RowField[],
): RowSchema['format'] {
  const xml = root.nodes.length > 0 || fields.some(({ xpath }) => xpath !== undefined);
  const csv = fields.some(({ csvHeader }) => csvHeader !== undefined);
  if (xml !== csv) return xml ? 'xml' : 'csv';
  for (const field of fields) {
    if ((field.xpath === undefined) === (field.csvHeader === undefined)) continue;
    const [key, format] = field.xpath ? ['csv_header', 'CSV'] : ['xpath', 'XML'];
    const message = `Field ${quote(field.name)} has no "${key}" as others do, so it is not read from ${format}.`;
    reader.warn(field, 'missing-key', message);
  }
  return 'either';
}

function readNamespaces(reader: SpecReader, node: SpecNode | undefined): Map<string, string> {
  return new Map(
    reader.entries(node, '"namespaces"').map(({ key, value }) => {
      const uri = reader.text(value, `the namespace of ${quote(key.text)}`);
      if (!uri) reader.report(key, 'invalid-setting', `The prefix ${quote(key.text)} needs a URI.`);
      return [key.text, uri ?? ''];
    }),
  );
}

function readEncoding(reader: SpecReader, node: SpecNode | undefined): string | undefined {
  const scalar = reader.scalar(node, '"encoding"');
  if (scalar === undefined || encodingNamed(scalar.text) !== undefined) return scalar?.text;
  return reader.report(scalar, 'unknown-name', unknownEncoding(scalar.text));
}

function readDelimiter(reader: SpecReader, node: SpecNode | undefined): string | undefined {
  const scalar = reader.scalar(node, '"delimiter"');
  if (scalar === undefined) return undefined;
  if (/^(?:tab|\\t)$/i.test(scalar.text)) return '\t';
  if (/^[^"\r\n]$/.test(scalar.text)) return scalar.text;
  const message = `Expected one character, such as ";", or "tab" for "delimiter", found ${quote(scalar.text)}.`;
  return reader.report(scalar, 'invalid-setting', message);
}
