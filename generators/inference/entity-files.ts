import { pascalName, snakeName } from '../../src/entity/names.ts';
import { SCALAR_TYPES } from '../../src/entity/scalar-types.ts';
import type { WarningHandler } from '../../src/spec/warnings.ts';
import type { EntityDraft, FieldDraft } from './entity-draft.ts';
import { NameScope, qualified, snakeCase, titleCase } from './naming.ts';
import { type Omission, remarked, writeYaml } from './write-yaml.ts';

/** Drafts that are written as one entity. */
interface Kind {
  readonly draft: EntityDraft;
  /** The names of its drafts, and of the entity that embeds the first. */
  readonly names: string[];
  readonly owner: string;
  readonly omissions: Omission[];
}

// Shorter words, as in shipTo and billTo, do not say what the entities have in common.
const SHORTEST_NOUN = 4;

/** The text of each entity by the name of its file, the outermost first. */
export function entityFiles(root: EntityDraft, warn: WarningHandler): Record<string, string> {
  const kindOf = sortIntoKinds(root);
  // As a `Type`, the name of a built-in type would mean that type.
  const scope = new NameScope(' ', [...Object.keys(SCALAR_TYPES), 'Numeric']);
  const names = new Map<Kind | undefined, string>();
  const kinds = [...new Set(kindOf.values())];
  for (const kind of kinds) {
    const name = commonName(kind.names);
    names.set(kind, scope.claim(name, titleCase(qualified(kind.owner, name)), `${name} Details`));
  }
  const nameOf = (draft: EntityDraft): string => names.get(kindOf.get(draft)) ?? draft.name;
  const fileNames = new NameScope('_');
  return Object.fromEntries(
    kinds.map(({ draft, omissions }) => [
      `${fileNames.claim(snakeCase(nameOf(draft)).slice(0, 60))}.entity`,
      writeYaml(new Map([[nameOf(draft), definitionOf(draft, nameOf)]]), omissions, warn),
    ]),
  );
}

/** Drafts are of a kind if their fields are the same and their names end alike. Outer ones come first. */
function sortIntoKinds(root: EntityDraft): Map<EntityDraft, Kind> {
  const signatures = new Map<EntityDraft, number>();
  const numbers = new Map<string, number>();
  const sign = (draft: EntityDraft): number => {
    const name = titleCase(draft.name);
    const noun = name.slice(name.lastIndexOf(' ') + 1);
    const fields = draft.fields.map(({ type, ...rest }) => [
      rest,
      typeof type === 'string' ? type : sign(type),
    ]);
    const key = JSON.stringify([
      noun.length < SHORTEST_NOUN ? name : noun,
      draft.xmlNamespace,
      fields,
    ]);
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    signatures.set(draft, number);
    return number;
  };
  sign(root);

  const kinds = new Map<number | undefined, Kind>();
  const kindOf = new Map<EntityDraft, Kind>();
  const queue = [{ draft: root, owner: root.name }];
  for (const { draft, owner } of queue) {
    const kind = kinds.get(signatures.get(draft)) ?? { draft, owner, names: [], omissions: [] };
    kinds.set(signatures.get(draft), kind);
    kindOf.set(draft, kind);
    kind.names.push(titleCase(draft.name));
    for (const omission of draft.omissions) kind.omissions.push(omission);
    for (const { type } of draft.fields) {
      if (typeof type !== 'string') queue.push({ draft: type, owner: draft.name });
    }
  }
  return kindOf;
}

/** The words in which all the names end: "Amount", of "Tax Amount" and "Net Amount". */
function commonName(names: readonly string[]): string {
  const words = names[0]?.split(' ') ?? [];
  const shared = (_: string, from: number): boolean =>
    names.every((name) => ` ${name}`.endsWith(` ${words.slice(from).join(' ')}`));
  return words.slice(words.findIndex(shared)).join(' ');
}

function definitionOf(draft: EntityDraft, nameOf: (draft: EntityDraft) => string): object {
  const scope = new NameScope(' ');
  const fields = draft.fields.map((field) => {
    const wanted = titleCase(field.name);
    const name = scope.claim(wanted, ...(field.xmlAs ? [] : [`${wanted} Value`]));
    const type = typeof field.type === 'string' ? field.type : nameOf(field.type);
    return [field.required ? `${name}*` : name, settingsOf(field, name, type)] as const;
  });
  return {
    'XML Name': unless(pascalName(nameOf(draft)), draft.xmlName),
    'XML Namespace': draft.xmlNamespace,
    Fields: new Map(fields),
  };
}

function settingsOf(field: FieldDraft, name: string, type: string): object | null {
  const settings = {
    Type: type === 'String' && field.doubt === undefined ? undefined : remarked(type, field.doubt),
    Multiple: field.multiple || undefined,
    'JSON Name': unless(snakeName(name), field.jsonName),
    'XML Wrapper': field.xmlWrapper,
    'XML Name': unless(pascalName(name), field.xmlName),
    'XML Namespace': field.xmlNamespace,
    ...(field.xmlAs && { [field.xmlAs]: true }),
  };
  return Object.values(settings).some((value) => value !== undefined) ? settings : null;
}

function unless(derived: string, actual: string | undefined): string | undefined {
  return actual === derived ? undefined : actual;
}
