import type { SpecReader } from '../../spec/spec-reader.ts';
import type { Field, FieldBase, ListBounds, ScalarField, ValidationTest } from '../model.ts';
import { SCALAR_TYPES, type ScalarType } from '../scalar-types.ts';
import { ASSOCIATIONS, type MemberKey } from './definition.ts';
import type { FullMember } from './inheritance.ts';
import { type KeyStyle, readKey, readXmlMapping } from './mapping.ts';
import { MemberSettings } from './member-settings.ts';
import { type EntityScope, readAssociation, readFieldType } from './member-type.ts';
import { assertSatisfiable, readRestrictions } from './restrictions.ts';
import { readSentences, type Sentences } from './validations.ts';

/** What reading a field needs to know of its catalog. */
export interface FieldContext {
  readonly reader: SpecReader;
  readonly scope: EntityScope;
  readonly keys: KeyStyle;
  readonly validations: Readonly<Record<string, ValidationTest>>;
}

const SCALAR_KEYS: readonly MemberKey[] = [
  'Valid Values',
  'Minimum Value',
  'Maximum Value',
  'Minimum Length',
  'Maximum Length',
  'Decimal Places',
  'Identifier',
  'Fake',
];

/** Resolves a member into a field. `undefined` where its type is unknown, which is reported. */
export function readField(member: FullMember, context: FieldContext): Field | undefined {
  const settings = new MemberSettings(member, context.reader);
  const association =
    member.association && readAssociation(settings, member.association, context.scope);
  const held =
    association === undefined
      ? readFieldType(settings, context.scope)
      : ASSOCIATIONS[association.kind].embeds
        ? association.entity
        : SCALAR_TYPES.String;
  const list = readList(settings);
  if (held === undefined && association === undefined) return undefined;

  const type = held !== undefined && 'json' in held ? held : undefined;
  const sentences = readSentences(settings, type, context.validations);
  const base: FieldBase = {
    name: member.name,
    key: readKey(settings, context.keys),
    origin: member.origin,
    description: settings.scalar('Description')?.text,
    examples: settings.scalars('Example').map(({ text }) => text),
    typeName: settings.scalar('Type')?.text,
    required: member.required,
    list,
    unique: readUnique(settings, sentences),
    validations: sentences.validations,
    association,
    xml: readXmlMapping(settings, type !== undefined && list === undefined),
    place: member.place,
  };
  if (type !== undefined) return scalarField(base, type, sentences, settings);
  settings.refuse(SCALAR_KEYS, 'text, numbers and booleans');
  if (held !== undefined && 'fields' in held) return { ...base, kind: 'embedded', entity: held };
  return association && { ...base, kind: 'opaque', association };
}

function scalarField(
  base: FieldBase,
  type: ScalarType,
  sentences: Sentences,
  settings: MemberSettings,
): ScalarField {
  const identifier = settings.boolean('Identifier') ?? false;
  if (identifier && base.list !== undefined) settings.refuse(['Identifier'], 'single values');
  const fake = settings.scalar('Fake');
  const field: ScalarField = {
    ...base,
    kind: 'scalar',
    type,
    restrictions: readRestrictions(settings, type, sentences),
    identifier,
    unique: base.unique || identifier,
    fake: fake && { method: fake.text, place: fake.place },
  };
  assertSatisfiable(settings, field);
  return field;
}

function readList(settings: MemberSettings): ListBounds | undefined {
  const { association } = settings.member;
  const multiple = settings.boolean('Multiple');
  const plural = association === undefined ? multiple === true : ASSOCIATIONS[association].plural;
  if (multiple !== undefined && multiple !== plural) {
    settings.report(
      'Multiple',
      'conflict',
      `${settings.what('Multiple')} contradicts "${association}". Remove it.`,
    );
  }
  if (!plural) {
    settings.refuse(['Minimum Count', 'Maximum Count'], 'lists');
    return undefined;
  }
  const [min, max] = [settings.count('Minimum Count'), settings.count('Maximum Count', 1)];
  settings.assertOrder(['Minimum Count', min], ['Maximum Count', max]);
  return { min: Math.max(min ?? 0, 1), max: max ?? Infinity };
}

function readUnique(settings: MemberSettings, sentences: Sentences): boolean {
  const unique = settings.boolean('Unique');
  if (unique === false && sentences.unique) {
    settings.report(
      'Unique',
      'conflict',
      `${settings.what('Unique')} contradicts "Must be unique". Remove one.`,
    );
  }
  return unique ?? sentences.unique;
}
