import { INSTANCE_NAMESPACE } from '../../src/entity/namespaces.ts';
import { trimXmlSpace } from '../../src/entity/scalar-types.ts';
import {
  childElements,
  ownText,
  type XmlAttribute,
  type XmlElement,
  type XmlName,
} from '../../src/xml/tree.ts';
import { type FieldCounter, fieldCounter } from './field-counter.ts';
import { plural, snakeCase } from './naming.ts';
import type { XmlRecords } from './xml-records.ts';

/** All the elements, or all the attributes, at one path in the samples. */
export interface Occurrences {
  readonly name: XmlName;
  readonly path: string;
  /** Whether every parent has one. */
  readonly always: boolean;
  /** The own text of each. */
  readonly texts: readonly string[];
}

/** What the elements at one path look like, taken together. */
export interface Shape extends Occurrences {
  readonly elements: readonly XmlElement[];
  /** Whether a parent has several, or is named as a list of them. */
  readonly repeated: boolean;
  /** Whether text belongs in it: some has text, or none has anything else. */
  readonly textual: boolean;
  readonly attributes: readonly Occurrences[];
  readonly children: readonly Shape[];
}

/** What tells names apart. Schemas go by the local name, entities by the namespace too. */
type NameKey = (name: XmlName) => string;

/** The shape of the records. */
export function shapeOf({ first, elements, path, repeated }: XmlRecords, keyOf: NameKey): Shape {
  return describe(
    { name: first.name, path, always: true, repeated, elements },
    keyOf,
    fieldCounter(),
  );
}

/** The items of an element that does nothing but hold a list. */
export function wrappedList({ repeated, textual, attributes, children }: Shape): Shape | undefined {
  const [item, other] = children;
  return !repeated && !textual && attributes.length === 0 && !other && item?.repeated
    ? item
    : undefined;
}

/** The attributes that a schema extracts. `xsi:nil` only says that there is no value. */
export function valueAttributes({ attributes }: Shape): Occurrences[] {
  return attributes.filter(({ name }) => name.uri !== INSTANCE_NAMESPACE || name.local !== 'nil');
}

function describe(
  known: Pick<Shape, 'name' | 'path' | 'always' | 'repeated' | 'elements'>,
  keyOf: NameKey,
  count: FieldCounter,
): Shape {
  const { elements, path } = known;
  const attributes = group(elements.flatMap(dataAttributes), keyOf).map(
    ({ name, nodes, parents }) => ({
      name,
      path: `${path}/@${name.qualified}`,
      always: parents === elements.length,
      texts: nodes.map(({ value }) => value),
    }),
  );
  const groups = group(elements.flatMap(childElements), keyOf);
  count(attributes.length + groups.length);
  const children = groups.map(({ name, nodes, parents }) => {
    const repeated =
      nodes.length > parents || (groups.length === 1 && namesListOf(known.name, name));
    const always = parents === elements.length;
    return describe(
      { name, path: `${path}/${name.qualified}`, always, repeated, elements: nodes },
      keyOf,
      count,
    );
  });
  const texts = elements.map(ownText);
  const textual =
    attributes.length + children.length === 0 || texts.some((text) => trimXmlSpace(text) !== '');
  return { ...known, texts, textual, attributes, children };
}

// Where to find the XSD is no part of the data.
function dataAttributes({ attributes }: XmlElement): XmlAttribute[] {
  return attributes.filter(
    ({ name }) =>
      name.uri !== INSTANCE_NAMESPACE || !/^(?:noNamespaceS|s)chemaLocation$/.test(name.local),
  );
}

function group<Node extends XmlElement | XmlAttribute>(
  all: readonly Node[],
  keyOf: NameKey,
): { name: XmlName; nodes: Node[]; parents: number }[] {
  const groups = new Map<string, { name: XmlName; nodes: Node[]; parents: number }>();
  for (const node of all) {
    const found = groups.get(keyOf(node.name)) ?? { name: node.name, nodes: [], parents: 0 };
    if (found.nodes.at(-1)?.parent !== node.parent) found.parents++;
    found.nodes.push(node);
    groups.set(keyOf(node.name), found);
  }
  return [...groups.values()];
}

/** `<items>`, `<orderItems>` and `<itemList>` hold a list, even if the samples have one `<item>`. */
function namesListOf(parent: XmlName, child: XmlName): boolean {
  const [outer, inner] = [`_${snakeCase(parent.local)}`, `_${snakeCase(child.local)}`];
  const many = plural(inner);
  return (many !== inner && outer.endsWith(many)) || outer.endsWith(`${inner}_list`);
}
