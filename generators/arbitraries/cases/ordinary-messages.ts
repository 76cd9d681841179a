import type { Entity, EntityValue, Field } from '../../../src/entity/model.ts';
import { getOwn, setOwn } from '../../../src/text/own-key.ts';
import { type Choose, meetsValidations, noValueError, retry } from '../../values/choices.ts';
import { isLeftOut, missingEntityError } from '../../values/missing-entity.ts';
import { validValues } from '../../values/valid-values.ts';
import { checkedOverride, isPartial, type Overrides } from '../overrides.ts';

/**
 * Makes the unremarkable surroundings of a case, so that a failure points at the one thing that is
 * special in it. Values differ from field to field, and are the same on every run.
 */
export class OrdinaryMessages {
  readonly #choose: Choose;
  readonly #overrides: Overrides;

  /** The overrides are those of one object, and hold no arbitrary. */
  constructor(choose: Choose, overrides: Overrides) {
    this.#choose = choose;
    this.#overrides = overrides;
  }

  /** The same for the object that a field embeds: of a list, the last. */
  within(field: Field): OrdinaryMessages {
    return new OrdinaryMessages(this.#choose, overridesWithin(field, this.#overrides));
  }

  /** A value with only the required fields, and those that are overridden. */
  least(entity: Entity): EntityValue {
    return this.#entity(entity, undefined);
  }

  /** A value with every field. An optional embedded one stands once, so that recursion ends. */
  full(entity: Entity): EntityValue {
    return this.#entity(entity, new Set());
  }

  /** The value of a field: for a list, as few items as there can be, but not none. */
  member(field: Field, shown?: Set<Field>): unknown {
    const override = getOwn(this.#overrides, field.key);
    if (field.list === undefined) return this.#item(field, shown, override);
    if (Array.isArray(override)) return this.items(field, override.length, shown);
    if (override !== undefined && !isPartial(field, override)) return override;
    return this.items(field, field.list.min, shown);
  }

  items(field: Field, length: number, shown?: Set<Field>): unknown[] {
    const given = [getOwn(this.#overrides, field.key)].flat();
    return Array.from({ length }, (_, index) =>
      this.#item(field, shown, given[index % given.length]),
    );
  }

  #entity(entity: Entity, shown: Set<Field> | undefined): EntityValue {
    const value: EntityValue = {};
    for (const field of entity.fields) {
      const member = this.#memberIfAny(entity, field, shown);
      if (member !== undefined) setOwn(value, field.key, member);
    }
    return value;
  }

  #memberIfAny(owner: Entity, field: Field, shown: Set<Field> | undefined): unknown {
    if (Object.hasOwn(this.#overrides, field.key)) {
      const absent = getOwn(this.#overrides, field.key) === undefined;
      return checkedOverride(owner, field, absent ? undefined : this.member(field, shown));
    }
    if (isLeftOut(field) || !(field.required || shown?.has(field) === false)) return undefined;
    if (field.kind === 'embedded') shown?.add(field);
    return this.member(field, shown);
  }

  #item(field: Field, shown: Set<Field> | undefined, override: unknown): unknown {
    if (override !== undefined && !isPartial(field, override)) return override;
    if (field.kind === 'scalar') return validValues(field).ordinary(this.#choose);
    if (field.kind === 'opaque') throw missingEntityError(field);
    const inner = new OrdinaryMessages(this.#choose, override ?? {});
    const meets = (item: EntityValue): boolean => meetsValidations(field, item);
    const first = inner.#entity(field.entity, shown);
    if (meets(first)) return first;
    const item = retry(
      (choose) => inner.#entity(field.entity, choose(2) === 0 ? undefined : new Set([field])),
      meets,
      this.#choose,
    );
    if (item === undefined) throw noValueError(field);
    return item;
  }
}

/** The overrides of the object that a field embeds: of a list, the last. */
export function overridesWithin(field: Field, overrides: Overrides): Overrides {
  const last = [getOwn(overrides, field.key)].flat().at(-1);
  return isPartial(field, last) ? last : {};
}
