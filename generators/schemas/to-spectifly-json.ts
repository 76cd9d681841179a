import { assertEntity } from '../../src/entity/assert-entity.ts';
import type { Association, Entity, Field, ScalarField } from '../../src/entity/model.ts';
import { snakeName } from '../../src/entity/names.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { quote } from '../../src/text/quote.ts';
import { keywords } from './json-schema/keywords.ts';

type Description = Record<string, unknown>;
type Entry = readonly [key: string, description: Description, field: Field];

/** Spectifly's own JSON description of an entity. Rules that the gem lacks join its restrictions. */
export function toSpectiflyJson(entity: Entity<unknown>): Record<string, Record<string, unknown>> {
  assertEntity(entity);
  const groups = new Map<string, { first: Field; entries: Entry[] }>();
  const fields: Entry[] = [];
  for (const field of entity.fields) {
    const { association } = field;
    if (association === undefined) {
      fields.push([keyOf(field), describeField(field), field]);
      continue;
    }
    const group = groups.get(association.kind) ?? { first: field, entries: [] };
    group.entries.push([keyOf(field), describeAssociation(field, association), field]);
    groups.set(association.kind, group);
  }
  const associations = [...groups].map(
    ([kind, { first, entries }]): Entry => [snakeName(kind), toObject(entries), first],
  );
  return { [snakeName(entity.name)]: toObject([...associations, ...fields]) };
}

const keyOf = ({ name, key }: Field): string => snakeName(name) || key;

function toObject(entries: readonly Entry[]): Description {
  const seen = new Set<string>();
  for (const [key, , { name, place }] of entries) {
    if (seen.has(key)) {
      const message = `In Spectifly's JSON, ${quote(name)} would take the key ${quote(key)}, which is in use. Rename it.`;
      throw new SpecError({ ...place, code: 'conflict', message });
    }
    seen.add(key);
  }
  return Object.fromEntries(entries.map(([key, description]) => [key, description]));
}

function describeField(field: Field): Description {
  const held =
    field.kind === 'embedded' ? field.entity : field.kind === 'scalar' ? field.type : field;
  return {
    type: snakeName(field.typeName ?? held.name),
    multiple: field.list !== undefined,
    ...details(field),
  };
}

function describeAssociation(field: Field, { entityName }: Association): Description {
  return { type: snakeName(entityName), ...details(field) };
}

function details(field: Field): Description {
  const { required, description, examples, unique, list, validations } = field;
  const restrictions = keywords({
    unique: unique || undefined,
    ...(field.kind === 'scalar' && scalarRestrictions(field)),
    minimum_count: list?.min === 1 ? undefined : list?.min,
    maximum_count: list?.max === Infinity ? undefined : list?.max,
  });
  return keywords({
    required,
    description,
    example: examples.length === 0 ? undefined : examples.join(', '),
    validations: validations.length === 0 ? undefined : validations.map(({ sentence }) => sentence),
    restrictions: Object.keys(restrictions).length === 0 ? undefined : restrictions,
  });
}

function scalarRestrictions({ restrictions }: ScalarField): Description {
  const sources = restrictions.patterns.map(({ source }) => source);
  return {
    minimum_value: restrictions.minimum,
    maximum_value: restrictions.maximum,
    valid_values: restrictions.validValues?.slice(),
    regex: sources.length > 1 ? sources : sources[0],
    minimum_length: restrictions.minLength,
    maximum_length: restrictions.maxLength,
    decimal_places: restrictions.decimalPlaces,
  };
}
