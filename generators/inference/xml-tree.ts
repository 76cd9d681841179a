import { distance } from 'fastest-levenshtein';
import { FRAME_KEYS } from '../../src/extraction/tree/read-rule.ts';
import { VALUE_KEYS } from '../../src/extraction/tree/read-value.ts';
import { readUnambiguousDate } from '../../src/text/dates/read-date.ts';
import { NameScope, plural, snakeCase } from './naming.ts';
import { guessType, valuesOf } from './value-types.ts';
import { inline, remarked } from './write-yaml.ts';
import { type Occurrences, type Shape, valueAttributes, wrappedList } from './xml-shape.ts';

type Entry = readonly [name: string, rule: unknown];

// No field can have these names, since in a block they are settings.
const SETTINGS = [...FRAME_KEYS, 'keep_if', 'fixed'];

/** The `schemas` of a tree schema: one field, which mirrors the records. */
export function treeFields(root: Shape, name: string | undefined): Map<string, unknown> {
  const own = snakeCase(root.name.local);
  return block([[name ?? (root.repeated ? plural(own) : own), ruleOf(root, root.path)]], []);
}

function entryOf(shape: Shape): Entry {
  const { local } = shape.name;
  const name = snakeCase(local);
  const item = wrappedList(shape);
  if (item !== undefined) return [name, ruleOf(item, `${local}/${item.name.local}`)];
  return [shape.repeated ? plural(name) : name, ruleOf(shape, local)];
}

function ruleOf(shape: Shape, path: string): unknown {
  const attributes = valueAttributes(shape).map(
    (one): Entry => [snakeCase(one.name.local), valueRule(one, `@${one.name.local}`)],
  );
  if (attributes.length + shape.children.length === 0) {
    return shape.repeated
      ? inline({ array_of: path, ...conversionOf(shape) })
      : valueRule(shape, path);
  }
  const text: Entry = shape.children.length > 0 ? ['text', '.'] : ['value', valueRule(shape, '.')];
  const fields = [...(shape.textual ? [text] : []), ...attributes, ...shape.children.map(entryOf)];
  return block(fields, [[shape.repeated ? 'array_of' : 'within', path]]);
}

function block(fields: readonly Entry[], frame: readonly Entry[]): Map<string, unknown> {
  // A block with no other fields than `path`, `link` and their like would be read as one value.
  const valueLike = fields.every(([name]) => VALUE_KEYS.some((key) => key === name));
  const scope = new NameScope('_', valueLike ? [...SETTINGS, ...VALUE_KEYS] : SETTINGS);
  const named = fields.map(([name, rule]): Entry => {
    // The loader takes a name that is one letter from a setting for a slip, and warns.
    const suspect = FRAME_KEYS.some((key) => distance(key, name) === 1);
    return [scope.claim(suspect ? `${name}_value` : name, `${name}_value`), rule];
  });
  return new Map([...frame, ...named]);
}

function valueRule(found: Occurrences, path: string): unknown {
  const conversion = conversionOf(found);
  if (conversion !== undefined) return inline({ path, ...conversion });
  return remarked(path, guessType(found.name.local, found.texts, '.').doubt);
}

/** The modifier for a type, if it reads these very spellings: it is less tolerant than a row's type. */
function conversionOf({ name, texts }: Occurrences): { modifier: unknown } | undefined {
  const values = valuesOf(texts);
  const all = (spelling: RegExp): boolean => values.every((value) => spelling.test(value));
  switch (guessType(name.local, texts, '.').type) {
    case 'integer':
      return all(/^-?\d+$/) ? { modifier: 'to_i' } : undefined;
    case 'float':
      return all(/^[+-]?\d+(?:\.\d+(?:e[+-]?\d+)?)?$/i) ? { modifier: 'to_f' } : undefined;
    case 'boolean':
      return texts.every((text) => text === 'true' || text === 'false')
        ? { modifier: { name: '==', params: ['true'] } }
        : undefined;
    case 'timestamp':
      if (!values.every(readUnambiguousDate)) return undefined;
      return { modifier: all(/^[^:]*[^:a-z]$/i) ? 'to_date' : 'to_datetime' };
    default:
      return undefined;
  }
}
