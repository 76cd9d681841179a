import * as fc from 'fast-check';
import { embeddedEntities } from '../../src/entity/graph.ts';
import type { Entity, EntityValue, Field, ListBounds } from '../../src/entity/model.ts';
import type { WarningHandler } from '../../src/spec/warnings.ts';
import { getOwn, setOwn } from '../../src/text/own-key.ts';
import { meetsValidations, noValueError } from '../values/choices.ts';
import { isLeftOut, leftOutWarning, missingEntityError } from '../values/missing-entity.ts';
import { assertKnownKeys, copyOf } from '../values/overrides.ts';
import { filtered } from './drawn.ts';
import { checkedOverride, isArbitrary, isPartial, type Overrides } from './overrides.ts';
import { scalarArbitrary } from './scalar-arbitrary.ts';
import { sequences } from './sequences.ts';

/** How many levels below its first appearance an entity that contains itself may still stand. */
const RECURSION = 2;
const ABSENT = fc.constant(undefined);

/** Composes the arbitrary of an entity from those of its fields. */
export class MessageBuilder {
  readonly #warn: WarningHandler;
  readonly #firstDepths: ReadonlyMap<Entity, number>;
  readonly #built = new Map<Entity, fc.Arbitrary<EntityValue>[]>();
  readonly #warned = new Set<Field>();

  constructor(root: Entity, warn: WarningHandler) {
    this.#warn = warn;
    this.#firstDepths = firstDepths(root);
  }

  entity(entity: Entity, overrides: Overrides, depth: number): fc.Arbitrary<EntityValue> {
    assertKnownKeys(entity, Object.keys(overrides));
    const { fields } = entity;
    const members = fields.map((field) =>
      Object.hasOwn(overrides, field.key)
        ? this.#overridden(entity, field, getOwn(overrides, field.key), depth)
        : this.#member(entity, field, depth),
    );
    return fc.tuple(...members).map((made) => {
      const value: EntityValue = {};
      for (const [index, { key }] of fields.entries())
        if (made[index] !== undefined) setOwn(value, key, made[index]);
      return value;
    });
  }

  #member(owner: Entity, field: Field, depth: number): fc.Arbitrary<unknown> {
    if (isLeftOut(field)) {
      if (!this.#warned.has(field)) this.#warn(leftOutWarning(field));
      this.#warned.add(field);
      return ABSENT;
    }
    if (!field.required && this.#tooDeep(owner, field, depth)) return ABSENT;
    const item = this.#item(field, undefined, depth);
    const present = field.list === undefined ? item : lists(item, field.list, depth);
    if (field.required) return present;
    const empty = field.list === undefined ? [] : [ABSENT.map(() => [])];
    return fc.oneof(
      { withCrossShrink: true },
      { arbitrary: ABSENT, weight: absence(owner, field, depth) },
      ...empty,
      { arbitrary: present, weight: 2 },
    );
  }

  #item(field: Field, override: unknown, depth: number): fc.Arbitrary<unknown> {
    if (override !== undefined && !isPartial(field, override)) return given(override);
    if (field.kind === 'scalar') return scalarArbitrary(field);
    if (field.kind === 'opaque') throw missingEntityError(field);
    const items = override
      ? this.entity(field.entity, override, depth + 1)
      : this.#shared(field.entity, depth + 1);
    if (field.validations.length === 0) return items;
    const meets = (item: EntityValue): item is EntityValue => meetsValidations(field, item);
    return filtered(items, meets, () => noValueError(field));
  }

  #shared(entity: Entity, depth: number): fc.Arbitrary<EntityValue> {
    const byDepth = this.#built.get(entity) ?? [];
    this.#built.set(entity, byDepth);
    byDepth[depth] ??= this.entity(entity, {}, depth);
    return byDepth[depth];
  }

  #overridden(
    owner: Entity,
    field: Field,
    override: unknown,
    depth: number,
  ): fc.Arbitrary<unknown> {
    const check = (member: unknown): unknown => checkedOverride(owner, field, member);
    if (field.list !== undefined && Array.isArray(override))
      return fc.tuple(...override.map((item) => this.#item(field, item, depth))).map(check);
    if (!isPartial(field, override))
      return isArbitrary(override) ? override.map(check) : given(check(override));
    const item = this.#item(field, override, depth);
    return field.list === undefined ? item : lists(item, field.list, depth);
  }

  #tooDeep(owner: Entity, field: Field, depth: number): boolean {
    if (field.kind !== 'embedded') return false;
    const limit = (this.#firstDepths.get(field.entity) ?? 0) + RECURSION;
    return depth >= limit && embeddedEntities(field.entity).includes(owner);
  }
}

/** The weight of absence. It grows with depth and branching, or messages would grow exponentially. */
function absence({ fields }: Entity, field: Field, depth: number): number {
  const branches = fields.filter(({ kind }) => kind === 'embedded').length;
  return field.kind === 'embedded' ? 1 + (branches - 1) * depth : 1;
}

/** Half of all lists are as short as can be, or one longer. Nested lists stay short. */
function lists(
  item: fc.Arbitrary<unknown>,
  { min, max }: ListBounds,
  depth: number,
): fc.Arbitrary<unknown[]> {
  const upTo = (more: number): fc.Arbitrary<unknown[]> =>
    sequences(item, min, Math.min(max, min + more));
  return depth > 1 ? upTo(1) : fc.oneof(upTo(1), upTo(depth === 0 ? 10 : 3));
}

/** A user's arbitrary, or copies of a user's value. */
function given(override: unknown): fc.Arbitrary<unknown> {
  return isArbitrary(override) ? override : ABSENT.map(() => copyOf(override));
}

function firstDepths(root: Entity): Map<Entity, number> {
  const depths = new Map([[root, 0]]);
  for (const [{ fields }, depth] of depths) {
    for (const field of fields)
      if (field.kind === 'embedded' && !depths.has(field.entity))
        depths.set(field.entity, depth + 1);
  }
  return depths;
}
