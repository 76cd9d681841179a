// XML that no entity describes, as plain data: `@name` for attributes, `#text` for text beside
// them, and a list for an element that repeats.
import { DataError } from '../../spec/errors.ts';
import { getOwn, isRecord, setOwn } from '../../text/own-key.ts';
import { quote } from '../../text/quote.ts';
import { isXmlName, isXmlText } from '../../xml/escape.ts';
import { childElements, ownText, type XmlElement } from '../../xml/tree.ts';
import type { DraftAttribute, DraftElement } from '../../xml/write-xml.ts';
import { type Scalar, trimXmlSpace, writeScalar } from '../scalar-types.ts';

const TEXT_KEY = '#text';

/** An element's attributes and content, as an object. */
export function readOpaque(element: XmlElement): Record<string, unknown> {
  const value: Record<string, unknown> = {};
  for (const attribute of element.attributes) value[`@${attribute.name.local}`] = attribute.value;
  for (const child of childElements(element)) {
    const member = isLeaf(child) ? ownText(child) : readOpaque(child);
    const earlier = getOwn(value, child.name.local);
    if (Array.isArray(earlier)) earlier.push(member);
    else setOwn(value, child.name.local, earlier === undefined ? member : [earlier, member]);
  }
  if (trimXmlSpace(ownText(element)) !== '') value[TEXT_KEY] = ownText(element);
  return value;
}

/** The reverse of `readOpaque`, for any plain data. */
export function draftOpaque(name: string, value: unknown, namespace: string): DraftElement {
  const element = { name: writable(name, isXmlName), namespace };
  if (!isRecord(value)) return { ...element, attributes: [], content: { text: textOf(value) } };
  const attributes: DraftAttribute[] = [];
  const children: DraftElement[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (key.startsWith('@'))
      attributes.push({ name: writable(key.slice(1), isXmlName), text: textOf(member) });
    else if (key !== TEXT_KEY)
      for (const item of [member].flat()) children.push(draftOpaque(key, item, namespace));
  }
  if (!(TEXT_KEY in value)) return { ...element, attributes, content: children };
  if (children.length === 0)
    return { ...element, attributes, content: { text: textOf(value[TEXT_KEY]) } };
  const message = `<${name}> holds both text and elements, and their order is not known. Remove its "${TEXT_KEY}".`;
  throw new DataError({ code: 'unsupported', message });
}

const isLeaf = (element: XmlElement): boolean =>
  element.attributes.length === 0 && childElements(element).length === 0;

const textOf = (value: unknown): string =>
  writable(writeScalar((value ?? '') as Scalar), isXmlText);

function writable(text: string, allowed: (text: string) => boolean): string {
  if (allowed(text)) return text;
  throw new DataError({
    code: 'invalid-message',
    message: `XML cannot carry ${quote(text)} in that place.`,
  });
}
