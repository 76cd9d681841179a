import { embeddedEntities } from '../../src/entity/graph.ts';
import type { Entity, EntityValue, Field, ScalarField } from '../../src/entity/model.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { getOwn, setOwn } from '../../src/text/own-key.ts';
import { quote } from '../../src/text/quote.ts';
import { meetsValidations, retry, seededChoices } from '../values/choices.ts';
import { validValues } from '../values/valid-values.ts';
import { isPartial, type Overrides } from './overrides.ts';

/** Whether one message of an entity can have a unique field more than once. */
export function repeatsUniqueField(root: Entity): boolean {
  const embedded = embeddedEntities(root).flatMap(({ fields }) =>
    fields.flatMap((field) => (field.kind === 'embedded' ? field.entity.fields : [])),
  );
  const lists = root.fields.filter(({ list }) => list !== undefined);
  return [...embedded, ...lists].some(({ unique, kind }) => unique && kind === 'scalar');
}

/** The error for a message that needs more values of a unique field than there are. */
export function tooFewValuesError({ name, place }: Pick<Field, 'name' | 'place'>): SpecError {
  const message = `The unique field ${quote(name)} has too few values for one message. Allow it more, or require fewer items.`;
  return new SpecError({ ...place, field: name, code: 'unsatisfiable', message });
}

/** Gives each repetition of a unique field in one message a value of its own. */
export class Deduplicator {
  /** The last field that ran out of values. */
  exhausted: Field | undefined;
  readonly #taken = new Map<Field, Set<unknown>>();

  /**
   * The value without repetitions. What is overridden stays as it is. Where a field runs out of
   * values, the item or optional field that holds it is left out; failing that, there is no result.
   */
  entity({ fields }: Entity, value: EntityValue, overrides: Overrides): EntityValue | undefined {
    const result = { ...value };
    for (const field of fields) {
      const member = getOwn(value, field.key);
      if (member === undefined) continue;
      const override = getOwn(overrides, field.key);
      const distinct = this.#member(field, member, override);
      if (distinct !== undefined) setOwn(result, field.key, distinct);
      else if (field.required || override !== undefined) return undefined;
      else delete result[field.key];
    }
    return result;
  }

  #member(field: Field, member: unknown, override: unknown): unknown {
    if (field.list === undefined || !Array.isArray(member))
      return this.#item(field, member, override);
    const itemByItem = Array.isArray(override);
    const items = member
      .map((item, index) => this.#item(field, item, itemByItem ? override[index] : override))
      .filter((item) => item !== undefined);
    const least = itemByItem ? member.length : Math.min(member.length, field.list.min);
    return items.length >= least ? items : undefined;
  }

  #item(field: Field, item: unknown, override: unknown): unknown {
    if (override !== undefined && !isPartial(field, override)) return item;
    if (field.kind === 'scalar') return field.unique ? this.#unused(field, item) : item;
    if (field.kind === 'opaque') return item;
    const distinct = this.entity(field.entity, item as EntityValue, override ?? {});
    return distinct && meetsValidations(field, distinct) ? distinct : undefined;
  }

  #unused(field: ScalarField, wanted: unknown): unknown {
    const taken = this.#taken.get(field) ?? new Set();
    this.#taken.set(field, taken);
    const value = taken.has(wanted) ? another(field, taken) : wanted;
    if (value === undefined) this.exhausted = field;
    else taken.add(value);
    return value;
  }
}

/** A value that is not taken: by chance while there are many, and else by going through them. */
function another(field: ScalarField, taken: ReadonlySet<unknown>): unknown {
  const { accepts, at, draw, drawOrdinary, spares } = validValues(field);
  const isNew = (value: unknown): boolean => !taken.has(value) && accepts(value);
  const choose = seededChoices(taken.size);
  return (
    retry(drawOrdinary, isNew, choose, 4) ??
    retry(draw, isNew, choose, 20) ??
    [...spares, ...Array.from({ length: taken.size + 1 }, (_, index) => at(index))].find(isNew)
  );
}
