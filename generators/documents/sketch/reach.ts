// Builds what a route needs. Ways are tried from the least change to the most, and a way that
// fails is taken back. Routes and predicates hold each other, so they are built in one place.
import { isXmlName } from '../../../src/xml/escape.ts';
import { isPositional, operandsOf, typeOf, usesLink } from '../../../src/xml/xpath/analysis.ts';
import type { Expression } from '../../../src/xml/xpath/syntax.ts';
import { type Hop, linkAffixes, nearMiss, type Route, toRoute } from '../plan/route.ts';
import { constantsOf, mendsFrom } from './guesses.ts';
import { follow, holdsAt, matches, selfAndAbove, textOf, type View } from './look.ts';
import { intruders, pin } from './pins.ts';
import { type Demand, exactly, type Node, type Sketch } from './sketch.ts';

/** Goes on at the end of a route, and says whether that worked. */
export type Then = (node: Node) => boolean;

const MAX_PADDING = 100;
const ANY_NAME = 'item';
const WRAPPER = 'group';
const NONE: ReadonlySet<Node> = new Set();

/** Finds or builds an end of a route for which `then` succeeds. It passes over those in `taken`. */
export function reach(from: Node, route: Route, view: View, then: Then, taken = NONE): boolean {
  const { sketch } = view;
  const arrive: Then = (end) =>
    (view.mending === true || keepsPins(end, route, sketch)) && then(end);
  const onward = (start: Node, at: number): boolean => {
    // First by as many existing hops as there are, then by fewer.
    for (let built = route.hops.length; built >= at; built--)
      if (walk(start, at, built)) return true;
    return false;
  };
  const walk = (node: Node, at: number, built: number): boolean => {
    const step = route.hops[at];
    if (step === undefined) return !taken.has(node) && sketch.attempt(() => arrive(node));
    if (at === built) return build(node, step, route, view, (made) => onward(made, at + 1));
    return matches(node, step, view).some(
      (match) =>
        (at + 1 < route.hops.length || !taken.has(match)) &&
        sketch.attempt(() => meet(match, step, view) && walk(match, at + 1, built)),
    );
  };
  return onward(route.absolute ? sketch.document : from, 0);
}

/** An end of a route that is not yet in `taken`, to which it is added. */
export function oneMore(
  at: Node,
  route: Route,
  view: View,
  taken: Set<Node>,
  accepts = (_: Node): boolean => true,
): Node | undefined {
  let found: Node | undefined;
  reach(
    at,
    route,
    view,
    (node) => {
      found = accepts(node) ? node : undefined;
      return found !== undefined;
    },
    taken,
  );
  if (found !== undefined) taken.add(found);
  return found;
}

/** The view for a route. If it has a link, that gets a value which then stays. */
export function viewOf(from: Node, route: Route, sketch: Sketch): View | undefined {
  const plain = { sketch, link: '' };
  if (route.link === undefined) return plain;
  const [before, after] = linkAffixes(route);
  // Under a wildcard the value may have to name an element.
  const names = route.hops.some(
    ({ name, predicates }) => name === '*' && predicates.some(usesLink),
  );
  const link = settledText(from, route.link, plain, {
    holds: (text) =>
      isFilled(text) &&
      text.startsWith(before) &&
      text.endsWith(after) &&
      (!names || isXmlName(text.slice(before.length, text.length - after.length))),
    mend: () => [before + (names ? 'key' : '') + sketch.newKey() + after],
  });
  return link === undefined ? undefined : { sketch, link };
}

const isFilled = (text: string): boolean => text.trim() !== '';

/** The text at the end of a route, which from now on stays. */
function settledText(
  from: Node,
  route: Route,
  view: View,
  shaped: Demand = { holds: isFilled, mend: () => [view.sketch.newKey()] },
): string | undefined {
  const { sketch } = view;
  let text: string | undefined;
  const settled = reach(from, route, view, (node) => {
    text = sketch.demand(node, shaped) ? textOf(node) : undefined;
    return text !== undefined && sketch.demand(node, exactly(text));
  });
  return settled ? text : undefined;
}

/** Whether the pins hold, or can be made to: a new match is made to fail the pin's last test. */
function keepsPins(end: Node, route: Route, sketch: Sketch): boolean {
  return intruders(end, route, sketch).every(({ pin: { route: pinned, link }, node }) => {
    const failing = nearMiss(pinned)?.hops.findLast(({ predicates }) => predicates.length > 0);
    const tested = selfAndAbove(node).find(({ name }) => name === failing?.name);
    return (
      failing !== undefined &&
      tested !== undefined &&
      meet(tested, failing, { sketch, link, mending: true })
    );
  });
}

