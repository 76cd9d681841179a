import { isBlank, type SpecNode } from '../../spec/spec-node.ts';
import { suggest } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { readModifiers } from './modifiers/read-modifiers.ts';
import { type Reading, readName, readPath, readSelection, settingName } from './reading.ts';
import type { Formatting, Rule, ValueRule } from './tree-schema.ts';

/** The keys of a field that extracts a value. */
export const VALUE_KEYS = ['path', 'attr', 'link', 'modifier', 'mapper'] as const;

export type ValueSettings = Partial<Record<(typeof VALUE_KEYS)[number], SpecNode | undefined>>;

// The gem counts the matches for this Ruby symbol.
const TAG_COUNT = ':tag_count';

/** Reads a value whose `path` is one path, or absent. `at` is the field's own node. */
export function readValue(
  settings: ValueSettings,
  at: SpecNode,
  reading: Reading,
): Rule | undefined {
  const counts =
    settings.attr?.kind === 'scalar' && settings.attr.text === TAG_COUNT && !isBlank(settings.path);
  const attr = counts ? undefined : readAttr(settings.attr, reading);
  const read = isBlank(settings.attr) ? readPath : readSelection;
  const path = read(settings.path, 'path', reading, settings.link);
  const formatting = readFormatting(settings, reading);
  if (isBlank(settings.path) && isBlank(settings.attr)) {
    const message = `Field ${quote(reading.field)} says nothing to extract. Give it a path.`;
    return reading.reader.report(at, 'missing-key', message, reading.field);
  }
  const rule: ValueRule = { kind: 'value', path, attr, ...formatting, place: at.place };
  if (!counts || path === undefined) return rule;
  const expression = { kind: 'call', name: 'count', args: [path.expression] } as const;
  return { ...rule, path: { ...path, expression } };
}

/** Reads `modifier` and `mapper`. */
export function readFormatting(settings: ValueSettings, reading: Reading): Formatting {
  const { reader, mappers } = reading;
  const what = settingName('modifier', reading);
  const modifiers = readModifiers(reader, settings.modifier, what, reading.modifiers);
  const name = reader.scalar(settings.mapper, settingName('mapper', reading));
  const mapper = name && mappers.get(name.text);
  if (name !== undefined && mapper === undefined) {
    const hint = suggest(name.text, mappers.keys()) || ' Define it under "mappers".';
    const message = `Unknown mapper ${quote(name.text)} for field ${quote(reading.field)}.${hint}`;
    reader.report(name, 'unknown-name', message, reading.field);
  }
  return { modifiers, mapper };
}

function readAttr(node: SpecNode | undefined, reading: Reading): ValueRule['attr'] {
  if (node?.kind !== 'list') return readName(node, 'attr', reading);
  return node.items.flatMap((item) => readName(item, 'attr', reading) ?? []);
}
