import { type Axis, type Expression, SIGNATURES, type Step, type ValueType } from './syntax.ts';

const ARITHMETIC: ReadonlySet<string> = new Set(['+', '-', '*', 'div', 'mod']);
const DOWNWARD: ReadonlySet<Axis> = new Set([
  'self',
  'child',
  'attribute',
  'descendant',
  'descendant-or-self',
]);

/** The type of an expression's value. A bare `<link>`, which may be text too, counts as a number. */
export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case 'path':
    case 'filter':
      return 'nodes';
    case 'binary':
      if (expression.operator === '|') return 'nodes';
      return ARITHMETIC.has(expression.operator) ? 'number' : 'boolean';
    case 'negation':
      return 'number';
    case 'call':
      return SIGNATURES[expression.name].gives;
    case 'literal':
      return typeof expression.value === 'number' ? 'number' : 'string';
    case 'link':
      return expression.quoted ? 'string' : 'number';
  }
}

/** The parts of an expression that are evaluated at the same node as itself. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'path':
      return typeof expression.start === 'string' ? [] : [expression.start];
    case 'filter':
      return [expression.nodes];
    case 'binary':
      return [expression.left, expression.right];
    case 'negation':
      return [expression.operand];
    case 'call':
      return expression.args;
    default:
      return [];
  }
}

/** An expression with each of `operandsOf` replaced. */
export function mapOperands(
  expression: Expression,
  change: (operand: Expression) => Expression,
): Expression {
  switch (expression.kind) {
    case 'path':
      return typeof expression.start === 'string'
        ? expression
        : { ...expression, start: change(expression.start) };
    case 'filter':
      return { ...expression, nodes: change(expression.nodes) };
    case 'binary':
      return { ...expression, left: change(expression.left), right: change(expression.right) };
    case 'negation':
      return { ...expression, operand: change(expression.operand) };
    case 'call':
      return { ...expression, args: expression.args.map(change) };
    default:
      return expression;
  }
}

/** An expression and every expression inside it, those of its predicates too. */
export function partsOf(expression: Expression): Expression[] {
  const own = expression.kind === 'filter' ? expression.predicates : [];
  const ofSteps = expression.kind === 'path' ? expression.steps.flatMap((s) => s.predicates) : [];
  return [expression, ...[...operandsOf(expression), ...own, ...ofSteps].flatMap(partsOf)];
}

/** Whether `<link>` stands anywhere in an expression. */
export function usesLink(expression: Expression): boolean {
  return partsOf(expression).some(({ kind }) => kind === 'link');
}

/** Whether a predicate's verdict depends on where a node stands among the others. */
export function isPositional(predicate: Expression): boolean {
  const asksPosition = (part: Expression): boolean =>
    (part.kind === 'call' && (part.name === 'position' || part.name === 'last')) ||
    operandsOf(part).some(asksPosition);
  return typeOf(predicate) === 'number' || asksPosition(predicate);
}

/** Whether a step goes nowhere but to its own node or inside it. Its predicates do not count. */
export function isDownward(step: Step): boolean {
  return DOWNWARD.has(step.axis);
}
