import { childElements, type XmlAttribute, type XmlElement } from '../../src/xml/tree.ts';

/** The XPath of a node, without prefixes. A step has a position only among siblings of its name. */
export function pathTo(node: XmlElement | XmlAttribute): string {
  const { parent, name } = node;
  const above = parent.kind === 'element' ? pathTo(parent) : '';
  if (node.kind === 'attribute') return `${above}/@${name.local}`;
  const namesakes = childElements(parent).filter((sibling) => sibling.name.local === name.local);
  return `${above}/${name.local}${namesakes.length > 1 ? `[${namesakes.indexOf(node) + 1}]` : ''}`;
}
