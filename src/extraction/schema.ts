import {
  checkOptions,
  FUNCTION,
  invalidOption,
  OBJECT,
  type OptionTable,
} from '../spec/options.ts';
import type { SpecNode } from '../spec/spec-node.ts';
import { type LoadOptions, SpecReader, type SpecSource } from '../spec/spec-reader.ts';
import { nearestName } from '../spec/suggestion.ts';
import { toPath } from '../text/files.ts';
import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { readRowSchema } from './rows/read-row-schema.ts';
import type { RowSchema, Transformations } from './rows/row-schema.ts';
import type { Modifiers } from './tree/modifiers/modifier-call.ts';
import { readTreeSchema } from './tree/read-tree-schema.ts';
import type { TreeSchema } from './tree/tree-schema.ts';

/** An extraction schema in either language, checked and resolved. */
export type Schema = TreeSchema | RowSchema;

/** The options of `loadSchema` and `parseSchema`. */
export interface SchemaOptions extends LoadOptions {
  /** Your own modifiers for a tree schema. They win over the built-in ones. */
  readonly modifiers?: Modifiers | undefined;
  /** Your own transformations for a row schema, by their `class`. */
  readonly transformations?: Transformations | undefined;
}

const SCHEMA_OPTIONS: OptionTable<SchemaOptions> = {
  limits: OBJECT,
  onWarning: FUNCTION,
  modifiers: OBJECT,
  transformations: OBJECT,
};

/** Loads a tree or row schema from a YAML file. Throws `SpecError` with all its problems. */
export function loadSchema(file: string | URL, options: SchemaOptions = {}): Schema {
  checkOptions(options, SCHEMA_OPTIONS, 'loadSchema');
  const path = toPath(file);
  return readSchema((reader) => reader.load(path), options);
}

/** Makes a tree or row schema from YAML text or a plain object. */
export function parseSchema(source: SpecSource, options: SchemaOptions = {}): Schema {
  checkOptions(options, SCHEMA_OPTIONS, 'parseSchema');
  return readSchema((reader) => reader.parse(source), options);
}

/** Whether a value came from `loadSchema` or `parseSchema`. */
export function isSchema(value: unknown): value is Schema {
  return isRecord(value) && (value.kind === 'tree' || value.kind === 'rows') && 'root' in value;
}

/** Throws unless a value is what `loadSchema` or `parseSchema` gave. */
export function assertSchema(value: unknown): asserts value is Schema {
  if (isSchema(value)) return;
  const message = `Expected a schema from loadSchema or parseSchema, found ${quote(value)}.`;
  throw invalidOption(message);
}

function readSchema(
  root: (reader: SpecReader) => SpecNode | undefined,
  options: SchemaOptions,
): Schema {
  // Ruby keeps the later of two equal keys, so schemas that have them are in use.
  const reader = new SpecReader(options, 'warn');
  const node = root(reader);
  const schema = node && readEither(reader, node, options);
  reader.finish();
  assertSchema(schema);
  // A failed asymmetric match prints its argument whole.
  const label = `[Schema ${schema.place.file ?? schema.kind}]`;
  return Object.freeze(Object.defineProperty(schema, 'toJSON', { value: () => label }));
}

function readEither(
  reader: SpecReader,
  node: SpecNode,
  options: SchemaOptions,
): Schema | undefined {
  const keys = node.kind === 'map' ? [...node.entries.keys()] : [];
  if (node.kind === 'map' && keys.includes('schemas')) {
    return readTreeSchema(reader, node, options.modifiers);
  }
  if (keys.includes('fields')) return readRowSchema(reader, node, options.transformations);
  const near = nearestName('schemas', keys) ?? nearestName('fields', keys);
  const isPath = node.kind === 'scalar' && /\.ya?ml$/.test(node.text);
  const hint = isPath ? ' To read a file, use loadSchema.' : near ? ` Found ${quote(near)}.` : '';
  const message = `A schema needs "schemas" (to extract a tree) or "fields" (to extract rows).${hint}`;
  return reader.report(node, 'missing-key', message);
}
