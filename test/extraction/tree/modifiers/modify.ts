import { compileModifiers } from '../../../../src/extraction/tree/modifiers/compile-modifiers.ts';
import { readModifiers } from '../../../../src/extraction/tree/modifiers/read-modifiers.ts';
import { SpecReader } from '../../../../src/spec/spec-reader.ts';

/** Reads a chain whose members are names, or lists of a name and its parameters. */
export function chainOf(chain, custom = {}, onWarning = undefined) {
  const reader = new SpecReader({ onWarning });
  const modifier = chain.map((call) =>
    Array.isArray(call) ? { name: call[0], params: call.slice(1) } : call,
  );
  const node = reader.parse({ modifier }).entries.get('modifier').value;
  const calls = readModifiers(reader, node, '"modifier"', custom);
  reader.finish();
  return calls;
}

/** The result of a chain on a value, and its warnings. */
export function modify(value, chain, custom = {}) {
  const warnings = [];
  const onWarning = (found) => warnings.push(found);
  const site = { place: () => ({ line: 7, field: 'total' }), onWarning };
  return { result: compileModifiers(chainOf(chain, custom, onWarning))(value, site), warnings };
}
