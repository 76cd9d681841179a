import { isPositional, partsOf } from '../../../src/xml/xpath/analysis.ts';
import type { Axis, Expression, Step } from '../../../src/xml/xpath/syntax.ts';

/** A path in a form that can be built as well as followed. */
export interface Route {
  readonly absolute: boolean;
  readonly hops: readonly Hop[];
  /** Where the value of `<link>` is read. */
  readonly link?: Route | undefined;
  /** New elements stand in the order of their routes' ranks, which is that of the schema. */
  readonly rank: number;
}

export interface Hop {
  readonly axis: HopAxis;
  /** As it is written in the document; `*` for any. */
  readonly name: string;
  /** Whether `//` comes before it. */
  readonly deep: boolean;
  readonly predicates: readonly Expression[];
}

/** How a path's names are spelt in the document. */
export type Naming = (prefix: string, local: string, axis: Axis) => string;

const AXES = [
  'child',
  'attribute',
  'self',
  'parent',
  'ancestor',
  'ancestor-or-self',
  'following-sibling',
  'preceding-sibling',
] as const;

export type HopAxis = (typeof AXES)[number];

// These give the text of their argument, or as good as.
const TRANSPARENT = ['string', 'normalize-space', 'number'];

/** A hop without predicates. */
export function hop(axis: HopAxis, name: string, deep = false): Hop {
  return { axis, name, deep, predicates: [] };
}

/** The route of an expression, if it has one. Of a union, that of its first side. */
export function toRoute(
  expression: Expression,
  naming: Naming,
  rank = Infinity,
): Route | undefined {
  const inner = (part: Expression | undefined): Route | undefined =>
    part && toRoute(part, naming, rank);
  if (expression.kind === 'binary')
    return expression.operator === '|' ? inner(expression.left) : undefined;
  if (expression.kind === 'call')
    return TRANSPARENT.includes(expression.name) ? inner(expression.args[0]) : undefined;
  if (expression.kind === 'filter') {
    const route = inner(expression.nodes);
    const last = route?.hops.at(-1);
    if (route === undefined || last === undefined) return undefined;
    return {
      ...route,
      hops: route.hops.with(-1, {
        ...last,
        predicates: [...last.predicates, ...expression.predicates],
      }),
    };
  }
  if (expression.kind !== 'path') return undefined;
  const { start, steps } = expression;
  const head =
    typeof start === 'string' ? { absolute: start === 'root', hops: [], rank } : inner(start);
  const hops = toHops(steps, naming);
  return head && hops && { ...head, hops: [...head.hops, ...hops] };
}

/** The route to what just fails the last test on the way, if there is a test. */
export function nearMiss(route: Route): Route | undefined {
  const index = route.hops.findLastIndex(({ predicates }) => predicates.length > 0);
  const tested = route.hops[index];
  if (tested === undefined || tested.name === '*' || tested.predicates.some(isPositional))
    return undefined;
  const predicates = tested.predicates.with(-1, {
    kind: 'call',
    name: 'not',
    args: tested.predicates.slice(-1),
  });
  return { ...route, hops: route.hops.with(index, { ...tested, predicates }) };
}

/** Whether a route depends on what other routes leave behind: a link's key, or the last element. */
export function goesLast({ link, hops }: Route): boolean {
  const parts = hops.flatMap(({ predicates }) => predicates.flatMap(partsOf));
  return link !== undefined || parts.some((part) => part.kind === 'call' && part.name === 'last');
}

/** What must stand around a link's value, where a route compares it to a `concat(…)`. */
export function linkAffixes({ hops }: Route): readonly [before: string, after: string] {
  const joined = hops
    .flatMap(({ predicates }) => predicates.flatMap(partsOf))
    .flatMap((part) =>
      part.kind === 'binary' && [part.left.kind, part.right.kind].includes('link')
        ? [part.left, part.right]
        : [],
    )
    .find((side) => side.kind === 'call' && side.name === 'concat');
  const args = joined?.kind === 'call' ? joined.args : [];
  const textOf = (arg: Expression | undefined): string =>
    arg?.kind === 'literal' ? `${arg.value}` : '';
  return [textOf(args[0]), textOf(args.at(-1))];
}

function toHops(steps: readonly Step[], naming: Naming): Hop[] | undefined {
  const hops: Hop[] = [];
  let deep = false;
  for (const { axis, test, predicates } of steps) {
    if (axis === 'descendant-or-self' && test.kind === 'node' && predicates.length === 0) {
      deep = true;
      continue;
    }
    const descends = axis === 'descendant' || axis === 'descendant-or-self';
    const own =
      test.kind === 'text' ? 'self' : descends ? 'child' : AXES.find((known) => known === axis);
    if (own === undefined || test.kind === 'comment' || test.kind === 'instruction')
      return undefined;
    const name =
      test.kind === 'name' && test.local !== '*' ? naming(test.prefix, test.local, axis) : '*';
    if (own !== 'self' || name !== '*' || predicates.length > 0)
      hops.push({ axis: own, name, deep: deep || descends, predicates });
    deep = false;
  }
  return hops;
}
