import { DataError } from '../spec/errors.ts';
import type { Limits } from '../spec/limits.ts';
import { parseXml } from './parse-xml.ts';
import {
  childElements,
  ownText,
  rootElement,
  type XmlChild,
  type XmlElement,
  type XmlParent,
} from './tree.ts';
import { placeOf } from './xpath/nodes.ts';

const WRAPPER = 'escaped-content';
const DECLARATION = /^\s*<\?xml\s[^>]*>/;

/** Turns the markup in an element's text into its children. One with elements is left alone. */
export function unescapeContent(element: XmlElement, limits: Limits): void {
  const text = ownText(element);
  if (!text.includes('<') || childElements(element).length > 0) return;
  const content = parseContent(text, element, limits);
  element.text = content.text;
  adoptChildren(content, element, element.order + element.attributes.length, element.offset);
}

function parseContent(text: string, element: XmlElement, limits: Limits): XmlParent {
  let depth = limits.depth + 1;
  for (let node: XmlParent = element; node.kind === 'element'; node = node.parent) depth--;
  const options = { limits: { ...limits, depth }, lenient: true };
  try {
    if (/^\s*(?:<\?xml\s[^>]*>\s*)?<!DOCTYPE/.test(text)) return parseXml(text, options);
    const fragment = text.replace(DECLARATION, (declaration) => declaration.replace(/[^\n]/g, ''));
    return rootElement(parseXml(`<${WRAPPER}>${fragment}</${WRAPPER}>`, options));
  } catch (cause) {
    if (!(cause instanceof DataError)) throw cause;
    const inner = cause.problems[0]?.message
      .replace(`"</${WRAPPER}>"`, 'its end')
      .replace(new RegExp(`but <${WRAPPER}>.*`), 'which closes nothing.');
    const message = `The text of <${element.name.qualified}> cannot be unescaped. In its line ${cause.line ?? 1}: ${inner}`;
    throw new DataError({ ...placeOf(element), code: cause.code, message }, { cause });
  }
}

// The new nodes take their place in document order, and point at the element that held their text.
function adoptChildren(from: XmlParent, parent: XmlElement, base: number, offset: number): void {
  for (let child: XmlChild | undefined = from.firstChild; child; child = child.next) {
    Object.assign(child, { parent, offset, order: base + child.order, end: base + child.end });
    if (child.kind !== 'element') continue;
    for (const held of child.attributes) Object.assign(held, { offset, order: base + held.order });
    adoptChildren(child, child, base, offset);
  }
  parent.firstChild = from.firstChild;
}
