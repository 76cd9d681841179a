import type { Locator } from '../text/position.ts';
import { TextJoiner } from './text-joiner.ts';

// Children are linked, and text hangs on the node before it, so an element is one allocation.
// Only the parser and `unescape` write to a tree.

/** A name. `prefix` and `uri` are empty where there is none. */
export interface XmlName {
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

/** An `xmlns` attribute. The prefix of the default namespace is empty. */
export interface XmlDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

export interface XmlAttribute {
  readonly kind: 'attribute';
  readonly name: XmlName;
  readonly value: string;
  readonly parent: XmlElement;
  /** Where its name starts, for `XmlDocument.locate`. */
  readonly offset: number;
  readonly order: number;
}

interface Container {
  /** The text before the first child: all the text of a leaf. */
  text: string;
  firstChild: XmlChild | undefined;
  /** Rises in document order. */
  readonly order: number;
  /** Above the `order` of all that is inside; -1 until the end tag is read. */
  end: number;
}

interface Sibling extends Container {
  readonly name: XmlName;
  readonly parent: XmlParent;
  previous: XmlChild | undefined;
  next: XmlChild | undefined;
  /** The text between this node and the next. */
  tail: string;
  /** Where its `<` is, for `XmlDocument.locate`. */
  readonly offset: number;
}

export interface XmlElement extends Sibling {
  readonly kind: 'element';
  /** Without the namespace declarations. */
  attributes: readonly XmlAttribute[];
  readonly declarations: readonly XmlDeclaration[];
}

/** A comment, or a processing instruction with its target as `name`. `text` is its content. */
export interface XmlRemark extends Sibling {
  readonly kind: 'comment' | 'instruction';
}

export interface XmlDocument extends Container {
  readonly kind: 'document';
  readonly parent: undefined;
  /** The place of a node's `offset`. */
  readonly locate: Locator;
}

export type XmlChild = XmlElement | XmlRemark;
export type XmlParent = XmlElement | XmlDocument;

/** The namespace of `xmlns` attributes themselves. */
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** The elements directly inside a node. */
export function childElements(parent: XmlParent): XmlElement[] {
  const elements: XmlElement[] = [];
  for (let child = parent.firstChild; child !== undefined; child = child.next) {
    if (child.kind === 'element') elements.push(child);
  }
  return elements;
}

/** The outermost element. */
export function rootElement(document: XmlDocument): XmlElement {
  let child = document.firstChild;
  while (child !== undefined && child.kind !== 'element') child = child.next;
  if (child === undefined) throw new TypeError('The parser lets no document without a root pass.');
  return child;
}

/** The text directly inside an element, without that of its child elements. */
export function ownText(element: XmlElement): string {
  let { text } = element;
  for (let child = element.firstChild; child !== undefined; child = child.next) text += child.tail;
  return text;
}

/** All the text inside a node, at any depth. */
export function deepText(parent: XmlParent): string {
  if (parent.firstChild === undefined) return parent.text;
  const joiner = new TextJoiner();
  const addInside = (node: XmlParent): void => {
    joiner.add(node.text);
    for (let child = node.firstChild; child !== undefined; child = child.next) {
      if (child.kind === 'element') addInside(child);
      joiner.add(child.tail);
    }
  };
  addInside(parent);
  return joiner.text;
}

/** The URI that a prefix stands for at a node. The empty prefix gives the default namespace. */
export function namespaceOf(prefix: string, at: XmlParent): string | undefined {
  for (let node = at; node.kind === 'element'; node = node.parent) {
    for (const declared of node.declarations) if (declared.prefix === prefix) return declared.uri;
  }
  return prefix === 'xml' ? XML_NAMESPACE : undefined;
}
