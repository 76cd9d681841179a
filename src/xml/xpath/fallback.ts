import { createRequire } from 'node:module';
import type { Element } from '@xmldom/xmldom';
import { XML_NAMESPACE, XMLNS_NAMESPACE, type XmlElement, type XmlParent } from '../tree.ts';
import type { NamespaceNode, XPathNode } from './nodes.ts';

// What is inherited from ancestors (namespaces in scope, language) is left to xpath and xmldom.
// They are shown only those ancestors, so a call costs the same in a document of any size.

interface Reference {
  parse(expression: string): {
    select(options: object): { localName: string | null; nodeValue: string }[];
    evaluateBoolean(options: object): boolean;
  };
}

// Loaded on first use, which most runs never come to.
const load = createRequire(import.meta.url);
const reference = (): Reference => load('xpath');
const xmldom = (): typeof import('@xmldom/xmldom') => load('@xmldom/xmldom');

/** The `namespace` axis. */
export function namespacesAt(parent: XmlElement): NamespaceNode[] {
  const found = reference()
    .parse('namespace::*')
    .select({ node: lineage(parent) });
  return found.map(({ localName, nodeValue }, index) => ({
    kind: 'namespace',
    name: { qualified: localName ?? '', prefix: '', local: localName ?? '', uri: '' },
    value: nodeValue,
    parent,
    order: parent.order + (index + 1) / (2 * found.length + 2),
  }));
}

/** The function `lang()`. */
export function hasLanguage(node: XPathNode, language: string): boolean {
  const element = node.kind === 'element' ? node : node.parent;
  if (element?.kind !== 'element') return false;
  const options = { node: lineage(element), variables: { language: language.toLowerCase() } };
  return reference().parse('lang($language)').evaluateBoolean(options);
}

/** An element and its ancestors as a DOM, with what they pass down and nothing else. */
function lineage(element: XmlElement): Element {
  const document = new (xmldom().DOMImplementation)().createDocument(null, '');
  const mirror = (source: XmlElement): Element => {
    const copy = document.createElement('element');
    for (const { prefix, uri } of source.declarations) {
      copy.setAttributeNS(XMLNS_NAMESPACE, prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);
    }
    const language = source.attributes.find(({ name }) => name.qualified === 'xml:lang');
    // Languages compare without regard to case, which xpath overlooks.
    if (language) copy.setAttributeNS(XML_NAMESPACE, 'xml:lang', language.value.toLowerCase());
    const parent: XmlParent = source.parent;
    (parent.kind === 'element' ? mirror(parent) : document).appendChild(copy);
    return copy;
  };
  return mirror(element);
}
