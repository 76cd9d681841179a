import type { Place } from '../spec/errors.ts';
import { quote } from '../text/quote.ts';
import type { DeadEnd } from '../xml/xpath/dead-end.ts';
import { placeOf, type XPathNode } from '../xml/xpath/nodes.ts';

/** Why a field came out empty. The place is where in the document the search ended. */
export interface Explanation extends Place {
  /** The way to the field in the result: `orders[2].total`, or `total` for a row. */
  readonly field: string;
  /** The path that was followed, as the schema has it. */
  readonly path: string | undefined;
  /** The step of the path that matched nothing, if that is the cause. */
  readonly step: string | undefined;
  /** The names that were there in its stead. Those of attributes start with `@`. */
  readonly names: readonly string[];
  readonly message: string;
}

/** Told of each field that comes out empty. */
export type ExplanationHandler = (explanation: Explanation) => void;

/** The way to a value, as `orders[2].total`. */
export function formatTrail(trail: readonly (string | number)[]): string {
  const spell = (key: string | number, index: number): string => {
    if (typeof key === 'number' || /[.[\]]|^$/.test(key)) return `[${JSON.stringify(key)}]`;
    return index === 0 ? key : `.${key}`;
  };
  return trail.map(spell).join('');
}

/** The explanation of a path that finds nothing from `context`. */
export function explainMiss(
  field: string,
  path: string,
  context: XPathNode,
  deadEnd: DeadEnd | undefined,
): Explanation {
  const { step, names = [], node = context, reason = '' } = deadEnd ?? {};
  const message = `The path ${quote(path)} finds nothing. ${reason}`.trimEnd();
  return { ...placeOf(node), field, path, step, names, message };
}

/** The explanation of a field that is empty for another reason than its path. */
export function explainOther(field: string, node: XPathNode, message: string): Explanation {
  return { ...placeOf(node), field, path: undefined, step: undefined, names: [], message };
}
