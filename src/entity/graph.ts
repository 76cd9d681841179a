import type { EmbeddedField, Entity, ScalarField } from './model.ts';
import { foldName } from './names.ts';

/** The entity and all that it embeds at any depth, each once, nearest first. */
export function embeddedEntities(root: Entity): readonly Entity[] {
  const found = new Set([root]);
  for (const { fields } of found) {
    for (const field of fields) if (field.kind === 'embedded') found.add(field.entity);
  }
  return [...found];
}

/** The shortest chain of required embedded fields that leads from an entity back to it. */
export function requiredCycle(start: Entity): readonly EmbeddedField[] | undefined {
  const chains = new Map<Entity, readonly EmbeddedField[]>([[start, []]]);
  for (const [{ fields }, chain] of chains) {
    for (const field of fields) {
      if (field.kind !== 'embedded' || !field.required) continue;
      if (field.entity === start) return [...chain, field];
      if (!chains.has(field.entity)) chains.set(field.entity, [...chain, field]);
    }
  }
  return undefined;
}

/** What references to the entity hold: its `Identifier`, or else a field `ID` or `ENTITY ID`. */
export function identifierOf(entity: Entity): ScalarField | undefined {
  const scalars = entity.fields.filter(
    (field): field is ScalarField => field.kind === 'scalar' && field.list === undefined,
  );
  const named = (name: string): ScalarField | undefined =>
    scalars.find(
      (field) => field.association === undefined && foldName(field.name) === foldName(name),
    );
  return scalars.find(({ identifier }) => identifier) ?? named('ID') ?? named(`${entity.name} ID`);
}
