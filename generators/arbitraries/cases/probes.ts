// What can be made special in a message: for every rule, the values just inside and just outside.
import { codePointCount } from '../../../src/entity/checks.ts';
import type { MessageFormat } from '../../../src/entity/message/read-message.ts';
import type {
  EmbeddedField,
  Entity,
  EntityValue,
  Field,
  ListBounds,
  ScalarField,
} from '../../../src/entity/model.ts';
import type { Rule, Steps } from '../../../src/entity/violation.ts';
import { getOwn } from '../../../src/text/own-key.ts';
import { quote } from '../../../src/text/quote.ts';
import type { DraftAttribute, DraftElement } from '../../../src/xml/write-xml.ts';
import { isLeftOut } from '../../values/missing-entity.ts';
import { validValues } from '../../values/valid-values.ts';
import { isPartial, type Overrides } from '../overrides.ts';
import { type OrdinaryMessages, overridesWithin } from './ordinary-messages.ts';
import { type WrongValue, wrongTypes, wrongValues } from './wrong-values.ts';

/** One change to one object of a message. */
export interface Probe {
  readonly name: string;
  /** The fields that lead to the object. Of a list, the last item is meant. */
  readonly chain: readonly EmbeddedField[];
  /** The rule that it is meant to break, if any. */
  readonly rule?: Rule | undefined;
  readonly alsoBreaks?: readonly Rule[] | undefined;
  /** The changed object, and the way from it to what is special. */
  readonly change: (object: EntityValue, ordinary: OrdinaryMessages) => Changed;
  /** A change to the object's element, for what a value cannot express. */
  readonly redraft?: (element: DraftElement) => DraftElement;
}

interface Changed {
  readonly object: EntityValue;
  readonly steps: Steps;
}

type Local = Omit<Probe, 'chain'>;
type Make = (ordinary: OrdinaryMessages) => unknown;

const LONGEST_LIST = 1000;

/** The probes of an entity. Not all can be carried out: a format may hide what is wrong. */
export function probesOf(
  root: Entity,
  format: MessageFormat | undefined,
  overrides: Overrides,
): Probe[] {
  const objects: [readonly EmbeddedField[], Overrides][] = [[[], overrides]];
  const followed = new Set<Field>();
  const probes: Probe[] = format === 'xml' ? [WRONG_ROOT] : [];
  for (const [chain, given] of objects) {
    const all = (chain.at(-1)?.entity ?? root).fields;
    const fields = all.filter((field) => field.kind !== 'opaque' && !isAbsent(field, given));
    const local = [
      ...fields.flatMap((field) =>
        fieldProbes(field, format).filter(({ rule }) => rule || !isFixed(field, given)),
      ),
      unknownField(all),
      ...(format === 'xml' ? [...wrongOrder(fields), ...fields.flatMap(wrongNamespace)] : []),
    ];
    for (const probe of local) probes.push({ ...probe, chain });
    for (const field of fields) {
      if (field.kind === 'embedded' && !followed.has(field))
        objects.push([[...chain, field], overridesWithin(field, given)]);
      followed.add(field);
    }
  }
  return probes;
}

function isAbsent(field: Field, overrides: Overrides): boolean {
  if (!Object.hasOwn(overrides, field.key)) return isLeftOut(field);
  return [getOwn(overrides, field.key) ?? []].flat().length === 0;
}

/** Whether overrides leave a field no other valid value. */
function isFixed(field: Field, overrides: Overrides): boolean {
  return Object.hasOwn(overrides, field.key) && !isPartial(field, getOwn(overrides, field.key));
}

function fieldProbes(field: Field, format: MessageFormat | undefined): Local[] {
  if (field.kind === 'opaque') return [];
  const values = field.kind === 'scalar' ? scalarProbes(field) : embeddedProbes(field);
  return [
    ...values.filter(({ rule }) => format !== 'xml' || rule !== 'characters'),
    ...(field.list === undefined ? singleProbes(field, format) : listProbes(field, field.list)),
    ...(field.required ? [setMember(field, 'absent', () => undefined, 'required')] : []),
    ...(field.required && format !== 'xml' ? [setMember(field, 'null', () => null, 'type')] : []),
  ];
}

function scalarProbes(field: ScalarField): Local[] {
  return [
    ...validValues(field).edges.map(([name, value]) => setItem(field, name, value)),
    ...wrongValues(field).map((wrong) => ({
      ...setItem(field, describe(wrong), wrong.value, wrong.rule),
      alsoBreaks: wrong.alsoBreaks,
    })),
    ...wrongTypes(field).map((value) => setItem(field, quote(value), value, 'type')),
  ];
}

function describe({ value, rule }: WrongValue): string {
  return rule.endsWith('-length') ? `length ${codePointCount(String(value))}` : quote(value);
}

