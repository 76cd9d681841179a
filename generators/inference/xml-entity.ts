import { namespaceFault } from '../../src/entity/namespaces.ts';
import { SCALAR_TYPES } from '../../src/entity/scalar-types.ts';
import { childElements, type XmlName } from '../../src/xml/tree.ts';
import { type EntityDraft, type FieldDraft, formOf } from './entity-draft.ts';
import { plural } from './naming.ts';
import { guessType, valuesOf } from './value-types.ts';
import type { Omission } from './write-yaml.ts';
import type { XmlRecords } from './xml-records.ts';
import { type Occurrences, type Shape, shapeOf, wrappedList } from './xml-shape.ts';

const TYPES = { integer: 'Integer', float: 'Decimal', boolean: 'Boolean' } as const;

const keyOf = ({ local, uri }: XmlName): string => `${local} ${uri}`;

/** The entity of XML records, with those that it embeds. */
export function xmlEntity(records: XmlRecords): EntityDraft {
  const { local, uri } = records.first.name;
  const draft = entityOf(shapeOf(records, keyOf), uri, '');
  const strays = new Set(
    records.elements.map(({ name }) => name.uri).filter((other) => other !== uri),
  );
  const omissions = [...strays].map((other) => ({
    path: `${records.path} in ${namespace(other)}`,
    reason: `the first sample has it in ${namespace(uri)}`,
  }));
  return { ...draft, xmlName: local, omissions: [...omissions, ...draft.omissions] };
}

/** `uri` is the namespace of the elements that name none, `inherited` what it would be by default. */
function entityOf(shape: Shape, uri: string, inherited: string): EntityDraft {
  const { path, name } = shape;
  const omissions: Omission[] = [];
  const describable = (one: Occurrences, as: 'element' | 'attribute'): boolean => {
    const fault = faultOf(one.name, as, uri);
    if (fault !== undefined) omissions.push({ path: one.path, reason: `its namespace ${fault}` });
    return fault === undefined;
  };
  const attributes = shape.attributes.filter((one) => describable(one, 'attribute'));
  const children = shape.children.filter((one) => describable(one, 'element'));
  const { ordered, consistent } = inOrder(shape, children);
  if (!consistent) {
    omissions.push({
      path: `the order in ${path}`,
      reason: 'it varies, and an entity has one order',
    });
  }
  if (shape.textual && children.length > 0) {
    omissions.push({
      path: `the text in ${path}`,
      reason: 'an entity has either text or elements',
    });
  }
  const fields = [
    ...(shape.textual && children.length === 0 ? [textField(shape)] : []),
    ...attributes.map(attributeField),
    ...ordered.map((child) => elementField(child, uri)),
  ];
  // Two elements of one name stay apart only if the entity's namespace is the same wherever it stands.
  const mixed = uri !== '' && children.some((child) => child.name.uri !== uri);
  const xmlNamespace = uri !== inherited || mixed ? uri : undefined;
  return { name: name.local, xmlNamespace, fields, omissions };
}

function faultOf(
  { prefix, uri }: XmlName,
  as: 'element' | 'attribute',
  scope: string,
): string | undefined {
  if (as === 'element' && uri === scope) return undefined;
  return prefix !== '' && uri === '' ? 'is not declared' : namespaceFault(uri, as);
}

function textField(shape: Shape): FieldDraft {
  const filled = shape.texts.filter((text) => text !== '');
  const required = filled.length === shape.texts.length;
  return { name: 'value', xmlAs: 'XML Text', required, ...scalarOf({ ...shape, texts: filled }) };
}

function attributeField(attribute: Occurrences): FieldDraft {
  const { local, uri } = attribute.name;
  return {
    name: local,
    xmlName: local,
    xmlNamespace: uri || undefined,
    xmlAs: 'XML Attribute',
    required: attribute.always,
    ...scalarOf(attribute),
  };
}

function elementField(shape: Shape, scope: string): FieldDraft {
  const { local, uri } = shape.name;
  const item = wrappedList(shape);
  if (item?.name.uri === uri) {
    return {
      ...elementField(item, scope),
      name: local,
      xmlWrapper: local,
      required: shape.always && item.always,
    };
  }
  const isScalar = shape.attributes.length + shape.children.length === 0;
  return {
    name: shape.repeated ? plural(local) : local,
    xmlName: local,
    xmlNamespace: uri === scope ? undefined : uri,
    required: shape.always,
    multiple: shape.repeated,
    ...(isScalar ? scalarOf(shape) : { type: entityOf(shape, mainNamespace(shape), uri) }),
  };
}

/** A type only if it reads every text, so one empty element makes a number a String. */
function scalarOf({ name, texts }: Occurrences): Pick<FieldDraft, 'type' | 'doubt'> {
  const { type, doubt } = guessType(name.local, texts, '.');
  const distinct = [...new Set(texts)];
  const isText = type === 'string' || type === 'timestamp';
  const likely = isText ? formOf(valuesOf(distinct)) : TYPES[type];
  const { read, form } = SCALAR_TYPES[likely];
  const fits = (text: string): boolean =>
    isText ? (form?.test(`${read(text)}`) ?? true) : typeof read(text) !== 'string';
  if (distinct.every(fits)) return { type: likely, doubt };
  const blank = distinct.some((text) => text.trim() === '');
  return {
    type: 'String',
    doubt: `kept as text: ${blank ? 'some are empty' : `not spelt as XML spells ${likely}`}`,
  };
}

/** The namespace that most kinds of child are in. */
function mainNamespace({ name, children }: Shape): string {
  const counts = new Map([[name.uri, 0]]);
  for (const child of children)
    if (namespaceFault(child.name.uri, 'element') === undefined)
      counts.set(child.name.uri, (counts.get(child.name.uri) ?? 0) + 1);
  return [...counts].reduce((most, other) => (other[1] > most[1] ? other : most))[0];
}

/** The children in an order that every element keeps to, if there is one. */
function inOrder(
  { elements }: Shape,
  children: readonly Shape[],
): { ordered: Shape[]; consistent: boolean } {
  const byKey = new Map(children.map((child) => [keyOf(child.name), child]));
  const earlier = new Map(children.map((child) => [child, new Set<Shape>()]));
  for (const element of elements) {
    const sequence = childElements(element).flatMap(({ name }) => byKey.get(keyOf(name)) ?? []);
    for (const [at, child] of sequence.entries()) {
      const before = sequence[at - 1];
      if (before !== undefined && before !== child) earlier.get(child)?.add(before);
    }
  }
  const [placed, entered] = [new Set<Shape>(), new Set<Shape>()];
  // Without recursion, since an element may have thousands of kinds of child.
  const waiting = children.toReversed();
  for (let child = waiting.at(-1); child !== undefined; child = waiting.at(-1)) {
    if (entered.has(child)) {
      placed.add(child);
      waiting.pop();
      continue;
    }
    entered.add(child);
    for (const before of [...(earlier.get(child) ?? [])].reverse()) {
      if (!entered.has(before)) waiting.push(before);
      else if (!placed.has(before)) return { ordered: [...children], consistent: false };
    }
  }
  return { ordered: [...placed], consistent: true };
}

function namespace(uri: string): string {
  return uri === '' ? 'no namespace' : JSON.stringify(uri);
}
