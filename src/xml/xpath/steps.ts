import { intern } from '../parser/names.ts';
import { isPositional } from './analysis.ts';
import { WALKS } from './axes.ts';
import { compileTest, type Namespaces } from './node-test.ts';
import { inOrder, NO_NODES, type Nodes, type XPathNode } from './nodes.ts';
import { QUICK_STEPS } from './quick-steps.ts';
import type { Axis, Expression, Predicates, Step } from './syntax.ts';
import { asBoolean, type Evaluate, type Focus } from './values.ts';

/** What the parts of an expression are compiled with. */
export interface Compiler {
  readonly namespaces: Namespaces;
  readonly compile: (expression: Expression) => Evaluate;
}

/** Goes from some nodes to others. */
export type Advance = (nodes: Nodes, focus: Focus) => Nodes;

const REVERSE: ReadonlySet<Axis> = new Set([
  'ancestor',
  'ancestor-or-self',
  'preceding',
  'preceding-sibling',
]);

/** The steps, without those that change nothing and with `//a` as one step where it can be. */
export function simplify(steps: readonly Step[]): Step[] {
  const isBare = (step: Step | undefined, axis: Axis): boolean =>
    step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0;
  const simple: Step[] = [];
  for (const step of steps) {
    const joins = step.axis === 'child' && !step.predicates.some(isPositional);
    if (joins && isBare(simple.at(-1), 'descendant-or-self')) {
      simple.splice(-1, 1, { ...step, axis: 'descendant' });
    } else if (!isBare(step, 'self')) simple.push(step);
  }
  return simple;
}

/** The nodes that steps lead to from one node. */
export function compileSteps(steps: readonly Step[], compiler: Compiler): Evaluate<Nodes> {
  const [first, ...rest] = steps.map((step) => compileStep(step, compiler));
  if (first === undefined) return (node) => [node];
  if (rest.length === 0) return first;
  return (node, focus) => {
    let nodes = first(node, focus);
    for (const step of rest) nodes = fromEach(nodes, step, focus);
    return nodes;
  };
}

/** All that `select` finds from any of the nodes. */
export function fromEach(nodes: Nodes, select: Evaluate<Nodes>, focus: Focus): Nodes {
  if (nodes.length < 2) return nodes[0] === undefined ? NO_NODES : select(nodes[0], focus);
  let found: XPathNode[] = [];
  let distinct = nodes.length;
  for (const node of nodes) {
    for (const match of select(node, focus)) found.push(match);
    // Overlapping results are merged as they come, or they could fill the memory.
    if (found.length <= 4 * distinct) continue;
    found = [...inOrder(found)];
    distinct = Math.max(distinct, found.length);
  }
  return inOrder(found);
}

/** Keeps the nodes that pass predicates, by their positions in the list that is given. */
export function compilePredicates(predicates: Predicates, compiler: Compiler): Advance {
  const filters = predicates.map((predicate): Advance => {
    if (predicate.kind === 'call' && predicate.name === 'last') return (nodes) => nodes.slice(-1);
    const position = fixedPosition(predicate);
    if (position !== undefined) return (nodes) => nodes.slice(position - 1, position);
    const evaluate = compiler.compile(predicate);
    return (nodes, { link }) =>
      nodes.filter((node, index) => {
        const value = evaluate(node, { position: index + 1, size: nodes.length, link });
        return typeof value === 'number' ? value === index + 1 : asBoolean(value);
      });
  });
  return (nodes, focus) => filters.reduce((kept, filter) => filter(kept, focus), nodes);
}

function compileStep(step: Step, compiler: Compiler): Evaluate<Nodes> {
  const { axis, test, predicates } = step;
  const passes = compileTest(test, axis, compiler.namespaces);
  const quick = QUICK_STEPS[axis];
  if (quick && test.kind === 'name' && test.local !== '*' && predicates.length === 0) {
    return quick(intern(test.local), compiler.namespaces === 'removed' ? undefined : passes);
  }
  // Predicates that need no position are tried during the walk, so that a `[1]` can end it early.
  const positional = predicates.findIndex(isPositional);
  const early = predicates.slice(0, positional === -1 ? undefined : positional);
  const late = predicates.slice(early.length);
  const conditions = early.map(compiler.compile);
  const narrow = compilePredicates(late, compiler);
  const enough = fixedPosition(late[0]) ?? Infinity;
  const [walk, reverse] = [WALKS[axis], REVERSE.has(axis)];
  const withText = test.kind === 'node' || test.kind === 'text';
  return (from, focus) => {
    const found: XPathNode[] = [];
    const visit = (node: XPathNode): boolean =>
      passes(node) &&
      conditions.every((condition) => asBoolean(condition(node, focus))) &&
      found.push(node) >= enough;
    walk(from, visit, withText);
    const kept = narrow(found, focus);
    return reverse ? kept.toReversed() : kept;
  };
}

function fixedPosition(predicate: Expression | undefined): number | undefined {
  if (predicate?.kind === 'binary' && predicate.operator === '=') {
    const { left, right } = predicate;
    return left.kind === 'call' && left.name === 'position' && right.kind === 'literal'
      ? fixedPosition(right)
      : undefined;
  }
  const value = predicate?.kind === 'literal' ? predicate.value : undefined;
  return typeof value === 'number' && Number.isInteger(value) && value > 0 ? value : undefined;
}
