import { quote } from '../../text/quote.ts';
import type { XmlElement, XmlParent } from '../../xml/tree.ts';
import { isDownward, isPositional } from '../../xml/xpath/analysis.ts';
import { ABOVE, depthAfter, isKnown, recordName } from '../../xml/xpath/reach.ts';
import type { Expression, Step } from '../../xml/xpath/syntax.ts';
import { pathOutside, type StreamPlan, unfitRecordPath } from '../streaming.ts';
import type { RowField, RowGroup, RowPath, RowSchema } from './row-schema.ts';

/** The path that a field is read by, unless it has a `value`. */
export function pathOf(field: RowField): RowPath | undefined {
  return field.value === undefined ? field.xpath : undefined;
}

/** Whether rows can be made from one match of the top node and the fields that come before it. */
export function planRows({ root, place }: RowSchema): StreamPlan {
  const [node, second] = root.nodes;
  if (node === undefined) return { reason: 'it has no "node" that repeats', place };
  if (second !== undefined) {
    return { reason: 'its nodes at the top level multiply each other', place: second.place };
  }
  const record = recordName(node.xpath.expression);
  if (record === undefined) return unfitRecordPath(node.xpath);
  const outside = firstOutside(node, 0);
  if (outside !== undefined) return pathOutside(outside, record);
  const global = root.fields.map(pathOf).find((path) => path && !isForward(path.expression));
  if (global === undefined) return { record };
  return { reason: `the path ${quote(global.text)} needs the whole document`, place: global.place };
}

/** Whether a step of a forward path tests the content of an ancestor, which is not complete yet. */
export function testsAncestor(expression: Expression, record: XmlElement): boolean {
  const mayMatchAncestor = ({ test }: Step): boolean => {
    if (test.kind !== 'name' || test.local === '*') return true;
    for (let node: XmlParent = record.parent; node.kind === 'element'; node = node.parent) {
      if (node.name.local === test.local) return true;
    }
    return false;
  };
  return (expression.kind === 'path' ? expression.steps : []).some(
    (step) => step.predicates.some((test) => !isKnown(test, ABOVE)) && mayMatchAncestor(step),
  );
}

function firstOutside({ fields, nodes }: RowGroup, depth: number): RowPath | undefined {
  const own = fields.map(pathOf).find((path) => path && !isKnown(path.expression, depth));
  const nested = nodes.map((node) => {
    const reached = depthAfter(node.xpath.expression, depth);
    return reached === undefined ? node.xpath : firstOutside(node, reached);
  });
  return own ?? nested.find(Boolean);
}

/** Whether what comes later in a document can add to a path's matches, but never take one away. */
function isForward(expression: Expression): boolean {
  if (expression.kind !== 'path' || typeof expression.start !== 'string') return false;
  const isStable = (predicate: Expression): boolean =>
    predicate.kind === 'literal' || (!isPositional(predicate) && isKnown(predicate, 0));
  return expression.steps.every((step) => isDownward(step) && step.predicates.every(isStable));
}
