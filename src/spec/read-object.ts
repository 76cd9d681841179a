import { isRecord } from '../text/own-key.ts';
import { quote } from '../text/quote.ts';
import { type Place, SpecError } from './errors.ts';
import { type Limits, limitProblem } from './limits.ts';
import type { SpecNode, SpecScalar } from './spec-node.ts';

/** A spec given as plain data, as nodes. It has no lines, so a place names the path to its key. */
export function readObject(root: unknown, limits: Limits): SpecNode {
  let count = 0;
  const visit = (value: unknown, path: readonly string[]): SpecNode => {
    const place: Place = path.length === 0 ? {} : { excerpt: `     at ${path.join(' > ')}` };
    const past = path.length > limits.depth ? 'depth' : ++count > limits.nodes ? 'nodes' : '';
    if (past !== '') throw new SpecError(limitProblem(past, limits, 'The spec'));
    if (Array.isArray(value)) {
      return { kind: 'list', items: value.map((item, i) => visit(item, [...path, `${i}`])), place };
    }
    if (!isRecord(value)) return scalar(value, place);
    const entries = Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([name, member]) => {
        const node = visit(member, [...path, name]);
        return [name, { key: scalar(name, node.place), value: node }] as const;
      });
    return { kind: 'map', entries: new Map(entries), place };
  };
  return visit(root, []);
}

function scalar(value: unknown, place: Place): SpecScalar {
  if (value === null) return { kind: 'scalar', value, text: '', quoted: false, place };
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    return { kind: 'scalar', value, text: `${value}`, quoted: typeof value === 'string', place };
  }
  const message = `A spec holds text, numbers, booleans, lists and maps, not ${quote(value)}.`;
  throw new SpecError({ code: 'invalid-setting', message, ...place });
}
