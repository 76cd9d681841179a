import { foldName } from '../spec/suggestion.ts';
import type { EmbeddedField, Entity, ScalarField } from './model.ts';

/** The entity and all that it embeds at any depth, each once, nearest first. */
export function embeddedEntities(root: Entity): readonly Entity[] {
  const found = new Set([root]);
  for (const { fields } of found) {
    for (const field of fields) if (field.kind === 'embedded') found.add(field.entity);
  }
  return [...found];
}

/** The entities of which no message can end, since their required fields lead into a cycle. */
export function endlessEntities(entities: readonly Entity[]): readonly Entity[] {
  const open = new Map(entities.map((entity) => [entity, requiredFields(entity).length]));
  const holders = new Map(entities.map((entity): [Entity, Entity[]] => [entity, []]));
  for (const holder of entities)
    for (const { entity } of requiredFields(holder)) holders.get(entity)?.push(holder);
  const finite = new Set(entities.filter((entity) => open.get(entity) === 0));
  for (const entity of finite) {
    for (const holder of holders.get(entity) ?? []) {
      open.set(holder, (open.get(holder) ?? 0) - 1);
      if (open.get(holder) === 0) finite.add(holder);
    }
  }
  return entities.filter((entity) => !finite.has(entity));
}

/** The shortest chain of required embedded fields that leads from an entity back to it. */
export function requiredCycle(start: Entity): readonly EmbeddedField[] | undefined {
  const arrivals = new Map<Entity, { from: Entity; field: EmbeddedField }>();
  const reached = new Set([start]);
  for (const from of reached) {
    for (const field of requiredFields(from)) {
      if (!arrivals.has(field.entity)) arrivals.set(field.entity, { from, field });
      reached.add(field.entity);
    }
    if (arrivals.has(start)) break;
  }
  const chain: EmbeddedField[] = [];
  for (let step = arrivals.get(start); step !== undefined; step = arrivals.get(step.from)) {
    chain.push(step.field);
    if (step.from === start) return chain.reverse();
  }
  return undefined;
}

function requiredFields({ fields }: Entity): EmbeddedField[] {
  return fields.filter(
    (field): field is EmbeddedField => field.kind === 'embedded' && field.required,
  );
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