function embeddedProbes(field: EmbeddedField): Local[] {
  const least = setMember(field, 'only required fields', (ordinary) => ordinary.member(field));
  const isNew = !field.required && field.list === undefined;
  return [...(isNew ? [least] : []), setItem(field, 'text', 'text', 'type')];
}

function singleProbes(field: Field, format: MessageFormat | undefined): Local[] {
  if (format !== 'xml') return [setMember(field, 'a list', (made) => made.items(field, 1), 'type')];
  if (field.xml.as !== 'element') return [];
  return [setMember(field, 'twice', (made) => made.items(field, 2), 'repeated')];
}

function listProbes(field: Field, { min, max }: ListBounds): Local[] {
  const ruleOf = (count: number): Rule | undefined => {
    if (count > max) return 'max-count';
    return count < min && (count > 0 || field.required) ? 'min-count' : undefined;
  };
  const counts = [...new Set([0, min - 1, min, Math.min(min + 2, max), max, max + 1])];
  return [
    ...counts
      .filter((count) => count <= Math.max(min, LONGEST_LIST + 1))
      .map((count) => {
        const name = ['no items', 'one item'][count] ?? `${count} items`;
        return setMember(field, name, (made) => made.items(field, count), ruleOf(count));
      }),
    setMember(field, 'an item without a list', (made) => made.items(field, 1)[0], 'type'),
  ];
}

function setMember({ key }: Field, name: string, make: Make, rule?: Rule): Local {
  const change: Probe['change'] = (object, ordinary) => {
    const changed = { ...object, [key]: make(ordinary) };
    if (changed[key] === undefined) delete changed[key];
    return { object: changed, steps: [key] };
  };
  return { name, rule, change };
}

/** Sets a single field, or the last item of a list. */
function setItem(field: Field, name: string, item: unknown, rule?: Rule): Local {
  if (field.list === undefined) return setMember(field, name, () => item, rule);
  const change: Probe['change'] = (object, ordinary) => {
    const others = (presentMember(object, field, ordinary) as unknown[]).slice(0, -1);
    const changed = { ...object, [field.key]: [...others, item] };
    return { object: changed, steps: [field.key, others.length] };
  };
  return { name, rule, change };
}

/** What an object has for a field; or an ordinary value, where it has none or an empty list. */
export function presentMember(
  object: EntityValue,
  field: Field,
  ordinary: OrdinaryMessages,
): unknown {
  const member = getOwn(object, field.key);
  const absent = member === undefined || (field.list !== undefined && member.length === 0);
  return absent ? ordinary.member(field) : member;
}

function unknownField(fields: readonly Field[]): Local {
  let key = 'unexpected';
  while (fields.some((field) => [field.key, field.xml.name, field.xml.wrapper].includes(key)))
    key += '_';
  return {
    name: 'an extra field',
    rule: 'unknown-field',
    change: (object) => ({ object: { ...object, [key]: 'a' }, steps: [key] }),
  };
}

function wrongOrder(fields: readonly Field[]): Local[] {
  const elements = fields.filter(({ xml }) => xml.as === 'element');
  const [first, last] = [elements[0], elements.at(-1)];
  if (first === undefined || last === undefined || first === last) return [];
  const change: Probe['change'] = (object, ordinary) => {
    const both = [first, last].map((field) => [field.key, presentMember(object, field, ordinary)]);
    return { object: { ...object, ...Object.fromEntries(both) }, steps: [] };
  };
  const redraft = ({ content, ...element }: DraftElement): DraftElement => ({
    ...element,
    content: 'text' in content ? content : [...content.slice(-1), ...content.slice(0, -1)],
  });
  return [{ name: 'after the last element', rule: 'order', change, redraft }];
}

/** The usual slip with a field that names its namespace: it is left in the one that it would have. */
function wrongNamespace(field: Field): Local[] {
  const { as, name, wrapper = name, namespace } = field.xml;
  // A required field would be missing as well, and a case is wrong in one place.
  if (field.required || namespace === undefined) return [];
  const move = <Node extends DraftAttribute | DraftElement>(
    nodes: readonly Node[],
    to: string,
  ): Node[] =>
    nodes.map((node) =>
      node.name === wrapper && node.namespace === namespace ? { ...node, namespace: to } : node,
    );
  const redraft = (element: DraftElement): DraftElement => {
    if (as === 'attribute') return { ...element, attributes: move(element.attributes, '') };
    if ('text' in element.content) return element;
    const to = element.namespace === namespace ? '' : element.namespace;
    return { ...element, content: move(element.content, to) };
  };
  const make: Make = (made) => made.member(field);
  return [{ ...setMember(field, 'in another namespace', make, 'unknown-field'), redraft }];
}

const WRONG_ROOT: Probe = {
  name: 'another root element',
  chain: [],
  rule: 'root',
  change: (object) => ({ object, steps: [] }),
  redraft: (element) => ({ ...element, name: `Not${element.name}` }),
};
