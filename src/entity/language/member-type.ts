import pluralize from 'pluralize';
import { nearestName, suggest } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import type { Association, Entity } from '../model.ts';
import { findScalarType, SCALAR_TYPES, type ScalarType } from '../scalar-types.ts';
import type { MemberSettings } from './member-settings.ts';

/** The entities that a member can name. */
export interface EntityScope {
  readonly find: (name: string) => Entity | undefined;
  readonly names: ReadonlySet<string>;
}

/** What a field holds, by its `Type` and its `?`. `undefined` for a type that is not known. */
export function readFieldType(
  settings: MemberSettings,
  scope: EntityScope,
): ScalarType | Entity | undefined {
  const node = settings.scalar('Type');
  const { boolean } = settings.member;
  if (node === undefined) return boolean ? SCALAR_TYPES.Boolean : SCALAR_TYPES.String;
  const type = findScalarType(node.text) ?? scope.find(node.text);
  if (type === undefined) {
    const hint = suggest(node.text, [...Object.keys(SCALAR_TYPES), ...scope.names]);
    return settings.report(
      node,
      'unknown-name',
      `Unknown type ${quote(node.text)} for ${settings.label}.${hint}`,
    );
  }
  if (boolean && type !== SCALAR_TYPES.Boolean) {
    const message = `The "?" makes ${settings.label} a Boolean, which conflicts with its Type ${quote(node.text)}. Remove one.`;
    settings.report(node, 'conflict', message);
  }
  if ('json' in type && scope.names.has(node.text)) {
    const message = `${quote(node.text)} is read as the built-in type. To embed the entity of that name, use "Has One".`;
    settings.reader.warn(node, 'conflict', message);
  }
  return type;
}

/** The entity that an association means, by its `Type` or else by its own name. */
export function readAssociation(
  settings: MemberSettings,
  kind: Association['kind'],
  scope: EntityScope,
): Association {
  const { member, reader } = settings;
  if (member.boolean)
    settings.report(member, 'conflict', `The "?" is for fields; remove it from ${settings.label}.`);
  const node = settings.scalar('Type');
  const implied = member.impliedName ?? member.name;
  const name = node?.text ?? pluralize.singular(implied);
  const entity = scope.find(name) ?? (node === undefined ? scope.find(implied) : undefined);
  const nearest = entity === undefined ? nearestName(name, scope.names) : undefined;
  if (nearest !== undefined) {
    reader.warn(
      node ?? member,
      'unknown-name',
      `There is no entity ${quote(name)} for ${settings.label}. Did you mean ${quote(nearest)}?`,
    );
  }
  return { kind, entityName: entity?.name ?? name, entity };
}
