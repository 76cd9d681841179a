import { distance } from 'fastest-levenshtein';
import { lenientSettings } from '../../spec/lenient-settings.ts';
import {
  isBlank,
  plainValue,
  type SpecEntry,
  type SpecMap,
  type SpecNode,
} from '../../spec/spec-node.ts';
import { quote } from '../../text/quote.ts';
import { readCondition } from './keep-if/read-condition.ts';
import { BUILT_IN_NAMES } from './modifiers/modifier-call.ts';
import { readFormatting, readValue, VALUE_KEYS, type ValueSettings } from './read-value.ts';
import { type Reading, readName, readPath, readSelection, settingName } from './reading.ts';
import type { ArrayLevel, Rule, TreeField } from './tree-schema.ts';

/** The keys that say where a field is read. In a block, every other key but `keep_if` is a field. */
export const FRAME_KEYS = [
  'array_of',
  'within',
  'unescape',
  'in_parent',
  'array_presence',
] as const;

/** Reads the fields of a block. `ofItem`: the block is the item of an `array_of`. */
export function readFields(
  entries: readonly SpecEntry[],
  outer: Reading,
  ofItem: boolean,
): TreeField[] {
  return entries.flatMap(({ key, value }) => {
    const reading = {
      ...outer,
      field: outer.field === '' ? key.text : `${outer.field}.${key.text}`,
    };
    const advice = adviceOnKey({ key, value }, outer, ofItem);
    if (advice !== undefined) {
      reading.reader.warn(key, 'unknown-key', `${quote(key.text)} is read as a field. ${advice}`);
    }
    const firstOnly = readPresence(value, reading, ofItem);
    const rule = readRule(value, reading);
    return rule === undefined ? [] : { name: key.text, rule, firstOnly, place: key.place };
  });
}

/** What to do about a field whose name looks like a setting that went astray. */
function adviceOnKey(entry: SpecEntry, reading: Reading, ofItem: boolean): string | undefined {
  const { text } = entry.key;
  const meant = FRAME_KEYS.find((known) => distance(known, text) === 1);
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  if (ofItem && text === 'uniq_by') return 'To apply it, write array_of: { path: …, uniq_by: … }.';
  if (!isStrayFormatting(entry, reading)) return undefined;
  return 'To apply it, write it beside a "path" or "attr", with no fields.';
}

function isStrayFormatting({ key, value }: SpecEntry, { mappers }: Reading): boolean {
  if (value.kind !== 'scalar') return false;
  if (key.text === 'mapper') return mappers.has(value.text);
  return key.text === 'modifier' && BUILT_IN_NAMES.includes(value.text);
}

function readPresence(node: SpecNode, reading: Reading, ofItem: boolean): boolean {
  const setting = node.kind === 'map' ? node.entries.get('array_presence') : undefined;
  const what = settingName('array_presence', reading);
  if (!setting || !reading.reader.choice(setting.value, what, ['first_only'])) return false;
  if (!ofItem) {
    const message = `${what} has no effect, as the field does not stand directly beside an "array_of".`;
    reading.reader.warn(setting.key, 'conflict', message);
  }
  return ofItem;
}

function readRule(node: SpecNode, reading: Reading): Rule | undefined {
  if (node.kind === 'scalar') return readValue({ path: node }, node, reading);
  if (node.kind === 'list') {
    return { kind: 'list', members: node.items.flatMap((item) => readRule(item, reading) ?? []) };
  }
  const setting = (key: string): SpecNode | undefined => node.entries.get(key)?.value;
  const fixed = setting('fixed');
  if (fixed !== undefined) {
    const ignored = [...node.entries.keys()].find(
      (key) => !['fixed', 'array_presence'].includes(key),
    );
    if (ignored !== undefined) warnIgnored(node, ignored, 'fixed', reading);
    return { kind: 'fixed', value: plainValue(fixed) };
  }
  const escaped = readSelection(setting('unescape'), 'unescape', reading);
  const parent = readName(setting('in_parent'), 'in_parent', reading);
  let rule = readFramed(node, reading);
  if (rule && escaped) rule = { kind: 'unescape', path: escaped, rule };
  if (rule && parent) rule = { kind: 'parent', name: parent, rule };
  return rule;
}

