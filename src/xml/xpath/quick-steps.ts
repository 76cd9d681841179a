import type { XmlChild, XmlParent } from '../tree.ts';
import { NO_NODES, type Nodes, type XPathNode } from './nodes.ts';
import type { Axis } from './syntax.ts';

/** `passes` is asked only about nodes with the local name, and is left out if that is enough. */
type QuickStep = (
  local: string,
  passes: ((node: XPathNode) => boolean) | undefined,
) => (from: XPathNode) => Nodes;

/** Nearly every step of a real schema is a plain name on one of these axes. They need no visitor. */
export const QUICK_STEPS: Readonly<Partial<Record<Axis, QuickStep>>> = {
  child: (local, passes) => (from) => {
    if (from.kind !== 'element' && from.kind !== 'document') return NO_NODES;
    let found: XPathNode[] | undefined;
    for (let node = from.firstChild; node !== undefined; node = node.next) {
      if (node.name.local !== local || node.kind !== 'element') continue;
      if (passes === undefined || passes(node)) found = adding(found, node);
    }
    return found ?? NO_NODES;
  },
  descendant: (local, passes) => (from) => {
    if (from.kind !== 'element' && from.kind !== 'document') return NO_NODES;
    let found: XPathNode[] | undefined;
    for (let node = from.firstChild; node !== undefined; node = nextWithin(node, from)) {
      if (node.name.local !== local || node.kind !== 'element') continue;
      if (passes === undefined || passes(node)) found = adding(found, node);
    }
    return found ?? NO_NODES;
  },
  attribute: (local, passes) => (from) => {
    if (from.kind !== 'element') return NO_NODES;
    let found: XPathNode[] | undefined;
    for (const node of from.attributes) {
      if (node.name.local !== local) continue;
      if (passes === undefined || passes(node)) found = adding(found, node);
    }
    return found ?? NO_NODES;
  },
};

// Most steps find one node, and a push to an empty array would make room for seventeen.
function adding(found: XPathNode[] | undefined, node: XPathNode): XPathNode[] {
  if (found === undefined) return [node];
  found.push(node);
  return found;
}

function nextWithin(node: XmlChild, outer: XmlParent): XmlChild | undefined {
  if (node.firstChild !== undefined) return node.firstChild;
  let done = node;
  while (done.next === undefined && done.parent !== outer && done.parent.kind === 'element') {
    done = done.parent;
  }
  return done.next;
}
