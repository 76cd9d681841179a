import type { XmlChild, XmlParent } from '../tree.ts';
import { namespacesAt } from './fallback.ts';
import { textAfter, type XPathNode } from './nodes.ts';
import type { Axis } from './syntax.ts';

/** Gives true to end the walk. */
type Visit = (node: XPathNode) => boolean;

/** Visits the nodes of an axis, the nearest first. Text is left out unless `withText`. */
export type Walk = (from: XPathNode, visit: Visit, withText: boolean) => boolean;

function visitText(parent: XmlParent, previous: XmlChild | undefined, visit: Visit): boolean {
  const text = textAfter(parent, previous);
  return text !== undefined && visit(text);
}

/** Visits `first` and its later siblings, each with the text after it. */
function forwards(first: XmlChild | undefined, visit: Visit, withText: boolean): boolean {
  for (let node = first; node !== undefined; node = node.next) {
    if (visit(node) || (withText && visitText(node.parent, node, visit))) return true;
  }
  return false;
}

/** Visits `first` and its earlier siblings, each with the text before it. */
function backwards(first: XmlChild | undefined, visit: Visit, withText: boolean): boolean {
  for (let node = first; node !== undefined; node = node.previous) {
    if (visit(node) || (withText && visitText(node.parent, node.previous, visit))) return true;
  }
  return false;
}

const child: Walk = (from, visit, withText) =>
  (from.kind === 'element' || from.kind === 'document') &&
  ((withText && visitText(from, undefined, visit)) || forwards(from.firstChild, visit, withText));

const descendantOrSelf: Walk = (from, visit, withText) => {
  const enter: Visit = (node) => visit(node) || child(node, enter, withText);
  return enter(from);
};

const descendant: Walk = (from, visit, withText) => {
  const enter: Visit = (node) => visit(node) || child(node, enter, withText);
  return child(from, enter, withText);
};

const ancestorOrSelf: Walk = (from, visit) => {
  for (let node: XPathNode | undefined = from; node !== undefined; node = node.parent) {
    if (visit(node)) return true;
  }
  return false;
};

const followingSibling: Walk = (from, visit, withText) => {
  if (from.kind === 'text') {
    const { previous, parent } = from;
    return forwards(previous === undefined ? parent.firstChild : previous.next, visit, withText);
  }
  if (!('next' in from)) return false;
  return (withText && visitText(from.parent, from, visit)) || forwards(from.next, visit, withText);
};

const precedingSibling: Walk = (from, visit, withText) => {
  if (!('previous' in from)) return false;
  if (withText && from.kind !== 'text' && visitText(from.parent, from.previous, visit)) return true;
  return backwards(from.previous, visit, withText);
};

const following: Walk = (from, visit, withText) => {
  const inTag = from.kind === 'attribute' || from.kind === 'namespace';
  if (inTag && descendant(from.parent, visit, withText)) return true;
  const enter: Visit = (node) => descendantOrSelf(node, visit, withText);
  return ancestorOrSelf(from, (node) => followingSibling(node, enter, withText), withText);
};

const preceding: Walk = (from, visit, withText) => {
  const enter: Visit = (sibling) => {
    const inside: XPathNode[] = [];
    descendantOrSelf(sibling, (node) => inside.push(node) === 0, withText);
    return inside.reverse().some(visit);
  };
  return ancestorOrSelf(from, (node) => precedingSibling(node, enter, withText), withText);
};

/** The walk of each axis. */
export const WALKS: Readonly<Record<Axis, Walk>> = {
  self: (from, visit) => visit(from),
  child,
  descendant,
  'descendant-or-self': descendantOrSelf,
  parent: ({ parent }, visit) => parent !== undefined && visit(parent),
  ancestor: ({ parent }, visit) => parent !== undefined && ancestorOrSelf(parent, visit, false),
  'ancestor-or-self': ancestorOrSelf,
  attribute: (from, visit) => from.kind === 'element' && from.attributes.some(visit),
  namespace: (from, visit) => from.kind === 'element' && namespacesAt(from).some(visit),
  'following-sibling': followingSibling,
  'preceding-sibling': precedingSibling,
  following,
  preceding,
};
