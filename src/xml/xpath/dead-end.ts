import { listNames, nearestName } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import type { XmlName } from '../tree.ts';
import { usesLink } from './analysis.ts';
import { compileSelection } from './compile-xpath.ts';
import type { Namespaces } from './node-test.ts';
import { documentOf, type Nodes, type XPathNode } from './nodes.ts';
import type { Expression, PathExpression, Step } from './syntax.ts';
import { type Evaluate, type Focus, oncePerList } from './values.ts';

/** Where and why a path found nothing. */
export interface DeadEnd {
  /** The step that matched nothing, as it was written. */
  readonly step: string;
  /** How many steps did match. */
  readonly progress: number;
  /** The first node that the step started from. */
  readonly node: XPathNode;
  /** The names that the step had to choose from. Those of attributes start with `@`. */
  readonly names: readonly string[];
  /** Whether the name is there, in another namespace. */
  readonly namespaced: boolean;
  /** Whole sentences. */
  readonly reason: string;
}

/** Finds the step at which an expression comes to nothing, if it is a path and does. */
export function compileDeadEnd(
  expression: Expression,
  namespaces: Namespaces,
): Evaluate<DeadEnd | undefined> {
  if (expression.kind === 'path') return deadEndOfPath(expression, namespaces);
  if (expression.kind === 'filter') return compileDeadEnd(expression.nodes, namespaces);
  if (expression.kind !== 'binary' || expression.operator !== '|') return () => undefined;
  const sides = [expression.left, expression.right].map((s) => compileDeadEnd(s, namespaces));
  return (node, focus) =>
    sides.flatMap((side) => side(node, focus) ?? []).sort((a, b) => b.progress - a.progress)[0];
}

function deadEndOfPath(
  path: PathExpression,
  namespaces: Namespaces,
): Evaluate<DeadEnd | undefined> {
  const probes: Evaluate<DeadEnd | undefined>[] = [];
  return (node, focus) => {
    for (const [index, step] of path.steps.entries()) {
      probes[index] ??= compileProbe(path, step, index, namespaces);
      const found = probes[index](node, focus);
      if (found !== undefined) return found;
    }
    return undefined;
  };
}

function compileProbe(
  path: PathExpression,
  step: Step,
  progress: number,
  namespaces: Namespaces,
): Evaluate<DeadEnd | undefined> {
  const before = path.steps.slice(0, progress);
  const anyDepth = before.at(-1)?.text === '';
  const select = (steps: readonly Step[]): Evaluate<Nodes> =>
    compileSelection({ ...path, steps }, namespaces);
  const origins = select(anyDepth ? before.slice(0, -1) : before);
  const matches = select([...before, step]);
  const bare = { ...step, predicates: [] };
  const named = select([...before, bare]);
  const choices = select([...before, { ...bare, test: { kind: 'name', prefix: '', local: '*' } }]);
  return (from, focus) => {
    if (step.text === '' || matches(from, focus).length > 0) return undefined;
    const node = origins(from, focus)[0] ?? documentOf(from);
    const there = namesOf(choices(from, focus));
    const mark = step.axis === 'attribute' ? '@' : '';
    const spell = (name: XmlName): string =>
      namespaces === 'removed' ? name.local : name.qualified;
    const names = [...new Set(there.map((name) => mark + spell(name)))];
    const rejected = named(from, focus).length;
    const elsewhere = rejected > 0 ? undefined : wrongNamespace(step, there);
    const cause =
      rejected > 0
        ? failedPredicate(step, rejected, focus)
        : (elsewhere ?? otherNames(step, node, anyDepth, names));
    const reason = `Matching stops at ${quote(step.text)}: ${cause}`;
    return { step: step.text, progress, node, names, namespaced: elsewhere !== undefined, reason };
  };
}

const namesOf = oncePerList((nodes): XmlName[] => {
  const names = nodes.flatMap((node) => ('name' in node ? [node.name] : []));
  return [...new Map(names.map((name) => [`${name.qualified} ${name.uri}`, name])).values()];
});

function failedPredicate(step: Step, count: number, { link }: Focus): string {
  const value = step.predicates.some(usesLink) ? ` with ${quote(link)} as <link>` : '';
  return count === 1
    ? `the one that is there does not pass the test in brackets${value}.`
    : `none of the ${count} that are there passes the test in brackets${value}.`;
}

function wrongNamespace({ test }: Step, there: readonly XmlName[]): string | undefined {
  const twin = there.find(({ local }) => test.kind === 'name' && local === test.local);
  if (twin === undefined) return undefined;
  if (twin.uri === '')
    return `${quote(twin.qualified)} is there, in no namespace. Drop the prefix.`;
  const written = `${twin.prefix || 'xmlns'}:${twin.local}`;
  return `it is there, but in the namespace ${quote(twin.uri)}. Write ${quote(written)}, declare a prefix under "namespaces", or set "remove_namespaces: true".`;
}

function otherNames(step: Step, node: XPathNode, anyDepth: boolean, names: string[]): string {
  const owner = node.kind === 'element' ? `<${node.name.qualified}>` : `the ${node.kind}`;
  const isAttribute = step.axis === 'attribute';
  const where =
    step.axis === 'child' || isAttribute
      ? `${owner} has${anyDepth ? ', at any depth,' : ''}`
      : `the ${step.axis} axis of ${owner} has`;
  if (step.test.kind !== 'name') return `${where} no such node.`;
  if (names.length === 0) return `${where} no ${isAttribute ? 'attributes' : 'elements'}.`;
  const near = nearestName(`${isAttribute ? '@' : ''}${step.test.local}`, names);
  return `${where} ${listNames(names)}.${near === undefined ? '' : ` Did you mean ${quote(near)}?`}`;
}
