import type { Place } from '../../spec/errors.ts';
import { isBlank, type SpecEntry, type SpecNode } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { listNames } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import type { AssociationKind } from '../model.ts';

/** One entity file as it is written: its keys are checked, its names not yet resolved. */
export interface Definition {
  readonly name: string;
  readonly settings: Partial<Record<(typeof ENTITY_KEYS)[number], SpecNode>>;
  readonly members: readonly Member[];
  readonly place: Place;
}

/** A field or an association as it is written. */
export interface Member {
  readonly name: string;
  readonly required: boolean;
  /** Whether it has the `?` token. */
  readonly boolean: boolean;
  readonly association: AssociationKind | undefined;
  /** The name that says which entity an association without a `Type` means, if not its own. */
  readonly impliedName?: string;
  readonly settings: Partial<Record<MemberKey, SpecNode>>;
  readonly place: Place;
}

export type MemberKey = (typeof MEMBER_KEYS)[number];

/** What each kind of association holds: the entity itself or its identifier, one or a list. */
export const ASSOCIATIONS: Readonly<
  Record<AssociationKind, { readonly embeds: boolean; readonly plural: boolean }>
> = {
  'Belongs To': { embeds: false, plural: false },
  'Belongs To Many': { embeds: false, plural: true },
  'Has One': { embeds: true, plural: false },
  'Has Many': { embeds: true, plural: true },
  'Has and Belongs To Many': { embeds: false, plural: true },
};

export const ENTITY_KEYS = [
  'Description',
  'Fields',
  'Related Entities',
  'XML Name',
  'XML Namespace',
  'Table',
] as const;

export const MEMBER_KEYS = [
  'Description',
  'Type',
  'Multiple',
  'Example',
  'Unique',
  'Inherits From',
  'Validations',
  'Valid Values',
  'Minimum Value',
  'Maximum Value',
  'Minimum Length',
  'Maximum Length',
  'Decimal Places',
  'Minimum Count',
  'Maximum Count',
  'Identifier',
  'Fake',
  'JSON Name',
  'XML Name',
  'XML Namespace',
  'XML Attribute',
  'XML Text',
  'XML Wrapper',
] as const;

/** What to write in place of the keys of other schema languages. */
const GUESSES: ReadonlyMap<string, string> = new Map([
  ['required', 'Put * after the name of a required field.'],
  ['optional', 'A field is optional unless its name ends in *.'],
  ['pattern', 'Write Validations: Must match regex "…".'],
  ['enum', 'Write "Valid Values".'],
]);

/** The entities of a file. More than one is a problem, but each is read for its own problems. */
export function readDefinitions(root: SpecNode, reader: SpecReader): readonly Definition[] {
  if (root.kind !== 'map' || root.entries.size === 0) {
    reader.report(
      root,
      'missing-key',
      'An entity needs exactly one root key: its name, with "Fields" below it.',
    );
    return [];
  }
  const entries = [...root.entries.values()];
  if (entries[1] !== undefined) {
    const message =
      `An entity file has exactly one root key, but this has ${listNames(root.entries.keys())}. ` +
      'Give each entity its own file, and indent its settings below its name.';
    reader.report(entries[1].key, 'conflict', message);
  }
  return entries.map((entry) => readDefinition(entry, reader));
}

/** A member as messages name it: `field "Name"`. */
export function memberLabel({ name, association }: Pick<Member, 'name' | 'association'>): string {
  return `${association === undefined ? 'field' : 'association'} ${quote(name)}`;
}

/** A member's name, and the `*` and `?` after it. */
export function splitTokens(written: string): { name: string; tokens: string } {
  let end = written.length;
  while (/[*?\s]/.test(written[end - 1] ?? '')) end--;
  return { name: written.slice(0, end).trim(), tokens: written.slice(end) };
}

function readDefinition({ key, value }: SpecEntry, reader: SpecReader): Definition {
  const label = `entity ${quote(key.text)}`;
  const settings = reader.settings(value, label, ENTITY_KEYS);
  if (isBlank(settings.Fields))
    reader.report(key, 'missing-key', `The ${label} is missing its "Fields".`);
  const members = [
    ...reader
      .entries(settings.Fields, `"Fields" of ${label}`)
      .map((entry) => readMember(entry, undefined, reader)),
    ...readAssociations(settings['Related Entities'], `"Related Entities" of ${label}`, reader),
  ];
  return { name: key.text, settings, members, place: key.place };
}

function readAssociations(node: SpecNode | undefined, what: string, reader: SpecReader): Member[] {
  const kinds = Object.keys(ASSOCIATIONS) as AssociationKind[];
  return reader.entries(node, what).flatMap(({ key, value }) => {
    // Spectifly takes these in any case, and "Has And Belongs To Many" is common.
    const kind =
      kinds.find((name) => name.toLowerCase() === key.text.toLowerCase()) ??
      reader.choice(key, what, kinds);
    if (kind === undefined) return [];
    return reader.entries(value, `"${kind}"`).map((entry) => readMember(entry, kind, reader));
  });
}

function readMember(
  { key, value }: SpecEntry,
  association: AssociationKind | undefined,
  reader: SpecReader,
): Member {
  const { name, tokens } = splitTokens(key.text);
  const label = memberLabel({ name, association });
  if (value.kind === 'scalar' && value.value !== null) {
    const message = `The ${label} takes its settings below it, such as "Type: …", not ${quote(value.text)}.`;
    reader.report(value, 'invalid-setting', message, name);
  }
  const settings =
    value.kind === 'scalar' ? {} : reader.settings(value, label, MEMBER_KEYS, GUESSES);
  return {
    name,
    required: tokens.includes('*'),
    boolean: tokens.includes('?'),
    association,
    settings,
    place: key.place,
  };
}