function readFramed(node: SpecMap, reading: Reading): Rule | undefined {
  const arrayOf = node.entries.get('array_of')?.value;
  const levels = reading.reader.list(arrayOf).flatMap((level) => readLevel(level, reading) ?? []);
  const within = readSelection(node.entries.get('within')?.value, 'within', reading);
  const body = readBody(node, reading);
  if (body === undefined) return undefined;
  if (levels.length > 0) {
    if (within !== undefined) warnIgnored(node, 'within', 'array_of', reading);
    return { kind: 'array', levels, item: body };
  }
  const rule: Rule = within === undefined ? body : { kind: 'within', path: within, rule: body };
  return arrayOf === undefined ? rule : { kind: 'list', members: [rule] };
}

function readLevel(node: SpecNode, reading: Reading): ArrayLevel | undefined {
  const { reader } = reading;
  const what = settingName('array_of', reading);
  const settings =
    node.kind === 'map' ? reader.settings(node, what, ['path', 'link', 'uniq_by']) : { path: node };
  if (isBlank(settings.path)) return reader.report(node, 'missing-key', `${what} needs a "path".`);
  const path = readSelection(settings.path, 'array_of', reading, settings.link);
  return path && { path, uniqBy: readPath(settings.uniq_by, 'uniq_by', reading) };
}

// Beside `array_of` or `within` the gem reads every key as a field, and an RSS item has a `link`.
// So there the keys of a value make a value only where no other key stands with them.
function readBody(node: SpecMap, reading: Reading): Rule | undefined {
  const has = (key: string): boolean => node.entries.has(key);
  const own = [...node.entries.values()].filter(({ key }) => !isOneOf(key.text, FRAME_KEYS));
  const moved = has('array_of') || has('within');
  const isValue = moved
    ? own.every(({ key }) => isOneOf(key.text, VALUE_KEYS)) && !(has('link') && !has('path'))
    : has('path') || has('attr');
  if (!isValue) return readBlock(node, own, reading);
  const what = `field ${quote(reading.field)}`;
  const settings = lenientSettings(reading.reader, node, what, [...VALUE_KEYS, ...FRAME_KEYS]);
  if (moved && !has('path') && !has('attr')) {
    settings.path = { kind: 'scalar', value: '.', text: '.', quoted: true, place: node.place };
  }
  return readValues(settings, node, reading);
}

function readValues(settings: ValueSettings, at: SpecNode, reading: Reading): Rule | undefined {
  const { path, attr, link } = settings;
  if (path?.kind !== 'list') return readValue(settings, at, reading);
  const members = path.items.flatMap(
    (item) =>
      (item.kind === 'map'
        ? readRule(item, reading)
        : readValues({ path: item, attr, link }, item, reading)) ?? [],
  );
  return { kind: 'tuple', members, ...readFormatting(settings, reading) };
}

function readBlock(node: SpecMap, own: readonly SpecEntry[], reading: Reading): Rule {
  const entries = own.filter(({ key }) => key.text !== 'keep_if');
  const fields = readFields(entries, reading, node.entries.has('array_of'));
  const names = entries.map(({ key }) => key.text);
  const condition = node.entries.get('keep_if')?.value;
  const keepIf = readCondition(reading.reader, condition, settingName('keep_if', reading), names);
  return { kind: 'block', fields, keepIf };
}

function warnIgnored(node: SpecMap, key: string, winner: string, reading: Reading): void {
  const message = `${settingName(key, reading)} has no effect beside "${winner}".`;
  reading.reader.warn(node.entries.get(key)?.key ?? node, 'conflict', message);
}

function isOneOf(key: string, keys: readonly string[]): boolean {
  return keys.includes(key);
}
