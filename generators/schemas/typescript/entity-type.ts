import type { Entity, Field } from '../../../src/entity/model.ts';
import type { ScalarType } from '../../../src/entity/scalar-types.ts';
import { type Relay, stagesOf } from '../../../src/relay/model.ts';
import { type Shape, shapeOfConstant, type Variant } from '../shapes/shape.ts';
import { allowedValues } from '../value-rules.ts';

type Namer = (entity: Entity) => string;

// An entity's integers are never bigints.
const KINDS: Readonly<Record<ScalarType['json'], Variant>> = {
  string: { kind: 'text' },
  boolean: { kind: 'boolean' },
  integer: { kind: 'float' },
  number: { kind: 'float' },
};

/** The type of an entity's values. */
export function entityType({ fields }: Entity, nameOf: Namer): Variant {
  const members = fields.map((field) => {
    const item = valueShape(field, nameOf);
    const examples = field.examples.map((example) => `@example ${example}`);
    return {
      key: field.key,
      required: field.required,
      shape: field.list === undefined ? item : [{ kind: 'list', item } as const],
      notes: [field.description, ...examples],
    };
  });
  return { kind: 'object', members };
}

/** The table by which a catalog finds the type of each entity: the shape of `EntityTypes`. */
export function entityTable(entities: readonly Entity[], nameOf: Namer): Variant {
  const named = (entity: Entity): Variant => ({ kind: 'named', name: nameOf(entity) });
  const names = [...new Set(entities.map(({ name }) => name))];
  return objectOf(
    names.map((name) => {
      const views = entities.filter((entity) => entity.name === name);
      const base = views.find(({ presenter }) => presenter === undefined);
      const presenters = views.flatMap((view): Entry[] =>
        view.presenter === undefined ? [] : [[view.presenter, named(view)]],
      );
      const entries: Entry[] = base === undefined ? [] : [['base', named(base)]];
      if (presenters.length > 0) entries.push(['presenters', objectOf(presenters)]);
      return [name, objectOf(entries)];
    }),
  );
}

/** The type of each stage that has an entity, by its name: what `loadRelay` takes as `Types`. */
export function stageTable(relay: Relay<unknown>, nameOf: Namer): Variant {
  return objectOf(
    stagesOf(relay).flatMap(({ name, entity }): Entry[] =>
      entity === undefined ? [] : [[name, { kind: 'named', name: nameOf(entity) }]],
    ),
  );
}

type Entry = readonly [key: string, type: Variant];

function objectOf(entries: readonly Entry[]): Variant {
  const members = [...new Map(entries)].map(([key, type]) => ({
    key,
    required: true,
    shape: [type],
  }));
  return { kind: 'object', members };
}

function valueShape(field: Field, nameOf: Namer): Shape {
  if (field.kind === 'embedded') return [{ kind: 'named', name: nameOf(field.entity) }];
  if (field.kind === 'opaque') return [{ kind: 'named', name: '{ [key: string]: unknown }' }];
  return allowedValues(field)?.map(shapeOfConstant) ?? [KINDS[field.type.json]];
}
