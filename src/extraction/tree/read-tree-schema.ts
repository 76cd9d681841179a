import { isBlank, plainValue, type SpecMap, type SpecNode } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { nearestName } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import type { Modifiers } from './modifiers/modifier-call.ts';
import { readFields } from './read-rule.ts';
import type { Mapper, TreeSchema } from './tree-schema.ts';

const KEYS = ['schemas', 'mappers', 'drop_zeros'];

/** Reads a schema in xml_data_extractor's language. Its problems go to `reader`. */
export function readTreeSchema(
  reader: SpecReader,
  node: SpecMap,
  modifiers: Modifiers = {},
): TreeSchema {
  const setting = (key: string): SpecNode | undefined => node.entries.get(key)?.value;
  const unused = KEYS.filter((key) => !node.entries.has(key));
  // Other keys hold YAML anchors, which are seldom single values.
  for (const [name, { key, value }] of node.entries) {
    const near = value.kind === 'scalar' ? nearestName(name, unused) : undefined;
    if (near === undefined) continue;
    reader.warn(key, 'unknown-key', `${quote(name)} has no meaning. Did you mean ${quote(near)}?`);
  }
  const mappers = new Map(
    reader
      .entries(setting('mappers'), '"mappers"')
      .map(({ key, value }) => [key.text, readMapper(reader, key.text, value)]),
  );
  if (isBlank(setting('schemas'))) {
    reader.report(node, 'missing-key', 'List at least one field under "schemas".');
  }
  const entries = reader.entries(setting('schemas'), '"schemas"');
  const fields = readFields(entries, { reader, mappers, modifiers, field: '' }, false);
  return {
    kind: 'tree',
    root: { kind: 'block', fields, keepIf: undefined },
    dropZeros: reader.boolean(setting('drop_zeros'), '"drop_zeros"') ?? false,
    place: node.place,
  };
}

function readMapper(reader: SpecReader, name: string, node: SpecNode): Mapper {
  const what = `mapper ${quote(name)}`;
  const settings = reader.settings(node, what, ['options', 'default']);
  const options = new Map<string, string>();
  const add = (result: string, item: SpecNode): void => {
    if (item.kind === 'list') for (const member of item.items) add(result, member);
    else {
      const text = reader.text(item, `the option ${quote(result)} of ${what}`);
      if (text !== undefined && !options.has(text)) options.set(text, result);
    }
  };
  for (const { key, value } of reader.entries(settings.options, `"options" of ${what}`)) {
    add(key.text, value);
  }
  return {
    name,
    options,
    default: (settings.default && plainValue(settings.default)) ?? undefined,
  };
}
