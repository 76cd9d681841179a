import { escapeAttribute, escapeText } from '../xml/escape.ts';
import type { XmlDeclaration, XmlElement, XmlParent } from '../xml/tree.ts';

/** An element as a document of its own, with the namespaces that it had in scope. */
export function detach(element: XmlElement): string {
  const inScope = new Map<string, XmlDeclaration>();
  for (let node: XmlParent = element; node.kind === 'element'; node = node.parent) {
    for (const declared of node.declarations) {
      if (!inScope.has(declared.prefix)) inScope.set(declared.prefix, declared);
    }
  }
  return write(element, [...inScope.values()]);
}

function write(element: XmlElement, declarations: readonly XmlDeclaration[]): string {
  const attributes = [
    ...declarations.map(
      ({ prefix, uri }) => ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(uri)}"`,
    ),
    ...element.attributes.map(
      ({ name, value }) => ` ${name.qualified}="${escapeAttribute(value)}"`,
    ),
  ];
  let content = escapeText(element.text);
  for (let child = element.firstChild; child !== undefined; child = child.next) {
    if (child.kind === 'element') content += write(child, child.declarations);
    content += escapeText(child.tail);
  }
  return `<${element.name.qualified}${attributes.join('')}>${content}</${element.name.qualified}>`;
}
