import { escapeAttribute, escapeText } from './escape.ts';
import { XML_NAMESPACE } from './tree.ts';

/** An element to be written. */
export interface DraftElement {
  readonly name: string;
  /** Empty for none. */
  readonly namespace: string;
  readonly attributes: readonly DraftAttribute[];
  readonly content: DraftText | readonly DraftElement[];
  /** Its children are never indented, since that would change its text. */
  readonly inline?: boolean;
}

export interface DraftAttribute extends DraftText {
  readonly name: string;
  /** Absent or empty for none. */
  readonly namespace?: string;
}

export interface DraftText {
  readonly text: string;
  /** The name of the type that the text spells, for those who spell it differently. */
  readonly type?: string | undefined;
}

/** How XML is laid out. */
export interface XmlLayout {
  /** Spaces for each level; 0 writes one line. The default is 2. */
  readonly indent?: number | undefined;
  /** Whether to start with `<?xml …?>`. The default is true. */
  readonly declaration?: boolean | undefined;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** A document as text. The namespaces of elements are written as default namespaces. */
export function writeXml(
  root: DraftElement,
  { indent = 2, declaration = true }: XmlLayout = {},
): string {
  const step = ' '.repeat(indent);
  const lineEnd = indent === 0 ? '' : '\n';
  const write = (
    { name, namespace, attributes, content, inline }: DraftElement,
    inherited: string,
    outer: string,
  ): string => {
    const margin = inline ? '' : outer;
    const inner = margin && margin + step;
    let tag = namespace === inherited ? name : `${name} xmlns="${escapeAttribute(namespace)}"`;
    for (const attribute of withPrefixes(attributes))
      tag += ` ${attribute.name}="${escapeAttribute(attribute.text)}"`;
    const inside =
      'text' in content
        ? escapeText(content.text)
        : content.map((child) => inner + write(child, namespace, inner)).join('');
    if (inside === '') return `<${tag}/>`;
    return `<${tag}>${inside}${'text' in content ? '' : margin}</${name}>`;
  };
  return (declaration ? XML_DECLARATION + lineEnd : '') + write(root, '', lineEnd) + lineEnd;
}

/**
 * The attributes of one element as they are written: with prefixes, after the declarations of those.
 * `bound` has prefixes that are declared already, by namespace.
 */
export function withPrefixes(
  attributes: readonly DraftAttribute[],
  bound: Iterable<readonly [string, string]> = [],
): readonly DraftAttribute[] {
  if (!attributes.some(({ namespace }) => namespace)) return attributes;
  const prefixes = new Map([...bound, [XML_NAMESPACE, 'xml']]);
  const declarations: DraftAttribute[] = [];
  const prefixed = attributes.map(({ namespace, ...attribute }) => {
    if (!namespace) return attribute;
    if (!prefixes.has(namespace)) {
      const prefix = `a${declarations.length + 1}`;
      prefixes.set(namespace, prefix);
      declarations.push({ name: `xmlns:${prefix}`, text: namespace });
    }
    return { ...attribute, name: `${prefixes.get(namespace)}:${attribute.name}` };
  });
  return [...declarations, ...prefixed];
}
