import { quote } from '../text/quote.ts';
import type { SpecNode } from './spec-node.ts';
import type { SpecReader } from './spec-reader.ts';
import { nearestName } from './suggestion.ts';

/**
 * `reader.settings` for the extraction languages, whose gems ignore keys that they do not know. Only a likely
 * misspelling is an error. Any other single value gets a warning; a map or a list may be there for
 * its YAML anchor.
 */
export function lenientSettings<Key extends string>(
  reader: SpecReader,
  node: SpecNode | undefined,
  what: string,
  keys: readonly Key[],
): Partial<Record<Key, SpecNode>> {
  if (node?.kind !== 'map') return reader.settings(node, what, keys);
  const unused = keys.filter((key) => !node.entries.has(key));
  const entries = [...node.entries].filter(([name, { key, value }]) => {
    if (keys.some((known) => known === name) || nearestName(name, unused)) return true;
    if (value.kind === 'scalar') {
      reader.warn(key, 'unknown-key', `The key ${quote(name)} in ${what} has no meaning here.`);
    }
    return false;
  });
  return reader.settings({ ...node, entries: new Map(entries) }, what, keys);
}
