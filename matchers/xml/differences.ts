import { quote } from '../../src/text/quote.ts';
import { deepText, type XmlAttribute, type XmlElement } from '../../src/xml/tree.ts';
import type { Content } from './content.ts';
import { pathTo } from './node-path.ts';
import { pairSiblings } from './pair-siblings.ts';

/** One way in which two documents differ. */
export interface Difference {
  /** In the received document, or in the expected one if it is missing from the other. */
  readonly node: XmlElement | XmlAttribute;
  readonly description: string;
}

// A long text is shown from this far before its first difference.
const CONTEXT = 30;

/** The differences between two elements, from the outside in. */
export function* differences(expected: Content, received: Content): Generator<Difference> {
  if (expected.id === received.id) return;
  const node = received.element;
  const [wanted, found] = [expected.element.name, node.name];
  if (wanted.local !== found.local) {
    yield { node, description: `expected <${wanted.local}>, received <${found.local}>` };
    return;
  }
  if (wanted.uri !== found.uri && !sharesNamespaceWithParent(expected.element, node)) {
    const description = `expected ${namespace(wanted.uri)}, received ${namespace(found.uri)}`;
    yield { node, description };
  }
  yield* inAttributes(expected, received);
  yield* inText(expected, received);
  yield* inChildren(expected.children, received.children);
}

// A wrong namespace is reported where it starts, and not again for all that inherits it.
function sharesNamespaceWithParent(...elements: XmlElement[]): boolean {
  return elements.every(
    ({ parent, name }) => parent.kind === 'element' && parent.name.uri === name.uri,
  );
}

function namespace(uri: string): string {
  return uri === '' ? 'no namespace' : `the namespace ${JSON.stringify(uri)}`;
}

function* inAttributes(expected: Content, received: Content): Generator<Difference> {
  const shown = ({ name, value }: XmlAttribute): string =>
    `${name.qualified}=${quote(value)}${name.uri === '' ? '' : ` in ${namespace(name.uri)}`}`;
  for (const [name, { node, value }] of expected.attributes) {
    const other = received.attributes.get(name);
    if (other === undefined) yield { node, description: `missing ${shown(node)}` };
    else if (other.value !== value)
      yield { node: other.node, description: contrast(value, other.value) };
  }
  for (const [name, { node }] of received.attributes) {
    if (!expected.attributes.has(name)) yield { node, description: `unexpected ${shown(node)}` };
  }
}

function* inText(expected: Content, received: Content): Generator<Difference> {
  // With as many elements on both sides, it also counts between which of them the text stands.
  const gap = expected.texts.length === received.texts.length ? '<…>' : '';
  const [wanted, found] = [expected.texts.join(gap), received.texts.join(gap)];
  if (wanted !== found) yield { node: received.element, description: contrast(wanted, found) };
}

function* inChildren(
  expected: readonly Content[],
  received: readonly Content[],
): Generator<Difference> {
  const partners = new Map(pairSiblings(expected, received));
  const paired = new Set(partners.values());
  const spare = new Set(received.filter((child) => !paired.has(child)));
  for (const child of expected) {
    const partner = partners.get(child);
    if (partner !== undefined) {
      yield* differences(child, partner);
      continue;
    }
    const moved = [...spare].find(({ id }) => id === child.id);
    if (moved === undefined) {
      yield { node: child.element, description: `missing ${sketch(child)}` };
      continue;
    }
    spare.delete(moved);
    const before = expected[expected.indexOf(child) - 1];
    const place = before === undefined ? 'first' : `after ${pathTo(before.element)}`;
    yield { node: moved.element, description: `out of order, expected ${place}` };
  }
  for (const child of spare)
    yield { node: child.element, description: `unexpected ${sketch(child)}` };
}

function contrast(expected: string, received: string): string {
  let same = 0;
  while (same < expected.length && expected[same] === received[same]) same++;
  const shown = (text: string): string =>
    quote(same > 2 * CONTEXT ? `…${text.slice(same - CONTEXT)}` : text);
  return `expected ${shown(expected)}, received ${shown(received)}`;
}

/** An element on one line: its start tag and the start of its text. */
function sketch({ element }: Content): string {
  const attributes = element.attributes.map(
    ({ name, value }) => ` ${name.qualified}=${quote(value)}`,
  );
  const text = deepText(element).replace(/\s+/g, ' ').trim();
  return `<${element.name.qualified}${attributes.join('')}>${text && ` with the text ${quote(text)}`}`;
}
