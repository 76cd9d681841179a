import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { Bug } from './bugs.ts';

export class BadRequest extends Error {}

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

export const NAMESPACE = 'urn:example:orders';

const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

// Entities are decoded here, because the parser cannot leave CDATA alone while it does so.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  ignoreDeclaration: true,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: '#cdata',
});

/** The root element of a document in the service's namespace. */
export function parse(xml: string, bug?: Bug): Element {
  if (XMLValidator.validate(xml) !== true) {
    throw bug === 'malformed XML answered with 500' ? new Error('Oops') : new BadRequest('Not XML');
  }
  const once = (text: string) =>
    text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (whole, digits, name) => {
      if (name !== undefined) return NAMED[name] ?? whole;
      const point = Number(digits.replace('x', '0x'));
      const skipped = bug === 'character references not decoded' && point > 32 && point < 127;
      return skipped || point > 0x10ffff ? whole : String.fromCodePoint(point);
    });
  const decode = (text: string) =>
    bug === 'entities decoded twice' ? once(once(text)) : once(text);

  const convert = (node, outer: Record<string, string>): Element => {
    const [scope, attributes] = [{ ...outer }, {}];
    for (const [key, value] of Object.entries<string>(node[':@'] ?? {})) {
      if (/^xmlns(:|$)/.test(key)) scope[key.slice(6)] = value;
      else attributes[key] = decode(value);
    }
    const tag = Object.keys(node).find((key) => key !== ':@') ?? '';
    const [name, prefix = ''] =
      bug === 'prefixes not understood' ? [tag] : tag.split(':').reverse();
    if (scope[prefix] !== NAMESPACE) throw new BadRequest(`<${tag}> is not in ${NAMESPACE}`);
    const element: Element = { name, attributes, children: [], text: '' };
    for (const child of node[tag]) {
      if ('#text' in child) element.text += decode(child['#text']);
      else if (!('#cdata' in child)) element.children.push(convert(child, scope));
      else if (bug !== 'CDATA not understood') element.text += child['#cdata'][0]?.['#text'] ?? '';
    }
    return element;
  };
  return convert(
    parser.parse(xml).find((node) => !('#text' in node)),
    {},
  );
}
