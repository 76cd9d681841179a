import type { Route } from '../plan/route.ts';
import { follow, selfAndAbove, type View } from './look.ts';
import type { Node, Pin, Sketch } from './sketch.ts';

/** Holds a route to the matches that it has now. Always succeeds. */
export function pin(from: Node, route: Route, view: View): true {
  const { sketch, link } = view;
  // It is kept where every change that could touch it comes by.
  const staysInside =
    !route.absolute &&
    route.hops.every(({ axis }) => ['child', 'attribute', 'self'].includes(axis));
  const holder = staysInside ? from : sketch.document;
  sketch.set(holder, 'pins', [
    ...holder.pins,
    { from, route, link, ends: new Set(follow(from, route, view)) },
  ]);
  return true;
}

/** The matches that pins have gained, now that `route` is built up to `end`. */
export function intruders(end: Node, route: Route, sketch: Sketch): { pin: Pin; node: Node }[] {
  const mayGain = ({ route: { hops } }: Pin): boolean => {
    const last = hops.at(-1)?.name;
    const named = route.hops.some(({ name }) => name === '*' || name === last);
    return named || last === '*' || hops.some(({ predicates }) => predicates.length > 0);
  };
  return selfAndAbove(end)
    .flatMap(({ pins }) => pins.filter(mayGain))
    .flatMap((held) =>
      follow(held.from, held.route, { sketch, link: held.link }).flatMap((node) =>
        held.ends.has(node) ? [] : { pin: held, node },
      ),
    );
}
