import type { Entity, EntityValue, Field } from '../../../src/entity/model.ts';
import { setOwn } from '../../../src/text/own-key.ts';
import { type Choose, noValueError, retry, seededChoices } from '../../values/choices.ts';
import { validValues } from '../../values/valid-values.ts';
import { meetsValidations } from '../distinct.ts';

/**
 * Makes the unremarkable surroundings of a case, so that a failure points at the one thing that is
 * special in it. Values differ from field to field, and are the same on every run.
 */
export class OrdinaryMessages {
  readonly #choose: Choose;

  constructor(seed: number) {
    this.#choose = seededChoices(seed);
  }

  /** A value with only the required fields. */
  least(entity: Entity): EntityValue {
    return this.#entity(entity, undefined);
  }

  /** A value with every field. An optional embedded one stands once, so that recursion ends. */
  full(entity: Entity): EntityValue {
    return this.#entity(entity, new Set());
  }

  /** The value of a field: for a list, as few items as there can be, but not none. */
  member(field: Field, shown?: Set<Field>): unknown {
    if (field.list === undefined) return this.#item(field, shown);
    return Array.from({ length: field.list.min }, () => this.#item(field, shown));
  }

  items(field: Field, length: number): unknown[] {
    return Array.from({ length }, () => this.#item(field, undefined));
  }

  #entity({ fields }: Entity, shown: Set<Field> | undefined): EntityValue {
    const value: EntityValue = {};
    for (const field of fields) {
      if (field.kind === 'opaque' || !(field.required || shown?.has(field) === false)) continue;
      if (field.kind === 'embedded') shown?.add(field);
      setOwn(value, field.key, this.member(field, shown));
    }
    return value;
  }

  #item(field: Field, shown: Set<Field> | undefined): unknown {
    if (field.kind === 'scalar') return validValues(field).ordinary(this.#choose);
    if (field.kind === 'opaque') return {};
    const meets = (item: EntityValue): boolean => meetsValidations(field, item);
    const first = this.#entity(field.entity, shown);
    if (meets(first)) return first;
    const item = retry(
      (choose) => this.#entity(field.entity, choose(2) === 0 ? undefined : new Set([field])),
      meets,
      this.#choose,
    );
    if (item === undefined) throw noValueError(field);
    return item;
  }
}
