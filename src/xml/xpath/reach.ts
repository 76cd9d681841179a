import { isPositional, operandsOf, typeOf } from './analysis.ts';
import type { Axis, Expression, FunctionName, Step } from './syntax.ts';

// While a record is read from a stream, only the record itself and the start tags of its ancestors
// are known. A depth is the least number of levels that a node can be below the record.

/** The depth of what may be an ancestor of the record. Only its name and attributes are known. */
export const ABOVE = -1;

type Move = (depth: number) => number | undefined;

const inward: Move = (depth) => (depth === ABOVE ? undefined : depth + 1);
const sideways: Move = (depth) => (depth > 0 ? depth : undefined);

const MOVES: Readonly<Record<Axis, Move>> = {
  self: (depth) => depth,
  attribute: (depth) => depth + 1,
  namespace: (depth) => depth + 1,
  child: inward,
  descendant: inward,
  'descendant-or-self': (depth) => (depth === ABOVE ? undefined : depth),
  parent: (depth) => Math.max(depth - 1, ABOVE),
  ancestor: () => ABOVE,
  'ancestor-or-self': () => ABOVE,
  'following-sibling': sideways,
  'preceding-sibling': sideways,
  following: () => undefined,
  preceding: () => undefined,
};

const READ_THE_CONTEXT: readonly FunctionName[] = [
  'string',
  'string-length',
  'normalize-space',
  'number',
];
const READ_NO_TEXT: readonly FunctionName[] = ['name', 'local-name', 'namespace-uri', 'count'];

/** The depth of the nodes that an expression selects, unless it needs what is not known. */
export function depthAfter(expression: Expression, depth: number): number | undefined {
  if (expression.kind === 'path') {
    const { start, steps } = expression;
    if (start === 'root') return undefined;
    return steps.reduce<number | undefined>(
      (reached, step) => (reached === undefined ? undefined : depthAfterStep(step, reached)),
      start === 'context' ? depth : depthAfter(start, depth),
    );
  }
  if (expression.kind === 'call') return undefined;
  const depths = operandsOf(expression).map((operand) => depthAfter(operand, depth));
  if (!depths.every((reached) => reached !== undefined)) return undefined;
  const least = Math.min(...depths);
  const predicates = expression.kind === 'filter' ? expression.predicates : [];
  return predicates.every((predicate) => isKnown(predicate, least)) ? least : undefined;
}

/** Whether the value of an expression can be told from what is known. */
export function isKnown(expression: Expression, depth: number): boolean {
  if (typeOf(expression) === 'nodes') return (depthAfter(expression, depth) ?? ABOVE) > ABOVE;
  if (expression.kind === 'call') {
    const { name, args } = expression;
    if (args.length === 0 && READ_THE_CONTEXT.includes(name)) return depth > ABOVE;
    if (READ_NO_TEXT.includes(name)) return args.every((a) => depthAfter(a, depth) !== undefined);
  }
  return operandsOf(expression).every((operand) => isKnown(operand, depth));
}

/** The name of the elements that a path from the document finds, if each can be told on its own. */
export function recordName(expression: Expression): string | undefined {
  if (expression.kind !== 'path' || typeof expression.start !== 'string') return undefined;
  const last = expression.steps.at(-1);
  const decidable = expression.steps.every(
    (step) =>
      ['child', 'descendant', 'descendant-or-self', 'self'].includes(step.axis) &&
      step.predicates.every((p) => !isPositional(p) && isKnown(p, step === last ? 0 : ABOVE)),
  );
  return decidable && last?.test.kind === 'name' && last.test.local !== '*'
    ? last.test.local
    : undefined;
}

function depthAfterStep({ axis, predicates }: Step, depth: number): number | undefined {
  const reached = MOVES[axis](depth);
  return reached !== undefined && predicates.every((p) => isKnown(p, reached))
    ? reached
    : undefined;
}
