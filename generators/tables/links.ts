import type { Entity, Field } from '../../src/entity/model.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { quote } from '../../src/text/quote.ts';

/**
 * A field that leads from one entity to another. With `to-one` the first holds the key, with `owns`
 * the second does, and `to-many` takes a join table.
 */
export interface Link {
  readonly kind: 'to-one' | 'owns' | 'to-many';
  readonly from: Entity;
  readonly field: Field;
  readonly to: Entity;
}

/** Some entities with all that they lead to, and the links among them. */
interface LinkedEntities {
  readonly entities: readonly Entity[];
  readonly links: readonly Link[];
}

/** Follows every association. An entity that two catalogs read from one file counts once. */
export function linkEntities(roots: readonly Entity[]): LinkedEntities {
  const known = new Map<string, Entity>();
  const meet = (entity: Entity): Entity => {
    const first = known.get(entity.name) ?? entity;
    if (first.presenter !== entity.presenter || first.place.file !== entity.place.file) {
      const message = `There are two versions of the entity ${quote(entity.name)}, and room for one table. Use one catalog and one presenter.`;
      throw new SpecError({ ...entity.place, code: 'conflict', message });
    }
    known.set(entity.name, first);
    return first;
  };
  roots.forEach(meet);

  const links: Link[] = [];
  for (const from of known.values()) {
    for (const field of from.fields) {
      const target = field.kind === 'embedded' ? field.entity : field.association?.entity;
      if (target !== undefined) links.push({ kind: kindOf(field), from, field, to: meet(target) });
    }
  }
  return { entities: [...known.values()], links };
}

function kindOf({ kind, list, association }: Field): Link['kind'] {
  if (kind !== 'embedded') return list === undefined ? 'to-one' : 'to-many';
  return list === undefined && association === undefined ? 'to-one' : 'owns';
}

/** The links that lead the same way as one, and are of its kind. It is among them. */
export function parallelLinks(link: Link, links: readonly Link[]): readonly Link[] {
  return links.filter(
    ({ kind, from, to }) => kind === link.kind && from === link.from && to === link.to,
  );
}

/** The link that declares the same relationship from its other end, where that is beyond doubt. */
export function inverseOf(link: Link, links: readonly Link[]): Link | undefined {
  const inverse = likelyInverse(link, links);
  return inverse && likelyInverse(inverse, links) === link ? inverse : undefined;
}

const INVERSE_KINDS: Readonly<Record<Link['kind'], readonly Link['kind'][]>> = {
  'to-one': ['owns'],
  owns: ['to-one', 'to-many'],
  'to-many': ['to-many', 'owns'],
};

function likelyInverse(link: Link, links: readonly Link[]): Link | undefined {
  const { kind, from, to, field } = link;
  if (kind === 'to-one' && field.kind === 'embedded') return undefined;
  const back = links.filter((other) => other.from === to && other.to === from);
  for (const wanted of INVERSE_KINDS[kind]) {
    const candidates = back.filter((other) => other.kind === wanted && canPair(link, other));
    if (candidates.length === 1) return candidates[0];
    const named = candidates.find((other) => other.field.name === from.name);
    if (named !== undefined) return named;
  }
  return undefined;
}

function canPair(first: Link, second: Link): boolean {
  if (first.kind !== 'to-many' && second.kind !== 'to-many') return true;
  // Two lists of an entity's own kind, such as Friends and Mentors, are two relationships.
  return (
    first.from !== first.to && first.field.list !== undefined && second.field.list !== undefined
  );
}