/** Makes a further match of a hop: of a node that is there, or else of a new one. */
function build(from: Node, step: Hop, route: Route, view: View, then: Then): boolean {
  const { sketch } = view;
  const before = new Set(matches(from, step, view));
  const named = matches(from, { ...step, predicates: [] }, view);
  const newMatch = (): Node | undefined =>
    matches(from, step, view).find((match) => !before.has(match));
  const claim = (node: Node): boolean =>
    !before.has(node) &&
    sketch.attempt(() => meet(node, step, view) && newMatch() === node && then(node));
  const create = (add: () => Node | undefined): boolean =>
    sketch.attempt(() => {
      // A position such as [3] is reached by adding what comes before it.
      for (let count = step.predicates.some(isPositional) ? MAX_PADDING : 1; count > 0; count--) {
        const node = add();
        if (node === undefined || !meet(node, step, view)) return false;
        const match = newMatch();
        if (match !== undefined) return then(match);
      }
      return false;
    });
  if (named.some(claim)) return true;

  const home = !step.deep ? from : (named.at(-1)?.parent ?? from);
  const parent = step.deep && home === sketch.document ? sketch.root : home;
  return namesFor(step, route, view).some((name) => {
    if (create(() => addNode(parent, step, name, route, view))) return true;
    // Below `//`, what cannot share a parent gets one of its own.
    return (
      step.deep &&
      create(() => addNode(sketch.add(parent, WRAPPER, false, route.rank), step, name, route, view))
    );
  });
}

function addNode(
  from: Node,
  step: Hop,
  name: string,
  { rank, hops }: Route,
  { sketch, addsNeighbours }: View,
): Node | undefined {
  const { axis, name: test } = step;
  const sideways = axis.endsWith('-sibling');
  const parent = sideways ? from.parent : from;
  if (parent === undefined || parent.isAttribute || parent === sketch.document) return undefined;
  if (axis === 'child') return sketch.add(parent, name, false, test === '*' ? Infinity : rank);
  if (axis === 'attribute') {
    return parent.children.some((child) => child.isAttribute && child.name === name)
      ? undefined
      : sketch.add(parent, name, true, rank);
  }
  if (!sideways || (name === from.name && step === hops[0] && !addsNeighbours)) return undefined;
  return sketch.add(
    parent,
    name,
    false,
    from.rank,
    parent.children.indexOf(from) + Number(axis === 'following-sibling'),
  );
}

function namesFor({ name, predicates }: Hop, route: Route, view: View): readonly string[] {
  if (name !== '*') return [name];
  const [before, after] = linkAffixes(route);
  const linked = view.link.slice(before.length, view.link.length - after.length);
  return [
    ANY_NAME,
    linked,
    ...predicates.flatMap((predicate) => constantsOf(predicate, view.link)),
  ].filter(isXmlName);
}

function meet(node: Node, { predicates }: Hop, view: View): boolean {
  return predicates.every(
    (predicate) => isPositional(predicate) || satisfy(node, predicate, true, view),
  );
}

/** Makes a predicate come out as `wanted` at a node, and stay so. */
function satisfy(node: Node, predicate: Expression, wanted: boolean, view: View): boolean {
  const { sketch } = view;
  const [operand] = operandsOf(predicate);
  if (
    predicate.kind === 'call' &&
    operand !== undefined &&
    (predicate.name === 'not' || predicate.name === 'boolean')
  ) {
    return satisfy(node, operand, wanted === (predicate.name === 'boolean'), view);
  }
  if (predicate.kind === 'binary' && ['and', 'or', '|'].includes(predicate.operator)) {
    const side = (part: Expression): boolean =>
      sketch.attempt(() => satisfy(node, part, wanted, view));
    return wanted === (predicate.operator === 'and')
      ? operandsOf(predicate).every(side)
      : operandsOf(predicate).some(side);
  }
  const [subject, ...others] = readingParts(predicate);
  const route = subject && routeOf(subject, node, view);
  const isWanted = (supposing?: View['supposing']): boolean =>
    holdsAt(predicate, node, { ...view, supposing }) === wanted;
  if (subject === undefined || route === undefined) return isWanted();
  if (subject === predicate && typeOf(subject) === 'nodes')
    return wanted ? reach(node, route, view, () => true) : isWanted() && pin(node, route, view);
  if (isCount(subject)) return addUntil(isWanted, node, route, view) && pin(node, route, view);

  const compared = others.flatMap((other) => {
    const otherRoute = routeOf(other, node, view);
    return (otherRoute && settledText(node, otherRoute, view)) ?? [];
  });
  const demand: Demand = {
    holds: (text) => isWanted([subject, text]),
    mend: mendsFrom([...compared, ...constantsOf(predicate, view.link)]),
  };
  const existing = follow(node, route, view);
  const meets: Then = (match) => sketch.demand(match, demand);
  // One match can make a comparison true, but all must make it false.
  if (existing.length > 0) return wanted ? existing.some(meets) : existing.every(meets);
  return reach(node, route, view, meets) || isWanted();
}

function addUntil(done: () => boolean, node: Node, route: Route, view: View): boolean {
  for (let count = 0; count < MAX_PADDING && !done(); count++) {
    if (!reach(node, route, view, () => true, new Set(follow(node, route, view)))) break;
  }
  return done();
}

const isCount = (part: Expression): boolean => part.kind === 'call' && part.name === 'count';
const readsOwnText = (part: Expression): boolean =>
  part.kind === 'call' &&
  part.args.length === 0 &&
  ['string', 'normalize-space', 'string-length', 'number'].includes(part.name);

/** The parts of a predicate that read the document. */
function readingParts(part: Expression): Expression[] {
  return typeOf(part) === 'nodes' || isCount(part) || readsOwnText(part)
    ? [part]
    : operandsOf(part).flatMap(readingParts);
}

function routeOf(part: Expression, { rank }: Node, { sketch }: View): Route | undefined {
  const [path = { kind: 'path', start: 'context', steps: [] }] =
    part.kind === 'call' ? part.args : [part];
  return toRoute(path, sketch.naming, rank);
}
