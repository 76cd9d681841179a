import { csvLine } from '../../../src/csv/write-csv.ts';
import type { RowSchema } from '../../../src/extraction/rows/row-schema.ts';
import { type DraftElement, writeXml } from '../../../src/xml/write-xml.ts';
import { cellName } from '../plan/row-plan.ts';
import type { Node } from './sketch.ts';

/** Namespace URIs by prefix. That of `''` is for every element without a prefix. */
export type Namespaces = ReadonlyMap<string, string>;

// In a row schema's paths this prefix stands for the document's default namespace.
const DEFAULT_PREFIX = 'xmlns';

/** A sketch as elements. Prefixes stay as the paths spell them, since those may depend on it. */
export function toDraft(root: Node, namespaces: Namespaces): DraftElement {
  const uriOf = (prefix: string): string =>
    namespaces.get(prefix) ?? `urn:example:${prefix === DEFAULT_PREFIX ? 'default' : prefix}`;
  const prefixes = new Set<string>();
  const spelt = (name: string): string => {
    const [prefix = '', local] = name.split(':');
    if (local !== undefined && prefix !== 'xml') prefixes.add(prefix);
    return prefix === DEFAULT_PREFIX ? (local ?? name) : name;
  };

  const draft = (node: Node, inherited: string, handedDown?: string): DraftElement => {
    const wanted = node.name.startsWith(`${DEFAULT_PREFIX}:`) ? uriOf(DEFAULT_PREFIX) : '';
    const own = node.name.includes(':') && wanted === '' ? inherited : wanted;
    const attributes = node.children
      .filter((child) => child.isAttribute)
      .map(({ name, text = '' }) => ({ name: spelt(name), text }));
    const elements = node.children.filter((child) => !child.isAttribute);
    // An element that got its children after its text hands that down to one that has none.
    const text = node.text ?? handedDown;
    const heir = elements.find((child) => child.text === undefined);
    const children = elements.map((child) => draft(child, own, child === heir ? text : undefined));
    const markup = (): string =>
      children.map((child) => writeXml(child, { indent: 0, declaration: false })).join('');
    return {
      name: spelt(node.name),
      namespace: namespaces.get('') ?? '',
      attributes: own === inherited ? attributes : [{ name: 'xmlns', text: own }, ...attributes],
      content:
        children.length === 0 ? { text: text ?? '' } : node.escaped ? { text: markup() } : children,
      inline: node.inline || text !== undefined,
    };
  };

  const element = draft(root, '');
  prefixes.delete(DEFAULT_PREFIX);
  const declarations = [...prefixes]
    .sort()
    .map((prefix) => ({ name: `xmlns:${prefix}`, text: uriOf(prefix) }));
  return { ...element, attributes: [...declarations, ...element.attributes] };
}

/** A sketch whose elements are lines and whose attributes are cells, as CSV. */
export function toCsv(root: Node, { fields, delimiter }: RowSchema, lineEnd: string): string {
  const headers = [...new Set(fields.flatMap(({ csvHeader }) => csvHeader ?? []))];
  const rows = root.children.map(({ children }) =>
    headers.map((header) => children.find(({ name }) => name === cellName(header))?.text),
  );
  return [headers, ...rows]
    .map((cells) => csvLine(cells, { delimiter, raw: true }).replace(/\n$/, lineEnd))
    .join('');
}
