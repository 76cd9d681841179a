import type { Entity } from '../../../src/entity/model.ts';
import { XML_NAMESPACE } from '../../../src/xml/tree.ts';
import { type DraftElement, writeXml } from '../../../src/xml/write-xml.ts';
import type { TypeNames } from './type-writer.ts';
import { type Attributes, xs } from './xs.ts';

/** A schema as text. `prefixes` declares the namespaces that it imports. */
export function writeSchema(
  namespace: string,
  content: readonly DraftElement[],
  prefixes: Attributes = {},
): string {
  // That one cannot be the default namespace.
  const reserved = namespace === XML_NAMESPACE;
  const attributes = {
    'xmlns:xs': 'http://www.w3.org/2001/XMLSchema',
    xmlns: reserved ? undefined : namespace || undefined,
    ...prefixes,
    targetNamespace: namespace || undefined,
    elementFormDefault: 'qualified',
  };
  return writeXml(xs('schema', attributes, reserved ? content.map(withXmlPrefix) : content));
}

/** The declaration that lets an entity be a whole document. */
export function rootElement(entity: Entity, names: TypeNames): DraftElement {
  return xs('element', { name: entity.xmlName, type: names(entity) });
}

/** Puts `xml:` before each reference to a type of the schema's own. */
function withXmlPrefix({ attributes, content, ...element }: DraftElement): DraftElement {
  return {
    ...element,
    attributes: attributes.map(({ name, text }) => ({
      name,
      text: ['type', 'base'].includes(name) && !text.includes(':') ? `xml:${text}` : text,
    })),
    content: 'text' in content ? content : content.map(withXmlPrefix),
  };
}
