import type { Place } from '../../spec/errors.ts';
import {
  deepText,
  type XmlAttribute,
  type XmlChild,
  type XmlDocument,
  type XmlElement,
  type XmlName,
  type XmlParent,
} from '../tree.ts';

/** A stretch of text. It is made when a path asks for it, so only its `order` identifies it. */
export interface TextNode {
  readonly kind: 'text';
  readonly value: string;
  readonly parent: XmlParent;
  readonly previous: XmlChild | undefined;
  readonly order: number;
}

/** A namespace in scope at an element, named by its prefix. */
export interface NamespaceNode {
  readonly kind: 'namespace';
  readonly name: XmlName;
  readonly value: string;
  readonly parent: XmlElement;
  readonly order: number;
}

export type XPathNode = XmlDocument | XmlChild | XmlAttribute | TextNode | NamespaceNode;

/** Distinct nodes in document order. */
export type Nodes = readonly XPathNode[];

export const NO_NODES: Nodes = [];

/** The text after `previous`, or before the first child, if there is any. */
export function textAfter(parent: XmlParent, previous: XmlChild | undefined): TextNode | undefined {
  const value = previous === undefined ? parent.text : previous.tail;
  if (value === '') return undefined;
  const attributes = parent.kind === 'element' ? parent.attributes.length : 0;
  const order = (previous?.end ?? parent.order + attributes) + 0.5;
  return { kind: 'text', value, parent, previous, order };
}

/** A node's string-value. */
export function textOf(node: XPathNode): string {
  if (node.kind === 'element' || node.kind === 'document') {
    return node.firstChild === undefined ? node.text : deepText(node);
  }
  return node.kind === 'attribute' || 'value' in node ? node.value : node.text;
}

/** The document that a node is in. */
export function documentOf(node: XPathNode): XmlDocument {
  let outer = node;
  while (outer.kind !== 'document') outer = outer.parent;
  return outer;
}

/** The nodes in document order, each once. It may sort the list that it is given. */
export function inOrder(nodes: XPathNode[]): Nodes {
  let last = -1;
  for (const { order } of nodes) {
    if (order <= last) {
      nodes.sort((a, b) => a.order - b.order);
      return nodes.filter((node, index) => node.order !== nodes[index - 1]?.order);
    }
    last = order;
  }
  return nodes;
}

// In units of `order`: about two an element, and one a character.
const LARGE = 1000;

/** Whether a node is complete, and holds so much that a search of it is worth remembering. */
export function isLarge(node: XPathNode): boolean {
  return (node.kind === 'element' || node.kind === 'document') && node.end - node.order > LARGE;
}

/** The place of a node, or of the element that it is in. */
export function placeOf(node: XPathNode): Place {
  if (node.kind === 'document') return { file: node.locate(0).file };
  if (!('offset' in node)) return placeOf(node.parent);
  const length = node.name.qualified.length + Number(node.kind === 'element');
  return documentOf(node).locate(node.offset, length);
}
