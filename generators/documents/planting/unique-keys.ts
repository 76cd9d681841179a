import type { Route } from '../plan/route.ts';
import { follow, textOf } from '../sketch/look.ts';
import { reach } from '../sketch/reach.ts';
import { exactly, type Node, type Sketch } from '../sketch/sketch.ts';

/** Gives an item a `uniq_by` key that the others do not have, and will not get. */
export function distinctKey(
  item: Node,
  uniqBy: Route | undefined,
  others: Iterable<Node>,
  sketch: Sketch,
): boolean {
  if (uniqBy === undefined) return true;
  const view = { sketch, link: '' };
  const used = new Set([...others].flatMap((other) => follow(other, uniqBy, view).map(textOf)));
  const fresh = {
    holds: (text: string) => text !== '' && !used.has(text),
    mend: () => [sketch.newKey()],
  };
  return reach(
    item,
    uniqBy,
    view,
    (node) => sketch.demand(node, fresh) && sketch.demand(node, exactly(textOf(node))),
  );
}

/** Gives an item the `uniq_by` key of another. */
export function sameKey(item: Node, uniqBy: Route, other: Node, sketch: Sketch): boolean {
  const view = { sketch, link: '' };
  const [key] = follow(other, uniqBy, view).map(textOf);
  return (
    key !== undefined && reach(item, uniqBy, view, (node) => sketch.demand(node, exactly(key)))
  );
}
