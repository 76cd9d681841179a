import type * as fc from 'fast-check';
import { validate } from '../../src/entity/message/validate.ts';
import type { Entity, Field } from '../../src/entity/model.ts';
import { entityLabel } from '../../src/entity/names.ts';
import { SpecError } from '../../src/spec/errors.ts';
import { isRecord } from '../../src/text/own-key.ts';

/** For any field a value or an arbitrary, at any depth. `undefined` leaves a field out. */
export type ArbitraryOverrides<Value> = {
  readonly [Key in keyof Value]?: Override<Value[Key]> | undefined;
};

type Override<Member> =
  | fc.Arbitrary<Member>
  | (Member extends readonly (infer Item)[]
      ? readonly Override<Item>[] | (Item extends object ? ArbitraryOverrides<Item> : never)
      : Member extends object
        ? ArbitraryOverrides<Member>
        : Member);

/** Overrides, as they are before anything is known of their type. */
export type Overrides = Readonly<Record<string, unknown>>;

/** Whether a value is an arbitrary, be it of another copy of fast-check. */
export function isArbitrary(value: unknown): value is fc.Arbitrary<unknown> {
  return isRecord(value) && typeof value.generate === 'function';
}

/** Whether an override sets some fields of an embedded entity, and leaves the rest to be made. */
export function isPartial(field: Field, override: unknown): override is Overrides {
  return field.kind === 'embedded' && isRecord(override) && !isArbitrary(override);
}

/** Passes on what an override gives a field, provided that it is valid. */
export function checkedOverride<Member>(owner: Entity, field: Field, member: Member): Member {
  const value = member === undefined ? {} : { [field.key]: member };
  const [violation] = validate(aloneIn(owner, field), value).violations;
  if (violation === undefined) return member;
  const message = `An override breaks a rule of ${entityLabel(owner)}. ${violation.message}`;
  throw new SpecError({ code: 'invalid-option', field: violation.path, message });
}

// Validation is prepared once for each entity, so these are kept.
const alone = new WeakMap<Field, Entity>();

function aloneIn(owner: Entity, field: Field): Entity {
  const entity = alone.get(field) ?? { ...owner, fields: [field] };
  alone.set(field, entity);
  return entity;
}
