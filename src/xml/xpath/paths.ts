import { usesLink } from './analysis.ts';
import { compileLookup } from './link-index.ts';
import { documentOf, isLarge, type Nodes, type XPathNode } from './nodes.ts';
import { type Compiler, compileSteps, fromEach, simplify } from './steps.ts';
import type { PathExpression, Step } from './syntax.ts';
import type { Evaluate } from './values.ts';

const UPWARD = new Set(['parent', 'ancestor', 'ancestor-or-self']);

/**
 * Compiles a path. Many records climb to the same large ancestor and search it, so what is found
 * there is remembered, or indexed by `<link>`. That keeps a run linear.
 */
export function compilePath(path: PathExpression, compiler: Compiler): Evaluate<Nodes> {
  const steps = simplify(path.steps);
  const climb = steps.findIndex(({ axis }) => !UPWARD.has(axis));
  const search = compileSearch(climb === -1 ? [] : steps.slice(climb), compiler);
  const up = compileSteps(climb === -1 ? steps : steps.slice(0, climb), compiler);
  const select: Evaluate<Nodes> =
    climb === 0 ? search : (node, focus) => fromEach(up(node, focus), search, focus);
  if (path.start === 'context') return select;
  if (path.start === 'root') return (node, focus) => select(documentOf(node), focus);
  const start = compiler.compile(path.start) as Evaluate<Nodes>;
  return (node, focus) => fromEach(start(node, focus), select, focus);
}

function compileSearch(steps: readonly Step[], compiler: Compiler): Evaluate<Nodes> {
  const scan = compileSteps(steps, compiler);
  const linked = steps.some(({ predicates }) => predicates.some(usesLink));
  const inLarge = linked ? compileLookup(steps, compiler) : remembering(scan);
  if (inLarge === undefined) return scan;
  return (node, focus) => (isLarge(node) ? inLarge(node, focus) : scan(node, focus));
}

function remembering(scan: Evaluate<Nodes>): Evaluate<Nodes> {
  const known = new WeakMap<XPathNode, Nodes>();
  return (node, focus) => {
    const found = known.get(node) ?? scan(node, focus);
    known.set(node, found);
    return found;
  };
}
