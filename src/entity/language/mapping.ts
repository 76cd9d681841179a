import type { SpecNode } from '../../spec/spec-node.ts';
import type { Placed, SpecReader } from '../../spec/spec-reader.ts';
import { quote } from '../../text/quote.ts';
import { isXmlName } from '../../xml/escape.ts';
import type { Field, XmlMapping } from '../model.ts';
import { camelName, pascalName, snakeName } from '../names.ts';
import { ASSOCIATIONS, memberLabel } from './definition.ts';
import type { MemberSettings } from './member-settings.ts';

/** How the names of a spec become the keys of values. */
export type KeyStyle = 'snake' | 'camel';

/** A member's key in JSON and JavaScript. */
export function readKey(settings: MemberSettings, style: KeyStyle): string {
  const { name, association } = settings.member;
  const given = settings.scalar('JSON Name')?.text;
  const suffix = !holdsIdentifiers(settings) ? '' : association === 'Belongs To' ? ' Id' : ' Ids';
  const key = given ?? (style === 'camel' ? camelName : snakeName)(name + suffix);
  if (key === '')
    settings.report('JSON Name', 'invalid-setting', `The ${settings.label} needs a "JSON Name".`);
  return key;
}

/** Where a member stands in XML. Only a `plain` one, a single scalar, can be an attribute or text. */
export function readXmlMapping(settings: MemberSettings, plain: boolean): XmlMapping {
  const { member, reader } = settings;
  const derived = pascalName(member.name) + (holdsIdentifiers(settings) ? 'Id' : '');
  const name =
    readXmlName(member.settings['XML Name'], settings.what('XML Name'), reader) ??
    derivedXmlName(derived, member, reader);
  const wrapper = readXmlName(member.settings['XML Wrapper'], settings.what('XML Wrapper'), reader);
  const chosen = (['XML Attribute', 'XML Text'] as const).filter((key) => settings.boolean(key));
  const [key, second = wrapper === undefined ? undefined : 'XML Wrapper'] = chosen;
  if (key === undefined) return { as: 'element', name, wrapper };
  if (second !== undefined)
    settings.report(
      second,
      'conflict',
      `The ${settings.label} cannot have both "${key}" and "${second}".`,
    );
  if (!plain) settings.refuse([key], 'single values');
  if (key === 'XML Attribute' && name === 'xmlns')
    settings.report(
      'XML Name',
      'conflict',
      'Set "XML Namespace" on the entity in place of an attribute "xmlns".',
    );
  return { as: key === 'XML Text' ? 'text' : 'attribute', name, wrapper: undefined };
}

/** A setting that names an element or an attribute. */
export function readXmlName(
  node: SpecNode | undefined,
  what: string,
  reader: SpecReader,
): string | undefined {
  const name = reader.scalar(node, what);
  if (name === undefined || isXmlName(name.text)) return name?.text;
  const hint = name.text.includes(':')
    ? ' Leave the prefix out, and set "XML Namespace" on the entity.'
    : '';
  return reader.report(
    name,
    'invalid-setting',
    `${what} is no XML name: ${quote(name.text)}.${hint}`,
  );
}

/** An XML name made from the name in the spec, reported if XML does not allow it. */
export function derivedXmlName(
  name: string,
  owner: Placed & { readonly name: string },
  reader: SpecReader,
): string {
  if (!isXmlName(name))
    reader.report(
      owner,
      'invalid-setting',
      `${quote(owner.name)} makes no XML name. Give it an "XML Name".`,
    );
  return name;
}

/** Reports fields of one entity that could not be told apart in a message. */
export function assertDistinct(fields: readonly Field[], reader: SpecReader): void {
  const label = ({ name, association }: Field): string =>
    memberLabel({ name, association: association?.kind });
  const owners = new Map<string, Field>();
  const text = fields.find(({ xml }) => xml.as === 'text');
  for (const field of fields) {
    const { as, name, wrapper } = field.xml;
    const claims = [
      `the key ${quote(field.key)}`,
      as === 'text' ? '"XML Text"' : `the XML ${as} ${quote(wrapper ?? name)}`,
      ...(field.kind === 'scalar' && field.identifier ? ['"Identifier"'] : []),
    ];
    const taken = claims.find((claim) => owners.has(claim));
    const owner = owners.get(taken ?? '');
    if (owner !== undefined) {
      reader.report(
        field,
        'conflict',
        `The ${label(field)} and the ${label(owner)} both have ${taken}. Only one can.`,
        field.name,
      );
    }
    for (const claim of claims) owners.set(claim, field);
    if (text !== undefined && as === 'element') {
      const message = `The ${label(field)} must be an "XML Attribute", since the ${label(text)} is the "XML Text".`;
      reader.report(field, 'conflict', message, field.name);
    }
  }
}

function holdsIdentifiers({ member: { association } }: MemberSettings): boolean {
  return association !== undefined && !ASSOCIATIONS[association].embeds;
}
