import { lenientSettings } from '../../spec/lenient-settings.ts';
import type { SpecMap, SpecNode, SpecScalar } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { listNames, nearestName, suggest } from '../../spec/suggestion.ts';
import { parseDateFormat } from '../../text/dates/date-format.ts';
import { readIsoDate } from '../../text/dates/read-date.ts';
import { zonedDate } from '../../text/dates/zoned-date.ts';
import { exactInteger } from '../../text/numbers.ts';
import { quote } from '../../text/quote.ts';
import { parseXPath } from '../../xml/xpath/parse-xpath.ts';
import { Column, UNDECIDED } from './column.ts';
import { type FieldTyping, Refusal } from './field-types.ts';
import {
  type ColumnReference,
  type Constant,
  FIELD_TYPES,
  type FieldType,
  type RowField,
  type RowPath,
} from './row-schema.ts';

const KEYS = [
  'name',
  'type',
  'required',
  'xpath',
  'csv_header',
  'value',
  'default',
  'strptime',
  'max_length',
  'length',
  'belongs_to_one',
  'has_many',
] as const;

const TWO_WAYS = new Refusal(
  'ambiguous-value',
  'which can be read in two ways. Write a number as 1234.5, and a date as 2020-04-03 or by its strptime.',
);

type Settings = Partial<Record<(typeof KEYS)[number], SpecNode>>;

/** Reads one field of a row schema, which will stand at `index` among all of them. */
export function readField(reader: SpecReader, node: SpecMap, index: number): RowField | undefined {
  const name = reader.text(node.entries.get('name')?.value, '"name" of a field');
  const owner = name === undefined ? 'a field' : `field ${quote(name)}`;
  const settings = lenientSettings(reader, node, owner, KEYS);
  if (!name) return reader.report(node, 'missing-key', 'A field needs a "name".');
  const of = (key: keyof Settings): string => `"${key}" of ${owner}`;
  const typing = readTyping(reader, settings, of);
  const constant = (key: 'value' | 'default'): Constant | undefined => {
    const scalar = reader.scalar(settings[key], of(key));
    if (scalar === undefined) return undefined;
    return settings.type ? typedConstant(reader, scalar, typing, of(key)) : plainConstant(scalar);
  };
  return {
    name,
    index,
    ...typing,
    required: reader.boolean(settings.required, of('required')) ?? true,
    xpath: readPath(reader, settings.xpath, of('xpath')),
    csvHeader: reader.text(settings.csv_header, of('csv_header')),
    value: constant('value'),
    default: constant('default'),
    belongsToOne: readReferences(reader, settings.belongs_to_one, of('belongs_to_one')),
    hasMany: readReferences(reader, settings.has_many, of('has_many')),
    place: settings.name?.place ?? node.place,
  };
}

/** Reads the `xpath` of a field or a node. */
export function readPath(
  reader: SpecReader,
  node: SpecNode | undefined,
  what: string,
): RowPath | undefined {
  const scalar = reader.scalar(node, what);
  return (
    scalar && reader.attempt(() => ({ ...parseXPath(scalar.text), place: scalar.place }), scalar)
  );
}

function readTyping(
  reader: SpecReader,
  settings: Settings,
  of: (key: keyof Settings) => string,
): FieldTyping {
  const type = readType(reader, settings.type, of('type'));
  const onlyFor = (wanted: FieldType, key: keyof Settings): SpecNode | undefined => {
    const node = settings[key];
    if (node === undefined || type === wanted) return node;
    reader.warn(node, 'conflict', `${of(key)} has no effect without "type: ${wanted}".`);
    return undefined;
  };
  const format = reader.scalar(onlyFor('timestamp', 'strptime'), of('strptime'));
  return {
    type,
    strptime: format && reader.attempt(() => parseDateFormat(format.text), format),
    maxLength: reader.count(onlyFor('string', 'max_length'), of('max_length')),
    length: reader.count(onlyFor('string', 'length'), of('length')),
  };
}

// Eatr takes a type in any case, and reads a field of an unknown type as text.
function readType(reader: SpecReader, node: SpecNode | undefined, what: string): FieldType {
  const scalar = reader.scalar(node, what);
  const type = FIELD_TYPES.find((known) => known === scalar?.text.toLowerCase());
  if (scalar === undefined || type !== undefined) return type ?? 'string';
  const unknown = `Unknown value ${quote(scalar.text)} for ${what}.`;
  if (nearestName(scalar.text, FIELD_TYPES) === undefined) {
    const message = `${unknown} It is read as a string. The types are ${listNames(FIELD_TYPES)}.`;
    reader.warn(scalar, 'unknown-name', message);
  } else reader.report(scalar, 'unknown-name', unknown + suggest(scalar.text, FIELD_TYPES));
  return 'string';
}

function plainConstant({ value, text }: SpecScalar): Constant | undefined {
  return typeof value === 'number' && /^-?\d+$/.test(text)
    ? exactInteger(text)
    : (value ?? undefined);
}

function typedConstant(
  reader: SpecReader,
  scalar: SpecScalar,
  typing: FieldTyping,
  what: string,
): Constant | undefined {
  const text = typing.type === 'string' ? scalar.text : scalar.text.trim();
  if (text === '' && typing.type !== 'string') return undefined;
  // A number that YAML reads as one has a decimal point. So has "1.234" in Ruby.
  const column = new Column(typing, text.includes(',') ? undefined : '.');
  const read = column.read(text);
  const value = read === UNDECIDED ? TWO_WAYS : read;
  if (!(value instanceof Refusal)) return value;
  const iso = typing.type === 'timestamp' ? readIsoDate(text) : undefined;
  if (iso !== undefined) return zonedDate(iso);
  return reader.report(scalar, 'invalid-setting', `${what} is ${quote(text)}, ${value.reason}`);
}

function readReferences(
  reader: SpecReader,
  node: SpecNode | undefined,
  what: string,
): ColumnReference[] {
  return reader.list(node).flatMap((item) => {
    const text = reader.text(item, what);
    if (text === undefined) return [];
    const [, table, column] = /^(.+)\.([^.]+)$/s.exec(text) ?? [];
    if (table !== undefined && column !== undefined) return { table, column, place: item.place };
    const message = `Expected "table.column" for ${what}, found ${quote(text)}.`;
    return reader.report(item, 'invalid-setting', message) ?? [];
  });
}
