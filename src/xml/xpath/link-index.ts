import { isPositional, partsOf, typeOf, usesLink } from './analysis.ts';
import { inOrder, NO_NODES, type Nodes, textOf, type XPathNode } from './nodes.ts';
import { type Compiler, compilePredicates, compileSteps, fromEach } from './steps.ts';
import type { Expression, Step } from './syntax.ts';
import { asNumber, asString, type Evaluate, type Focus } from './values.ts';

/** A test `key = wanted`: `key` is read from a candidate, `wanted` from the link alone. */
interface Equation {
  readonly key: Expression;
  readonly wanted: Expression;
}

/** Candidates by the text of their key, and by its number. */
type Index = Map<string | number, XPathNode[]>;

/** Does the work of steps such as `customer[id = <link>]/name` by index, if they have that form. */
export function compileLookup(
  steps: readonly Step[],
  compiler: Compiler,
): Evaluate<Nodes> | undefined {
  const at = steps.findIndex(({ predicates }) => predicates.some(usesLink));
  const step = steps[at];
  if (step === undefined) return undefined;
  const positional = step.predicates.findIndex(isPositional);
  if (positional !== -1 && step.axis !== 'child') return undefined;
  const leading = positional === -1 ? step.predicates : step.predicates.slice(0, positional);
  const equations = leading.map(equationsOf).find((found) => found.length > 0);
  if (equations === undefined) return undefined;
  const candidates = compileSteps([...steps.slice(0, at), { ...step, predicates: [] }], compiler);
  const lookups = equations.map((equation) => compileEquation(equation, candidates, compiler));
  const narrow = compilePredicates(step.predicates, compiler);
  const rest = compileSteps(steps.slice(at + 1), compiler);
  return (node, focus) => {
    const found = inOrder(lookups.flatMap((lookup) => lookup(node, focus)));
    const groups = positional === -1 ? [found] : byParent(found);
    return fromEach(inOrder(groups.flatMap((group) => narrow(group, focus))), rest, focus);
  };
}

/** Equations of which one holds for every node that passes the predicate. */
function equationsOf(predicate: Expression): Equation[] {
  if (predicate.kind !== 'binary') return [];
  const { operator, left, right } = predicate;
  if (operator === '=') {
    const [key, wanted] = usesLink(left) ? [right, left] : [left, right];
    const keyFits = !usesLink(key) && ['nodes', 'string'].includes(typeOf(key));
    return keyFits && usesLink(wanted) && partsOf(wanted).every(isConstant)
      ? [{ key, wanted }]
      : [];
  }
  const sides = [equationsOf(left), equationsOf(right)];
  if (operator === 'and') return sides.find((side) => side.length > 0) ?? [];
  return operator === 'or' && sides.every((side) => side.length > 0) ? sides.flat() : [];
}

function isConstant(part: Expression): boolean {
  if (part.kind !== 'call') return part.kind === 'link' || part.kind === 'literal';
  return part.args.length > 0 && ['string', 'number'].includes(typeOf(part));
}

function compileEquation(
  equation: Equation,
  candidates: Evaluate<Nodes>,
  compiler: Compiler,
): Evaluate<Nodes> {
  const [key, wanted] = [compiler.compile(equation.key), compiler.compile(equation.wanted)];
  const indexes = new WeakMap<XPathNode, Index>();
  return (node, focus) => {
    let index = indexes.get(node);
    if (index === undefined) {
      index = buildIndex(candidates(node, focus), key, focus);
      indexes.set(node, index);
    }
    const value = wanted(node, focus);
    return index.get(typeof value === 'number' ? value : asString(value)) ?? NO_NODES;
  };
}

function buildIndex(candidates: Nodes, key: Evaluate, focus: Focus): Index {
  const index: Index = new Map();
  for (const candidate of candidates) {
    const value = key(candidate, focus);
    for (const text of typeof value === 'object' ? value.map(textOf) : [asString(value)]) {
      addTo(index, text, candidate);
      const number = asNumber(text);
      if (!Number.isNaN(number)) addTo(index, number, candidate);
    }
  }
  return index;
}

function byParent(nodes: Nodes): Nodes[] {
  const groups = new Map<XPathNode | undefined, XPathNode[]>();
  for (const node of nodes) addTo(groups, node.parent, node);
  return [...groups.values()];
}

function addTo<Key>(groups: Map<Key, XPathNode[]>, key: Key, node: XPathNode): void {
  if (groups.get(key)?.push(node) === undefined) groups.set(key, [node]);
}
