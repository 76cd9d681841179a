import { INSTANCE_NAMESPACE } from '../../src/entity/namespaces.ts';
import { trimXmlSpace } from '../../src/entity/scalar-types.ts';
import {
  childElements,
  namespaceOf,
  type XmlAttribute,
  type XmlElement,
  type XmlName,
} from '../../src/xml/tree.ts';

/** An element without what is mere spelling: prefixes, attribute order, comments, indentation. */
export interface Content {
  readonly element: XmlElement;
  /** Its namespace and local name. */
  readonly name: string;
  /** The same for equal elements, and only for those. */
  readonly id: number;
  readonly attributes: ReadonlyMap<string, { readonly node: XmlAttribute; readonly value: string }>;
  readonly children: readonly Content[];
  /** The text before each child and after the last. It is empty where all that is indentation. */
  readonly texts: readonly string[];
}

const INSTANCE_TYPE = `{${INSTANCE_NAMESPACE}}type`;

/** Reduces an element to its content. Elements that are to be compared must share `ids`. */
export function contentOf(
  element: XmlElement,
  ids: Map<string, number>,
  inheritsSpace = false,
): Content {
  const space = element.attributes.find(({ name }) => name.qualified === 'xml:space');
  const keepsSpace = space === undefined ? inheritsSpace : space.value === 'preserve';
  const children = childElements(element).map((child) => contentOf(child, ids, keepsSpace));
  const runs = textRuns(element);
  const indented = children.length > 0 && !keepsSpace && trimXmlSpace(runs.join('')) === '';
  const texts = indented || runs.every((run) => run === '') ? [] : runs;
  const attributes = new Map(
    element.attributes.map((node) => [expanded(node.name), { node, value: meaningOf(node) }]),
  );
  const name = expanded(element.name);
  const pairs = [...attributes].map(([key, { value }]) => JSON.stringify([key, value])).sort();
  const key = JSON.stringify([name, pairs, texts, children.map(({ id }) => id)]);
  const id = ids.get(key) ?? ids.size;
  ids.set(key, id);
  return { element, name, id, attributes, children, texts };
}

function textRuns(element: XmlElement): string[] {
  const runs = [element.text];
  for (let child = element.firstChild; child !== undefined; child = child.next) {
    if (child.kind === 'element') runs.push(child.tail);
    else runs[runs.length - 1] += child.tail;
  }
  return runs;
}

// The value of xsi:type is itself a name with a prefix.
function meaningOf({ name, value, parent }: XmlAttribute): string {
  if (expanded(name) !== INSTANCE_TYPE) return value;
  const [, prefix = '', local = ''] = /^(?:([^:]*):)?(.*)$/s.exec(trimXmlSpace(value)) ?? [];
  const uri = namespaceOf(prefix, parent);
  return uri === undefined ? value : expanded({ uri, local });
}

function expanded({ uri, local }: Pick<XmlName, 'uri' | 'local'>): string {
  return uri === '' ? local : `{${uri}}${local}`;
}
