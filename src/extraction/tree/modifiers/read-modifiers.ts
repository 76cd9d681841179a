import { plainValue, type SpecNode } from '../../../spec/spec-node.ts';
import type { SpecReader } from '../../../spec/spec-reader.ts';
import { nearestName } from '../../../spec/suggestion.ts';
import { quote } from '../../../text/quote.ts';
import { compileModifiers } from './compile-modifiers.ts';
import {
  BUILT_IN_NAMES,
  type Modifier,
  type ModifierCall,
  type Modifiers,
} from './modifier-call.ts';

const REGEXP_TAG = '!ruby/regexp';
const LIKE_A_REGEXP = /^\/.*[$(*+?[\\^|].*\/[imx]*$/s;

/**
 * Reads the value of a `modifier` key: a name, `{ name, params }`, or a list of those. Names and
 * parameters are checked. `what` names the setting: `"modifier" of field "total"`.
 */
export function readModifiers(
  reader: SpecReader,
  node: SpecNode | undefined,
  what: string,
  custom: Modifiers = {},
): ModifierCall[] {
  const read = (item: SpecNode): ModifierCall[] | ModifierCall =>
    item.kind === 'list' ? item.items.flatMap(read) : (readCall(reader, item, what, custom) ?? []);
  const calls = reader.list(node).flatMap(read);
  return calls.filter((call) => reader.attempt(() => compileModifiers([call]), call));
}

function readCall(
  reader: SpecReader,
  node: SpecNode,
  what: string,
  modifiers: Modifiers,
): ModifierCall | undefined {
  const settings =
    node.kind === 'map'
      ? reader.settings(node, what, ['name', 'params'])
      : { name: node, params: undefined };
  if (settings.name === undefined) {
    return reader.report(node, 'missing-key', `"name" is missing from ${what}.`);
  }
  const scalar = reader.scalar(settings.name, what);
  if (scalar === undefined) return undefined;
  const { text: name, place } = scalar;
  const custom = customModifier(modifiers, name);
  if (custom === undefined && !BUILT_IN_NAMES.includes(name)) {
    const near = nearestName(name, [...Object.keys(modifiers), ...BUILT_IN_NAMES]);
    const hint = near === undefined ? '' : ` Did you mean ${quote(near)}?`;
    const message = `Unknown modifier ${quote(name)} in ${what}.${hint} Pass your own as a function in the option "modifiers", or with --plugin.`;
    return reader.report(scalar, 'unknown-name', message);
  }
  const params = reader.list(settings.params);
  const [first] = params;
  if (
    custom === undefined &&
    first?.kind === 'scalar' &&
    first.tag !== REGEXP_TAG &&
    LIKE_A_REGEXP.test(first.text)
  ) {
    const message = `${quote(first.text)} is taken as plain text. For a regular expression write { regexp: '…' }, without slashes.`;
    reader.warn(first, 'invalid-pattern', message);
  }
  return { name, params: params.map(readParam), custom, place };
}

function readParam(node: SpecNode): unknown {
  if (node.kind !== 'scalar' || node.tag !== REGEXP_TAG) return plainValue(node);
  const [, regexp = node.text, flags = ''] = /^\/(.*)\/([a-z]*)$/s.exec(node.text) ?? [];
  return { regexp, flags };
}

// Methods count, as the gem takes an instance; what every object inherits does not.
function customModifier(modifiers: Modifiers, name: string): Modifier | undefined {
  const found = Object.hasOwn(modifiers, name) || !(name in {}) ? modifiers[name] : undefined;
  return typeof found === 'function' ? found.bind(modifiers) : undefined;
}
