import { checkOptions, FLAG, type OptionTable, whole } from '../../spec/options.ts';
import { isRecord } from '../../text/own-key.ts';
import {
  type DraftAttribute,
  type DraftElement,
  type DraftText,
  writeXml,
  type XmlLayout,
} from '../../xml/write-xml.ts';
import type { Entity, Field } from '../model.ts';
import { namespaceOf, scopeOf } from '../namespaces.ts';
import { isNumeric, type Scalar, writeScalar } from '../scalar-types.ts';
import { InvalidMessageError } from '../violation.ts';
import { draftOpaque } from './opaque.ts';
import { VALIDATE_OPTIONS, type ValidateOptions, validate } from './validate.ts';
import { memberOf } from './validator.ts';

/** How a message is checked and written. */
export interface ToXmlOptions extends ValidateOptions, XmlLayout {
  /** `false` writes a wrong value as it is, unknown fields too, to test a service with. */
  readonly validate?: boolean | undefined;
}

const OPTIONS: OptionTable<ToXmlOptions> = {
  ...VALIDATE_OPTIONS,
  validate: FLAG,
  indent: whole(0, 16),
  declaration: FLAG,
};

type Body = Pick<DraftElement, 'attributes' | 'content'>;

/** A value as an XML document. Throws `InvalidMessageError` for a value that breaks a rule. */
export function toXml<Value>(
  entity: Entity<Value>,
  value: NoInfer<Value>,
  options?: ToXmlOptions & { validate?: true },
): string;
export function toXml(entity: Entity<unknown>, value: unknown, options: ToXmlOptions): string;
export function toXml(entity: Entity<unknown>, value: unknown, options: ToXmlOptions = {}): string {
  checkOptions(options, OPTIONS, 'toXml');
  const { valid, violations } = validate(entity, value, { allowUnknown: options.allowUnknown });
  if (!valid && options.validate !== false) throw new InvalidMessageError(violations);
  // A valid value has no unknown fields to look for.
  const allowUnknown = valid || options.allowUnknown;
  return writeXml(draftMessage(entity, value, { allowUnknown }), options);
}

/** The elements of a value, unchecked. What is wrong in the value stays wrong, where XML allows. */
export function draftMessage(
  entity: Entity<unknown>,
  value: unknown,
  options: ValidateOptions = {},
): DraftElement {
  const namespace = scopeOf(entity);
  return { name: entity.xmlName, namespace, ...draftEntity(entity, value, namespace, options) };
}

function draftEntity(
  entity: Entity<unknown>,
  value: unknown,
  inherited: string,
  options: ValidateOptions,
): Body {
  const { fields } = entity;
  const scope = scopeOf(entity, inherited);
  if (!isRecord(value)) return { attributes: [], content: { text: String(value) } };
  const attributes: DraftAttribute[] = [];
  const children: DraftElement[] = [];
  let text: DraftText | undefined;
  for (const field of fields) {
    const member = memberOf(value, field.key);
    if (member === undefined || member === null) continue;
    const namespace = namespaceOf(field, scope);
    if (field.xml.as === 'attribute')
      attributes.push({ name: field.xml.name, namespace, ...draftText(field, member) });
    else if (field.xml.as === 'text') text = draftText(field, member);
    else for (const child of draftField(field, member, namespace, options)) children.push(child);
  }
  for (const key of options.allowUnknown ? [] : Object.keys(value)) {
    if (value[key] === undefined || fields.some((field) => field.key === key)) continue;
    // Beside text there is no room for an element.
    if (text === undefined) children.push(draftOpaque(key, value[key], scope));
    else attributes.push({ name: key, text: String(value[key]) });
  }
  return { attributes, content: text ?? children };
}

function draftField(
  field: Field,
  member: unknown,
  namespace: string,
  options: ValidateOptions,
): DraftElement[] {
  const { name, wrapper } = field.xml;
  const elements = (Array.isArray(member) ? member : [member]).map((item): DraftElement => {
    if (field.kind === 'embedded')
      return { name, namespace, ...draftEntity(field.entity, item, namespace, options) };
    if (field.kind === 'opaque' || isRecord(item)) return draftOpaque(name, item, namespace);
    return { name, namespace, attributes: [], content: draftText(field, item) };
  });
  return wrapper === undefined
    ? elements
    : [{ name: wrapper, namespace, attributes: [], content: elements }];
}

function draftText(field: Field, value: unknown): DraftText {
  const text = writeScalar(value as Scalar);
  if (field.kind !== 'scalar') return { text };
  // XSD holds a number's pattern against its spelling, so `+07` is not always as good as `7`.
  const oneSpelling = isNumeric(field.type) && field.restrictions.patterns.length > 0;
  return oneSpelling ? { text } : { text, type: field.type.name };
}
