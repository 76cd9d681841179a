import { isBlank } from '../../spec/spec-node.ts';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { nearestName, suggest } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { type Definition, type Member, memberLabel, splitTokens } from './definition.ts';

/** A member with all that it inherits. */
export interface FullMember extends Member {
  readonly origin: string;
}

/** The members of a base entity. There, `Inherits From` copies the settings of a sibling. */
export function baseMembers(base: Definition, reader: SpecReader): readonly FullMember[] {
  const completed = new Map<Member, Member>();
  const complete = (member: Member): Member => {
    const heirs = new Set<Member>();
    let next: Member | undefined = member;
    while (next !== undefined && !completed.has(next) && !heirs.has(next)) {
      heirs.add(next);
      next = namedParent(next, base, base.members, reader);
    }
    if (next !== undefined && heirs.has(next))
      reader.report(next, 'cycle', `The ${memberLabel(next)} inherits from itself.`, next.name);
    let parent = next && completed.get(next);
    for (const heir of [...heirs].reverse()) {
      parent = parent === undefined ? heir : inherit(heir, parent);
      completed.set(heir, parent);
    }
    return parent ?? member;
  };
  return base.members.map((member) => ({ ...complete(member), origin: originOf(base, member) }));
}

/** The members that a presenter lists, each laid over the base member of its name. */
export function presentedMembers(
  view: Definition,
  presenter: string,
  base: Definition,
  reader: SpecReader,
): readonly FullMember[] {
  const parents = baseMembers(base, reader);
  return view.members.map((member) => {
    const parent =
      namedParent(member, base, parents, reader) ?? findMember(parents, member.name, member);
    if (parent === undefined) {
      warnOfNearMiss(member, view, base, reader);
      return { ...member, origin: `${originOf(base, member)} (${presenter})` };
    }
    // An identifier in place of the entity, or the reverse, is another value under the same name.
    if (parent.association === member.association)
      return { ...inherit(member, parent), origin: parent.origin };
    const { Type, Description } = parent.settings;
    const related = parent.association !== undefined && member.association !== undefined;
    const settings = { ...(related && { Type, Description }), ...member.settings };
    return { ...member, settings, origin: originOf(base, member) };
  });
}

// A misspelt name would lose its type and rules without a word, and a relay would not carry it.
function warnOfNearMiss(
  added: Member,
  view: Definition,
  base: Definition,
  reader: SpecReader,
): void {
  if (added.settings.Type !== undefined) return;
  const listed = new Set(view.members.map(({ name }) => name));
  const unlisted = base.members.map(({ name }) => name).filter((name) => !listed.has(name));
  const nearest = nearestName(added.name, unlisted);
  if (nearest === undefined) return;
  const message =
    `The entity ${quote(base.name)} has no ${memberLabel(added)}, so this adds one. ` +
    `Did you mean ${quote(nearest)}? If not, give it a "Type".`;
  reader.warn(added, 'unknown-name', message);
}

function originOf(base: Definition, { name, association }: Member): string {
  return `${base.name} > ${association ?? 'Fields'} > ${name}`;
}

function findMember<Found extends Member>(
  members: readonly Found[],
  name: string,
  heir: Member,
): Found | undefined {
  const named = members.filter((member) => member.name === name);
  return named.find(({ association }) => association === heir.association) ?? named[0];
}

function namedParent<Found extends Member>(
  heir: Member,
  base: Definition,
  members: readonly Found[],
  reader: SpecReader,
): Found | undefined {
  const node = reader.scalar(
    heir.settings['Inherits From'],
    `"Inherits From" of ${memberLabel(heir)}`,
  );
  if (node === undefined) return undefined;
  const { name } = splitTokens(node.text);
  const message = `The entity ${quote(base.name)} has no ${quote(name)} to inherit from.`;
  return (
    findMember(members, name, heir) ??
    reader.report(
      node,
      'unknown-name',
      message +
        suggest(
          name,
          members.map((member) => member.name),
        ),
      heir.name,
    )
  );
}

function inherit(heir: Member, parent: Member): Member {
  // A new name is meant to show in messages, so the old one's spellings are not inherited.
  const { 'XML Name': _xml, 'JSON Name': _json, ...unnamed } = parent.settings;
  const inherited = heir.name === parent.name ? parent.settings : unnamed;
  // An association without a Type stands for the entity of its name, which a rename must not change.
  const implied = parent.association !== undefined && isBlank(parent.settings.Type);
  return {
    ...heir,
    boolean: heir.boolean || (parent.boolean && heir.settings.Type === undefined),
    settings: { ...inherited, ...heir.settings },
    ...(implied && { impliedName: parent.impliedName ?? parent.name }),
  };
}
