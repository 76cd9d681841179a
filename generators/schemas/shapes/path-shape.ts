import { anchor } from '../../../src/extraction/tree/anchor.ts';
import type { TreePath } from '../../../src/extraction/tree/tree-schema.ts';
import { typeOf } from '../../../src/xml/xpath/analysis.ts';
import type { Expression, Step, ValueType } from '../../../src/xml/xpath/syntax.ts';
import type { Shape } from './shape.ts';

const ONE: Readonly<Record<ValueType, Shape>> = {
  nodes: [{ kind: 'text' }],
  string: [{ kind: 'text' }],
  number: [{ kind: 'float' }],
  boolean: [{ kind: 'boolean' }],
};

/** What a path gives: a text, or a list of them unless it cannot have a second match. */
export function pathShape({ expression, link }: TreePath, top: boolean): Shape {
  const type = typeOf(expression);
  // A link may have several values, each with a match of its own.
  if (type !== 'nodes' || (link === undefined && isSingle(anchor(expression, top))))
    return ONE[type];
  return [...ONE.nodes, { kind: 'list', item: ONE.nodes }];
}

function isSingle(expression: Expression): boolean {
  if (expression.kind === 'filter')
    return expression.predicates.some(picksOne) || isSingle(expression.nodes);
  if (expression.kind !== 'path') return false;
  const { start, steps } = expression;
  return (typeof start === 'string' || isSingle(start)) && steps.every(isSingleStep);
}

function isSingleStep({ axis, test, predicates }: Step): boolean {
  const namedAttribute = axis === 'attribute' && test.kind === 'name' && test.local !== '*';
  return axis === 'self' || axis === 'parent' || namedAttribute || predicates.some(picksOne);
}

function picksOne(predicate: Expression): boolean {
  if (predicate.kind === 'call') return predicate.name === 'last';
  return predicate.kind === 'literal' && typeof predicate.value === 'number';
}
