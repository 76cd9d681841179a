// Follows routes and evaluates predicates on a sketch, and changes nothing.
import { ARITHMETIC, linkValue } from '../../../src/xml/xpath/compile-xpath.ts';
import { FUNCTIONS } from '../../../src/xml/xpath/functions.ts';
import type { XPathNode } from '../../../src/xml/xpath/nodes.ts';
import type { Expression } from '../../../src/xml/xpath/syntax.ts';
import {
  asBoolean,
  asNumber,
  compare,
  type Focus,
  type XPathValue,
} from '../../../src/xml/xpath/values.ts';
import { type Hop, type HopAxis, type Route, toRoute } from '../plan/route.ts';
import type { Node, Sketch } from './sketch.ts';

/** What a route is followed in. */
export interface View {
  readonly sketch: Sketch;
  /** The value of `<link>`. */
  readonly link: string;
  /** Set while a pin is being mended, which must not set off more of the same. */
  readonly mending?: boolean;
  /** Whether a route's start may get a neighbour of its own name, which would be another item. */
  readonly addsNeighbours?: boolean;
  /** A part of a predicate that is taken to have this text, to see what would hold then. */
  readonly supposing?: readonly [part: Expression, text: string];
}

const elementsOf = (node: Node | undefined): Node[] =>
  node?.children.filter((child) => !child.isAttribute) ?? [];
const selfAndBelow = (node: Node): Node[] => [node, ...elementsOf(node).flatMap(selfAndBelow)];

/** A node and its ancestors, nearest first. */
export const selfAndAbove = (node: Node | undefined): Node[] =>
  node === undefined ? [] : [node, ...selfAndAbove(node.parent)];

const AXES: Readonly<Record<HopAxis, (node: Node) => Node[]>> = {
  child: elementsOf,
  attribute: (node) => node.children.filter((child) => child.isAttribute),
  self: (node) => [node],
  parent: ({ parent }) => (parent === undefined ? [] : [parent]),
  ancestor: (node) => selfAndAbove(node.parent),
  'ancestor-or-self': selfAndAbove,
  'following-sibling': (node) =>
    elementsOf(node.parent).slice(elementsOf(node.parent).indexOf(node) + 1),
  'preceding-sibling': (node) =>
    elementsOf(node.parent).slice(0, elementsOf(node.parent).indexOf(node)).reverse(),
};

/** The nodes that a route leads to. */
export function follow(from: Node, { absolute, hops }: Route, view: View): Node[] {
  return hops.reduce(
    (nodes, step) => [...new Set(nodes.flatMap((node) => matches(node, step, view)))],
    [absolute ? view.sketch.document : from],
  );
}

/** The nodes that one hop leads to. */
export function matches(from: Node, { axis, name, deep, predicates }: Hop, view: View): Node[] {
  const narrow = (nodes: Node[], predicate: Expression): Node[] =>
    nodes.filter((node, index) => {
      const value = evaluate(predicate, node, view, {
        position: index + 1,
        size: nodes.length,
        link: view.link,
      });
      return typeof value === 'number' ? value === index + 1 : asBoolean(value);
    });
  const named = (node: Node): boolean => name === '*' || node.name === name;
  return (deep ? selfAndBelow(from) : [from]).flatMap((start) =>
    predicates.reduce(narrow, AXES[axis](start).filter(named)),
  );
}

/** Whether a predicate that does not ask for a position holds at a node. */
export function holdsAt(predicate: Expression, node: Node, view: View): boolean {
  return asBoolean(evaluate(predicate, node, view, { position: 1, size: 1, link: view.link }));
}

/** All the text of a node. */
export function textOf(node: Node): string {
  return (node.text ?? '') + elementsOf(node).map(textOf).join('');
}

function evaluate(expression: Expression, node: Node, view: View, focus: Focus): XPathValue {
  const part = (inner: Expression): XPathValue => evaluate(inner, node, view, focus);
  const supposed =
    expression === view.supposing?.[0] ? asXPathNode(node.name, view.supposing[1]) : undefined;
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'link') return linkValue(view.link, expression.quoted);
  if (expression.kind === 'negation') return -asNumber(part(expression.operand));
  if (expression.kind === 'call') {
    return FUNCTIONS[expression.name](
      expression.args.map(part),
      supposed ?? asXPathNode(node.name, textOf(node)),
      focus,
    );
  }
  if (expression.kind !== 'binary' || expression.operator === '|') {
    if (supposed !== undefined) return [supposed];
    const route = toRoute(expression, view.sketch.naming);
    return route === undefined
      ? []
      : follow(node, route, view).map((found) => asXPathNode(found.name, textOf(found)));
  }
  const { operator, left, right } = expression;
  if (operator === 'and') return asBoolean(part(left)) && asBoolean(part(right));
  if (operator === 'or') return asBoolean(part(left)) || asBoolean(part(right));
  if (operator in ARITHMETIC)
    return ARITHMETIC[operator as keyof typeof ARITHMETIC](
      asNumber(part(left)),
      asNumber(part(right)),
    );
  return compare(operator as Parameters<typeof compare>[0], part(left), part(right));
}

// XPath's functions and comparisons ask a node for nothing but its name and its text.
function asXPathNode(qualified: string, value: string): XPathNode {
  const name = { qualified, local: qualified.replace(/^.*:/, ''), prefix: '', uri: '' };
  return { kind: 'attribute', name, value } as XPathNode;
}
