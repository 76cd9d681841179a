import { mapOperands } from '../../xml/xpath/analysis.ts';
import {
  ANY_DEPTH,
  type Expression,
  type PathExpression,
  type Step,
} from '../../xml/xpath/syntax.ts';

/**
 * A tree schema's path as plain XPath. At the top level a relative path matches at any depth.
 * `/a` is absolute if `a` is the root element, and else any `a` below the context. Paths inside
 * predicates are plain XPath already.
 */
export function anchor(expression: Expression, top: boolean): Expression {
  if (expression.kind === 'path' && typeof expression.start === 'string')
    return anchorPath(expression, top);
  return mapOperands(expression, (operand) => anchor(operand, top));
}

function anchorPath(path: PathExpression, top: boolean): Expression {
  const { start, steps } = path;
  if (start === 'context') {
    const stays = !top || steps.every(({ text }) => text === '.');
    return stays ? path : { ...path, steps: [ANY_DEPTH, ...steps] };
  }
  const [first] = steps;
  if (first?.axis !== 'child' || first.test.kind !== 'name') return path;
  const root: Expression = { kind: 'path', start, steps: [{ ...first, predicates: [] }] };
  const predicates: Expression[] = [{ kind: 'call', name: 'not', args: [root] }];
  const unlessRoot: Step = { axis: 'self', test: { kind: 'node' }, predicates, text: first.text };
  const below: Expression = { ...path, start: 'context', steps: [unlessRoot, ANY_DEPTH, ...steps] };
  return { kind: 'binary', operator: '|', left: path, right: below };
}
