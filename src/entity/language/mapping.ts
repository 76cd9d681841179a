import type { SpecNode } from '../../spec/spec-node.ts';
import type { Placed, SpecReader } from '../../spec/spec-reader.ts';
import { quote } from '../../text/quote.ts';
import { isXmlName } from '../../xml/escape.ts';
import type { Field, XmlMapping } from '../model.ts';
import { camelName, pascalName, snakeName } from '../names.ts';
import { namespaceFault, namespaceOf } from '../namespaces.ts';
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
  const as = key === undefined ? 'element' : key === 'XML Text' ? 'text' : 'attribute';
  const namespace = readNamespace(
    member.settings['XML Namespace'],
    settings.what('XML Namespace'),
    reader,
    as,
  );
  if (key === undefined) return { as, name, wrapper, namespace };
  if (as === 'text') settings.refuse(['XML Namespace'], 'elements and attributes');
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
  return { as, name, wrapper: undefined, namespace };
}

/** The `XML Namespace` of an entity, or of a field that stands `as` something. */
export function readNamespace(
  node: SpecNode | undefined,
  what: string,
  reader: SpecReader,
  as?: XmlMapping['as'],
): string | undefined {
  const uri = reader.scalar(node, what);
  if (uri === undefined) return undefined;
  const fault = namespaceFault(uri.text, as);
  if (fault !== undefined)
    reader.report(uri, 'invalid-setting', `${what} ${fault}: ${quote(uri.text)}.`);
  return uri.text;
}

/** A setting that names an element or an attribute. */
export function readXmlName(
  node: SpecNode | undefined,
  what: string,
  reader: SpecReader,
): string | undefined {
  const name = reader.scalar(node, what);
  if (name === undefined || isXmlName(name.text)) return name?.text;
  const hint = name.text.includes(':') ? ' Leave the prefix out, and set "XML Namespace".' : '';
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

/** Reports fields of one entity that could not be told apart in a message, in one of its scopes. */
export function assertDistinct(
  fields: readonly Field[],
  scopes: readonly string[],
  reader: SpecReader,
): void {
  const label = ({ name, association }: Field): string =>
    memberLabel({ name, association: association?.kind });
  const owners = new Map<string, Field>();
  const text = fields.find(({ xml }) => xml.as === 'text');
  for (const field of fields) {
    const claims = claimsOf(field, scopes);
    const taken = [...claims.keys()].find((claim) => owners.has(claim)) ?? '';
    const owner = owners.get(taken);
    if (owner !== undefined) {
      reader.report(
        field,
        'conflict',
        `The ${label(field)} and the ${label(owner)} both have ${claims.get(taken)}. Only one can.`,
        field.name,
      );
    }
    for (const claim of claims.keys()) owners.set(claim, field);
    if (text !== undefined && field.xml.as === 'element') {
      const message = `The ${label(field)} must be an "XML Attribute", since the ${label(text)} is the "XML Text".`;
      reader.report(field, 'conflict', message, field.name);
    }
  }
}

/** What only one field of an entity can have, each with the words for it. */
function claimsOf(field: Field, scopes: readonly string[]): ReadonlyMap<string, string> {
  const { as, name, wrapper } = field.xml;
  const claims = new Map([[`key ${field.key}`, `the key ${quote(field.key)}`]]);
  if (as === 'text') claims.set(as, '"XML Text"');
  for (const scope of as === 'text' ? [] : scopes) {
    const claim = `${as} ${wrapper ?? name} ${namespaceOf(field, scope)}`;
    claims.set(claim, `the XML ${as} ${quote(wrapper ?? name)}`);
  }
  if (field.kind === 'scalar' && field.identifier) claims.set('identifier', '"Identifier"');
  return claims;
}

function holdsIdentifiers({ member: { association } }: MemberSettings): boolean {
  return association !== undefined && !ASSOCIATIONS[association].embeds;
}
