import { assertEntity } from '../../src/entity/assert-entity.ts';
import { type AnyCatalog, isCatalog } from '../../src/entity/catalog.ts';
import { embeddedEntities } from '../../src/entity/graph.ts';
import type { Entity } from '../../src/entity/model.ts';
import { invalidOption } from '../../src/spec/options.ts';

/** One entity, several, or the base entities of a catalog. */
export type EntitySource = Entity<unknown> | readonly Entity<unknown>[] | AnyCatalog;

/** The entities of a catalog as one presenter, or none, sees them. */
export function viewOf(catalog: AnyCatalog, presenter?: string): readonly Entity<unknown>[] {
  return catalog.names.map((name) => catalog.get(name, presenter));
}

/** The entities of a source, each once. Refuses an argument that is none. */
export function entitiesOf(source: unknown): readonly [Entity, ...Entity[]] {
  const given: readonly unknown[] = isCatalog(source) ? viewOf(source) : [source].flat();
  const [first, ...rest] = [...new Set(given)].map((entity) => {
    assertEntity(entity);
    return entity;
  });
  if (first !== undefined) return [first, ...rest];
  throw invalidOption('Expected at least one entity.');
}

/** The entities and all that they embed, each once, the given ones first. */
export function withEmbedded(entities: readonly Entity[]): readonly Entity[] {
  const all = new Set(entities);
  const walked = new Set<Entity>();
  for (const root of entities) {
    for (const entity of walked.has(root) ? [] : embeddedEntities(root)) {
      all.add(entity);
      walked.add(entity);
    }
  }
  return [...all];
}

/** The entities that are whole messages: no other embeds them, except in a cycle with them. */
export function outermost(entities: readonly Entity[]): readonly Entity[] {
  const reach = new Map(entities.map((entity) => [entity, new Set(embeddedEntities(entity))]));
  const holds = (outer: Entity, inner: Entity): boolean => reach.get(outer)?.has(inner) === true;
  return entities.filter((entity) =>
    entities.every((other) => !holds(other, entity) || holds(entity, other)),
  );
}

const differing = new WeakMap<Entity, boolean>();

/** Whether the entity's presenter has a file for it, or for anything that it embeds. */
export function differsFromBase(entity: Entity): boolean {
  if (entity.presenter === undefined) return false;
  const differs =
    differing.get(entity) ?? embeddedEntities(entity).some(({ presented }) => presented);
  differing.set(entity, differs);
  return differs;
}
