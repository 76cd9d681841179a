import type { Entity, Field } from '../../../src/entity/model.ts';
import { camelName, entityLabel } from '../../../src/entity/names.ts';
import type { ScalarType } from '../../../src/entity/scalar-types.ts';
import { declaredName } from '../declared-name.ts';
import type { Gap, GapReporter } from '../gaps.ts';
import { differsFromBase } from '../sources.ts';
import { uniqueNames } from '../unique-names.ts';
import { closedObject, type JsonSchema, keywords } from './keywords.ts';
import { examplesOf, scalarSchema, stringDefinition } from './scalar-schema.ts';

/** Where definitions are kept, and what is added to them. */
export interface Dialect {
  /** What a `$ref` starts with. */
  readonly home: string;
  readonly report: GapReporter;
  /** The entity that is the document itself. */
  readonly root?: Entity | undefined;
  /** Whether objects may have other keys than their fields'. */
  readonly open?: boolean;
  /** Entities with the same identity share a definition. By default none do. */
  readonly identity?: (entity: Entity) => unknown;
  readonly annotations?: Annotations;
}

/** More keywords for an entity, for one value of a field and for a list, and what they cannot say. */
export interface Annotations {
  readonly entity: (entity: Entity) => JsonSchema;
  readonly value: (field: Field, owner: Entity) => JsonSchema;
  readonly list: (field: Field, owner: Entity) => JsonSchema;
  readonly gaps: (field: Field, owner: Entity) => readonly Gap[];
}

type Subject = Entity | ScalarType;

/** Writes the schemas of entities, and collects the definitions that they refer to. */
export class Definitions {
  readonly #dialect: Dialect;
  readonly #wanted = new Map<string, Subject>();
  readonly #nameOf = uniqueNames<Subject>(
    (subject) => preferredName(subject, this.#dialect),
    [],
    (subject) => ('fields' in subject && this.#dialect.identity?.(subject)) || subject,
  );

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** The `$ref` of an entity or a type of strings, which `all` will then define. */
  readonly refer = (subject: Subject): string => {
    if (subject === this.#dialect.root) return '#';
    const name = this.#nameOf(subject);
    if (!this.#wanted.has(name)) this.#wanted.set(name, subject);
    return this.#dialect.home + name;
  };

  /** All that was referred to, by name: entities, then types. */
  all(): Record<string, JsonSchema> {
    const entities: [string, JsonSchema][] = [];
    const types: [string, JsonSchema][] = [];
    // The map grows while it is walked.
    for (const [name, subject] of this.#wanted) {
      if ('fields' in subject) entities.push([name, this.entitySchema(subject)]);
      else types.push([name, stringDefinition(subject, this.refer)]);
    }
    return Object.fromEntries([...entities, ...types]);
  }

  entitySchema(entity: Entity): JsonSchema {
    const properties = entity.fields.map((field) => ({
      key: field.key,
      required: field.required,
      schema: this.#fieldSchema(field, entity),
    }));
    return keywords({
      title: differsFromBase(entity) ? entityLabel(entity) : entity.name,
      description: entity.description,
      ...closedObject(properties),
      additionalProperties: this.#dialect.open ? undefined : false,
      ...this.#dialect.annotations?.entity(entity),
    });
  }

  #fieldSchema(field: Field, owner: Entity): JsonSchema {
    const { report, annotations } = this.#dialect;
    const { schema, gaps = [] } = this.#valueSchema(field);
    const value = keywords({
      ...schema,
      examples: field.kind === 'scalar' ? examplesOf(field) : undefined,
      ...annotations?.value(field, owner),
    });
    return keywords({
      description: field.description,
      $comment:
        report(field, [...gaps, ...(annotations?.gaps(field, owner) ?? [])]).join(' ') || undefined,
      ...(field.list === undefined
        ? value
        : { type: 'array', items: value, ...counts(field), ...annotations?.list(field, owner) }),
    });
  }

  #valueSchema(field: Field): { schema: JsonSchema; gaps?: readonly Gap[] } {
    if (field.kind === 'scalar') return scalarSchema(field, this.refer);
    return {
      schema: field.kind === 'embedded' ? { $ref: this.refer(field.entity) } : { type: 'object' },
    };
  }
}

function preferredName(subject: Subject, { open }: Dialect): string {
  if (!('fields' in subject)) return subject.form === undefined ? 'text' : camelName(subject.name);
  // OpenAPI allows no letters beyond ASCII in a name.
  return declaredName(subject).replace(/\W/gu, '_') + (open ? '.open' : '');
}

function counts({ list: { min, max } = { min: 1, max: 1 }, required }: Field): JsonSchema {
  return {
    minItems: required ? min : undefined,
    maxItems: max === Infinity ? undefined : max,
    anyOf: required || min === 1 ? undefined : [{ maxItems: 0 }, { minItems: min }],
  };
}
