import { inspect as nodeInspect } from 'node:util';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { SpecReader } from '../../spec/spec-reader.ts';
import { foldName } from '../../spec/suggestion.ts';
import { quote } from '../../text/quote.ts';
import { VENDOR } from '../assert-entity.ts';
import { endlessEntities, requiredCycle } from '../graph.ts';
import { inspect } from '../message/inspect.ts';
import type { Entity, EntityValue, Field } from '../model.ts';
import { entityLabel, pascalName } from '../names.ts';
import { scopesOf } from '../namespaces.ts';
import { toViolation } from '../violation.ts';
import type { Definition } from './definition.ts';
import { type FieldContext, readField } from './field.ts';
import { baseMembers, type FullMember, presentedMembers } from './inheritance.ts';
import type { Library } from './library.ts';
import { assertDistinct, derivedXmlName, readNamespace, readXmlName } from './mapping.ts';

/** The entities that `roots` lead to, as one presenter (or none) sees them, by folded name. */
export function buildView(
  library: Library,
  roots: readonly string[],
  presenter: string | undefined,
  context: Omit<FieldContext, 'scope'>,
): ReadonlyMap<string, Entity> {
  const { reader } = context;
  // An entity is handed out before its fields are read, since they may lead back to it.
  const drafts = new Map<
    string,
    { entity: Entity; members: readonly FullMember[]; fields: Field[] }
  >();
  const find = (name: string): Entity | undefined => {
    const known = drafts.get(foldName(name));
    const base = known === undefined ? library.find(name) : undefined;
    if (base === undefined) return known?.entity;
    const view = presenter === undefined ? undefined : library.find(name, presenter);
    const members =
      view && presenter
        ? presentedMembers(view, presenter, base, reader)
        : baseMembers(base, reader);
    const fields: Field[] = [];
    const entity = createEntity({ ...readHeader(base, view, reader), presenter, fields });
    drafts.set(foldName(name), { entity, members, fields });
    return entity;
  };

  for (const name of roots) find(name);
  const fieldContext = { ...context, scope: { find, names: new Set(library.names()) } };
  for (const { members, fields } of drafts.values()) {
    for (const field of members.flatMap((member) => readField(member, fieldContext) ?? []))
      fields.push(field);
    Object.freeze(fields);
  }
  const entities = new Map([...drafts].map(([name, { entity }]) => [name, entity]));
  for (const [{ fields }, scopes] of scopesOf(entities.values()))
    assertDistinct(fields, [...scopes], reader);
  assertFinite([...entities.values()], reader);
  return entities;
}

type EntityData = Omit<Entity, '~standard'>;

function readHeader(
  base: Definition,
  view: Definition | undefined,
  reader: SpecReader,
): Omit<EntityData, 'presenter' | 'fields'> {
  const settings = { ...base.settings, ...view?.settings };
  const what = (key: string): string => `"${key}" of entity ${quote(base.name)}`;
  return {
    name: base.name,
    presented: view !== undefined,
    description: reader.text(settings.Description, what('Description')),
    xmlName:
      readXmlName(settings['XML Name'], what('XML Name'), reader) ??
      derivedXmlName(pascalName(base.name), base, reader),
    xmlNamespace: readNamespace(settings['XML Namespace'], what('XML Namespace'), reader),
    table: reader.text(settings.Table, what('Table')),
    place: (view ?? base).place,
  };
}

function createEntity(data: EntityData): Entity {
  const validate = (value: unknown): StandardSchemaV1.Result<EntityValue> => {
    const issues = inspect(entity, value).map((found) => ({
      message: toViolation(found).message,
      path: found.steps,
    }));
    return issues.length === 0 ? { value: value as EntityValue } : { issues };
  };
  // Test runners print the arguments of a failed matcher, and the whole model would bury the rest.
  const label = { value: (): string => `Entity<${entityLabel(data)}>` };
  const entity: Entity = { ...data, '~standard': { version: 1, vendor: VENDOR, validate } };
  return Object.freeze(
    Object.defineProperties(entity, {
      toJSON: label,
      toString: label,
      [nodeInspect.custom]: label,
    }),
  );
}

function assertFinite(entities: readonly Entity[], reader: SpecReader): void {
  const reported = new Set<Entity>();
  for (const entity of endlessEntities(entities)) {
    const cycle = reported.has(entity) ? undefined : requiredCycle(entity);
    if (cycle?.[0] === undefined) continue;
    for (const field of cycle) reported.add(field.entity);
    const chain = [
      entity.name,
      ...cycle.map((field) => `${field.name} (${field.entity.name})`),
    ].join(' > ');
    const message = `Required embedded entities form a cycle, so no message could end: ${chain}. Make one of them optional.`;
    reader.report(cycle[0], 'cycle', message, cycle[0].name);
  }
}
